// The work tree is checked as `git add --all` would stage it, so that renames, line endings and
// filters come out as they will at commit. The index and the objects for that are temporary.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { git, gitBytes, inRepository, type Repository } from '../../project/git'
import type { Change, ChangeSet } from './change-set'
import { decodePaths } from './git-paths'
import { measureRegularFile } from './working-tree'

const STATUS = [
  '--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames',
  '--untracked-files=all', '--ignore-submodules=all',
]
/** Nothing may be written to the git folder, and nothing needs to be small or to last. */
const SETTINGS = [
  'splitIndex=false', 'fsmonitor=', 'safecrlf=false', 'looseCompression=0', 'fsync=none',
]
const UNTRACKED_PACKAGE = /^\?\? (?:.*\/)?node_modules\//s
/** The id of a file that is too large to be stored. */
const NO_ID = ''

/** Names have a character for each byte, since one that is not UTF-8 has to get back to git. */
interface Edits {
  present: string[]
  /** Also what is no regular file any more. */
  gone: string[]
  tooLarge: string[]
}

const toBytes = (names: string): Buffer => Buffer.from(names, 'latin1')

function listUnstagedEdits(repository: Repository, maxFileSize: number): Edits {
  const edits: Edits = { present: [], gone: [], tooLarge: [] }
  const entries = gitBytes(STATUS, inRepository(repository)).toString('latin1').split('\0')
  for (const entry of entries) {
    const [inIndex, onDisk = ' '] = entry
    const name = entry.slice('XY '.length)
    if (onDisk === ' ' || name.endsWith('/') || UNTRACKED_PACKAGE.test(entry)) continue
    // Git's word counts for a file behind a link. In a conflict, "D" speaks of the other side.
    const isDeleted = onDisk === 'D' && inIndex !== 'U'
    const size = isDeleted ? undefined : measureRegularFile(repository, toBytes(name))
    if (size === undefined) edits.gone.push(name)
    else edits[size > maxFileSize ? 'tooLarge' : 'present'].push(name)
  }
  return edits
}

/** Gives the repository with a copy of its index in `dir`, where new objects go too. */
function branchOff(repository: Repository, dir: string): Repository {
  const args = ['rev-parse', '--git-path', 'index', '--git-path', 'objects']
  const [index = '', objects = ''] = git(args, inRepository(repository))
    .split('\n')
    .map(file => path.resolve(repository.root, file))
  const env = {
    GIT_INDEX_FILE: path.join(dir, 'index'),
    GIT_OBJECT_DIRECTORY: path.join(dir, 'objects'),
  }
  fs.mkdirSync(path.join(dir, 'objects/info'), { recursive: true })
  fs.writeFileSync(path.join(dir, 'objects/info/alternates'), `${objects}\n`)
  const stats = fs.statSync(index, { throwIfNoEntry: false })
  if (stats) {
    fs.writeFileSync(env.GIT_INDEX_FILE, fs.readFileSync(index))
    // Git trusts the size and time of a file only if the index is newer.
    const seconds = Math.floor(stats.mtimeMs / 1000)
    fs.utimesSync(env.GIT_INDEX_FILE, seconds, seconds)
  }
  return { ...repository, env }
}

/** Puts the files that the index was spared back in the change, as files that cannot be read. */
export function addTooLarge(changes: ChangeSet, files: string[]): ChangeSet {
  const added = files.map((file): Change => ({ after: { path: file, id: NO_ID, mode: '100644' } }))
  const seemsDeleted = ({ before, after }: Change): boolean => (
    !after && files.includes(before?.path ?? '')
  )
  return {
    ...changes,
    bases: changes.bases.map(base => [...base.filter(change => !seemsDeleted(change)), ...added]),
    read: (ids, maxBytes) => changes.read(ids.filter(id => id !== NO_ID), maxBytes),
  }
}

/** Calls `use` with a view of the repository in which the whole work tree is staged. */
export async function withWorkTreeStaged<Result>(
  repository: Repository,
  maxFileSize: number,
  use: (view: Repository, tooLarge: string[]) => Promise<Result>,
): Promise<Result> {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-index-'))
  try {
    const view = branchOff(repository, dir)
    const settings = [...SETTINGS, `hooksPath=${dir}`].flatMap(setting => ['-c', `core.${setting}`])
    const update = (flags: string[], names: string[]): void => {
      if (names.length === 0) return
      const options = { ...inRepository(view), input: toBytes(`${names.join('\0')}\0`) }
      git([...settings, 'update-index', ...flags, '-z', '--stdin'], options)
    }
    const { present, gone, tooLarge } = listUnstagedEdits(repository, maxFileSize)
    update(['--force-remove'], [...gone, ...tooLarge])
    update(['--add', '--remove', '--replace'], present)
    return await use(view, tooLarge.map(name => decodePaths(toBytes(name))))
  } finally {
    fs.rmSync(dir, { recursive: true, force: true })
  }
}
