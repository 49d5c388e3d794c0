import path from 'node:path'
import picomatch from 'picomatch'
import { findPackageRoot } from '../../project/manifest'
import type { Skips } from '../../project/old-problems'
import { LAYERS } from '../catalog'
import type { FileMatcher, FlatConfig } from '../config-types'
import { anyExtension } from '../glob'
import type { LayerName } from '../layer-names'
import { canReportUnusedDirectives, createDirectiveFilter } from '../old-problems'
import { hasTrait } from '../package-traits'
import { parseRuleName } from '../rule-name'
import { followFixedUpCopies } from './fixed-up-copies'
import { hasPeer, unwrapDefault } from './peers'
import { listPluginPackages, type Loader, loadPlugin, type Plugin } from './plugins'
import { type PreparedBlock, prepareLayer, withoutUndefined } from './prepare'

/**
 * `files` would make ESLint pick up files that no layer can parse.
 * So a block that only adjusts says which files it ignores.
 */
function ignoreAllBut(stems: readonly string[], block: PreparedBlock): FileMatcher[] {
  const { extensions, when, packageDir } = block
  const isNamed = picomatch(stems.map(stem => stem + anyExtension(extensions)), { dot: true })
  const isIgnored = (file: string): boolean => {
    if (!isNamed(path.basename(file))) return true
    if (packageDir) return findPackageRoot(path.dirname(file)) !== packageDir
    return when !== undefined && !hasTrait(path.dirname(file), when)
  }
  return [isIgnored]
}

function selectFiles(block: PreparedBlock): FlatConfig[] {
  const name = `stratalint/${block.name}`
  const { lints, paths, extensions } = block
  if (lints) return [{ name, files: [...paths ?? extensions.map(extension => `**/*.${extension}`)] }]

  const { folders, stems } = block.only ?? { stems: ['*'] }
  const selections: FlatConfig[] = []
  if (stems) selections.push({ name, ignores: ignoreAllBut(stems, block) })
  if (folders) {
    const files = folders.map(folder => `**/${folder}/**`)
    selections.push({ name: `${name}/folders`, files, ignores: ignoreAllBut(['*'], block) })
  }
  return selections
}

function loadPlugins(prefixes: string[], loader: Loader): Record<string, Plugin> {
  const plugins = Object.fromEntries(prefixes.map(prefix => [prefix, loadPlugin(prefix, loader)]))
  followFixedUpCopies(plugins)
  return plugins
}

function loadProcessor(name: string, loader: Loader): object | undefined {
  const { prefix, shortName } = parseRuleName(name)
  return loadPlugin(prefix, loader).processors?.[shortName]
}

/** A file has one processor, and that of any layer which may be in use comes first. */
function isFreeOfProcessors({ lints, extensions }: PreparedBlock): boolean {
  const rivals = Object.values(LAYERS)
    .flatMap(layer => layer.blocks)
    .filter(other => other.extensions?.some(extension => extensions.includes(extension)))
    .flatMap(other => other.processor ?? [])
  const isInstalled = (name: string): boolean => listPluginPackages(parseRuleName(name).prefix).every(hasPeer)
  return lints === 'script' && !rivals.some(isInstalled)
}

function renderBlock(block: PreparedBlock, loader: Loader, skips: Skips): FlatConfig[] {
  const filter = createDirectiveFilter(skips)
  const isFiltered = filter !== undefined && isFreeOfProcessors(block)
  const reportUnusedDisableDirectives = canReportUnusedDirectives(skips, { isFiltered })
  const { globals, sourceType, parserFile, parserOptions, plugins, processor, rules } = block
  const parser: unknown = parserFile && unwrapDefault(require(parserFile))
  const content = withoutUndefined({
    plugins: plugins && loadPlugins(plugins, loader),
    languageOptions: withoutUndefined({ globals, sourceType, parser, parserOptions }),
    // ESLint 9 has this on by default, and ESLint 8 off.
    linterOptions: block.lints && { reportUnusedDisableDirectives },
    processor: isFiltered ? filter : processor && loadProcessor(processor, loader),
    settings: block.settings,
    rules,
  })
  return selectFiles(block).map(selection => ({ ...selection, ...content }))
}

export function renderFlatLayer(layer: LayerName, loader: 'import' | 'require'): FlatConfig[] {
  const { plugins, settings, ignored, blocks, skips } = prepareLayer(layer, loader)
  const name = `stratalint/${layer}`
  const ignores = ignored.map(pattern => `**/${pattern}`)

  const config: FlatConfig[] = []
  if (plugins.length > 0) {
    config.push({ name: `${name}/plugins`, plugins: loadPlugins(plugins, loader) })
  }
  if (settings) config.push({ name: `${name}/settings`, settings })
  if (ignores.length > 0) config.push({ name: `${name}/ignores`, ignores })
  return [...config, ...blocks.flatMap(block => renderBlock(block, loader, skips))]
}
