import path from 'node:path'
import { addToCommittedHook, type CommittedHook, removeFromCommittedHook } from '../committed-hook'
import { findActiveHuskyDir } from '../detect-husky'
import type { HookManager } from '../hook-manager'
import { isLeftOverFromHusky } from '../hooks-path'
import { listPersonalCommands } from '../local-hook'
import { SHEBANG } from '../script'
import { retireFromHookFile } from '../takeover/hook-file'
import type { HookFacts } from '../types'

function describeHook({ git, root }: HookFacts): CommittedHook {
  const activeDir = git?.active.dir ?? root
  // The files that husky 9 generated go on running the hooks above them after the package has gone.
  const dir = findActiveHuskyDir(git) ?? activeDir
  return { dir, header: dir === activeDir ? SHEBANG : '' }
}

/** A folder of hooks in the working tree, such as `.githooks`, that git has been pointed at. */
export const teamFolder: HookManager = {
  id: 'team-folder',
  name: 'git',
  isInUse: facts => facts.git?.active.place === 'working-tree' && !isLeftOverFromHusky(facts),
  listCommands: listPersonalCommands,
  add: target => addToCommittedHook(target, describeHook(target.facts)),
  remove: target => removeFromCommittedHook(target, describeHook(target.facts)),
  retireEslint(target) {
    const { dir } = describeHook(target.facts)
    return retireFromHookFile(target, path.join(dir, target.hook))
  },
}
