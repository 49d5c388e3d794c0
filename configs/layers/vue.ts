import { HOUSE_STYLE } from '../code-style'
import type { LayerRules } from '../fix-mark'
import type { Block, Layer } from '../layer'
import { BASE_RULES } from './base'
import { templateIndentRules } from './format-rules'
import { NUXT_GLOBALS } from './nuxt-globals'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './platforms'
import type { Rules } from './rule-types'
import { VUE_BUG_RULES, VUE2_RULES, VUE3_RULES } from './vue-rules'

/** ESLint sees `<script>` and `<script setup>` as one program, with imports in its middle. */
export const SFC_EXCEPTIONS: LayerRules = { 'import-x/first': 'off' } satisfies Rules

export const TEMPLATE_FORMAT_RULES: LayerRules = {
  ...templateIndentRules(HOUSE_STYLE),
  'vue/html-quotes': ['error', 'double', { avoidEscape: true }],
  'vue/mustache-interpolation-spacing': 'error',
  'vue/no-spaces-around-equal-signs-in-attribute': 'error',
} satisfies Rules

const SHARED_BLOCKS: Block[] = [
  BROWSER_BLOCK,
  BUNDLER_BLOCK,
  {
    name: 'vue/components',
    rules: {
      ...VUE_BUG_RULES,
      'vue/component-definition-name-casing': ['error', 'PascalCase'],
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
      'vue/attribute-hyphenation': ['error', 'always'],
      // Lower-casing a name of one word would turn <Button> into the native element; a dotted name has no other form.
      'vue/component-name-in-template-casing': ['error', 'kebab-case', {
        registeredComponentsOnly: false,
        ignores: ['/^[A-Z][a-z0-9]*$/', '/\\./'],
      }],
      'vue/match-component-file-name': ['error', { extensions: ['vue'], shouldMatchCase: false }],
      // Core rules do not see into templates.
      'vue/eqeqeq': ['error', 'always', { null: 'ignore' }],
      'vue/no-useless-concat': 'error',
      'vue/object-shorthand': 'error',
      'vue/prefer-template': 'error',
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
