import { declareLayer } from '../layer'
import type { Rules } from './shared/rule-types'
import { SYNTAX_PARSER, typescript, TYPESCRIPT_RULES } from './typescript'
import { listDialectBlocks, SFC_EXCEPTIONS, vue, VUE_PARSER } from './vue'
import { vue2 } from './vue2'

export const typescriptVue = declareLayer({
  name: 'typescript-vue',
  tier: 'TypeScript',
  order: 220,
  summary: 'TypeScript in Vue components',
  includes: [typescript],
  goesWith: [vue, vue2],
  packages: vue.packages,
  editorExtensions: vue.editorExtensions,
  blocks: [
    {
      name: 'typescript-vue',
      extensions: ['vue'],
      lints: 'component',
      parser: VUE_PARSER,
      scriptParser: SYNTAX_PARSER,
      sourceType: 'module',
      rules: { ...TYPESCRIPT_RULES, ...SFC_EXCEPTIONS },
    },
    {
      name: 'typescript-vue/templates',
      extensions: ['vue'],
      rules: {
        // The parser takes the bar in `size as Small | Large` for a filter.
        'vue/no-deprecated-filter': 'off',
        // The compiler checks templates, and knows the props of an imported type.
        'vue/no-undef-properties': 'off',
      } satisfies Rules,
    },
    ...listDialectBlocks('typescript-vue'),
  ],
})
