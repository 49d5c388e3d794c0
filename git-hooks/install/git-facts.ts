import path from 'node:path'
import { isExecutable, isFolder, listFolder, realPath } from '../../project/disk'
import { git, inRepository, type Repository, tryGit } from '../../project/git'
import { isInside } from '../../project/paths'
import type { GitFacts, HooksFolder } from './types'

export const GIT_HOOKS = [
  'applypatch-msg', 'commit-msg', 'post-applypatch', 'post-checkout', 'post-commit',
  'post-index-change', 'post-merge', 'post-rewrite', 'pre-applypatch', 'pre-auto-gc', 'pre-commit',
  'pre-merge-commit', 'pre-push', 'pre-rebase', 'prepare-commit-msg', 'reference-transaction',
  'sendemail-validate',
]

function locateFolder(dir: string, { root, commonDir }: Repository): HooksFolder['place'] {
  if (isInside(realPath(commonDir), dir)) return 'git-folder'
  // In a linked worktree `.git` is a file, so a hooks path below it leads nowhere.
  const dotGit = path.join(root, '.git')
  const leadsNowhere = !isFolder(dotGit) && isInside(dotGit, dir)
  return isInside(root, dir) && !leadsNowhere ? 'working-tree' : 'outside'
}

function readHooksFolder(folder: string, repository: Repository): HooksFolder {
  const dir = realPath(folder)
  const hooks = listFolder(dir)
    .filter(name => GIT_HOOKS.includes(name) && isExecutable(path.join(dir, name)))
  return { dir, place: locateFolder(dir, repository), hooks }
}

/** Where git looks for hooks at this moment. */
export function readGitFacts({ root, gitDir, commonDir }: Repository): GitFacts {
  const repository = { root, gitDir, commonDir }
  const options = inRepository(repository)
  const standard = readHooksFolder(path.join(commonDir, 'hooks'), repository)
  const setting = tryGit(['config', '--null', '--get-all', 'core.hooksPath'], options)
  if (setting.status !== 0) return { ...repository, active: standard, standard }

  const [value = '', inheritedHooksPath] = setting.stdout.slice(0, -1).split('\0').reverse()
  const localSetting = tryGit(['config', '--null', '--local', '--get', 'core.hooksPath'], options)
  const hooksPath = { value, local: localSetting.stdout === `${value}\0` }
  // Git expands `~`; an empty value means the root of the file system.
  const expanded = git(['config', '--null', '--path', '--get', 'core.hooksPath'], options)
  const activeDir = path.resolve(root, expanded.slice(0, -1) || path.sep)
  const active = readHooksFolder(activeDir, repository)
  return { ...repository, hooksPath, inheritedHooksPath, active, standard }
}
