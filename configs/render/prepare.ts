import globals from 'globals'
import { isFolder } from '../../project/disk'
import type { Skips } from '../../project/old-problems'
import { LAYERS, withIncludedLayers } from '../catalog'
import type { RuleSettings } from '../config-types'
import {
  COMPONENT_EXTENSIONS,
  listBlockExtensions,
  listExtensions,
  listLintedExtensions,
} from '../extensions'
import { withoutMarks } from '../fix-mark'
import type { Block, Layer, Parser } from '../layer'
import type { LayerName } from '../layer-names'
import { readActiveSkips, turnOffListed } from '../old-problems'
import { listNuxtImports, listPackagesAround } from '../package-traits'
import { TYPESCRIPT_PARSER } from '../release'
import { parseRuleName } from '../rule-name'
import { isOff } from '../stand-ins'
import { fitRules } from './fit-rules'
import { assertMajors, assertPeers, hasPeer, loadPeer, readPeerMajor, resolvePeer } from './peers'
import { findProvider, listPluginPackages, type Loader } from './plugins'

type KeptFields = 'name' | 'lints' | 'paths' | 'only' | 'when' | 'sourceType' | 'processor'

/** A block with its rules, globals and parsers looked up: all that the two formats share. */
export interface PreparedBlock extends Pick<Block, KeptFields> {
  extensions: readonly string[]
  globals?: Record<string, boolean>
  /** The prefixes of those that this block alone needs. */
  plugins?: string[]
  parserFile?: string
  parserOptions: Record<string, unknown>
  rules?: RuleSettings
  /** The only package that it is for, as an absolute path. */
  packageDir?: string
  settings?: Record<string, unknown>
}

export interface PreparedLayer {
  /** Their prefixes. */
  plugins: string[]
  settings?: Record<string, unknown>
  /** Names in the syntax of .gitignore. */
  ignored: string[]
  blocks: PreparedBlock[]
  /** What this run of ESLint leaves out. */
  skips: Skips
}

const PRETTIER_CONFIG = 'eslint-config-prettier'

function resolveParser({ module, isOwn }: Parser): string {
  return isOwn ? require.resolve(`../parsers/${module}`) : resolvePeer(module)
}

function listParsers({ parser, scriptParser }: Block): Parser[] {
  return [parser, scriptParser].filter(each => each !== undefined)
}

function prepareParserOptions(block: Block): Record<string, unknown> {
  const options: Record<string, unknown> = { ...block.parserOptions }
  if (block.jsx) options.ecmaFeatures = { jsx: true }
  if (block.scriptParser) options.parser = resolveParser(block.scriptParser)
  if (listParsers(block).some(parser => parser.typescript === 'types')) {
    // Our parser finds the project itself. This is for a later block that puts the plain one back.
    options[readPeerMajor(TYPESCRIPT_PARSER) >= 8 ? 'projectService' : 'project'] = true
    options.extraFileExtensions = COMPONENT_EXTENSIONS.map(extension => `.${extension}`)
  }
  return options
}

function prepareGlobals(block: Block): Record<string, boolean> | undefined {
  const prepared: Record<string, boolean> = {}
  for (const set of block.globalSets ?? []) Object.assign(prepared, globals[set])
  const generated = block.addsNuxtImports ? listNuxtImports() : []
  for (const name of [...block.globals ?? [], ...generated]) prepared[name] = false
  return Object.keys(prepared).length > 0 ? prepared : undefined
}

function listParserPackages(block: Block): string[] {
  return listParsers(block).flatMap(parser => parser.needs)
}

function isAvailable(block: Block): boolean {
  if (!block.optionalPlugin) return true
  return [...listPluginPackages(block.optionalPlugin), ...listParserPackages(block)].every(hasPeer)
}

const preparedBlocks = new Map<Block, PreparedBlock>()

/** Those of every layer that has been loaded. A team's rules are fitted to them. */
export function listPreparedBlocks(): PreparedBlock[] {
  return [...preparedBlocks.values()]
}

