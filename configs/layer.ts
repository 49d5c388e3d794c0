import type { CodeStyle } from './code-style'
import type { Hazard, LayerRules } from './fix-mark'
import type { Packages } from './release'

export const TIERS = ['Base', 'Framework', 'TypeScript', 'Adaptation'] as const
export type Tier = (typeof TIERS)[number]

export const JS_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs'] as const
export const TS_EXTENSIONS = ['ts', 'tsx', 'mts', 'cts'] as const

/**
 * - `script`: JavaScript or TypeScript.
 * - `component`: markup with a script that is a module of the app, such as .vue.
 * - `dialect`: a script for a runtime of its own, to which the blocks for scripts do not apply.
 * - `page`: markup that may hold inline scripts.
 * - `data`: no code at all, such as JSON.
 */
export type FileKind = 'script' | 'component' | 'dialect' | 'page' | 'data'

/** A list in the `globals` package. */
export type GlobalSet = keyof typeof import('globals')

/** Something that the package.json nearest to a file says. */
export type PackageTrait
  = 'auto-imports' | 'commonjs' | 'engines' | 'nuxt' | 'own-jsx' | 'preact' | 'pug'
    | 'solid' | 'uni-app' | 'untyped'

export interface Parser {
  /** A package, or with `isOwn` the name of a file in configs/parsers. */
  module: string
  isOwn?: true
  /** The packages without which it does not load. */
  needs: readonly string[]
  /** Whether it reads the syntax of TypeScript, or asks the compiler for types as well. */
  typescript?: 'syntax' | 'types'
}

/** Settings for one kind of file. */
export interface Block {
  /** Unique among all layers. */
  name: string
  /** Without dots. With neither this nor `kinds`, the block is for scripts and components. */
  extensions?: readonly string[]
  /** Adds the extensions of these kinds, whichever layers declare them. */
  kinds?: readonly FileKind[]
  /**
   * Makes ESLint and the gate pick up `extensions`, and says what such a file holds.
   * Other blocks only adjust files that some layer lints.
   */
  lints?: FileKind
  /** With `lints`: globs for the files to pick up, where those are not all that have the extension. */
  paths?: readonly string[]
  /**
   * Limits the block to files under one of `folders`, at any depth,
   * or whose name less its extension is in `stems`.
   */
  only?: { folders?: readonly string[], stems?: readonly string[] }
  when?: PackageTrait
  /**
   * Repeats the block for each package near the working folder, with ESLint's shared settings for
   * that package. One for which this gives none is left out. It is handed `isFolder`, since the site
   * reads the layers in a browser.
   */
  packageSettings?: (
    packageDir: string,
    isFolder: (path: string) => boolean,
  ) => Record<string, unknown> | undefined
  /** The prefix of a plugin without which the block is left out, and the layer still loads. */
  optionalPlugin?: string
  globalSets?: readonly GlobalSet[]
  globals?: readonly string[]
  /** Also makes globals of the auto-imports that Nuxt has generated for the project. */
  addsNuxtImports?: true
  sourceType?: 'module' | 'commonjs'
  jsx?: boolean
  parser?: Parser
  parserOptions?: Record<string, unknown>
  /** The parser for the scripts of a component. */
  scriptParser?: Parser
  /** The package that takes the place of `tsc` in a project with such components. */
  compiler?: string
  /** As eslintrc names it: the plugin's prefix, a slash and the processor. */
  processor?: string
  rules?: LayerRules
}

export interface KnownDependency {
  /** The range in package.json. */
  range?: string
  /** The locked or installed version. */
  version?: string
  /** That of `version`, or else of the lowest version in `range`. */
  major?: number
}

/** What detection knows about one package of a project. */
export interface PackageFacts {
  /** The dependencies that it names itself. */
  own: Record<string, KnownDependency>
  /** Those and the dependencies of the packages above it. */
  all: Record<string, KnownDependency>
  hasJsx: boolean
  /** Takes an extension without its dot. */
  hasFiles: (extension: string) => boolean
  imports: (specifier: string) => boolean
  /** The texts of the files beside its package.json whose names match. */
  readConfigs: (name: RegExp) => string[]
}

