import path from 'node:path'
import { gitBytes, inRepository, type Repository, tryGit } from '../../project/git'
import { readText } from '../../project/text'
import type { Version } from './change-set'
import { readBlobs } from './git-objects'
import { decodePaths } from './git-paths'
import { listWorkingTreePaths } from './working-tree'

interface Files {
  listPaths(): string[]
  read(file: string): string | undefined
}

interface DiskSnapshot extends Files {
  place: 'disk'
}

export interface GitSnapshot extends Files {
  place: 'git'
  listVersions(): Map<string, Version>
  /** The text files in which any of the words occurs. */
  search(words: string[]): string[]
}

/** All the files of the state that is checked, changed or not. Git is asked only on need. */
export type Snapshot = DiskSnapshot | GitSnapshot

export type GitState = 'index' | 'HEAD'

const LIST_COMMANDS = { index: ['ls-files', '--stage', '-z'], HEAD: ['ls-tree', '-r', '-z', 'HEAD'] }
const GREP = ['grep', '-l', '-z', '-I', '-F', '--no-color', '--no-recurse-submodules', '-f', '-']

export function snapshotDisk(repository: Repository): Snapshot {
  let paths: string[] | undefined
  return {
    place: 'disk',
    listPaths: () => (paths ??= listWorkingTreePaths(repository)),
    read: file => readText(path.join(repository.root, file)),
  }
}

function readVersions(repository: Repository, state: GitState): Map<string, Version> {
  const listed = decodePaths(gitBytes(LIST_COMMANDS[state], inRepository(repository)))
  const versions = new Map<string, Version>()
  for (const entry of listed.split('\0')) {
    const [, mode, id, file] = /^(100\d+) (?:blob )?(\w+)(?: [^\t]*)?\t([^]+)/.exec(entry) ?? []
    if (mode && id && file) versions.set(file, { path: file, id, mode })
  }
  return versions
}

export function snapshotGit(repository: Repository, state: GitState): GitSnapshot {
  const options = inRepository(repository)
  let versions: Map<string, Version> | undefined
  const listVersions = (): Map<string, Version> => (versions ??= readVersions(repository, state))
  const listPaths = (): string[] => [...listVersions().keys()]
  return {
    place: 'git',
    listVersions,
    listPaths,
    read: (file) => {
      const id = listVersions().get(file)?.id
      return id && readBlobs([id], Infinity, options).get(id)?.text
    },
    search: (words) => {
      const command = [...GREP, state === 'index' ? '--cached' : 'HEAD', '--']
      const { status, stdout } = tryGit(command, { ...options, input: words.join('\n') })
      // Status 1 means no match. After any other failure, every file may match.
      if (status > 1) return listPaths()
      const names = stdout.split('\0').filter(Boolean)
      return state === 'HEAD' ? names.map(name => name.slice('HEAD:'.length)) : names
    },
  }
}
