import path from 'node:path'
import { isFolder, realPath } from '../../project/disk'
import { findRepository, inRepository, type Repository, tryGit } from '../../project/git'
import { peekAtManifest } from '../../project/manifest'
import { detectHusky, listFoldersAround } from './detect-husky'
import { readGitFacts } from './git-facts'
import { MANAGERS } from './managers'
import { KEPT_SUFFIX } from './shell'
import type { HookFacts, ManagerConfig } from './types'

/** A build folder inside another repository (a home folder under git, say) is not part of it. */
function findOwnRepository(folder: string): Repository | undefined {
  const repository = isFolder(folder) ? findRepository(folder) : undefined
  if (!repository || repository.root === folder) return repository
  const args = ['check-ignore', '-q', '--', path.join(folder, 'package.json')]
  const isIgnored = tryGit(args, inRepository(repository)).status === 0
  return isIgnored ? undefined : repository
}

/** Where the configs of several managers are left, the one whose hook git runs counts. */
function detectConfig(facts: HookFacts, from: string): ManagerConfig | undefined {
  const { root, git } = facts
  const candidates = listFoldersAround(facts, from)
    .map(dir => ({ root, dir, manifest: peekAtManifest(dir) }))
  const hookFolders = git ? [git.active.dir, git.active.dir + KEPT_SUFFIX] : []
  const hookFiles = hookFolders.map(folder => path.join(folder, 'pre-commit'))

  let first: ManagerConfig | undefined
  for (const manager of MANAGERS) {
    for (const candidate of candidates) {
      const location = manager.findConfig?.(candidate)
      if (!location) continue
      const config = { manager: manager.id, packageDir: candidate.dir, ...location }
      if (hookFiles.some(file => manager.hasWritten?.(file, config))) return config
      first ??= config
    }
  }
  return first
}

/** How the repository around `dir` runs its hooks. Works outside git. */
export function detectHooks(dir: string): HookFacts {
  const folder = realPath(path.resolve(dir))
  const repository = findOwnRepository(folder)
  const facts: HookFacts = repository
    ? { root: repository.root, git: readGitFacts(repository) }
    : { root: folder }
  return { ...facts, husky: detectHusky(facts, folder), config: detectConfig(facts, folder) }
}
