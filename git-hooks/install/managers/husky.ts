import path from 'node:path'
import { addToCommittedHook, type CommittedHook, removeFromCommittedHook } from '../committed-hook'
import { findActiveHuskyDir } from '../detect-husky'
import type { HookManager } from '../hook-manager'
import { isPointedElsewhere } from '../hooks-path'
import { isHuskyTurnedOff, planHuskySetUp } from '../husky-set-up'
import { retireFromHookFile } from '../takeover/hook-file'
import type { Husky } from '../types'

const HEADER_BEFORE_9 = '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n'

function describeHook({ dir, major }: Husky): CommittedHook {
  return { dir, header: major >= 9 ? '' : HEADER_BEFORE_9 }
}

/** Husky 5 to 9. */
export const husky: HookManager = {
  id: 'husky',
  name: 'husky',
  isInUse: facts => facts.husky !== undefined && !isPointedElsewhere(facts),
  isSetUp: ({ git }) => findActiveHuskyDir(git) !== undefined,
  isTurnedOff: isHuskyTurnedOff,

  listCommands({ facts, hook, draft }) {
    const text = facts.husky && draft.read(path.join(facts.husky.dir, hook))
    return text?.split('\n') ?? []
  },

  add(target) {
    const { facts } = target
    if (!facts.husky) return { active: false }
    const added = addToCommittedHook(target, describeHook(facts.husky))
    if (!facts.git || findActiveHuskyDir(facts.git) === facts.husky.dir) return added
    return { ...added, afterInstall: [planHuskySetUp(facts.git, facts.husky)] }
  },

  remove(target) {
    const { facts } = target
    return facts.husky && removeFromCommittedHook(target, describeHook(facts.husky))
  },

  retireEslint(target) {
    const { facts, hook } = target
    return facts.husky ? retireFromHookFile(target, path.join(facts.husky.dir, hook)) : []
  },
}
