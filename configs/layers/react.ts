import type reactPlugin from 'eslint-plugin-react'
import type hooksPlugin from 'eslint-plugin-react-hooks'
import { dormantFix, unsafeFix } from '../fix-mark'
import { declareLayer, JS_EXTENSIONS, TS_EXTENSIONS } from '../layer'
import { base } from './base'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './browser'
import { hasReactCode, hasVueCode } from './shared/framework-use'
import type { PluginRules, Rules } from './shared/rule-types'
import { TEST_FILES } from './test'

/** The plugin publishes no types for its options. */
interface ReactOptions {
  'jsx-key': [{ checkFragmentShorthand?: boolean, warnOnDuplicates?: boolean }]
  'no-unknown-property': [{ ignore?: string[] }]
  'no-unstable-nested-components': [{ allowAsProps?: boolean }]
  'prop-types': [{ skipUndeclared?: boolean }]
  'style-prop-object': [{ allow?: string[] }]
}

export type ReactRules = Rules<
  & PluginRules<'react', keyof typeof reactPlugin.rules, ReactOptions>
  & PluginRules<'react-hooks', keyof typeof hooksPlugin.rules>
>

// Not .vue: in a folder with both frameworks, Vue's `useStore()` would break the rules of hooks.
const REACT_EXTENSIONS = [...JS_EXTENSIONS, ...TS_EXTENSIONS]

export const react = declareLayer({
  name: 'react',
  tier: 'Framework',
  order: 120,
  summary: 'JSX bugs and the rules of hooks',
  includes: [base],
  packages: {
    'eslint-plugin-react': [
      {
        tested: '7.37.5',
        keeps: '^7.33.0',
        needs: { eslint: '8 - 10' },
        shimmedOn: '10',
        since: { eslint: '>=9', version: '7.37.0' },
      },
    ],
    'eslint-plugin-react-hooks': [
      {
        tested: '7.1.1',
        keeps: '^7.0.0',
        needs: { eslint: '8 - 10' },
        since: { eslint: '10', version: '7.1.0' },
      },
      { tested: '5.2.0', keeps: '^5.0.0', needs: { eslint: '8 - 9' } },
      { tested: '4.6.2', keeps: '^4.6.0', needs: { eslint: '8' } },
    ],
  },
  suggestedBy: [
    { label: 'Remix', packages: ['@remix-run/react'], isWhole: true },
    { label: 'Gatsby', packages: ['gatsby'], isWhole: true },
    {
      label: 'React',
      packages: ['react', 'react-dom', '@tarojs/react'],
      isUsed: facts => hasReactCode(facts) && !('preact' in facts.all),
      // The rules of hooks misread Vue's composables.
      isUnused: facts => hasVueCode(facts) && !hasReactCode(facts),
    },
    {
      label: 'Preact',
      packages: ['preact'],
      isUsed: facts => hasReactCode(facts) && 'preact' in facts.all,
    },
  ],
  // The plugin prints a warning when it is told to detect a React that it cannot find.
  settings: isInstalled => ({ react: { version: isInstalled('react') ? 'detect' : '999.999.999' } }),
  blocks: [
    BROWSER_BLOCK,
    BUNDLER_BLOCK,
    {
      name: 'react',
      extensions: REACT_EXTENSIONS,
      rules: {
        // A disabled box needs no handler, and a parent may listen for the change.
        'react/checked-requires-onchange-or-readonly': 'warn',
        'react/forward-ref-uses-ref': 'warn',
        'react/jsx-key': ['error', { checkFragmentShorthand: true, warnOnDuplicates: true }],
        'react/jsx-no-comment-textnodes': 'error',
        'react/jsx-no-duplicate-props': 'error',
        'react/jsx-no-script-url': 'error',
        'react/jsx-no-undef': 'error',
        // Lets `import React` count as used,
        // which the classic runtime needs and the automatic one tolerates.
        'react/jsx-uses-react': 'error',
        'react/jsx-uses-vars': 'error',
        // It works as long as nothing else sets the state in the same batch.
        'react/no-access-state-in-setstate': 'warn',
        // TanStack Form passes its render functions this way.
        'react/no-children-prop': 'warn',
        'react/no-danger-with-children': 'error',
        'react/no-deprecated': 'warn',
        'react/no-direct-mutation-state': 'error',
        'react/no-find-dom-node': 'error',
        'react/no-is-mounted': 'error',
        'react/no-render-return-value': 'error',
        'react/no-string-refs': 'error',
        'react/no-this-in-sfc': 'warn',
        'react/no-typos': 'error',
        // A warning, since the rule takes the `<mesh>` of React Three Fiber,
        // and any such tag, for HTML.
        'react/no-unknown-property': unsafeFix(
          ['warn', { ignore: ['css', 'global', 'jsx', 'sx', 'tw'] }],
          'Under its new name an attribute may start to work, or replace '
            + 'one that the element already has.',
        ),
        // A component with no state only renders more slowly.
        'react/no-unstable-nested-components': ['warn', { allowAsProps: true }],
        'react/require-render-return': 'error',
        // A component may give the prop a meaning of its own, as those of Expo and react-intl do.
        'react/style-prop-object': ['warn', { allow: ['FormattedNumber', 'StatusBar'] }],
        'react/void-dom-elements-no-children': 'error',
        'react-hooks/rules-of-hooks': 'error',
        'react-hooks/exhaustive-deps': dormantFix(
          'warn',
          'It fixes nothing unless it is told to, since a new '
            + 'dependency changes when an effect runs.',
        ),
      } satisfies ReactRules,
    },
    {
      name: 'react/preact',
      extensions: REACT_EXTENSIONS,
      when: 'preact',
      // Preact takes attributes under their names in HTML, such as `class`.
      rules: { 'react/no-unknown-property': 'off' } satisfies ReactRules,
    },
    {
      name: 'react/prop-types',
      extensions: JS_EXTENSIONS,
      // React 19 ignores propTypes, so only a component that declares some must declare them all.
      rules: { 'react/prop-types': ['error', { skipUndeclared: true }] } satisfies ReactRules,
    },
    {
      name: 'react/tests',
      extensions: REACT_EXTENSIONS,
      only: {
        folders: [...TEST_FILES.folders, 'fixtures'],
        stems: [...TEST_FILES.stems, '*[fF]ixture', '*[fF]ixtures'],
      },
      // A fixture of Vitest or Playwright calls a `use` that is not React's,
      // and a table of cases is not rendered.
      rules: { 'react-hooks/rules-of-hooks': 'warn', 'react/jsx-key': 'off' } satisfies ReactRules,
    },
    {
      name: 'react/stories-and-e2e',
      extensions: REACT_EXTENSIONS,
      only: { folders: ['.storybook', 'e2e', 'playwright'], stems: ['*.stories', '*.story'] },
      // Storybook runs `render` and decorators as components,
      // whatever their names. Browser tests call no hooks.
      rules: { 'react-hooks/rules-of-hooks': 'off' } satisfies ReactRules,
    },
  ],
})
