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

export function under(folder: string, glob: string): string {
  return folder ? `${escapeGlob(folder)}/${glob}` : glob
}

/** eslintrc matches a pattern with no slash against the name of a file, and decides that for each choice in braces. */
function toGlobs(pattern: string, folder: string): string[] {
  if (pattern.startsWith('!')) return toGlobs(pattern.slice(1), folder).map(glob => `!${glob}`)
  if (/^\.[/\\]/.test(pattern)) return [under(folder, pattern.slice(2))]
  const [, before = '', choices, after = ''] = /^([^/{]*)\{([^{}]*\/[^{}]*)\}([^/]*)$/.exec(pattern) ?? []
  if (choices) return choices.split(',').flatMap(choice => toGlobs(before + choice + after, folder))
  return [under(folder, pattern.includes('/') ? pattern : `**/${pattern}`)]
}

/** What is left of `outer` for one of its `overrides`. */
export function narrow(outer: Selection, files: string[], excludedFiles: string[]): Selection {
  const globsOf = (patterns: string[]): string[] => patterns.filter(Boolean).flatMap(pattern => toGlobs(pattern, outer.folder))
  const excluded = globsOf(excludedFiles)
  // To exclude all but some files is to ask for those.
  const required = excluded.filter(glob => glob.startsWith('!')).map(glob => [glob.slice(1)])
  return {
    ...outer,
    lists: [...outer.lists, globsOf(files), ...required],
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
 * The `files` and `ignores` of a block. Flat config lints whatever a glob such as `*.test.*` matches, snapshots too,
 * where eslintrc only adjusts files that it lints anyway: such a glob is held to `extensions`.
 */
export function printSelection(selection: Selection, extensions: readonly string[], out: Output): string[] {
  const { folder, cutOff, lists, excluded } = selection
  const groups = lists.reduce<string[][]>((all, list) => all.flatMap(group => list.map(glob => [...group, glob])), [[]])
  const files = groups.map((group) => {
    const isOpen = group.every(glob => glob.endsWith('*') || glob.startsWith('!'))
    const isFolder = group.length === 1 && /^[^!].*\/\*{1,2}$/.test(group.join())
    if (group.length === 0) return out.string(under(folder, folder ? '**' : '**/*'))
    const globs = isOpen && !isFolder ? [...group, under(folder, `**/*${anyExtension(extensions)}`)] : group
    return globs.length === 1 ? out.string(globs.join()) : out.strings(globs)
  })
  const ignores = [...excluded, ...cutOff.map(below => under(below, '**'))]
  return [
    ...isEverything(selection) ? [] : [`files: ${out.array(files)}`],
    ...ignores.length > 0 ? [`ignores: ${out.strings(ignores)}`] : [],
  ]
}

/** The selection as folders, if it is no more than that. The scoped blocks of a config that `init` wrote are. */
export function toFolders(selection: Selection, everyExtension: readonly string[]): { dir: string, except: string[] } | undefined {
  const { folder, cutOff, lists, excluded } = selection
  const literal = (glob: string | undefined): string | undefined => (
    glob !== undefined && !/[*?[\]{}()!]/.test(glob.replace(/\\./g, '')) ? glob.replace(/\\(.)/g, '$1') : undefined
  )
  const except = excluded.map(glob => literal(/^(.+)\/\*\*$/.exec(glob)?.[1]))
  const [glob, ...others] = lists.flat()
  const isWhole = glob !== undefined && everyExtension.every(extension => parseExtensions(glob).includes(extension))
  const dir = glob === undefined ? folder : literal(isWhole ? /^(.*?)\/?\*\*\/\*\.\{[\w,]+\}$/.exec(glob)?.[1] : undefined)
  if (dir === undefined || others.length > 0 || !except.every(below => below !== undefined)) return undefined
  return { dir: dir || '.', except: [...except, ...cutOff] }
}
