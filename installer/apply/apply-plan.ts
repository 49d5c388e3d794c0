import path from 'node:path'
import { UserError } from '../../project/errors'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { requireWritable, Transaction } from '../../project/transaction'
import type { PackagePlan, Plan } from '../plan/plan'
import { install } from './install'
import { isUninstalled, protectInstallFiles } from './install-files'
import { hasPlannedPackages } from './installed-versions'
import { describePlace, type Progress } from './progress'

export interface ApplyOptions {
  install: boolean
  signal: AbortSignal
  progress: Progress
}

function needsInstall(root: string, part: PackagePlan): boolean {
  const hasChanges = part.versions.some(({ action }) => action !== 'keep')
  return hasChanges || !hasPlannedPackages(root, part)
}

/** An existing node_modules cannot be saved, so it is installed again from the old lockfile. */
async function tryReinstall(
  root: string,
  part: PackagePlan,
  options: ApplyOptions,
): Promise<boolean> {
  const { signal, progress } = options
  const transaction = new Transaction()
  protectInstallFiles(root, part, transaction)
  try {
    signal.throwIfAborted()
    progress.step(`Putting node_modules back${describePlace(part.dir)}`)
    await install(root, part, { signal })
    return true
  } catch {
    return false
  } finally {
    transaction.rollBack()
  }
}

/** Resolves to a sentence that says what state the project is left in. */
async function restoreModules(
  root: string,
  installed: readonly PackagePlan[],
  options: ApplyOptions,
): Promise<string> {
  let outcome = 'The project is as it was.'
  for (const part of installed) {
    if (isUninstalled(path.join(root, part.lockfileDir))) continue
    if (await tryReinstall(root, part, options)) continue
    const command = `${part.packageManager.name} install`
    outcome = `Your files are as they were; "${command}" will put node_modules back too.`
  }
  return outcome
}

/**
 * All or nothing: after a failure or an abort, the files are as they were and the error says so.
 * `verify` runs last, and undoes everything by throwing. `notes` are those of the hook's steps.
 */
export async function applyPlan<Result>(
  plan: Plan,
  options: ApplyOptions,
  verify: () => Promise<Result>,
): Promise<{ notes: string[], verified: Result }> {
  const { root } = plan
  const { signal, progress } = options
  const toInstall = options.install ? plan.packages.filter(part => needsInstall(root, part)) : []
  for (const { lockfileDir } of toInstall) {
    for (const name of LOCKFILE_NAMES) requireWritable(path.join(root, lockfileDir, name))
  }

  const transaction = new Transaction()
  const installed = new Set<PackagePlan>()
  const notes: string[] = []
  try {
    for (const part of toInstall) protectInstallFiles(root, part, transaction)
    for (const file of plan.hookSteps.flatMap(({ files }) => files)) transaction.protect(file)
    transaction.apply(plan.changes)
    for (const part of toInstall) {
      progress.step(`Installing with ${part.packageManager.name}${describePlace(part.dir)}`)
      notes.push(...await install(root, part, {
        signal,
        onLine: line => progress.detail(line),
        onInstalled: () => installed.add(part),
      }))
    }
    notes.push(...plan.hookSteps.flatMap(step => step.run()))
    const verified = await verify()
    signal.throwIfAborted()
    return { notes, verified }
  } catch (error) {
    transaction.rollBack()
    const outcome = await restoreModules(root, [...installed], options)
    if (signal.aborted) throw new UserError(`Interrupted. ${outcome}`)
    throw error instanceof UserError ? new UserError(`${error.message}\n${outcome}`) : error
  }
}
