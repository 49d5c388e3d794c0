import globals from 'globals'
import { LAYERS, withIncludedLayers } from '../catalog'
import type { RuleSettings } from '../config-types'
import { COMPONENT_EXTENSIONS, listBlockExtensions, listExtensions } from '../extensions'
import { withoutMarks } from '../fix-mark'
import type { Block, Parser } from '../layer'
import type { LayerName } from '../layer-names'
import { isOff } from '../stand-ins'
import { fitRules } from './fit-rules'
import { assertPeers, findPeer, loadPeer, majorOf, peerFile } from './peers'
import { type Format, packagesFor, prefixOf, providerOf } from './plugins'

/** A block with its rules, globals and parsers looked up: all that the two formats share. */
export interface PreparedBlock extends Pick<Block, 'name' | 'lints' | 'only' | 'when' | 'sourceType' | 'processor'> {
  extensions: readonly string[]
  globals?: Record<string, boolean>
  /** Those that this block alone needs. */
  plugins?: string[]
  parserFile?: string
  parserOptions: Record<string, unknown>
  /** Fitting loads the rules, so it waits until they are wanted. */
  rules?: () => RuleSettings
}

export interface PreparedLayer {
  plugins: string[]
  settings?: Record<string, unknown>
  ignoredFolders: string[]
  blocks: PreparedBlock[]
}

export const TYPESCRIPT_PARSER = '@typescript-eslint/parser'

function parserFile({ module, isOwn }: Parser): string {
  return isOwn ? require.resolve(`../parsers/${module}`) : peerFile(module)
}

function parsersOf({ parser, scriptParser }: Block): Parser[] {
  return [parser, scriptParser].filter(name => name !== undefined)
}

function parserOptionsOf(block: Block): Record<string, unknown> {
  return {
    ...(block.jsx && { ecmaFeatures: { jsx: true } }),
    ...(block.scriptParser && { parser: parserFile(block.scriptParser) }),
    // Our parser finds the project itself. These keep typed rules working if a later block puts the plain one back.
    ...(parsersOf(block).some(parser => parser.typescript === 'types') && {
      [majorOf(TYPESCRIPT_PARSER) >= 8 ? 'projectService' : 'project']: true,
      extraFileExtensions: COMPONENT_EXTENSIONS.map(extension => `.${extension}`),
    }),
  }
}

function globalsOf({ globalSets = [], globals: names = [] }: Block): Record<string, boolean> | undefined {
  const entries = [
    ...globalSets.flatMap(set => Object.entries<boolean>(globals[set])),
    ...names.map(name => [name, false] as const),
  ]
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

function prepareBlock(block: Block, format: Format): PreparedBlock {
  const typed = parsersOf(block).some(parser => parser.typescript === 'syntax')
  const plugins = block.optionalPlugin ? [block.optionalPlugin] : undefined
  const lacksPlugin = plugins?.flatMap(packagesFor).some(name => !findPeer(name))
  const rules = block.rules && !lacksPlugin ? withoutMarks(block.rules) : undefined
  return {
    ...block,
    extensions: listBlockExtensions(block),
    globals: globalsOf(block),
    plugins: rules && plugins,
    parserFile: block.parser && parserFile(block.parser),
    parserOptions: parserOptionsOf(block),
    rules: rules && (() => fitRules(rules, { format, typed })),
  }
}

function prettierBlock(): PreparedBlock {
  const { rules } = loadPeer<{ rules: RuleSettings }>('eslint-config-prettier')
  return { name: 'prettier/conflicts', extensions: listExtensions(['script', 'component', 'dialect']), parserOptions: {}, rules: () => rules }
}

/** A layer, with those that it brings, fitted to what the project has installed. */
export function prepareLayer(name: LayerName, format: Format): PreparedLayer {
  const layers = withIncludedLayers([name]).map(brought => LAYERS[brought])
  const blocks = layers.flatMap(layer => layer.blocks)
  const prefixes = blocks.filter(block => !block.optionalPlugin)
    .flatMap(block => Object.entries(withoutMarks(block.rules ?? {})))
    .filter(([, setting]) => !isOff(setting))
    .map(([rule]) => prefixOf(rule))
  const needer = `The ${name} layer of stratalint`
  assertPeers(needer, ['eslint'])
  const plugins = [...new Set(prefixes)].map(providerOf).filter(Boolean)
  const yieldsToPrettier = layers.some(layer => layer.yieldsToPrettier)
  assertPeers(needer, [
    ...plugins.flatMap(packagesFor),
    ...blocks.flatMap(parsersOf).flatMap(parser => parser.needs),
    ...(yieldsToPrettier ? ['eslint-config-prettier'] : []),
  ])

  const settings = layers.flatMap(layer => layer.settings?.(peer => Boolean(findPeer(peer))) ?? [])
  return {
    plugins,
    settings: settings.length > 0 ? Object.assign({}, ...settings) : undefined,
    ignoredFolders: layers.flatMap(layer => layer.ignoredFolders ?? []),
    blocks: [...blocks.map(block => prepareBlock(block, format)), ...(yieldsToPrettier ? [prettierBlock()] : [])],
  }
}

/** ESLint rejects a key whose value is undefined. */
export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields
}
