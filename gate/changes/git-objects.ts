import { UserError } from '../../project/errors'
import { git, gitBytes, gitBytesIfAble, type GitOptions } from '../../project/git'
import { type DecodedText, decodeText } from '../../project/text'
import type { Change, Version } from './change-set'

/** Plumbing reads few of the user's diff settings, and these flags override the rest. */
export const RAW_DIFF = ['--raw', '-z', '--no-abbrev', '--no-ext-diff', '--ignore-submodules=all']

const BATCH = ['cat-file', '--batch']
/** Asking for the sizes first costs a process, which pays only where the files are large. */
const MOST_READ_UNSEEN = 4 * 1024 ** 2

function toVersion(path: string, id: string, mode: string): Version | undefined {
  return mode.startsWith('100') ? { path, id, mode } : undefined
}

/** Reads the output of a diff run with `RAW_DIFF`. */
export function parseRawDiff(output: string): Change[] {
  const fields = output.split('\0').values()
  const nextPath = (): string => fields.next().value ?? ''
  const changes: Change[] = []
  for (const header of fields) {
    if (!header) break
    const [oldMode = '', mode = '', oldId = '', id = '', status = ''] = header.slice(1).split(' ')
    const oldPath = nextPath()
    const path = /^[RC]/.test(status) ? nextPath() : oldPath
    if (status === 'U') {
      throw new UserError(`${path} has an unresolved conflict. Resolve it and run "git add" on it.`)
    }
    const change = { before: toVersion(oldPath, oldId, oldMode), after: toVersion(path, id, mode) }
    if (change.before ?? change.after) changes.push(change)
  }
  return changes
}

/** One line for each name: `ID TYPE SIZE`, or `NAME missing`. */
function describeObjects(names: string[], options: GitOptions): string[][] {
  const output = git(['cat-file', '--batch-check'], { ...options, input: `${names.join('\n')}\n` })
  return output.trimEnd().split('\n').map(line => line.split(' '))
}

/** For each name its commit's id, or undefined where this clone has no such commit. */
export function resolveCommits(names: string[], options: GitOptions): (string | undefined)[] {
  if (names.length === 0) return []
  return describeObjects(names, options).map(([id, type]) => (type === 'commit' ? id : undefined))
}

/** The id of a tree with no files, which stands for the state before the first commit. */
export function findEmptyTree(options: GitOptions): string {
  return git(['hash-object', '-t', 'tree', '--stdin'], { ...options, input: '' }).trim()
}

/** Splits the output of `cat-file --batch`. */
function parseBatch(output: Buffer, maxBytes: number): Map<string, DecodedText> {
  const texts = new Map<string, DecodedText>()
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1
    const [id = '', type, size] = output.toString('latin1', offset, start - 1).split(' ')
    if (type !== 'blob') {
      throw new UserError(`git cannot read the object ${id}. `
        + 'Run "git fsck" to see what is damaged.')
    }
    const end = start + Number(size)
    if (Number(size) <= maxBytes) texts.set(id, decodeText(output.subarray(start, end)))
    offset = end + 1
  }
  return texts
}

export function readBlobs(
  ids: string[],
  maxBytes: number,
  options: GitOptions,
): Map<string, DecodedText> {
  if (ids.length === 0) return new Map()
  const asking = (wanted: string[]): GitOptions => ({
    ...options,
    input: wanted.map(id => `${id}\n`).join(''),
  })
  const unique = [...new Set(ids)]
  const everything = gitBytesIfAble(BATCH, { ...asking(unique), maxOutput: MOST_READ_UNSEEN })
  if (everything) return parseBatch(everything, maxBytes)
  // An object that is missing has no size, and stays in the list so that it is reported.
  const fitting = describeObjects(unique, options)
    .flatMap(([id = '', , size]) => (Number(size) > maxBytes ? [] : id))
  return parseBatch(gitBytes(BATCH, asking(fitting)), maxBytes)
}
