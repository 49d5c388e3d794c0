import { type CodeStyle, HOUSE_STYLE } from '../code-style'
import { type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import { type Block, declareLayer, type Parser } from '../layer'
import { TYPESCRIPT_PARSER } from '../release'
import { base, BASE_RULES } from './base'
import { BROWSER_BLOCK, BUNDLER_BLOCK } from './browser'
import { MARKUP_EXCEPTIONS } from './shared/component-rules'
import { hasReactCode, hasVueCode } from './shared/framework-use'
import { NUXT_GLOBALS } from './shared/nuxt-globals'
import type { Rules } from './shared/rule-types'
import { SHOWN_SPACES } from './shared/vue-hazards'
import { VUE_BUG_RULES, VUE_NAME_RULES, VUE3_RULES } from './shared/vue-rules'

export const VUE_PARSER: Parser = { module: 'vue-eslint-parser', needs: ['vue-eslint-parser'] }

/** The rules for scripts that misread a single-file component. */
export const SFC_EXCEPTIONS: LayerRules = {
  // ESLint sees `<script>` and `<script setup>` as one program, with imports in its middle.
  'import-x/first': 'off',
  // It does not see that `v-model` or a handler in the template writes to a variable.
  'no-unassigned-vars': 'off',
  'prefer-const': 'off',
  ...MARKUP_EXCEPTIONS,
} satisfies Rules

/**
 * The exceptions that depend on the project.
 * They follow each block that sets the rules for scripts.
 */
export function listDialectBlocks(layer: string): Block[] {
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
    {
      name: `${layer}/nuxt-keys`,
      extensions: ['vue'],
      when: 'nuxt',
      // The starter of Nuxt Content builds the key of its data with `+`.
      rules: { 'prefer-template': 'warn' } satisfies Rules,
    },
  ]
}

function buildIndentRules({ indent }: CodeStyle): LayerRules {
  return {
    'vue/html-indent': safeFix(
      ['error', indent, { alignAttributesVertically: false }],
      SHOWN_SPACES,
    ),
  } satisfies Rules
}

export const TEMPLATE_FORMAT_RULES: LayerRules = {
  ...buildIndentRules(HOUSE_STYLE),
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

const COMPILER_MACROS = [
  'defineEmits', 'defineExpose', 'defineModel', 'defineOptions', 'defineProps', 'defineSlots',
  'withDefaults',
]

const FREELY_NAMED: LayerRules = {
  'vue/match-component-file-name': 'off',
  'vue/multi-word-component-names': 'off',
} satisfies Rules

/** The blocks for both majors of Vue. */
export const SHARED_BLOCKS: Block[] = [
  BROWSER_BLOCK,
  BUNDLER_BLOCK,
  { name: 'vue/components', rules: VUE_BUG_RULES },
  {
    name: 'vue/single-file',
    extensions: ['vue'],
    lints: 'component',
    compiler: 'vue-tsc',
    parser: VUE_PARSER,
    // `vue/comment-directive` only marks the comments in a template; the processor acts on them.
    processor: 'vue/.vue',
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
    only: {
      folders: ['pages', 'layouts', 'components/ui'],
      stems: ['[aA]pp', 'error', '[iI]ndex', 'Layout'],
    },
    rules: FREELY_NAMED,
  },
  { name: 'vue/nuxt', when: 'nuxt', globals: NUXT_GLOBALS, addsNuxtImports: true },
  {
    name: 'vue/nuxt-components',
    extensions: ['vue'],
    when: 'nuxt',
    // Nuxt calls base/Button.vue BaseButton, and imports names for templates too.
    rules: { ...FREELY_NAMED, 'vue/no-undef-properties': 'off' } satisfies Rules,
  },
  {
    name: 'vue/auto-imports',
    extensions: ['vue'],
    when: 'auto-imports',
    rules: { 'no-undef': 'off', 'vue/no-undef-properties': 'off' } satisfies Rules,
  },
  {
    name: 'vue/uni-app',
    when: 'uni-app',
    globals: ['getApp', 'getCurrentPages', 'plus', 'uni', 'uniCloud', 'wx'],
  },
]

export const vue = declareLayer({
  name: 'vue',
  tier: 'Framework',
  order: 140,
  summary: 'Vue 3 components',
  includes: [base],
  packages: {
    'eslint-plugin-vue': [
      {
        tested: '10.13.0',
        keeps: '^10.0.0',
        needs: { eslint: '8 - 10', [TYPESCRIPT_PARSER]: '7 - 8' },
        since: { eslint: '10', version: '10.8.0' },
      },
      {
        tested: '9.33.0',
        keeps: '^9.20.0',
        needs: { eslint: '8 - 9' },
        since: { eslint: '9', version: '9.25.0' },
      },
    ],
    'vue-eslint-parser': [
      {
        tested: '10.5.1',
        keeps: '^10.4.2',
        needs: { eslint: '8 - 10', 'eslint-plugin-vue': '10' },
      },
      { tested: '9.4.3', keeps: '^9.4.0', needs: { eslint: '8 - 9', 'eslint-plugin-vue': '9' } },
    ],
  },
  suggestedBy: [
    { label: 'Nuxt', packages: ['nuxt', 'nuxt3', 'nuxt-edge'], isWhole: true },
    {
      label: 'Vue',
      major: 3,
      packages: ['vue'],
      isUsed: hasVueCode,
      isUnused: facts => hasReactCode(facts) && !hasVueCode(facts),
    },
  ],
  indentRules: buildIndentRules,
  editorExtensions: ['vue.volar'],
  blocks: [...SHARED_BLOCKS, { name: 'vue', rules: VUE3_RULES }, ...listDialectBlocks('vue')],
})
