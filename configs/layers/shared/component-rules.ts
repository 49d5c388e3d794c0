// What the rules for scripts get wrong in components, and in the scripts that belong to them.
import type { LayerRules } from '../../fix-mark'
import type { Block } from '../../layer'
import type { Rules } from './rule-types'

/** These read the whole file, where white space can be content: in text, `<pre>` or a style. */
export const TEXT_RULES_OFF: LayerRules = {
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

/** Astro's plugin lints each `<script>` as a TypeScript file, in a folder named as the component. */
export const ASTRO_SCRIPTS_BLOCK: Block = {
  name: 'typescript/astro-scripts',
  extensions: ['ts'],
  only: { folders: ['*.astro'] },
  rules: {
    // Such a script ends at its tag, and the plugin misplaces a fix at the start of a line.
    '@stylistic/eol-last': 'off',
    '@stylistic/indent': 'off',
    '@stylistic/no-multiple-empty-lines': 'off',
    '@stylistic/no-trailing-spaces': 'off',
    // A script with `is:inline` is a classic one. The page may call its functions,
    // and the snippets of analytics services work only as they are written.
    'no-var': 'warn',
    'prefer-rest-params': 'warn',
    '@typescript-eslint/no-unused-vars': 'warn',
  } satisfies Rules,
}
