import fs from 'node:fs'
import { unlessBroken } from '../../project/errors'
import { findRepository, git, inRepository, tryGit } from '../../project/git'
import { listParents, pathBelow, relativePath } from '../../project/paths'

export interface GitFiles {
  files: string[]
  repositories: string[]
  /** How many folders down from the top of the repository the listing starts. */
  depth: number
}

const SUBMODULE_MODE = '160000'

const LIST_FILES = [
  '--literal-pathspecs', 'ls-files', '-z', '--exclude-standard', '--exclude=node_modules',
]

interface Entry {
  file: string
  isRepository: boolean
  isAbsent: boolean
}

/** An entry is `? path` when untracked, else `TAG mode hash stage<tab>path`. */
function parseEntry(entry: string, top: string): Entry {
  if (entry.startsWith('?')) {
    const file = entry.slice(2)
    return { file: file.replace(/\/$/, ''), isRepository: file.endsWith('/'), isAbsent: false }
  }
  const file = entry.slice(entry.indexOf('\t') + 1)
  const isDeleted = entry.startsWith('R')
  const isOutsideSparseCheckout = entry.startsWith('S') && !fs.existsSync(`${top}/${file}`)
  return {
    file,
    isRepository: entry.startsWith(SUBMODULE_MODE, 2),
    isAbsent: isDeleted || isOutsideSparseCheckout,
  }
}

/** Undefined where git cannot tell: outside a repository, without git, or in an ignored folder. */
export function listWithGit(root: string): GitFiles | undefined {
  const repository = unlessBroken(() => findRepository(root))
  if (!repository) return undefined
  const options = inRepository(repository)
  const dir = relativePath(fs.realpathSync.native(repository.root), fs.realpathSync.native(root))
  const checkIgnore = ['check-ignore', '-q', '--no-index', '--', `./${dir}`]
  if (dir !== '.' && tryGit(checkIgnore, options).status === 0) return undefined

  function list(...flags: string[]): string[] {
    return git([...LIST_FILES, ...flags, '--', dir], options).split('\0').filter(Boolean)
  }
  const entries = list('-t', '--stage', '--cached', '--others', '--deleted')
    .map(entry => parseEntry(entry, repository.root))
  const skipped = new Set(list('--cached', '--ignored'))
  for (const { file, isAbsent } of entries) {
    if (isAbsent) skipped.add(file)
  }

  const files = new Set<string>()
  const repositories = new Set<string>()
  for (const { file, isRepository } of entries) {
    if (skipped.has(file)) continue
    if (isRepository) repositories.add(pathBelow(dir, file))
    else files.add(pathBelow(dir, file))
  }
  return { files: [...files], repositories: [...repositories], depth: listParents(dir).length }
}
