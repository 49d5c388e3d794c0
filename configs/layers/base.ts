import type { LayerRules } from '../fix-mark'
import { JS_EXTENSIONS, type Layer } from '../layer'
import { BUG_RULES } from './bug-rules'
import { CONVENTION_RULES } from './convention-rules'
import { FORMAT_RULES } from './format-rules'
import type { Rules } from './rule-types'

/**
 * `base` sets these for JavaScript alone, and a layer that adds a kind of file repeats them for it.
 * No framework layer changes them for JavaScript. So `base` can arrive twice and undo nothing.
 */
export const BASE_RULES: LayerRules = {
  ...BUG_RULES,
  ...CONVENTION_RULES,
  ...FORMAT_RULES,
  '@stylistic/spaced-comment': ['error', 'always', {
    line: { markers: ['/', '!', '#region', '#endregion'], exceptions: ['-', '=', '*', '/'] },
    block: { markers: ['!', '#__PURE__', '@__PURE__'], exceptions: ['*'], balanced: false },
  }],
} satisfies Rules

export const base: Layer = {
  brings: [],
  blocks: [
    { name: 'base/globals', globalSets: ['builtin', 'shared-node-browser'] },
    { name: 'base', extensions: JS_EXTENSIONS, lints: true, sourceType: 'module', jsx: true, rules: BASE_RULES },
    { name: 'base/commonjs', extensions: ['cjs'], sourceType: 'commonjs', globalSets: ['node'] },
    {
      name: 'base/tooling',
      only: {
        folders: ['scripts', 'bin', 'build', 'config', 'mock', 'tools', '.storybook'],
        stems: ['*.config', '*.config.*', '*.conf', '.*rc', 'webpack.*', '[gG]ulpfile', 'Gruntfile', 'gatsby-*', 'setupProxy'],
      },
      globalSets: ['node'],
    },
  ],
}
