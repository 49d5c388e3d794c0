import { anyExtension, escapeGlob } from '../../../configs/glob'
import type { Output } from './output'

/** The files of a block. Paths and globs are relative to the new config. */
export interface Selection {
  /** The folder of the old config; empty for the top one. */
  folder: string
  /** Folders below it whose own config says `root: true`. */
  cutOff: string[]
  /** A file has to match one glob of each list. */
  lists: string[][]
  excluded: string[]
}

const CHOICES_WITH_SLASH = /^([^/{]*)\{([^{}/]*\/[^{}]*)\}([^/]*)$/

export function under(folder: string, glob: string): string {
  return folder ? `${escapeGlob(folder)}/${glob}` : glob
}

/** eslintrc matches a pattern with no slash against file names, for each choice in braces. */
function toGlobs(pattern: string, folder: string): string[] {
  if (pattern.startsWith('!')) return toGlobs(pattern.slice(1), folder).map(glob => `!${glob}`)
  if (/^\.[/\\]/.test(pattern)) return [under(folder, pattern.slice(2))]
  const [, before = '', choices, after = ''] = CHOICES_WITH_SLASH.exec(pattern) ?? []
  if (choices) return choices.split(',').flatMap(choice => toGlobs(before + choice + after, folder))
  return [under(folder, pattern.includes('/') ? pattern : `**/${pattern}`)]
}

/** What is left of `outer` for one of its `overrides`. */
export function narrow(outer: Selection, files: string[], excludedFiles: string[]): Selection {
  const convert = (patterns: string[]): string[] => (
    patterns.filter(Boolean).flatMap(pattern => toGlobs(pattern, outer.folder))
  )
  const excluded = convert(excludedFiles)
  // To exclude all but some files is to ask for those.
  const required = excluded.filter(glob => glob.startsWith('!')).map(glob => [glob.slice(1)])
  return {
    ...outer,
    lists: [...outer.lists, convert(files), ...required],
    excluded: [...outer.excluded, ...excluded.filter(glob => !glob.startsWith('!'))],
  }
}

export function isEverything({ folder, cutOff, lists }: Selection): boolean {
  return !folder && cutOff.length === 0 && lists.length === 0
}

/** The extensions that a glob ends in, such as those of `*.{js,ts}`. */
export function parseExtensions(glob: string): string[] {
  const [, one, several] = /\.(?:(\w+)|\{([\w,]+)\})$/.exec(glob) ?? []
  return (one ?? several)?.split(',') ?? []
}

/**
 * Flat config lints whatever a glob such as `*.test.*` matches, snapshots too, where eslintrc only
 * adjusts files that it lints anyway. So such a glob is limited to `extensions`.
 */
function limitToExtensions(
  group: string[],
  folder: string,
  extensions: readonly string[],
): string[] {
  if (group.length === 0) return [under(folder, folder ? '**' : '**/*')]
  const isOpen = group.every(glob => glob.endsWith('*') || glob.startsWith('!'))
  const isFolder = group.length === 1 && /^[^!].*\/\*{1,2}$/.test(group.join())
  return isOpen && !isFolder ? [...group, under(folder, `**/*${anyExtension(extensions)}`)] : group
}

/** Every way to take one glob from each list. */
function combine(lists: string[][]): string[][] {
  let groups: string[][] = [[]]
  for (const list of lists) groups = groups.flatMap(group => list.map(glob => [...group, glob]))
  return groups
}

/** The `files` and `ignores` of a block. */
export function printSelection(
  selection: Selection,
  extensions: readonly string[],
  out: Output,
): string[] {
  const { folder, cutOff, lists, excluded } = selection
  const properties: string[] = []
  if (!isEverything(selection)) {
    const files = combine(lists)
      .map(group => limitToExtensions(group, folder, extensions))
      .map(globs => (globs.length === 1 ? out.string(globs.join()) : out.strings(globs)))
    properties.push(`files: ${out.array(files)}`)
  }
  const ignores = [...excluded, ...cutOff.map(below => under(below, '**'))]
  if (ignores.length > 0) properties.push(`ignores: ${out.strings(ignores)}`)
  return properties
}

/** The path that a glob spells out. Undefined where it has a wildcard. */
function toPlainPath(glob: string | undefined): string | undefined {
  if (glob === undefined || /[*?[\]{}()!]/.test(glob.replace(/\\./g, ''))) return undefined
  return glob.replace(/\\(.)/g, '$1')
}

/** The folder in which a glob matches every file with one of `extensions`. */
function findCoveredFolder(glob: string, extensions: readonly string[]): string | undefined {
  const matched = parseExtensions(glob)
  if (!extensions.every(extension => matched.includes(extension))) return undefined
  return toPlainPath(/^(.*?)\/?\*\*\/\*\.\{[\w,]+\}$/.exec(glob)?.[1])
}

/** The selection as folders, if it is no more than that, as in the blocks that `init` writes. */
export function toFolders(
  { folder, cutOff, lists, excluded }: Selection,
  everyExtension: readonly string[],
): { dir: string, except: string[] } | undefined {
  const [glob, ...others] = lists.flat()
  if (others.length > 0) return undefined
  const dir = glob === undefined ? folder : findCoveredFolder(glob, everyExtension)
  const except = excluded.map(each => toPlainPath(/^(.+)\/\*\*$/.exec(each)?.[1]))
  if (dir === undefined || !except.every(below => below !== undefined)) return undefined
  return { dir: dir || '.', except: [...except, ...cutOff] }
}
