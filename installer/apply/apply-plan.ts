import path from 'node:path'
import { UserError } from '../../project/errors'
import { filesOfInstall, install, isInstalled, LOCKFILES } from './install'
import type { PackagePlan, Plan } from '../plan/plan'
import { requireWritable, Transaction } from '../../project/transaction'
import { isUninstalled } from '../run/baseline'
import { compareConfigs, type Proof } from '../upgrade/proof/compare-configs'
import { countProblems, type ProblemCount, sourceFilesOf } from '../verify/count-problems'
import { EslintProcess } from '../verify/eslint-process'
import { verify } from '../verify/verify'

export interface Progress {
  step(text: string): void
  /** What the current step is saying, such as a line from the package manager. */
  detail(text: string): void
}

export interface ApplyOptions {
  install: boolean
  signal: AbortSignal
  progress: Progress
}

export interface Applied {
  notes: string[]
  /** One for each package; none where nothing was installed. */
  problems: ProblemCount[]
  /** One for each package whose existing config was compared with the new one. */
  proofs: (Proof & { dir: string })[]
}

const COUNT_LIMIT_MS = 15_000

const inFolder = ({ dir }: PackagePlan): string => (dir === '.' ? '' : ` in ${dir}`)

function needsInstall(plan: Plan, part: PackagePlan): boolean {
  return part.versions.some(({ action }) => action !== 'keep') || !isInstalled(plan.root, part)
}

async function check(plan: Plan, part: PackagePlan, applied: Applied, { signal, progress }: ApplyOptions): Promise<void> {
  const eslint = new EslintProcess(path.join(plan.root, part.dir), part.configFormat)
  try {
    progress.step(`Running ESLint${inFolder(part)}`)
    applied.notes.push(...await verify(plan.root, part, eslint, signal))
    const { dir, proofBasis } = part
    const samples = part.scopes.flatMap(scope => scope.samples.map(file => path.posix.relative(dir, file)))
    const configs = proofBasis && await eslint.describe(proofBasis.baseline ? Object.keys(proofBasis.baseline) : samples, signal)
    progress.step(`Counting old problems${inFolder(part)}`)
    const problems = await countProblems(eslint, sourceFilesOf(plan.root, part), COUNT_LIMIT_MS / plan.packages.length, signal)
    applied.problems.push(problems)
    // With no baseline, the layers that were there before cannot be told from new ones.
    if (configs && (proofBasis.baseline ?? part.adoption === 'first')) {
      applied.proofs.push({ dir, ...compareConfigs(proofBasis, configs, problems.byRule) })
    }
  } finally {
    await eslint.close()
  }
}

/** A node_modules that was there before cannot be snapshotted, so it is brought back in step with the old lockfile. */
async function reinstall(plan: Plan, part: PackagePlan, { signal, progress }: ApplyOptions): Promise<boolean> {
  const transaction = new Transaction()
  filesOfInstall(plan.root, part).forEach(file => transaction.protect(file))
  try {
    signal.throwIfAborted()
    progress.step(`Putting node_modules back${inFolder(part)}`)
    await install(plan.root, part, { signal })
    return true
  } catch {
    return false
  } finally {
    transaction.rollBack()
  }
}

/** All or nothing: after any failure, or an abort, the files are as they were and the error says so. */
export async function applyPlan(plan: Plan, options: ApplyOptions): Promise<Applied> {
  const { signal, progress } = options
  const toInstall = options.install ? plan.packages.filter(part => needsInstall(plan, part)) : []
  for (const { lockfileDir } of toInstall) LOCKFILES.forEach(name => requireWritable(path.join(plan.root, lockfileDir, name)))

  const transaction = new Transaction()
  const applied: Applied = { notes: [], problems: [], proofs: [] }
  const installed: PackagePlan[] = []
  try {
    for (const file of [...toInstall.flatMap(part => filesOfInstall(plan.root, part)), ...plan.hookSteps.flatMap(({ files }) => files)]) {
      transaction.protect(file)
    }
    transaction.apply(plan.changes)
    for (const part of toInstall) {
      progress.step(`Installing with ${part.packageManager.name}${inFolder(part)}`)
      await install(plan.root, part, { signal, onLine: line => progress.detail(line) })
      installed.push(part)
    }
    for (const step of plan.hookSteps) applied.notes.push(...step.run())
    for (const part of options.install ? plan.packages : []) await check(plan, part, applied, options)
    signal.throwIfAborted()
    return applied
  } catch (error) {
    transaction.rollBack()
    let outcome = 'The project is as it was.'
    for (const part of installed.filter(({ lockfileDir }) => !isUninstalled(path.join(plan.root, lockfileDir)))) {
      if (!await reinstall(plan, part, options)) outcome = `Your files are as they were; "${part.packageManager.name} install" will put node_modules back too.`
    }
    if (signal.aborted) throw new UserError(`Interrupted. ${outcome}`)
    throw error instanceof UserError ? new UserError(`${error.message}\n${outcome}`) : error
  }
}
