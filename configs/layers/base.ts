import { type LayerRules, safeFix } from '../fix-mark'
import { type Block, declareLayer, JS_EXTENSIONS } from '../layer'
import { NODE_LTS, NODE_REQUIRES_ESM, TYPESCRIPT_ESLINT_8, TYPESCRIPT_PARSER } from '../release'
import { BUG_RULES } from './shared/bug-rules'
import { buildRuneModuleBlock } from './shared/component-rules'
import { CONVENTION_RULES, UNUSED_VARS } from './shared/convention-rules'
import { TOOL_COMMENT } from './shared/format-hazards'
import { FORMAT_RULES } from './shared/format-rules'
import type { Rules } from './shared/rule-types'

// Tools read these only when they touch the start of the comment: source maps, licences, Sprockets,
// preprocessors, Flow's types and the annotations of minifiers. A longer marker stands before one
// that it starts with.
const LINE_MARKERS = [
  '#region', '#endregion', '#ifdef', '#ifndef', '#if', '#elif', '#else', '#endif', '#include',
  '#define', '#', '<debug>', '</debug>', '/', '!', '=',
]
const ANNOTATIONS = ['PURE', 'NO_SIDE_EFFECTS', 'INLINE', 'NOINLINE', 'KEY', 'MANGLE_PROP']
const BLOCK_MARKERS = [
  ...ANNOTATIONS.flatMap(name => [`#__${name}__`, `@__${name}__`]),
  '@cc_on', '#', '!', '::', ':',
]

/**
 * `base` sets these for JavaScript alone, and a layer that adds a kind of file repeats them for it.
 * No framework layer changes them for JavaScript. So `base` can arrive twice and undo nothing.
 */
export const BASE_RULES: LayerRules = {
  ...BUG_RULES,
  ...CONVENTION_RULES,
  ...FORMAT_RULES,
  '@stylistic/spaced-comment': safeFix(['error', 'always', {
    line: { markers: LINE_MARKERS, exceptions: ['-', '=', '*', '/', '#'] },
    block: { markers: BLOCK_MARKERS, exceptions: ['*', '-'], balanced: false },
  }], TOOL_COMMENT),
} satisfies Rules

/** Solid's compiler assigns to the variable in `<input ref={field} />`. */
export const SOLID_BLOCK: Block = {
  name: 'solid',
  extensions: ['jsx', 'tsx'],
  when: 'solid',
  rules: { 'no-unassigned-vars': 'off' } satisfies Rules,
}

export const base = declareLayer({
  name: 'base',
  tier: 'Base',
  order: 0,
  summary: 'Bugs, conventions and formatting',
  includes: [],
  packages: {
    '@stylistic/eslint-plugin': [
      { tested: '6.1.0', keeps: '^6.0.0', needs: { eslint: '9 - 10', node: NODE_LTS }, esm: true },
      {
        tested: '5.10.0',
        keeps: '^5.0.0',
        needs: { eslint: '9 - 10', node: NODE_REQUIRES_ESM },
        esm: true,
        since: { eslint: '10', version: '5.9.0' },
      },
      {
        tested: '3.1.0',
        keeps: '^3.0.0',
        needs: { eslint: '8 - 9', typescript: TYPESCRIPT_ESLINT_8 },
      },
      {
        tested: '2.13.0',
        keeps: '^2.13.0',
        needs: { eslint: '8 - 9', typescript: TYPESCRIPT_ESLINT_8 },
      },
    ],
    'eslint-plugin-import-x': [
      {
        tested: '4.20.3',
        keeps: '^4.16.2',
        needs: { eslint: '8 - 10', [TYPESCRIPT_PARSER]: '^8.56.0' },
      },
      {
        tested: '4.16.1',
        keeps: '>=4.6.1 <4.16.2',
        needs: { eslint: '8 - 9', [TYPESCRIPT_PARSER]: '^8.0.0' },
        exact: true,
      },
    ],
  },
  blocks: [
    { name: 'base/globals', globalSets: ['builtin', 'shared-node-browser'] },
    {
      name: 'base',
      extensions: JS_EXTENSIONS,
      lints: 'script',
      sourceType: 'module',
      jsx: true,
      rules: BASE_RULES,
    },
    SOLID_BLOCK,
    buildRuneModuleBlock('base', 'js'),
    {
      name: 'base/auto-imports',
      extensions: JS_EXTENSIONS,
      when: 'auto-imports',
      // Names arrive without an import, and nothing lists them.
      rules: { 'no-undef': 'off' } satisfies Rules,
    },
    {
      name: 'base/jsx',
      extensions: ['jsx'],
      when: 'own-jsx',
      // Before ESLint 10, only the plugins of React and Vue count `<App />` as a use of `App`.
      rules: {
        'no-unused-vars': ['error', { ...UNUSED_VARS, varsIgnorePattern: '^_|^[A-Z][a-z]' }],
      } satisfies Rules,
    },
    { name: 'base/commonjs', extensions: ['cjs'], sourceType: 'commonjs', globalSets: ['node'] },
    {
      name: 'base/tooling',
      only: {
        folders: ['scripts', 'bin', 'build', 'config', 'mock', 'tools', '.storybook'],
        stems: [
          '*.config', '*.config.*', '*.conf', '.*rc', 'webpack.*', '[gG]ulpfile', 'Gruntfile',
          'gatsby-*', 'setupProxy',
        ],
      },
      globalSets: ['node'],
    },
  ],
})