/** Adaptations are chosen last, for each folder of a package, so more is known by then. */
export interface FolderFacts extends PackageFacts {
  /** The names of the framework layers that the folder gets. */
  layers: readonly string[]
  /** Such as `Jest`. A package with tests and no runner has those of the package above it. */
  testRunners: readonly string[]
  usesPrettier: boolean
}

/** A framework or tool for which `init` chooses a layer. */
export interface Suggestion {
  /** Its name for people. */
  label: string
  /** A package that depends on one of these uses it. */
  packages: readonly string[]
  /** Whether a package uses it that names none of `packages`. */
  isUsed?: (facts: PackageFacts) => boolean
  /** Whether a package does not use it, whatever it depends on. */
  isUnused?: (facts: PackageFacts) => boolean
  /** The framework mixes code for several runtimes, so its folders are not told apart. */
  isWhole?: true
  /** Other layers that it calls for. */
  alongWith?: readonly Layer[]
  /** The major to show after the label, in place of the installed one. */
  major?: number
}

/** Makes a layer the one for an older major of another layer's framework. */
export interface OlderMajor {
  layer: Layer
  major: number
  /** Undefined where these dependencies do not tell. */
  findMajor: (dependencies: Record<string, KnownDependency>) => number | undefined
}

/** All that stratalint knows about a layer. Reading it loads no plugin. */
export interface Layer<Name extends string = string, Package extends string = string> {
  name: Name
  tier: Tier
  /** Its place in the stack: a layer with a higher number comes later, and wins. */
  order: number
  /** One line, for prompts and the site. */
  summary: string
  includes: readonly Layer[]
  /** The layers that cannot share a folder with it. One of the two declares it. */
  clashesWith?: readonly Layer[]
  /** For a TypeScript layer: the framework layers that it is chosen for. */
  goesWith?: readonly Layer[]
  /** What it needs beside the packages of the layers that it includes. */
  packages?: Packages<Package>
  /** For a package of an included layer: the first major that has the rules of this one. */
  minMajors?: Record<string, number>
  suggestedBy?: readonly Suggestion[]
  /** For an adaptation: whether a folder calls for it, where dependencies alone do not tell. */
  appliesTo?: (facts: FolderFacts) => boolean
  /**
   * Unless the user names it, `init` leaves it out where its packages do not fit the project.
   * A copy of them that the project has is never moved for its sake.
   */
  isOptional?: true
  replaces?: OlderMajor
  blocks: readonly Block[]
  /** ESLint's shared settings. */
  settings?: (isInstalled: (name: string) => boolean) => Record<string, unknown>
  /** Its own rules that follow the project's indentation. */
  indentRules?: (style: CodeStyle) => LayerRules
  /** Where no rule's fix is safe, because of how its plugin reads a file. */
  fixHazards?: readonly Hazard[]
  /** The rules of the project's style that these files, in the layer's folders, cannot follow. */
  styleExceptions?: { files: readonly string[], listRules: (style: CodeStyle) => string[] }
  /** Names of folders that are never linted. */
  ignoredFolders?: readonly string[]
  /** Names of files that are never linted. */
  ignoredFiles?: readonly string[]
  /** Also switches off whatever eslint-config-prettier lists. */
  yieldsToPrettier?: true
  /** The VS Code extensions that its files call for. */
  editorExtensions?: readonly string[]
  /**
   * For a plugin that links to no pages: by prefix, the folder that has a `RULE.md` for each rule,
   * or by the name of one rule, its page.
   */
  rulePages?: Record<string, string>
}

/** Keeps the names of the layer and its packages as types. */
export function declareLayer<Name extends string, Package extends string = never>(
  layer: Layer<Name, Package>,
): Layer<NoInfer<Name>, NoInfer<Package>> {
  return layer
}
