import { LAYERS, withIncludedLayers } from './catalog'
import type { Layer } from './layer'
import { type CatalogLayer, LAYER_LIST, LAYER_NAMES, type LayerName } from './layer-names'
import { type Packages, TYPESCRIPT_PARSER, TYPESCRIPT_PLUGIN } from './release'
import { ESLINT_RELEASES, TOOL_RELEASES } from './tool-releases'

export { type Release, STYLISTIC, TYPESCRIPT_PARSER, TYPESCRIPT_PLUGIN } from './release'

type PackageName<Declared> = Declared extends Layer<string, infer Name> ? Name : never
export type ManagedPackage = 'eslint' | PackageName<CatalogLayer> | keyof typeof TOOL_RELEASES

const LAYER_PACKAGES: Packages = Object.assign(
  // Many plugins need TypeScript's parser, so its version is chosen first.
  { ...LAYERS.typescript.packages },
  ...LAYER_LIST.map(layer => layer.packages),
)

/** Every package that the installer may add. A package stands below those that it needs. */
export const RELEASES = {
  eslint: ESLINT_RELEASES,
  ...LAYER_PACKAGES,
  ...TOOL_RELEASES,
} as Packages<ManagedPackage>

export function isManaged(name: string): name is ManagedPackage {
  return Object.hasOwn(RELEASES, name)
}

/** The other rows are tools, such as Prettier, which a project keeps as they are. */
export function movesWithEslint(name: string): boolean {
  return isManaged(name) && name.includes('eslint')
}

/** The packages that these layers need. Every project gets those of `base`. */
export function listLayerPackages(layers: readonly LayerName[]): ManagedPackage[] {
  const declared = withIncludedLayers(['base', ...layers]).map(name => LAYERS[name].packages ?? {})
  return [...new Set(declared.flatMap(packages => Object.keys(packages)))].filter(isManaged)
}

/** What `base` uses where it can be installed. On ESLint 8, core rules stand in for them. */
export const BASE_PLUGINS: ManagedPackage[] = listLayerPackages([])

const REQUIRED_PACKAGES = listLayerPackages(LAYER_NAMES.filter(name => !LAYERS[name].isOptional))

/** A package that only optional layers need. A copy that the project has stays its own affair. */
export function isOptionalPlugin(name: string): boolean {
  return Object.hasOwn(LAYER_PACKAGES, name) && !REQUIRED_PACKAGES.some(other => other === name)
}

export const ESLINT_MAJORS = [8, 9, 10] as const
export type EslintMajor = (typeof ESLINT_MAJORS)[number]

/** The last release of each TypeScript minor: what a range gives where no lockfile says. */
export const TYPESCRIPT_VERSIONS = [
  '2.9.2', '3.0.3', '3.1.8', '3.2.4', '3.3.4000', '3.4.5', '3.5.3', '3.6.5', '3.7.7', '3.8.3',
  '3.9.10', '4.0.8', '4.1.6', '4.2.4', '4.3.5', '4.4.4', '4.5.5', '4.6.4', '4.7.4', '4.8.4',
  '4.9.5', '5.0.4', '5.1.6', '5.2.2', '5.3.3', '5.4.5', '5.5.4', '5.6.3', '5.7.3', '5.8.3', '5.9.3',
  '6.0.2', '7.1.2',
]

/**
 * TypeScript 7 has no API for linters.
 * This package gives that of 6, and leaves the name `tsc` free.
 */
export const TYPESCRIPT_API = { spec: 'npm:@typescript/typescript6@^6.0.2', version: '6.0.2' }
export const NATIVE_TYPESCRIPT_ALIAS = '@typescript/native'

/**
 * Plugins whose peer range is open or missing although they break:
 * by ESLint major, the first release that runs on it.
 */
export const UNDECLARED_LIMITS: Record<string, Partial<Record<EslintMajor, string>>> = {
  'eslint-plugin-cypress': { 9: '3.0.0' },
  'eslint-plugin-flowtype': { 8: '7.0.0' },
  'eslint-plugin-html': { 8: '6.2.0', 9: '8.1.0' },
  'eslint-plugin-jest': { 8: '25.0.0' },
  'eslint-plugin-mocha': { 9: '10.4.0' },
  'eslint-plugin-prettier': { 10: '5.1.0' },
  'eslint-plugin-promise': { 9: '6.2.0' },
  'eslint-plugin-security': { 9: '2.1.0' },
  'eslint-plugin-unicorn': { 8: '37.0.0', 9: '52.0.0' },
}

/**
 * Build tools that run ESLint themselves,
 * and so decide its major whatever their package.json declares.
 */
export interface BuildTool {
  name: string
  versions: string
  eslint: string
  /** It reads no flat config. */
  eslintrcOnly?: boolean
  /** The plugins that come with its preset. ESLint refuses a second copy of one. */
  brings?: Partial<Record<ManagedPackage, string>>
  wayOut: string
}

export const BUILD_TOOLS: BuildTool[] = [
  {
    name: 'react-scripts',
    versions: '<5',
    eslint: '<8',
    wayOut: 'Move to react-scripts 5',
  },
  {
    name: 'react-scripts',
    versions: '5',
    eslint: '8',
    eslintrcOnly: true,
    brings: {
      'eslint-plugin-jest': '^25.3.0',
      'eslint-plugin-jsx-a11y': '^6.5.1',
      'eslint-plugin-react-hooks': '^4.3.0',
      [TYPESCRIPT_PARSER]: '^5.5.0',
      [TYPESCRIPT_PLUGIN]: '^5.5.0',
    },
    wayOut: 'Stay on ESLint 8 and TypeScript 4, the last that react-scripts supports',
  },
  {
    name: '@vue/cli-plugin-eslint',
    versions: '<5',
    eslint: '<7',
    wayOut: 'Remove @vue/cli-plugin-eslint (and eslint-loader), which only lints during the build, '
      + 'or move to Vue CLI 5 with "vue upgrade"; '
      + 'or set lintOnSave: false in vue.config.js and run again with --force',
  },
  {
    name: '@vue/cli-plugin-eslint',
    versions: '5',
    eslint: '8',
    eslintrcOnly: true,
    wayOut: 'Remove @vue/cli-plugin-eslint, which only lints during the build',
  },
  {
    name: 'eslint-loader',
    versions: '*',
    eslint: '<8',
    wayOut: 'Replace eslint-loader with eslint-webpack-plugin, '
      + 'or take it out of the webpack config and package.json',
  },
]
