import { realPath } from '../../project/disk'
import { Draft } from '../../project/draft'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { findInstalled, findPlugAndPlayRuntime } from '../../project/installed'
import { DEPENDENCY_FIELDS, findPackageRoot, readManifest } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { relativePath } from '../../project/paths'
import { readSettings } from '../../project/settings'
import { Transaction } from '../../project/transaction'
import { detectHooks } from './detect'
import { readGitFacts } from './git-facts'
import { combine, findManagerInUse, register, unregister } from './register'
import { listNeededTargets } from './tasks'
import type { Outcome, PackageTarget } from './types'

export interface HookResult {
  /** `skipped` is for places that should have no hook; `inactive` for one that git will not run. */
  status: 'changed' | 'unchanged' | 'skipped' | 'inactive'
  notes: string[]
}

const OUTSIDE_GIT = 'This package is not part of a git repository, so no hook was set up.'

function requirePackageRoot(cwd: string): string {
  const dir = findPackageRoot(realPath(cwd))
  if (dir) return dir
  throw new UserError(
    `There is no package.json in ${cwd} or above it. Run the command in your project's folder.`,
  )
}

function describePackage(dir: string): PackageTarget {
  const facts = detectHooks(dir)
  const manifest = readManifest(dir)
  const declared = DEPENDENCY_FIELDS.some(field => manifest?.[field]?.[OWN_NAME] !== undefined)
  return { facts, entry: { dir: relativePath(facts.root, dir), declared }, draft: new Draft() }
}

function apply(draft: Draft, outcome: Outcome): HookResult {
  const transaction = new Transaction()
  const changes = draft.changes()
  const notes = [...outcome.notes]
  try {
    transaction.apply(changes)
    for (const step of outcome.afterInstall) {
      for (const file of step.files) transaction.protect(file)
      notes.push(...step.run())
    }
  } catch (error) {
    transaction.rollBack()
    if (errorCode(error) === undefined) throw error
    const cause = errorMessage(error)
    throw new UserError(`Cannot change the hook: ${cause}. Fix that and run the command again.`)
  }
  if (!outcome.active) return { status: 'inactive', notes }
  const hasChanged = changes.length > 0 || outcome.afterInstall.length > 0
  return { status: hasChanged ? 'changed' : 'unchanged', notes }
}

/** Registers the package that `cwd` is in. */
export function installHooks(cwd: string): HookResult {
  const dir = requirePackageRoot(cwd)
  const owner = describePackage(dir)
  const { facts, entry, draft } = owner
  if (!facts.git || entry.dir.split('/').includes('node_modules')) {
    return { status: 'skipped', notes: [OUTSIDE_GIT] }
  }
  // A production install can reach a global copy of the command. A hook would then fail every commit.
  if (!findInstalled(OWN_NAME, dir) && !findPlugAndPlayRuntime(dir)) {
    const advice = entry.declared
      ? 'Install the dev dependencies first.'
      : 'Run "stratalint init" to add it.'
    throw new UserError(`${OWN_NAME} is not installed in ${dir}, so no hook was set up. ${advice}`)
  }

  const manager = findManagerInUse(facts)
  const targets = listNeededTargets(owner, readSettings(dir).with)
  const result = apply(draft, combine(...register(owner, targets)))
  if (!manager.isSetUp) return result
  const factsNow = { ...facts, git: readGitFacts(facts.git) }
  if (targets.every(({ hook }) => manager.isSetUp?.(factsNow, hook))) return result
  return { ...result, status: manager.isTurnedOff?.() ? 'skipped' : 'inactive' }
}

/** Takes out the entry of the package that `cwd` is in, under whichever manager holds it. */
export function removeHooks(cwd: string): HookResult {
  const owner = describePackage(requirePackageRoot(cwd))
  return apply(owner.draft, unregister(owner))
}
