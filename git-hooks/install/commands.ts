import fs from 'node:fs'
import path from 'node:path'
import { realPath } from '../../project/disk'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { DEPENDENCY_FIELDS, readManifest } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { foldersUpFrom, relativePath } from '../../project/paths'
import { readSettings } from '../../project/settings'
import { Draft } from '../../project/draft'
import { Transaction } from '../../project/transaction'
import { runsConfiguredHook } from './configured/set-up'
import { detectHooks } from './detect'
import { activeHuskyDir, findInstalled } from './detect-husky'
import { CONFIGURED_MANAGERS } from './managers/configured'
import { huskyManager } from './managers/husky'
import { combine, managerInUse } from './register'
import { neededTargets, registerAll, unregister } from './tasks'
import type { Outcome, Target } from './types'

export interface HookResult {
  /** `skipped` is for places that should have no hook; `inactive` for one that git will not run. */
  status: 'changed' | 'unchanged' | 'skipped' | 'inactive'
  notes: string[]
}

function packageAround(cwd: string): string {
  const dir = foldersUpFrom(realPath(cwd)).find(folder => fs.existsSync(path.join(folder, 'package.json')))
  if (!dir) throw new UserError(`There is no package.json in ${cwd} or above it. Run the command in your project's folder.`)
  return dir
}

function targetFor(dir: string): Target {
  const facts = detectHooks(dir)
  const manifest = readManifest(dir)
  const declared = DEPENDENCY_FIELDS.some(field => manifest?.[field]?.[OWN_NAME] !== undefined)
  return { facts, hook: 'pre-commit', entry: { dir: relativePath(facts.root, dir), declared }, draft: new Draft() }
}

function carryOut({ draft }: Target, { active, notes, afterInstall }: Outcome): HookResult {
  const transaction = new Transaction()
  const changes = draft.changes()
  try {
    transaction.apply(changes)
    const stepNotes = afterInstall.flatMap((step) => {
      for (const file of step.files) transaction.protect(file)
      return step.run()
    })
    const done = changes.length + afterInstall.length > 0 ? 'changed' : 'unchanged'
    return { status: active ? done : 'inactive', notes: [...notes, ...stepNotes] }
  } catch (error) {
    transaction.rollBack()
    if (errorCode(error) === undefined) throw error
    throw new UserError(`Cannot change the hook: ${errorMessage(error)}. Mend that and run the command again.`)
  }
}

function isInstalledFor(dir: string): boolean {
  return findInstalled(OWN_NAME, dir) !== undefined
    || foldersUpFrom(dir).some(folder => fs.existsSync(path.join(folder, '.pnp.cjs')))
}

/** Registers the package that `cwd` is in. */
export function installHooks(cwd: string): HookResult {
  const dir = packageAround(cwd)
  const target = targetFor(dir)
  const { facts, entry } = target
  if (!facts.git || entry.dir.split('/').includes('node_modules')) {
    return { status: 'skipped', notes: ['This package is not part of a git repository, so no hook was set up.'] }
  }
  if (!isInstalledFor(dir)) {
    // A production install can reach a global copy of the command; a hook would then refuse every commit.
    const advice = entry.declared ? 'Install the dev dependencies first.' : 'Run "stratalint init" to add it.'
    throw new UserError(`${OWN_NAME} is not installed in ${dir}, so no hook was set up. ${advice}`)
  }
  const manager = managerInUse(facts)
  const targets = neededTargets(target, readSettings(dir).with)
  const result = carryOut(target, combine(...registerAll(target, targets)))
  if (CONFIGURED_MANAGERS.includes(manager) && !targets.every(({ hook }) => runsConfiguredHook(detectHooks(dir), hook))) {
    // These managers set up no hook on a build server, by design.
    return { ...result, status: process.env.CI ? 'skipped' : 'inactive' }
  }
  if (manager !== huskyManager || activeHuskyDir(facts) || activeHuskyDir(detectHooks(dir))) return result
  return { ...result, status: process.env.HUSKY === '0' ? 'skipped' : 'inactive' }
}

/** Takes out the entry of the package that `cwd` is in, under whichever manager holds it. */
export function removeHooks(cwd: string): HookResult {
  const target = targetFor(packageAround(cwd))
  return carryOut(target, unregister(target))
}
