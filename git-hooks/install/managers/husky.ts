import path from 'node:path'
import { addToCommittedHook, type CommittedHook, removeFromCommittedHook } from '../committed-hook'
import { activeHuskyDir } from '../detect-husky'
import { huskySetUpStep } from '../husky-set-up'
import { retireFromHookFile } from '../takeover/hook-file'
import type { HookFacts, Husky, Manager } from '../types'

function hookOf({ dir, major }: Husky): CommittedHook {
  return { dir, header: major >= 9 ? '' : '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n' }
}

/** Someone has pointed this repository at other hooks on purpose, and husky's set-up would undo that. */
export function isPointedElsewhere(facts: HookFacts): boolean {
  const { git, husky } = facts
  if (!git?.hooksPath?.local || git.active.hooks.length === 0 || git.active.dir === git.standard.dir) return false
  return activeHuskyDir(facts) === undefined && git.active.dir !== husky?.dir
}

/** Husky 5 to 9. */
export const huskyManager: Manager = {
  name: 'husky',
  isInUse: facts => facts.husky !== undefined && !isPointedElsewhere(facts),
  add(target) {
    const { facts } = target
    if (!facts.husky) return { active: false }
    const added = addToCommittedHook(target, hookOf(facts.husky))
    if (!facts.git || activeHuskyDir(facts) === facts.husky.dir) return added
    return { ...added, afterInstall: [huskySetUpStep(facts.git, facts.husky)] }
  },
  retireEslint: target => (target.facts.husky ? retireFromHookFile(target, path.join(target.facts.husky.dir, target.hook)) : []),
  remove: target => target.facts.husky && removeFromCommittedHook(target, hookOf(target.facts.husky)),
}
