import { type CodeStyle, HOUSE_STYLE } from '../code-style'
import { type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import type { Block, Layer } from '../layer'
import { BASE_RULES } from './base'
import { NUXT_GLOBALS } from './nuxt-globals'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './platforms'
import type { Rules } from './rule-types'
import { SHOWN_SPACES } from './vue-hazards'
import { VUE_BUG_RULES, VUE2_RULES, VUE3_RULES } from './vue-rules'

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

const SHARED_BLOCKS: Block[] = [
  BROWSER_BLOCK,
  BUNDLER_BLOCK,
  {
    name: 'vue/components',
    rules: {
      ...VUE_BUG_RULES,
      'vue/component-definition-name-casing': unsafeFix(
        ['error', 'PascalCase'],
        'Other code finds a component by its exact name, as `<KeepAlive include>` does.',
      ),
      'vue/multi-word-component-names': ['error', { ignores: ['App', 'Index', 'index'] }],
      'vue/prop-name-casing': ['error', 'camelCase'],
    } satisfies Rules,
  },
  {
    name: 'vue/single-file',
    extensions: ['vue'],
    lints: true,
    parser: 'vue',
    sourceType: 'module',
    jsx: true,
    globals: ['defineEmits', 'defineExpose', 'defineModel', 'defineOptions', 'defineProps', 'defineSlots', 'withDefaults'],
    rules: {
      ...BASE_RULES,
      ...SFC_EXCEPTIONS,
      ...TEMPLATE_FORMAT_RULES,
      'vue/comment-directive': 'error',
      'vue/attribute-hyphenation': unsafeFix(
        ['error', 'always'],
        'Only a declared prop has both spellings. `$attrs`, listeners and web components get the name as it is written.',
      ),
      // Lower-casing a name of one word would turn <Button> into the native element; a dotted name has no other form.
      'vue/component-name-in-template-casing': unsafeFix(['error', 'kebab-case', {
        registeredComponentsOnly: false,
        ignores: ['/^[A-Z][a-z0-9]*$/', '/\\./'],
      }], 'With `<script setup>`, `<user-form>` names the variable `userForm` where there is one.'),
      'vue/match-component-file-name': ['error', { extensions: ['vue'], shouldMatchCase: false }],
      // Core rules do not see into templates.
      'vue/eqeqeq': unsafeFix(['error', 'always', { null: 'ignore' }], 'The strict operator converts neither side.'),
      'vue/no-useless-concat': 'error',
      'vue/object-shorthand': unsafeFix('error', 'A method cannot be called with `new`.'),
      'vue/prefer-template': unsafeFix('error', 'A template literal calls `toString` where `+` calls `valueOf`.'),
    } satisfies Rules,
  },
  {
    name: 'vue/routed',
    extensions: ['vue'],
    only: { folders: ['pages', 'layouts'], stems: ['[aA]pp', 'error', '[iI]ndex'] },
    rules: { 'vue/match-component-file-name': 'off', 'vue/multi-word-component-names': 'off' } satisfies Rules,
  },
  { name: 'vue/nuxt', when: 'nuxt', globals: NUXT_GLOBALS },
  // Nuxt also imports the project's own composables, whose names no list can hold.
  { name: 'vue/nuxt-components', extensions: ['vue'], when: 'nuxt', rules: { 'no-undef': 'off' } satisfies Rules },
]

export const vue: Layer = { brings: ['base'], blocks: [...SHARED_BLOCKS, { name: 'vue', rules: VUE3_RULES }] }

export const vue2: Layer = { brings: ['base'], blocks: [...SHARED_BLOCKS, { name: 'vue2', rules: VUE2_RULES }] }