function prepareBlock(block: Block, loader: Loader): PreparedBlock {
  const { rules, optionalPlugin, ...kept } = block
  const prepared: PreparedBlock = {
    ...kept,
    extensions: listBlockExtensions(block),
    globals: prepareGlobals(block),
    parserFile: block.parser && resolveParser(block.parser),
    parserOptions: prepareParserOptions(block),
  }
  preparedBlocks.set(block, prepared)
  if (!rules) return prepared

  const isTypeScript = listParsers(block).some(parser => parser.typescript === 'syntax')
  prepared.rules = fitRules(withoutMarks(rules), { loader, isTypeScript })
  if (optionalPlugin) prepared.plugins = [optionalPlugin]
  return prepared
}

function repeatForPackages({ packageSettings }: Block, prepared: PreparedBlock): PreparedBlock[] {
  if (!packageSettings) return [prepared]
  return listPackagesAround(process.cwd()).flatMap((packageDir) => {
    const settings = packageSettings(packageDir, isFolder)
    return settings ? [{ ...prepared, packageDir, settings }] : []
  })
}

function listIgnored({ ignoredFolders = [], ignoredFiles = [] }: Layer): string[] {
  return [...ignoredFolders.map(folder => `${folder}/`), ...ignoredFiles]
}

function preparePrettierBlock(): PreparedBlock {
  return {
    name: 'prettier/conflicts',
    extensions: listExtensions(['script', 'component', 'dialect']),
    parserOptions: {},
    rules: loadPeer<{ rules: RuleSettings }>(PRETTIER_CONFIG).rules,
  }
}

function prepareSkipBlocks(blocks: PreparedBlock[], skips: Skips): PreparedBlock[] {
  const rules = turnOffListed(blocks.map(block => block.rules ?? {}), skips)
  if (Object.keys(rules).length === 0) return []
  return [{ name: 'old-problems', extensions: listLintedExtensions(), parserOptions: {}, rules }]
}

function prepareSettings(layers: Layer[]): Record<string, unknown> | undefined {
  const settings = layers.flatMap(layer => layer.settings?.(hasPeer) ?? [])
  return settings.length > 0 ? Object.assign({}, ...settings) : undefined
}

/** The prefixes of the plugins whose rules the blocks turn on. */
function listRequiredPlugins(blocks: Block[]): string[] {
  const prefixes = blocks
    .filter(block => !block.optionalPlugin)
    .flatMap(block => Object.entries(withoutMarks(block.rules ?? {})))
    .filter(([, setting]) => !isOff(setting))
    .map(([rule]) => parseRuleName(rule).prefix)
  return [...new Set(prefixes)].map(findProvider).filter(Boolean)
}

/** A layer, with those that it includes, fitted to what the project has installed. */
export function prepareLayer(name: LayerName, loader: Loader): PreparedLayer {
  const neededBy = `The ${name} layer of stratalint`
  // The version of ESLint decides which plugins are needed.
  assertPeers(neededBy, ['eslint'])

  const layers = withIncludedLayers([name]).map(included => LAYERS[included])
  const blocks = layers.flatMap(layer => layer.blocks).filter(isAvailable)
  const plugins = listRequiredPlugins(blocks)
  const yieldsToPrettier = layers.some(layer => layer.yieldsToPrettier)
  assertPeers(neededBy, [
    ...plugins.flatMap(listPluginPackages),
    ...blocks.flatMap(listParserPackages),
    ...(yieldsToPrettier ? [PRETTIER_CONFIG] : []),
  ])
  assertMajors(neededBy, LAYERS[name].minMajors ?? {})

  const prepared = blocks.flatMap(block => repeatForPackages(block, prepareBlock(block, loader)))
  if (yieldsToPrettier) prepared.push(preparePrettierBlock())
  const skips = readActiveSkips()
  return {
    plugins,
    settings: prepareSettings(layers),
    ignored: [...layers.flatMap(listIgnored), ...skips.ignore],
    blocks: [...prepared, ...prepareSkipBlocks(prepared, skips)],
    skips,
  }
}

/** ESLint rejects a key whose value is undefined. */
export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined)
  return Object.fromEntries(defined) as Fields
}
