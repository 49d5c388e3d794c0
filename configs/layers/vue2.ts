import { declareLayer, type KnownDependency } from '../layer'
import { base } from './base'
import { VUE2_RULES } from './shared/vue-rules'
import { listDialectBlocks, SHARED_BLOCKS, vue } from './vue'

const ONLY_FOR_VUE_2 = [
  'vue-template-compiler', 'nuxt-edge', 'mpvue', '@dcloudio/vue-cli-plugin-uni',
  '@vitejs/plugin-vue2',
]

function findVueMajor(dependencies: Record<string, KnownDependency>): number | undefined {
  const { range = '', version, major } = dependencies.vue ?? {}
  // A library for both majors is written to the newer one's rules.
  const isForBoth = version === undefined && /\|\|\D*3|^>/.test(range)
  if (isForBoth) return 3
  if (major !== undefined) return major

  const nuxtMajor = dependencies.nuxt?.major
  if (nuxtMajor !== undefined) return nuxtMajor < 3 ? 2 : 3
  return ONLY_FOR_VUE_2.some(name => name in dependencies) ? 2 : undefined
}

export const vue2 = declareLayer({
  name: 'vue2',
  tier: 'Framework',
  order: 150,
  summary: 'Vue 2 components',
  includes: [base],
  clashesWith: [vue],
  packages: vue.packages,
  replaces: { layer: vue, major: 2, findMajor: findVueMajor },
  indentRules: vue.indentRules,
  editorExtensions: vue.editorExtensions,
  blocks: [...SHARED_BLOCKS, { name: 'vue2', rules: VUE2_RULES }, ...listDialectBlocks('vue2')],
})
