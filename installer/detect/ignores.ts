import type { Package } from '../../project/dependencies'
import { groupBy } from '../../project/group-by'
import { basename, dirname, findNearestParent, join, listParents } from '../../project/paths'
import { Folders } from './folders'
import { isFixture } from '../../project/file-roles'
import { isSource, readSource, type Source } from './sources'
import { compilerOutputOf, isTsconfig, TOOL_FOLDERS, usualOutputOf } from './tool-output'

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
  ['next-env.d.ts', /^next-env\.d\.ts$/],
]
const LIBRARY_FOLDER = /(^|\/)(public|static|assets|libs)\/|^js\//
/** This many patterns of a kind are written as one. */
const FOLD_AT = 3

function escapeName(file: string): string {
  return file.replace(/[\\*?[\]]/g, '\\$&').replace(/[\r\n]/g, '?')
}

function outputFolders(input: IgnoreInput, folders: Folders): Set<string> {
  const { root, files, packages, fixtureDirs } = input
  const existing = [...folders.contents.keys()]
    .filter(dir => TOOL_FOLDERS.has(basename(dir)) || (folders.isOutput(dir) && folders.sourcesIn(dir).length > 0))
  const usual = packages.flatMap(found => usualOutputOf(found).map(name => join(found.dir, name)))
  const miniPrograms = files.filter(file => basename(file) === 'project.config.json' && !isFixture(file))
    .map(file => join(dirname(file), 'miniprogram_npm'))
  const compiled = files
    .filter(file => isTsconfig(file) && !isFixture(file) && findNearestParent(file, fixtureDirs) === undefined)
    .flatMap((file) => {
      const outDir = compilerOutputOf(root, file, folders.packageDirs.has(dirname(file)))
      return outDir !== undefined && folders.isCompiled(outDir, dirname(file)) ? [outDir] : []
    })
  const future = [...usual, ...miniPrograms].filter(dir => folders.sourcesIn(dir).length === 0)
  const all = new Set([...existing, ...future, ...compiled, ...input.repositories]
    .filter(dir => !folders.structural.has(dir) && !input.isIgnored(`${dir}/`) && !dir.split('/').includes('node_modules')))
  // `dist/*` in a .gitignore does the job of `dist/`.
  return new Set([...all].filter(dir => findNearestParent(dir, all) === undefined
    && (folders.sourcesIn(dir).length > 0 || !input.isIgnored(`${dir}/any.js`))))
}

function folderPatterns(dirs: Set<string>, folders: Folders): string[] {
  const wildcardOf = (dir: string): string => `/${join(escapeName(dirname(dirname(dir))), '*', escapeName(basename(dir)))}/`
  const kept = [...folders.contents.keys()].filter(dir => !dirs.has(dir) && folders.sourcesIn(dir).length > 0)
  const unsafe = new Set(kept.map(wildcardOf))
  const siblings = groupBy(dirs, dir => (dir.includes('/') ? wildcardOf(dir) : undefined))
  return [...dirs].map((dir) => {
    const name = basename(dir)
    if (TOOL_FOLDERS.has(name)) return `${name}/`
    const wildcard = wildcardOf(dir)
    const folds = dir.includes('/') && (siblings.get(wildcard)?.length ?? 0) >= FOLD_AT && !unsafe.has(wildcard)
    return folds ? wildcard : `/${escapeName(dir)}/`
  })
}

/** One pattern for each file, or for a folder that holds nothing else. */
function filePatterns(generated: string[], handWritten: Source[], folders: Folders): string[] {
  const inUse = new Set(handWritten.flatMap(({ file }) => listParents(file)))
  const widest = (file: string): string => listParents(file)
    .findLast(dir => !inUse.has(dir) && !folders.structural.has(dir) && basename(dir) !== 'src') ?? file
  return [...groupBy(generated, widest)].flatMap(([, files]) => {
    const shared = listParents(files[0] ?? '').find(dir => files.every(file => file.startsWith(`${dir}/`)))
    return files.length >= FOLD_AT && shared ? [`/${escapeName(shared)}/`] : files.map(file => `/${escapeName(file)}`)
  })
}

export function findIgnores(input: IgnoreInput): Ignores {
  const folders = new Folders(input.files, input.packages)
  const output = outputFolders(input, folders)
  const patterns = folderPatterns(output, folders)
  const result: Omit<Ignores, 'patterns'> = { files: [], sources: [] }
  const generated: string[] = []
  for (const file of input.files) {
    if (findNearestParent(file, output) !== undefined) continue
    const named = isSource(file) && GENERATED_NAMES.find(([, matches]) => matches.test(basename(file)))
    const source = isSource(file) && !named ? readSource(input.root, file) : undefined
    if (named) {
      patterns.push(named[0])
    } else if (source?.generated || (source?.hasReleaseBanner && LIBRARY_FOLDER.test(file))) {
      generated.push(file)
    } else {
      result.files.push(file)
      if (source) result.sources.push(source)
    }
  }
  return { ...result, patterns: [...new Set([...patterns, ...filePatterns(generated, result.sources, folders)])].sort() }
}
