import globals from 'globals'
import { LAYERS, withBroughtLayers } from '../catalog'
import type { RuleSettings } from '../config-types'
import { withoutMarks } from '../fix-mark'
import { type Block, type ParserName, SCRIPT_EXTENSIONS } from '../layer'
import type { LayerName } from '../layer-names'
import { isOff } from '../layers/stand-ins'
import { fitRules } from './fit-rules'
import { assertPeers, findPeer, loadPeer, majorOf, peerFile } from './peers'
import { type Format, packagesFor, prefixOf, providerOf } from './plugins'

/** A block with its rules, globals and parsers looked up: all that the two formats share. */
export interface PreparedBlock extends Pick<Block, 'name' | 'lints' | 'only' | 'when' | 'sourceType'> {
  extensions: readonly string[]
  globals?: Record<string, boolean>
  /** Those that this block alone needs. */
  plugins?: string[]
  parserFile?: string
  parserOptions: Record<string, unknown>
  /** Whether eslint-plugin-vue's processor reads the files. */
  hasTemplates?: boolean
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
const PARSER_PACKAGES: Record<ParserName, string[]> = {
  node: [],
  typescript: [TYPESCRIPT_PARSER, 'typescript'],
  typed: [TYPESCRIPT_PARSER, 'typescript'],
  vue: ['vue-eslint-parser'],
  html: ['@html-eslint/parser'],
}

function parserFile(parser: ParserName): string {
  if (parser === 'node') return require.resolve('../parsers/node')
  if (parser === 'html') return require.resolve('../parsers/html')
  if (parser === 'typed') return require.resolve('../parsers/typed')
  return peerFile(parser === 'vue' ? 'vue-eslint-parser' : TYPESCRIPT_PARSER)
}

function parsersOf({ parser, scriptParser }: Block): ParserName[] {
  return [parser, scriptParser].filter(name => name !== undefined)
}

function parserOptionsOf(block: Block): Record<string, unknown> {
  return {
    ...(block.jsx && { ecmaFeatures: { jsx: true } }),
    ...(block.scriptParser && { parser: parserFile(block.scriptParser) }),
    // Our parser finds the project itself. These keep typed rules working if a later block puts the plain one back.
    ...(parsersOf(block).includes('typed') && {
      [majorOf(TYPESCRIPT_PARSER) >= 8 ? 'projectService' : 'project']: true,
      extraFileExtensions: ['.vue'],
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
  const typed = parsersOf(block).includes('typescript')
  const plugins = block.optionalPlugin ? [block.optionalPlugin] : undefined
  const lacksPlugin = plugins?.flatMap(packagesFor).some(name => !findPeer(name))
  const rules = block.rules && !lacksPlugin ? withoutMarks(block.rules) : undefined
  return {
    ...block,
    extensions: block.extensions ?? SCRIPT_EXTENSIONS,
    globals: globalsOf(block),
    plugins: rules && plugins,
    parserFile: block.parser && parserFile(block.parser),
    parserOptions: parserOptionsOf(block),
    // The rule only marks the comments in a template; the processor acts on them.
    hasTemplates: rules && 'vue/comment-directive' in rules,
    rules: rules && (() => fitRules(rules, { format, typed })),
  }
}

function prettierBlock(): PreparedBlock {
  const { rules } = loadPeer<{ rules: RuleSettings }>('eslint-config-prettier')
  return { name: 'prettier/conflicts', extensions: [...SCRIPT_EXTENSIONS, 'wxs'], parserOptions: {}, rules: () => rules }
}

/** A layer, with those that it brings, fitted to what the project has installed. */
export function prepareLayer(name: LayerName, format: Format): PreparedLayer {
  const layers = withBroughtLayers([name]).map(brought => LAYERS[brought])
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
    ...blocks.flatMap(parsersOf).flatMap(parser => PARSER_PACKAGES[parser]),
    ...(yieldsToPrettier ? ['eslint-config-prettier'] : []),
  ])

  return {
    plugins,
    // The plugin prints a warning when it is told to detect a React that it cannot find.
    settings: plugins.includes('react') ? { react: { version: findPeer('react') ? 'detect' : '999.999.999' } } : undefined,
    ignoredFolders: layers.flatMap(layer => layer.ignoredFolders ?? []),
    blocks: [...blocks.map(block => prepareBlock(block, format)), ...(yieldsToPrettier ? [prettierBlock()] : [])],
  }
}

/** ESLint rejects a key whose value is undefined. */
export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields
}
