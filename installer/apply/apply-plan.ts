import path from 'node:path'
import { UserError } from '../../project/errors'
import { Journal } from '../../project/journal'
import { loadLazyPackages } from '../../project/lazy-packages'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { requireWritable, Transaction } from '../../project/transaction'
import type { InstallPart, Work } from '../plan/plan'
import { install, type InstallOptions } from './install'
import { isUninstalled, protectInstallFiles } from './install-files'
import { hasPlannedPackages } from './installed-versions'
import { describePlace, type Progress } from './progress'

export interface ApplyOptions {
  install: boolean
  signal: AbortSignal
  progress: Progress
  /** How long each count of the old problems may take, for all the packages together. */
  countLimitMs?: number
}

function needsInstall(root: string, part: InstallPart): boolean {
  const hasChanges = part.versions.some(({ action }) => action !== 'keep')
  return hasChanges || !hasPlannedPackages(root, part)
}

/** The same as `install`, with what the next run needs to repair one that is killed. */
export async function installWithJournal(
  root: string,
  { dir, lockfileDir, packageDirs, packageManager, versions }: InstallPart,
  transaction: Transaction,
  options: InstallOptions,
): Promise<string[]> {
  loadLazyPackages()
  const part = { dir, lockfileDir, packageDirs, packageManager, versions }
  transaction.journal?.add({ kind: 'install', path: root, time: Date.now(), part })
  const notes = await install(root, part, {
    ...options,
    onStart(pid) {
      transaction.journal?.add({ kind: 'child', path: root, pid })
      // package.json may hold pins that are meant for this one call of the manager.
      transaction.settle()
    },
  })
  transaction.settle()
  return notes
}

/** An existing node_modules cannot be saved, so it is installed again from the old lockfile. */
export async function tryReinstall(
  root: string,
  part: InstallPart,
  options: ApplyOptions,
): Promise<boolean> {
  const { signal, progress } = options
  const journal = new Journal(root)
  const transaction = new Transaction(journal)
  protectInstallFiles(root, part, transaction)
  try {
    signal.throwIfAborted()
    progress.step(`Putting node_modules back${describePlace(part.dir)}`)
    await installWithJournal(root, part, transaction, { signal })
    return true
  } catch {
    return false
  } finally {
    transaction.rollBack()
    journal.close()
  }
}

/** Resolves to a sentence that says what state the project is left in. */
async function restoreModules(
  root: string,
  installed: readonly InstallPart[],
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
  plan: Work,
  options: ApplyOptions,
  verify: (transaction: Transaction) => Promise<Result>,
): Promise<{ notes: string[], verified: Result }> {
  const { root } = plan
  const { signal, progress } = options
  const toInstall = options.install ? plan.packages.filter(part => needsInstall(root, part)) : []
  for (const { lockfileDir } of toInstall) {
    for (const name of LOCKFILE_NAMES) requireWritable(path.join(root, lockfileDir, name))
  }

  const journal = new Journal(root)
  const transaction = new Transaction(journal)
  const installed = new Set<InstallPart>()
  const notes: string[] = []
  try {
    for (const part of toInstall) protectInstallFiles(root, part, transaction)
    for (const file of plan.hookSteps.flatMap(({ files }) => files)) transaction.protect(file)
    transaction.apply(plan.changes)
    for (const part of toInstall) {
      progress.step(`Installing with ${part.packageManager.name}${describePlace(part.dir)}`)
      notes.push(...await installWithJournal(root, part, transaction, {
        signal,
        onLine: line => progress.detail(line),
        onInstalled: () => installed.add(part),
      }))
    }
    for (const step of plan.hookSteps) {
      notes.push(...step.run())
      transaction.settle()
    }
    const verified = await verify(transaction)
    signal.throwIfAborted()
    return { notes, verified }
  } catch (error) {
    transaction.rollBack()
    const outcome = await restoreModules(root, [...installed], options)
    if (signal.aborted) throw new UserError(`Interrupted. ${outcome}`)
    throw error instanceof UserError ? new UserError(`${error.message}\n${outcome}`) : error
  } finally {
    journal.close()
  }
}
