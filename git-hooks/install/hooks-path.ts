import path from 'node:path'
import { git, inRepository, type Repository, tryGit } from '../../project/git'
import { findActiveHuskyDir } from './detect-husky'
import type { HookFacts, HookStep } from './types'

const HUSKY_FOLDER = /(?:^|[\\/])\.husky(?:[\\/]_)?[\\/]?$/

/** Husky is gone and git finds no hook where it left `core.hooksPath` pointing. */
export function isLeftOverFromHusky(facts: HookFacts): boolean {
  if (facts.husky || !facts.git?.hooksPath?.local) return false
  return facts.git.active.hooks.length === 0 && HUSKY_FOLDER.test(facts.git.hooksPath.value)
}

/** Someone has pointed this repository at other hooks, and husky's set-up would undo that. */
export function isPointedElsewhere(facts: HookFacts): boolean {
  if (!facts.git?.hooksPath?.local) return false
  const { active, standard } = facts.git
  if (active.hooks.length === 0 || active.dir === standard.dir) return false
  return findActiveHuskyDir(facts.git) === undefined && active.dir !== facts.husky?.dir
}

export function planUnsetHooksPath(repository: Repository): HookStep {
  const options = inRepository(repository)
  return {
    description: 'Unset core.hooksPath in this repository',
    files: [path.join(repository.commonDir, 'config')],
    run() {
      // The step of another package may have unset it already.
      const isSet = tryGit(['config', '--local', '--get', 'core.hooksPath'], options).status === 0
      if (isSet) git(['config', '--local', '--unset-all', 'core.hooksPath'], options)
      return []
    },
  }
}
