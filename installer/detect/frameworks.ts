import type { LayerName } from '../../configs/layer-names'
import { type Dependency, guessVersion } from '../../project/dependencies'
import type { Source } from './sources'

export type Dependencies = Record<string, Dependency>

/** Layers, and the words that tell people why. */
export interface Finding {
  layers: LayerName[]
  found: string[]
}

export interface Frameworks extends Finding {
  /** The framework itself mixes code for several runtimes, so its folders are not told apart. */
  isWhole: boolean
}

interface Framework {
  label: string
  packages: string[]
  /** `vue` stands for either major. */
  layers: LayerName[]
  isWhole?: true
}

const FRAMEWORKS: Framework[] = [
  { label: 'Next.js', packages: ['next'], layers: ['react'], isWhole: true },
  { label: 'Remix', packages: ['@remix-run/react'], layers: ['react'], isWhole: true },
  { label: 'Gatsby', packages: ['gatsby'], layers: ['react'], isWhole: true },
  { label: 'Nuxt', packages: ['nuxt', 'nuxt3', 'nuxt-edge'], layers: ['vue'], isWhole: true },
  { label: 'Expo', packages: ['expo'], layers: ['react', 'react-native'] },
  { label: 'Taro', packages: ['@tarojs/taro', '@tarojs/cli'], layers: ['miniprogram'], isWhole: true },
  {
    label: 'uni-app',
    packages: ['@dcloudio/uni-app', '@dcloudio/vite-plugin-uni', '@dcloudio/vue-cli-plugin-uni'],
    layers: ['vue', 'miniprogram'],
    isWhole: true,
  },
  { label: 'mpvue', packages: ['mpvue'], layers: ['vue', 'miniprogram'], isWhole: true },
  { label: 'Electron', packages: ['electron'], layers: ['electron'], isWhole: true },
  { label: 'React Native', packages: ['react-native'], layers: ['react', 'react-native'] },
  { label: 'React', packages: ['react', 'react-dom', '@tarojs/react'], layers: ['react'] },
  { label: 'Preact', packages: ['preact'], layers: ['react'] },
  { label: 'Vue', packages: ['vue'], layers: ['vue'] },
  { label: 'Astro', packages: ['astro'], layers: ['browser'], isWhole: true },
  { label: 'SvelteKit', packages: ['@sveltejs/kit'], layers: ['browser'], isWhole: true },
  { label: 'Svelte', packages: ['svelte'], layers: ['browser'] },
  { label: 'Angular', packages: ['@angular/core'], layers: ['browser'] },
  { label: 'Solid', packages: ['solid-js'], layers: ['browser'] },
  { label: 'Lit', packages: ['lit'], layers: ['browser'] },
]

export const SERVERS = {
  '@nestjs/core': 'NestJS',
  express: 'Express',
  koa: 'Koa',
  fastify: 'Fastify',
  '@hapi/hapi': 'hapi',
}
/** Their JSX is not React's. */
const OTHER_JSX = ['vue', 'nuxt', 'solid-js', '@builder.io/qwik', '@stencil/core']

/** Such as `React 18`, or `React Native 0.74`. */
export function labelOf(label: string, dependency: Dependency | undefined, withMinor = false): string {
  const version = guessVersion(dependency)
  if (!version) return label
  return `${label} ${version.major}${withMinor || version.major === 0 ? `.${version.minor}` : ''}`
}

function vueMajorOf(dependencies: Dependencies): number | undefined {
  const nuxt = guessVersion(dependencies.nuxt)?.major
  const { vue } = dependencies
  // A library for both majors is written to the newer one's rules.
  const isForBoth = vue?.version === undefined && /\|\|\s*\D*3|^>/.test(vue?.range ?? '')
  const major = isForBoth ? 3 : guessVersion(vue)?.major
  if (major !== undefined) return major
  if (nuxt !== undefined) return nuxt < 3 ? 2 : 3
  const onlyForVue2 = [
    'vue-template-compiler',
    'nuxt-edge',
    'mpvue',
    '@dcloudio/vue-cli-plugin-uni',
    '@vitejs/plugin-vue2',
  ]
  return onlyForVue2.some(name => name in dependencies) ? 2 : undefined
}

function imports(sources: Source[], name: string): boolean {
  return sources.some(source => source.imports.includes(name))
}

/** `inherited` are the dependencies of the packages above, which a package may use without naming them. */
export function detectFrameworks(own: Dependencies, inherited: Dependencies, sources: Source[]): Frameworks {
  const all = { ...inherited, ...own }
  const hasVueFiles = sources.some(({ file }) => file.endsWith('.vue')) || imports(sources, 'vue')
  const hasReactFiles =
    imports(sources, 'react')
    || imports(sources, 'preact')
    || (sources.some(({ jsx }) => jsx)
      && ('react' in own || !OTHER_JSX.some(name => name in (hasVueFiles ? all : own))))
  const inUse: Record<string, boolean> = {
    React: hasReactFiles && !('preact' in all),
    Preact: hasReactFiles && 'preact' in all,
    Vue: hasVueFiles,
    'React Native': imports(sources, 'react-native') && !('react-native-web' in own && !('expo' in all)),
    Electron: imports(sources, 'electron'),
  }
  const named = ({ packages }: Framework, from: Dependencies): string | undefined => packages.find(name => name in from)
  const matches = FRAMEWORKS.filter(framework => named(framework, own) !== undefined || inUse[framework.label])
    // One of the two is often there only for a tool, and React's rules of hooks misread Vue's composables.
    .filter(({ label }) => !(label === 'React' && hasVueFiles && !hasReactFiles))
    .filter(({ label }) => !(label === 'Vue' && hasReactFiles && !hasVueFiles))

  const isVue2 = (vueMajorOf(own) ?? vueMajorOf(inherited) ?? 3) < 3
  const layers = new Set(
    matches.flatMap(match => match.layers).map(layer => (layer === 'vue' && isVue2 ? 'vue2' : layer)),
  )
  if (layers.size > 1) layers.delete('browser')
  return {
    layers: [...layers],
    found: matches.map((match) => {
      if (match.label === 'Vue') return `Vue ${isVue2 ? 2 : 3}`
      return labelOf(match.label, all[named(match, all) ?? ''])
    }),
    isWhole: matches.some(match => match.isWhole),
  }
}
