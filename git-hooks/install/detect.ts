import path from 'node:path'
import { isExecutable, isFolder, listFolder, realPath } from '../../project/disk'
import { findRepository, git, inRepository, type Repository, tryGit } from '../../project/git'
import { isInside } from '../../project/paths'
import { detectConfigured } from './configured/detect'
import { detectHusky } from './detect-husky'
import type { HookFacts, HooksFolder } from './types'

export const GIT_HOOKS = [
  'applypatch-msg', 'commit-msg', 'post-applypatch', 'post-checkout', 'post-commit', 'post-index-change', 'post-merge',
  'post-rewrite', 'pre-applypatch', 'pre-auto-gc', 'pre-commit', 'pre-merge-commit', 'pre-push', 'pre-rebase',
  'prepare-commit-msg', 'reference-transaction', 'sendemail-validate',
]

function placeOf(dir: string, { root, commonDir }: Repository): HooksFolder['place'] {
  if (isInside(realPath(commonDir), dir)) return 'git-folder'
  // In a linked worktree `.git` is a file, so a hooks path below it leads nowhere.
  const dotGit = path.join(root, '.git')
  return isInside(root, dir) && (isFolder(dotGit) || !isInside(dotGit, dir)) ? 'working-tree' : 'outside'
}

function describeFolder(folder: string, repository: Repository): HooksFolder {
  const dir = realPath(folder)
  const hooks = listFolder(dir).filter(name => GIT_HOOKS.includes(name) && isExecutable(path.join(dir, name)))
  return { dir, place: placeOf(dir, repository), hooks }
}

function describeGit(repository: Repository): NonNullable<HookFacts['git']> {
  const options = inRepository(repository)
  const standard = describeFolder(path.join(repository.commonDir, 'hooks'), repository)
  const setting = tryGit(['config', '--null', '--get-all', 'core.hooksPath'], options)
  if (setting.status !== 0) return { ...repository, active: standard, standard }
  const [value = '', inheritedHooksPath] = setting.stdout.slice(0, -1).split('\0').reverse()
  const local = tryGit(['config', '--null', '--local', '--get', 'core.hooksPath'], options).stdout === `${value}\0`
  // Git expands `~`; an empty value means the root of the file system.
  const expanded = git(['config', '--null', '--path', '--get', 'core.hooksPath'], options).slice(0, -1) || path.sep
  const active = describeFolder(path.resolve(repository.root, expanded), repository)
  return { ...repository, hooksPath: { value, local }, inheritedHooksPath, active, standard }
}

/** How the repository around `dir` runs its hooks. Works outside git. */
export function detectHooks(dir: string): HookFacts {
  const folder = realPath(path.resolve(dir))
  const repository = isFolder(folder) ? findRepository(folder) : undefined
  // A build folder inside someone else's repository (a home folder under git, say) is not part of it.
  const isIgnored = repository && repository.root !== folder
    && tryGit(['check-ignore', '-q', '--', path.join(folder, 'package.json')], inRepository(repository)).status === 0
  const facts: HookFacts = repository && !isIgnored
    ? { root: repository.root, git: describeGit(repository) }
    : { root: folder }
  return { ...facts, husky: detectHusky(facts, folder), configured: detectConfigured(facts, folder) }
}
