import type { rules } from '@next/eslint-plugin-next'
import { declareLayer, JS_EXTENSIONS, TS_EXTENSIONS } from '../layer'
import { react } from './react'
import type { PluginRules, Rules } from './shared/rule-types'

type NextRules = Rules<PluginRules<'@next/next', keyof typeof rules>>

const EXTENSIONS = [...JS_EXTENSIONS, ...TS_EXTENSIONS]
const ROUTE_FOLDERS = ['app', 'pages', 'src/app', 'src/pages']

/** Left alone, the plugin looks for routes in the working folder, and complains if it finds none. */
function pointAtRoutes(
  packageDir: string,
  isFolder: (path: string) => boolean,
): Record<string, unknown> | undefined {
  if (!ROUTE_FOLDERS.some(folder => isFolder(`${packageDir}/${folder}`))) return undefined
  // The plugin takes a glob, in which it would turn an escaping backslash into a slash.
  return { next: { rootDir: packageDir.replace(/[()[\]{}*?]/g, '?') } }
}

export const next = declareLayer({
  name: 'next',
  tier: 'Framework',
  order: 125,
  summary: 'Scripts, documents and routes of Next.js',
  includes: [react],
  packages: {
    '@next/eslint-plugin-next': [
      { tested: '16.5.3', keeps: '^16.0.0', needs: { eslint: '8 - 10' } },
      { tested: '15.5.31', keeps: '^15.0.0', needs: { eslint: '8 - 10' } },
      { tested: '14.2.35', keeps: '11 - 14', needs: { eslint: '8' } },
    ],
  },
  suggestedBy: [{ label: 'Next.js', packages: ['next'], isWhole: true, alongWith: [react] }],
  ignoredFolders: ['.next'],
  ignoredFiles: ['next-env.d.ts'],
  rulePages: { '@next/next/no-typos': 'https://nextjs.org/docs/app/api-reference/config/eslint' },
  blocks: [
    {
      name: 'next',
      extensions: EXTENSIONS,
      // Server components and route handlers run on Node.
      globals: ['Buffer', 'global'],
      rules: {
        '@next/next/inline-script-id': 'error',
        // Inside a function the name does no harm.
        '@next/next/no-assign-module-variable': 'warn',
        '@next/next/no-async-client-component': 'error',
        // These two go by the file's path, and so refuse a helper that only the document imports.
        '@next/next/no-before-interactive-script-outside-document': 'warn',
        '@next/next/no-document-import-in-page': 'warn',
        '@next/next/no-duplicate-head': 'error',
        '@next/next/no-head-import-in-document': 'error',
        '@next/next/no-script-component-in-head': 'error',
        '@next/next/no-styled-jsx-in-document': 'error',
        '@next/next/no-sync-scripts': 'error',
        '@next/next/no-title-in-document-head': 'error',
        '@next/next/no-typos': 'error',
      } satisfies NextRules,
    },
    {
      name: 'next/routes',
      extensions: EXTENSIONS,
      packageSettings: pointAtRoutes,
      // A link to a route handler, or one that is meant to reload the app, needs an <a>.
      rules: { '@next/next/no-html-link-for-pages': 'warn' } satisfies NextRules,
    },
  ],
})
