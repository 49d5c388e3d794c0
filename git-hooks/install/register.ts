import fs from 'node:fs'
import path from 'node:path'
import { HOOK_NAMES } from '../tasks'
import type { HookManager } from './hook-manager'
import { MANAGERS } from './managers'
import { gitManager } from './managers/git'
import { NODE_RECORD } from './shell'
import type { HookFacts, HookStep, Outcome, PackageTarget, Target } from './types'

export function findManagerInUse(facts: HookFacts): HookManager {
  return MANAGERS.find(manager => manager.isInUse(facts)) ?? gitManager
}

/** The manager in use, or git for a hook that it cannot run. */
export function chooseManager({ facts, hook }: Target): HookManager {
  const manager = findManagerInUse(facts)
  return manager.onlyHooks?.includes(hook) === false ? gitManager : manager
}

export function combine(...parts: Partial<Outcome>[]): Outcome {
  const blockers = parts.flatMap(part => part.blockers ?? [])
  // Each hook asks for the steps that serve them all.
  const steps = new Map<string, HookStep>()
  for (const step of parts.flatMap(part => part.afterInstall ?? [])) {
    if (!steps.has(step.description)) steps.set(step.description, step)
  }
  return {
    active: blockers.length === 0 && parts.every(part => part.active !== false),
    notes: [...new Set(parts.flatMap(part => part.notes ?? []))],
    blockers,
    afterInstall: [...steps.values()],
  }
}

/** For git clients that have no Node on their PATH. A record that still holds is left as it is. */
function recordNode({ facts, draft }: PackageTarget): void {
  if (!facts.git) return
  const file = path.join(facts.git.commonDir, NODE_RECORD)
  const recorded = draft.read(file)?.trimEnd() ?? ''
  if (!fs.existsSync(recorded)) draft.write(file, `${process.execPath.split(path.sep).join('/')}\n`)
}

/** Takes the package's entry out of `hooks`, under whichever manager holds it. */
export function unregister(owner: PackageTarget, hooks = HOOK_NAMES): Outcome {
  // Pre-commit goes last: another hook that was a link to it must be put back first.
  const removals = hooks.toReversed().flatMap(hook => (
    MANAGERS.map(manager => manager.remove({ ...owner, hook }) ?? {})
  ))
  return combine(...removals)
}

/** Puts the package in the hooks of `targets`, and takes it out of the others. */
export function register(owner: PackageTarget, targets: Target[]): Outcome[] {
  recordNode(owner)
  const added = targets.map(target => combine(chooseManager(target).add(target)))
  const unneeded = HOOK_NAMES.filter(name => !targets.some(({ hook }) => hook === name))
  return [...added, unregister(owner, unneeded)]
}
