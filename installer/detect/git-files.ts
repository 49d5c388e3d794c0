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

/** Undefined where git cannot tell: outside a repository, without git, or in a folder that the repository ignores. */
export function listWithGit(root: string): GitFiles | undefined {
  const repository = unlessBroken(() => findRepository(root))
  if (!repository) return undefined
  const options = inRepository(repository)
  const dir = relativePath(fs.realpathSync.native(repository.root), fs.realpathSync.native(root))
  if (dir !== '.' && tryGit(['check-ignore', '-q', '--no-index', '--', `./${dir}`], options).status === 0) { return undefined }
  const list = (...flags: string[]): string[] => git(
    ['--literal-pathspecs', 'ls-files', '-z', '--exclude-standard', '--exclude=node_modules', ...flags, '--', dir],
    options,
  )
    .split('\0')
    .filter(Boolean)

  const files = new Set<string>()
  const repositories = new Set<string>()
  const absent = new Set(list('--cached', '--ignored'))
  // An entry is `? path` when untracked, else `TAG mode hash stage<tab>path`.
  // The tag R means deleted, and S left out of a sparse checkout.
  for (const entry of list('-t', '--stage', '--cached', '--others', '--deleted')) {
    const isTracked = !entry.startsWith('?')
    const file = entry.slice(isTracked ? entry.indexOf('\t') + 1 : 2)
    if (entry.startsWith('R') || (entry.startsWith('S') && !fs.existsSync(`${repository.root}/${file}`))) { absent.add(file) }
    if (isTracked ? entry.startsWith(SUBMODULE_MODE, 2) : file.endsWith('/')) repositories.add(file.replace(/\/$/, ''))
    else files.add(file)
  }
  const present = (paths: Set<string>): string[] => [...paths]
    .filter(file => !absent.has(file))
    .map(file => pathBelow(dir, file))
  return { files: present(files), repositories: present(repositories), depth: listParents(dir).length }
}
