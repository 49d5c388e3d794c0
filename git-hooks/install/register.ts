import fs from 'node:fs'
import path from 'node:path'
import { toolOf } from './configured/detect'
import { npmPreCommit } from './configured/pre-commit'
import { CONFIGURED_MANAGERS } from './managers/configured'
import { gitManager } from './managers/git'
import { huskyManager } from './managers/husky'
import { teamFolderManager } from './managers/team-folder'
import { NODE_RECORD } from './shell'
import type { HookFacts, Manager, Outcome, Target } from './types'

/** The first that is in use gets the hook. */
export const MANAGERS: readonly Manager[] = [huskyManager, ...CONFIGURED_MANAGERS, teamFolderManager, gitManager]

export function managerInUse(facts: HookFacts): Manager {
  return MANAGERS.find(manager => manager.isInUse(facts)) ?? gitManager
}

/** The pre-commit package of npm runs no other hook, and leaves those to git. */
export function managerFor({ facts, hook }: Target): Manager {
  const manager = managerInUse(facts)
  const runsOneHook = CONFIGURED_MANAGERS.includes(manager) && facts.configured && toolOf(facts.configured) === npmPreCommit
  return runsOneHook && hook !== 'pre-commit' ? gitManager : manager
}

export function combine(...parts: Partial<Outcome>[]): Outcome {
  const blockers = parts.flatMap(part => part.blockers ?? [])
  const steps = parts.flatMap(part => part.afterInstall ?? [])
  return {
    active: blockers.length === 0 && parts.every(part => part.active !== false),
    notes: [...new Set(parts.flatMap(part => part.notes ?? []))],
    blockers,
    // Each hook asks for the steps that serve them all.
    afterInstall: steps.filter((step, index) => steps.findIndex(({ description }) => description === step.description) === index),
  }
}

/** For git clients that have no Node on their PATH. A record that still holds is left as it is. */
function recordNode({ facts, draft }: Target): void {
  if (!facts.git) return
  const file = path.join(facts.git.commonDir, NODE_RECORD)
  if (!fs.existsSync(draft.read(file)?.trimEnd() ?? '')) draft.write(file, `${process.execPath.split(path.sep).join('/')}\n`)
}

export function register(manager: Manager, target: Target): Partial<Outcome> {
  recordNode(target)
  return manager.add(target)
}
