import { type LayerRules, safeFix } from '../fix-mark'
import { JS_EXTENSIONS, type Layer } from '../layer'
import { BUG_RULES } from './bug-rules'
import { CONVENTION_RULES } from './convention-rules'
import { TOOL_COMMENT } from './format-hazards'
import { FORMAT_RULES } from './format-rules'
import type { Rules } from './rule-types'

// Tools read these only when they touch the start of the comment: source maps, licences, Sprockets, preprocessors,
// Flow's types and the annotations of minifiers. A longer marker stands before one that it starts with.
const LINE_MARKERS = [
  '#region', '#endregion', '#ifdef', '#ifndef', '#if', '#elif', '#else', '#endif', '#include', '#define', '#',
  '<debug>', '</debug>', '/', '!', '=',
]
const ANNOTATIONS = ['PURE', 'NO_SIDE_EFFECTS', 'INLINE', 'NOINLINE', 'KEY', 'MANGLE_PROP']
const BLOCK_MARKERS = [...ANNOTATIONS.flatMap(name => [`#__${name}__`, `@__${name}__`]), '@cc_on', '#', '!', '::', ':']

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
        stems: [
          '*.config', '*.config.*', '*.conf', '.*rc', 'webpack.*', '[gG]ulpfile', 'Gruntfile',
          'gatsby-*', 'setupProxy',
        ],
      },
      globalSets: ['node'],
    },
  ],
}
