import path from 'node:path'
import { gitBytes, inRepository, type Repository, tryGit } from '../../project/git'
import { readText } from '../../project/text'
import type { Version } from '../changes/change-set'
import { readBlobs } from '../changes/git-objects'
import { decodePaths } from '../changes/git-paths'
import { workingTreePaths } from '../changes/working-tree'

/** All the files of the state that is checked, changed or not. Git is asked only on need. */
export interface Snapshot {
  paths(): string[]
  read(file: string): string | undefined
}

export interface GitSnapshot extends Snapshot {
  versions(): Map<string, Version>
  /** The text files in which any of the words occurs. */
  search(words: string[]): string[]
}

export function snapshotDisk(repository: Repository): Snapshot {
  let paths: string[] | undefined
  return {
    paths: () => (paths ??= workingTreePaths(repository)),
    read: file => readText(path.join(repository.root, file)),
  }
}

function listVersions(repository: Repository, state: 'index' | 'HEAD'): Map<string, Version> {
  const command = state === 'index' ? ['ls-files', '--stage', '-z'] : ['ls-tree', '-r', '-z', 'HEAD']
  const versions = new Map<string, Version>()
  for (const entry of decodePaths(gitBytes(command, inRepository(repository))).split('\0')) {
    const [, mode, id, file] = /^(100\d+) (?:blob )?(\w+)[^\t]*\t([^]+)/.exec(entry) ?? []
    if (mode && id && file) versions.set(file, { path: file, id, mode })
  }
  return versions
}

export function snapshotGit(repository: Repository, state: 'index' | 'HEAD'): GitSnapshot {
  const options = inRepository(repository)
  let listed: Map<string, Version> | undefined
  const versions = (): Map<string, Version> => (listed ??= listVersions(repository, state))
  return {
    versions,
    paths: () => [...versions().keys()],
    read: (file) => {
      const id = versions().get(file)?.id
      return id && readBlobs([id], Infinity, options).get(id)?.text
    },
    search: (words) => {
      const flags = ['-l', '-z', '-I', '-F', '--no-color', '--no-recurse-submodules', '-f', '-']
      const command = ['grep', ...flags, state === 'index' ? '--cached' : 'HEAD', '--']
      const { status, stdout } = tryGit(command, { ...options, input: words.join('\n') })
      // Status 1 means no match. After any other failure, every file may match.
      if (status > 1) return [...versions().keys()]
      return stdout.split('\0').filter(Boolean).map(name => (state === 'HEAD' ? name.slice('HEAD:'.length) : name))
    },
  }
}
