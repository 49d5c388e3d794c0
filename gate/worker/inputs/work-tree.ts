import path from 'node:path'
import { tryGit } from '../../../project/git'
import { foldersUpFrom } from '../../../project/paths'
import { listFolder } from './stamps'

/** Generated code may be imported, but a build can leave folders without end. */
const MOST_IGNORED_FOLDERS = 500
const NEVER_IMPORTED = /^(?:\..*|node_modules|coverage)$/

export interface WorkTree {
  /** Those that git tracks or would add. */
  files: string[]
  /** Those that hold the files, and the ignored ones that are nearest to them. */
  folders: Set<string>
}

/** Undefined if git cannot tell. */
export function listWorkTree(root: string): WorkTree | undefined {
  const env = { GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined }
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard']
  const { status, stdout } = tryGit(args, { cwd: root, env })
  if (status !== 0) return undefined
  const files = stdout.split('\0').filter(Boolean).map(file => path.join(root, file))
  const parents = new Set(files.map(file => path.dirname(file)))
  const folders = new Set([root, ...[...parents].flatMap(parent => foldersUpFrom(parent, root))])
  const limit = folders.size + MOST_IGNORED_FOLDERS
  // A set's loop also visits what is added on the way.
  for (const folder of folders) {
    for (const entry of listFolder(folder)) {
      const isWanted = entry.isDirectory() && !NEVER_IMPORTED.test(entry.name)
      if (isWanted && folders.size < limit) folders.add(path.join(folder, entry.name))
    }
  }
  return { files, folders }
}
