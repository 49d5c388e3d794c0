import type { LayerRules } from './fix-mark'
import type { LayerName } from './layer-names'

/** A list in the `globals` package. */
export type GlobalSet = keyof typeof import('globals')

/** Something that the package.json nearest to a file says. */
export type PackageTrait = 'auto-imports' | 'commonjs' | 'engines' | 'nuxt' | 'pug' | 'uni-app'

export type ParserName = 'node' | 'typescript' | 'typed' | 'vue' | 'html'

/** Settings for one kind of file. */
export interface Block {
  /** Unique among all layers. */
  name: string
  /** Without dots. By default, every kind of script. */
  extensions?: readonly string[]
  /** Makes `eslint .` pick up `extensions`. Other blocks only adjust files that some layer lints. */
  lints?: true
  /** Limits the block to files under one of `folders`, at any depth, or whose name less its extension is in `stems`. */
  only?: { folders?: readonly string[], stems?: readonly string[] }
  when?: PackageTrait
  /** The prefix of a plugin that the layer can do without. Where it is not installed, the block sets no rules. */
  optionalPlugin?: string
  globalSets?: readonly GlobalSet[]
  globals?: readonly string[]
  sourceType?: 'module' | 'commonjs'
  jsx?: boolean
  parser?: ParserName
  /** The parser for the scripts of a single-file component. */
  scriptParser?: ParserName
  rules?: LayerRules
}

/** A layer as plain data. Reading it loads no plugin. */
export interface Layer {
  brings: readonly LayerName[]
  blocks: readonly Block[]
  /** Names of folders that are never linted. */
  ignoredFolders?: readonly string[]
  /** Also switches off whatever eslint-config-prettier lists. */
  yieldsToPrettier?: true
}

export const JS_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs'] as const
export const TS_EXTENSIONS = ['ts', 'tsx', 'mts', 'cts'] as const
export const SCRIPT_EXTENSIONS = [...JS_EXTENSIONS, ...TS_EXTENSIONS, 'vue'] as const
