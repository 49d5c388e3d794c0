import type { Package } from '../../project/dependencies'
import { isFixture } from '../../project/file-roles'
import { groupBy } from '../../project/group-by'
import { basename, dirname, findNearestParent, join, listParents } from '../../project/paths'
import { Folders } from './folders'
import { MINI_PROGRAM_CONFIG } from './mini-programs'
import { isSource, readSource, type Source } from './sources'
import { findCompilerOutput, isTsconfig, listUsualOutput, TOOL_FOLDERS } from './tool-output'

/** Paths are relative to `root`, the absolute path of an install root. */
export interface IgnoreInput {
  root: string
  files: string[]
  repositories: string[]
  packages: Package[]
  fixtureDirs: Set<string>
  isIgnored: (file: string) => boolean
}

export interface Ignores {
  patterns: string[]
  /** The files that no pattern covers. */
  files: string[]
  /** Those of them that are code. */
  sources: Source[]
}

const GENERATED_NAMES: [pattern: string, matches: RegExp][] = [
  ['.pnp.*', /^\.pnp\./],
  ['*.min.js', /\.min\.js$/],
  ['*.min.mjs', /\.min\.mjs$/],
  ['*.generated.*', /\.generated\./],
  ['*.gen.ts', /\.gen\.ts$/],
  ['*_pb.*', /_pb\./],
  ['expo-env.d.ts', /^expo-env\.d\.ts$/],
  ['next-env.d.ts', /^next-env\.d\.ts$/],
]
const LIBRARY_FOLDER = /(^|\/)(public|static|assets|libs)\/|^js\//
/** This many patterns of a kind are written as one. */
const FOLD_AT = 3

function escapeName(file: string): string {
  return file.replace(/[\\*?[\]]/g, '\\$&').replace(/[\r\n]/g, '?')
}

function listCompiledFolders({ root, files, fixtureDirs }: IgnoreInput, folders: Folders): string[] {
  const compiled: string[] = []
  for (const tsconfig of files.filter(isTsconfig)) {
    if (isFixture(tsconfig) || findNearestParent(tsconfig, fixtureDirs) !== undefined) continue
    const projectDir = dirname(tsconfig)
    const outDir = findCompilerOutput(root, tsconfig, folders.packageDirs.has(projectDir))
    if (outDir !== undefined && folders.isCompiled(outDir, projectDir)) compiled.push(outDir)
  }
  return compiled
}

/** Where the project's tools will write, though they have not yet. */
function listFutureFolders({ files, packages }: IgnoreInput, folders: Folders): string[] {
  const usual = packages.flatMap(found => listUsualOutput(found).map(name => join(found.dir, name)))
  const ofMiniPrograms = files
    .filter(file => basename(file) === MINI_PROGRAM_CONFIG && !isFixture(file))
    .map(file => join(dirname(file), 'miniprogram_npm'))
  return [...usual, ...ofMiniPrograms].filter(dir => !folders.hasSources(dir))
}

function findOutputFolders(input: IgnoreInput, folders: Folders): Set<string> {
  const existing = [...folders.contents.keys()].filter((dir) => {
    return TOOL_FOLDERS.has(basename(dir)) || (folders.isOutput(dir) && folders.hasSources(dir))
  })
  const candidates = [
    ...existing,
    ...listFutureFolders(input, folders),
    ...listCompiledFolders(input, folders),
    ...input.repositories,
  ]
  const all = new Set(candidates
    .filter(dir => !folders.structural.has(dir) && !input.isIgnored(`${dir}/`))
    .filter(dir => !dir.split('/').includes('node_modules')))
  const topmost = [...all].filter(dir => findNearestParent(dir, all) === undefined)
  // `dist/*` in a .gitignore does the job of `dist/`.
  return new Set(topmost.filter(dir => folders.hasSources(dir) || !input.isIgnored(`${dir}/any.js`)))
}

/** The pattern for a folder in all the siblings of its parent, such as every package's dist. */
function buildWildcard(dir: string): string {
  const grandparent = escapeName(dirname(dirname(dir)))
  return `/${join(grandparent, '*', escapeName(basename(dir)))}/`
}

function listFolderPatterns(dirs: Set<string>, folders: Folders): string[] {
  const kept = [...folders.contents.keys()].filter(dir => !dirs.has(dir) && folders.hasSources(dir))
  const tooWide = new Set(kept.map(buildWildcard))
  const byWildcard = groupBy([...dirs].filter(dir => dir.includes('/')), buildWildcard)
  return [...dirs].map((dir) => {
    const name = basename(dir)
    if (TOOL_FOLDERS.has(name)) return `${name}/`
    const wildcard = buildWildcard(dir)
    const siblings = dir.includes('/') ? byWildcard.get(wildcard) ?? [] : []
    return siblings.length >= FOLD_AT && !tooWide.has(wildcard) ? wildcard : `/${escapeName(dir)}/`
  })
}

/** One pattern for each file, or for a folder that holds nothing else. */
function listFilePatterns(generated: string[], handWritten: Source[], folders: Folders): string[] {
  const inUse = new Set(handWritten.flatMap(({ file }) => listParents(file)))
  function isSpare(dir: string): boolean {
    return !inUse.has(dir) && !folders.structural.has(dir) && basename(dir) !== 'src'
  }
  const groups = groupBy(generated, file => listParents(file).findLast(isSpare) ?? file)
  return [...groups.values()].flatMap((files) => {
    const shared = listParents(files[0] ?? '')
      .find(dir => files.every(file => file.startsWith(`${dir}/`)))
    if (shared && files.length >= FOLD_AT) return [`/${escapeName(shared)}/`]
    return files.map(file => `/${escapeName(file)}`)
  })
}

function findGeneratedName(file: string): string | undefined {
  if (!isSource(file)) return undefined
  return GENERATED_NAMES.find(([, matches]) => matches.test(basename(file)))?.[0]
}

function isGeneratedOrCopied({ file, generated, hasReleaseBanner }: Source): boolean {
  return generated || (hasReleaseBanner && LIBRARY_FOLDER.test(file))
}

export function findIgnores(input: IgnoreInput): Ignores {
  const folders = new Folders(input.files, input.packages)
  const output = findOutputFolders(input, folders)
  const patterns = listFolderPatterns(output, folders)
  const files: string[] = []
  const sources: Source[] = []
  const generated: string[] = []
  for (const file of input.files) {
    if (findNearestParent(file, output) !== undefined) continue
    const namePattern = findGeneratedName(file)
    if (namePattern) {
      patterns.push(namePattern)
      continue
    }
    const source = isSource(file) ? readSource(input.root, file) : undefined
    if (source && isGeneratedOrCopied(source)) {
      generated.push(file)
      continue
    }
    files.push(file)
    if (source) sources.push(source)
  }
  patterns.push(...listFilePatterns(generated, sources, folders))
  return { files, sources, patterns: [...new Set(patterns)].sort() }
}
