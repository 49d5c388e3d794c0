import path from 'node:path'
import { shellQuote } from '../../../project/edit/shell'
import type { HookName } from '../../tasks'
import type { HookManager } from '../hook-manager'
import { isLeftOverFromHusky, planUnsetHooksPath } from '../hooks-path'
import { addToLocalHook, listPersonalCommands, removeFromLocalHook } from '../local-hook'
import { adviseOnPersonalHook } from '../takeover/hook-file'
import type { GitFacts, Outcome, Target } from '../types'

function explainLinkedFolder({ commonDir, standard }: GitFacts): string {
  const link = path.join(commonDir, 'hooks')
  return `Commits are not checked, because ${link} is a link to ${standard.dir}, `
    + 'which was left alone. Make it a folder and run "stratalint hooks install".'
}

function explainHooksPath({ hooksPath, standard }: GitFacts, hook: HookName): string {
  const origin = hooksPath?.local ? 'this repository' : 'your git settings'
  const ourHook = `$(git rev-parse --git-common-dir)/hooks/${hook}`
  return 'Commits are not checked yet: '
    + `core.hooksPath in ${origin} sends git to "${hooksPath?.value}". `
    + `Either run git config core.hooksPath ${shellQuote(standard.dir)} here, `
    + 'after which the hooks there stop running in this repository, '
    + `or have the ${hook} hook there run "${ourHook}" where that exists.`
}

function add(target: Target): Partial<Outcome> {
  const { facts, hook } = target
  const { git } = facts
  if (!git) return { active: false }
  if (git.active.place === 'git-folder') return addToLocalHook(target, git.active.dir)
  if (git.standard.place !== 'git-folder') {
    return { active: false, notes: [explainLinkedFolder(git)] }
  }

  const { notes = [], afterInstall = [] } = addToLocalHook(target, git.standard.dir)
  if (!isLeftOverFromHusky(facts) || git.inheritedHooksPath !== undefined) {
    return { active: false, notes: [explainHooksPath(git, hook)], afterInstall }
  }
  const note = `core.hooksPath was left at ${git.hooksPath?.value} by husky, `
    + 'where git found no hook. It is unset.'
  return { notes: [...notes, note], afterInstall: [...afterInstall, planUnsetHooksPath(git)] }
}

function remove(target: Target): Partial<Outcome> | undefined {
  const { git } = target.facts
  const folder = git && [git.active, git.standard].find(({ place }) => place === 'git-folder')
  return folder && removeFromLocalHook(target, folder.dir)
}

/** Git's own hooks folder, which is what is left when no other manager is in use. */
export const gitManager: HookManager = {
  id: 'git',
  name: 'git',
  isInUse: () => true,
  listCommands: listPersonalCommands,
  add,
  remove,
  retireEslint: adviseOnPersonalHook,
}
