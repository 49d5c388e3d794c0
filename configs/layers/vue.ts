import { type CodeStyle, HOUSE_STYLE } from '../code-style'
import { type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import type { Block, Layer } from '../layer'
import { BASE_RULES } from './base'
import { NUXT_GLOBALS } from './nuxt-globals'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './platforms'
import type { Rules } from './rule-types'
import { SHOWN_SPACES } from './vue-hazards'
import { VUE_BUG_RULES, VUE_NAME_RULES, VUE2_RULES, VUE3_RULES } from './vue-rules'

/** The rules for scripts that misread a single-file component. */
export const SFC_EXCEPTIONS: LayerRules = {
  // ESLint sees `<script>` and `<script setup>` as one program, with imports in its middle.
  'import-x/first': 'off',
  // It does not see that `v-model` or a handler in the template writes to a variable.
  'prefer-const': 'off',
  // These read the whole file, where white space can be content: in text, `<pre>`, Pug or a custom block.
  'no-irregular-whitespace': 'off',
  '@stylistic/no-multiple-empty-lines': 'off',
  '@stylistic/no-trailing-spaces': 'off',
} satisfies Rules

/** The exceptions that depend on the project. They follow each block that sets the rules for scripts. */
function listDialectBlocks(layer: string): Block[] {
  return [
    {
      name: `${layer}/pug`,
      extensions: ['vue'],
      when: 'pug',
      // The parser skips a Pug template, so whatever only the template uses looks unused.
      rules: {
        'no-unused-vars': 'off',
        '@typescript-eslint/no-unused-vars': 'off',
        'vue/no-multiple-template-root': 'off',
        'vue/no-unused-components': 'off',
      } satisfies Rules,
    },
    {
      name: `${layer}/uni-app-branches`,
      extensions: ['vue'],
      when: 'uni-app',
      // A build keeps one of the branches that `#ifdef` comments mark, but ESLint reads them all.
      rules: {
        'no-dupe-keys': 'off',
        'no-redeclare': 'off',
        'no-unreachable': 'off',
        'vue/no-dupe-keys': 'off',
      } satisfies Rules,
    },
  ]
}

export const TYPED_SFC_BLOCKS: Block[] = [
  {
    name: 'typescript-vue/templates',
    extensions: ['vue'],
    // The parser takes the bar in `size as Small | Large` for a filter.
    rules: { 'vue/no-deprecated-filter': 'off' } satisfies Rules,
  },
  ...listDialectBlocks('typescript-vue'),
]

export function templateIndentRules({ indent }: CodeStyle): LayerRules {
  return {
    'vue/html-indent': safeFix(['error', indent, { alignAttributesVertically: false }], SHOWN_SPACES),
  } satisfies Rules
}

export const TEMPLATE_FORMAT_RULES: LayerRules = {
  ...templateIndentRules(HOUSE_STYLE),
  'vue/html-quotes': safeFix(['error', 'double', { avoidEscape: true }]),
  'vue/mustache-interpolation-spacing': safeFix('error'),
  'vue/no-spaces-around-equal-signs-in-attribute': safeFix('error'),
} satisfies Rules

/** Core rules do not see into templates. */
const EXPRESSION_RULES: LayerRules = {
  'vue/eqeqeq': unsafeFix(
    ['error', 'always', { null: 'ignore' }],
    'With `==`, the result of `typeof` also equals an object that converts to the same string.',
  ),
  'vue/no-useless-concat': 'error',
  // A method could not be called with `new`.
  'vue/object-shorthand': safeFix(['error', 'properties']),
} satisfies Rules

/** The part of `strict` for templates. The fix of each rule can break a component. */
export const STRICT_TEMPLATES_BLOCK: Block = {
  name: 'strict/vue',
  extensions: ['vue'],
  optionalPlugin: 'vue',
  rules: {
    // Lower-casing a name of one word would turn <Button> into the native element; a dotted name has no other form.
    'vue/component-name-in-template-casing': unsafeFix(
      ['error', 'kebab-case', { registeredComponentsOnly: false, ignores: ['/^[A-Z][a-z0-9]*$/', '/\\./'] }],
      'With `<script setup>`, `<user-form>` names the variable `userForm` where there is one.',
    ),
    'vue/prefer-template': unsafeFix(
      'error',
      'A brace after a value ends `{{ }}` early, and a template literal calls `toString` where `+` tries `valueOf`.',
    ),
  } satisfies Rules,
}

const COMPILER_MACROS = [
  'defineEmits', 'defineExpose', 'defineModel', 'defineOptions', 'defineProps', 'defineSlots', 'withDefaults',
]

const FREELY_NAMED: LayerRules = {
  'vue/match-component-file-name': 'off',
  'vue/multi-word-component-names': 'off',
} satisfies Rules

const SHARED_BLOCKS: Block[] = [
  BROWSER_BLOCK,
  BUNDLER_BLOCK,
  { name: 'vue/components', rules: VUE_BUG_RULES },
  {
    name: 'vue/single-file',
    extensions: ['vue'],
    lints: true,
    parser: 'vue',
    sourceType: 'module',
    jsx: true,
    globals: COMPILER_MACROS,
    rules: {
      ...BASE_RULES,
      ...SFC_EXCEPTIONS,
      ...TEMPLATE_FORMAT_RULES,
      ...EXPRESSION_RULES,
      ...VUE_NAME_RULES,
      'vue/comment-directive': 'error',
    } satisfies Rules,
  },
  {
    // A router, VitePress or shadcn-vue chooses the names of these files.
    name: 'vue/routed',
    extensions: ['vue'],
    only: { folders: ['pages', 'layouts', 'components/ui'], stems: ['[aA]pp', 'error', '[iI]ndex', 'Layout'] },
    rules: FREELY_NAMED,
  },
  { name: 'vue/nuxt', when: 'nuxt', globals: NUXT_GLOBALS },
  {
    name: 'vue/nuxt-components',
    extensions: ['vue'],
    when: 'nuxt',
    // Nuxt calls base/Button.vue BaseButton.
    rules: FREELY_NAMED,
  },
  // The project's own composables are imported too, and no list can hold their names.
  { name: 'vue/auto-imports', when: 'auto-imports', rules: { 'no-undef': 'off' } satisfies Rules },
  { name: 'vue/uni-app', when: 'uni-app', globals: ['getApp', 'getCurrentPages', 'plus', 'uni', 'uniCloud', 'wx'] },
]

export const vue: Layer = {
  brings: ['base'],
  blocks: [...SHARED_BLOCKS, { name: 'vue', rules: VUE3_RULES }, ...listDialectBlocks('vue')],
}

export const vue2: Layer = {
  brings: ['base'],
  blocks: [...SHARED_BLOCKS, { name: 'vue2', rules: VUE2_RULES }, ...listDialectBlocks('vue2')],
}
