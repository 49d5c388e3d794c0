import path from 'node:path'
import { addToCommittedHook, type CommittedHook, removeFromCommittedHook } from '../committed-hook'
import { activeHuskyDir } from '../detect-husky'
import { retireFromHookFile } from '../takeover/hook-file'
import type { HookFacts, Manager } from '../types'
import { isLeftOverFromHusky } from './git'

function hookOf(facts: HookFacts): CommittedHook {
  const dir = facts.git?.active.dir ?? facts.root
  // The files that husky 9 generated go on running the hooks above them after the package has gone.
  const huskyDir = activeHuskyDir(facts) ?? dir
  return { dir: huskyDir, header: huskyDir === dir ? '#!/bin/sh\n' : '' }
}

/** A folder of hooks in the working tree, such as `.githooks`, that git has been pointed at. */
export const teamFolderManager: Manager = {
  name: 'git',
  isInUse: facts => facts.git?.active.place === 'working-tree' && !isLeftOverFromHusky(facts),
  add: target => addToCommittedHook(target, hookOf(target.facts)),
  retireEslint: target => retireFromHookFile(target, path.join(hookOf(target.facts).dir, target.hook)),
  remove: target => removeFromCommittedHook(target, hookOf(target.facts)),
}
