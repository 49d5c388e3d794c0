// What the rules for scripts get wrong in components, and in the scripts that belong to them.
import type { LayerRules } from '../../fix-mark'
import type { Block } from '../../layer'
import type { Rules } from './rule-types'

export const MARKUP_EXCEPTIONS: LayerRules = {
  // It does not see that the markup reads a variable.
  'no-useless-assignment': 'off',
  // These read the whole file, where white space can be content: in text, `<pre>` or a style.
  'no-irregular-whitespace': 'off',
  '@stylistic/no-multiple-empty-lines': 'off',
  '@stylistic/no-trailing-spaces': 'off',
} satisfies Rules

export const RUNE_EXCEPTIONS: LayerRules = {
  // Svelte's manual declares props, state and derived values with `let`.
  'prefer-const': 'off',
  // An effect or a `$:` statement names a value only to run again when it changes.
  'no-sequences': 'off',
  'no-unused-expressions': 'off',
  '@typescript-eslint/no-unused-expressions': 'off',
} satisfies Rules

/**
 * For modules such as `cart.svelte.js`. It follows the block that sets the rules for `extension`,
 * in that block's own layer, so that no order of layers undoes it.
 */
export function buildRuneModuleBlock(layer: string, extension: string): Block {
  return {
    name: `${layer}/rune-modules`,
    extensions: [extension],
    only: { stems: ['*.svelte', '*.svelte.*'] },
    globals: ['$derived', '$effect', '$inspect', '$state'],
    rules: RUNE_EXCEPTIONS,
  }
}
