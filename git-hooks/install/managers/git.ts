import path from 'node:path'
import { shellQuote } from '../../../project/edit/shell'
import { git, inRepository, type Repository, tryGit } from '../../../project/git'
import { addToLocalHook, removeFromLocalHook } from '../local-hook'
import { adviseOnPersonalHook } from '../takeover/hook-file'
import type { HookFacts, HookStep, Manager, Outcome, Target } from '../types'

/** Husky is gone and git finds no hook where it left `core.hooksPath` pointing. */
export function isLeftOverFromHusky({ git: repository, husky }: HookFacts): boolean {
  if (husky || !repository?.hooksPath?.local) return false
  return repository.active.hooks.length === 0 && /(?:^|[\\/])\.husky(?:[\\/]_)?[\\/]?$/.test(repository.hooksPath.value)
}

export function unsetHooksPathStep(repository: Repository): HookStep {
  const options = inRepository(repository)
  return {
    description: 'Unset core.hooksPath in this repository',
    files: [path.join(repository.commonDir, 'config')],
    run() {
      // The step of another package may have unset it already.
      if (tryGit(['config', '--local', '--get', 'core.hooksPath'], options).status !== 0) return []
      git(['config', '--local', '--unset-all', 'core.hooksPath'], options)
      return []
    },
  }
}

function add(target: Target): Partial<Outcome> {
  const { facts, hook } = target
  if (!facts.git) return { active: false }
  const { active, standard, hooksPath, commonDir, inheritedHooksPath } = facts.git
  if (active.place === 'git-folder') return addToLocalHook(target, active.dir)
  if (standard.place !== 'git-folder') {
    const link = path.join(commonDir, 'hooks')
    const cause = `Commits are not checked, because ${link} is a link to ${standard.dir}, which was left alone.`
    return { active: false, notes: [`${cause} Make it a folder and run "stratalint hooks install".`] }
  }
  const added = addToLocalHook(target, standard.dir)
  const { notes = [], afterInstall = [] } = added
  if (isLeftOverFromHusky(facts) && inheritedHooksPath === undefined) {
    return {
      notes: [...notes, `core.hooksPath was left at ${hooksPath?.value} by husky, where git found no hook. It is unset.`],
      afterInstall: [...afterInstall, unsetHooksPathStep(facts.git)],
    }
  }
  const origin = hooksPath?.local ? 'this repository' : 'your git settings'
  const reason = `Commits are not checked yet: core.hooksPath in ${origin} sends git to "${hooksPath?.value}".`
  const wayOut = `Either run git config core.hooksPath ${shellQuote(standard.dir)} here, `
    + 'after which the hooks there stop running in this repository, '
    + `or have the ${hook} hook there run "$(git rev-parse --git-common-dir)/hooks/${hook}" where that exists.`
  return { active: false, notes: [`${reason} ${wayOut}`], afterInstall }
}

/** Git's own hooks folder, which is what is left when no other manager is in use. */
export const gitManager: Manager = {
  name: 'git',
  isInUse: () => true,
  add,
  retireEslint: adviseOnPersonalHook,
  remove(target) {
    const { git: repository } = target.facts
    const folder = repository && [repository.active, repository.standard].find(({ place }) => place === 'git-folder')
    return folder && removeFromLocalHook(target, folder.dir)
  },
}
