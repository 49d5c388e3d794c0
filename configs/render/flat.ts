import path from 'node:path'
import picomatch from 'picomatch'
import type { FlatConfig } from '../config-types'
import { anyExtension } from '../glob'
import type { LayerName } from '../layer-names'
import { hasTrait } from '../package-traits'
import { hintAtCollection } from './heap-pressure'
import { defineLazy } from './lazy'
import { findPeer, loadPeer, majorOf } from './peers'
import { loadPlugin, pluginRegistry } from './plugins'
import { type PreparedBlock, prepareLayer, TYPESCRIPT_PARSER, withoutUndefined } from './prepare'

/** `files` would make ESLint pick up files that no layer can parse, so a block that only adjusts says what it skips. */
function skipAllBut(stems: readonly string[], { extensions, when }: PreparedBlock): ((file: string) => boolean)[] {
  const isNamed = picomatch(stems.map(stem => stem + anyExtension(extensions)), { dot: true })
  return [file => !isNamed(path.basename(file)) || (when !== undefined && !hasTrait(path.dirname(file), when))]
}

function selectionsOf(block: PreparedBlock): FlatConfig[] {
  const name = `stratalint/${block.name}`
  if (block.lints) return [{ name, files: block.extensions.map(extension => `**/*.${extension}`) }]
  const { folders, stems } = block.only ?? { stems: ['*'] }
  const byFolder = folders && { files: folders.map(folder => `**/${folder}/**`), ignores: skipAllBut(['*'], block) }
  return [
    ...(stems ? [{ name, ignores: skipAllBut(stems, block) }] : []),
    ...(byFolder ? [{ name: `${name}/folders`, ...byFolder }] : []),
  ]
}

/** The TypeScript parser loads the compiler, which a run on JavaScript alone can do without. */
function parserAt(file: string): unknown {
  const isTyped = file === require.resolve('../parsers/typed')
  if (!isTyped && (file !== findPeer(TYPESCRIPT_PARSER) || majorOf(TYPESCRIPT_PARSER) < 6)) return require(file)
  const { version } = loadPeer<{ version: string }>(`${TYPESCRIPT_PARSER}/package.json`)
  return {
    meta: { name: isTyped ? 'stratalint/typed' : 'typescript-eslint/parser', version },
    parseForESLint: (code: string, options: object): unknown => {
      hintAtCollection()
      return require(file).parseForESLint(code, options)
    },
  }
}

function renderBlock(block: PreparedBlock): FlatConfig[] {
  const { globals, sourceType, parserFile, parserOptions, plugins, rules } = block
  const [prefix, processorName = ''] = block.processor?.split(/\/(?=[^/]*$)/) ?? []
  const processor = prefix ? loadPlugin(prefix, 'flat').processors?.[processorName] : undefined
  const parser = parserFile && parserAt(parserFile)
  const languageOptions = withoutUndefined({ globals, sourceType, parser, parserOptions })
  // ESLint 9 has this on by default, and ESLint 8 off.
  const linterOptions = block.lints && { reportUnusedDisableDirectives: true }
  return selectionsOf(block).map((selection) => {
    const config = withoutUndefined({ ...selection, languageOptions, linterOptions, processor })
    // ESLint reads the plugins and rules of a block only when a file matches it.
    if (plugins) defineLazy(config, 'plugins', () => pluginRegistry(plugins))
    return rules ? defineLazy(config, 'rules', rules) : config
  })
}

export function flatConfig(name: LayerName): FlatConfig[] {
  const { plugins, settings, ignoredFolders, blocks } = prepareLayer(name, 'flat')
  const ignores = ignoredFolders.map(folder => `**/${folder}/`)
  return [
    ...(plugins.length > 0 ? [{ name: `stratalint/${name}/plugins`, plugins: pluginRegistry(plugins) }] : []),
    ...(settings ? [{ name: `stratalint/${name}/settings`, settings }] : []),
    ...(ignores.length > 0 ? [{ name: `stratalint/${name}/ignores`, ignores }] : []),
    ...blocks.flatMap(renderBlock),
  ]
}
