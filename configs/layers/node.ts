import type { LayerRules } from '../fix-mark'
import { declareLayer } from '../layer'
import { NODE_LTS } from '../release'
import { base } from './base'
import type { PluginRules, Rules } from './shared/rule-types'

/** The plugin's types name no rule. */
interface NodeOptions {
  'handle-callback-err': [string]
  'no-deprecated-api': []
  'no-exports-assign': []
  'no-new-require': []
  'no-path-concat': []
  'no-unsupported-features/es-builtins': []
  'no-unsupported-features/node-builtins': [{ allowExperimental?: boolean, ignores?: string[] }]
}

export type NodeRules = Rules<PluginRules<'n', keyof NodeOptions, NodeOptions>>

export const NODE_RULES: LayerRules = {
  // Some failures do not matter, such as that of a clean-up.
  'n/handle-callback-err': ['warn', '^(err|error)$'],
  'n/no-deprecated-api': 'error',
  'n/no-exports-assign': 'error',
  'n/no-new-require': 'error',
  // Windows accepts the slash too, and a glob needs it.
  'n/no-path-concat': 'warn',
} satisfies NodeRules

// Code that is shared with a browser uses these behind a check.
const WEB_APIS = [
  'localStorage', 'sessionStorage', 'navigator', 'navigator.language', 'navigator.languages',
  'navigator.userAgent',
]

export const node = declareLayer({
  name: 'node',
  tier: 'Framework',
  order: 110,
  summary: 'Modules and Node APIs',
  includes: [base],
  packages: {
    'eslint-plugin-n': [
      {
        tested: '18.6.0',
        keeps: '^18.0.0',
        needs: { eslint: '>=8.57.1', node: NODE_LTS, typescript: '>=5.0.0' },
        esm: true,
      },
      {
        tested: '17.24.0',
        keeps: '^17.0.0',
        needs: { eslint: '8 - 10', typescript: '>=4.0.0' },
        since: { eslint: '10', version: '17.24.0' },
      },
      { tested: '16.6.2', keeps: '^16.0.0', needs: { eslint: '8' } },
    ],
  },
  blocks: [
    { name: 'node', globalSets: ['nodeBuiltin'], rules: NODE_RULES },
    {
      name: 'node/scripts',
      extensions: ['js'],
      parser: { module: 'node', isOwn: true, needs: [] },
    },
    {
      name: 'node/commonjs',
      extensions: ['js', 'jsx', 'ts', 'tsx'],
      kinds: ['component'],
      when: 'commonjs',
      globalSets: ['node'],
    },
    { name: 'node/cts', extensions: ['cts'], globalSets: ['node'] },
    {
      name: 'node/engines',
      // With no `engines`, the plugin would assume a Node too old for `fetch`.
      when: 'engines',
      rules: {
        'n/no-unsupported-features/es-builtins': 'error',
        // The rule cannot see a check for the API,
        // a polyfill, or that a name is used only as a type.
        'n/no-unsupported-features/node-builtins': ['warn', {
          allowExperimental: true,
          ignores: WEB_APIS,
        }],
      } satisfies NodeRules,
    },
  ],
})
