import path from 'node:path'
import type { Transaction } from '../../project/transaction'
import type { ApplyOptions } from '../apply/apply-plan'
import { describePlace } from '../apply/progress'
import type { PackagePlan, Plan } from '../plan/plan'
import { compareConfigs, type Proof } from '../upgrade/proof/compare-configs'
import { checkTeam } from './check-team'
import { checkWrittenFiles } from './check-written-files'
import { listSourceFiles, type ProblemCount } from './count-problems'
import { EslintProcess } from './eslint-process'
import { lintSamples } from './lint-samples'
import { readScriptsBefore, type ScriptsBefore, skipOldProblems } from './skip-old-problems'
import { listConfiguredMembers, surveyFolders, takeSurvey } from './survey'

export interface Verification {
  notes: string[]
  /** One for each package; none where nothing was installed. */
  problems: ProblemCount[]
  /** The rules that scripts now skip. */
  skippedRules: string[]
  hasChangedSkips?: boolean
  /** One for each package whose existing config was compared with the new one. */
  proofs: (Proof & { dir: string })[]
}

const COUNT_LIMIT_MS = 15_000

function listFilesToCompare({ dir, scopes, proofBasis }: PackagePlan): string[] {
  if (proofBasis?.baseline) return Object.keys(proofBasis.baseline)
  return scopes.flatMap(({ samples }) => samples.map(file => path.posix.relative(dir, file)))
}

/** What `verifyPlan` compares with. Call it before the plan is applied. */
export async function prepareVerification(
  plan: Plan,
  { signal, progress, countLimitMs = COUNT_LIMIT_MS }: ApplyOptions,
): Promise<ScriptsBefore> {
  const before: ScriptsBefore = new Map()
  for (const part of plan.changes.length > 0 ? plan.packages : []) {
    if (part.existing) progress.step(`Running ESLint as it is${describePlace(part.dir)}`)
    const scripts = await readScriptsBefore(plan, part, countLimitMs / plan.packages.length, signal)
    for (const [folder, script] of scripts) before.set(folder, script)
  }
  return before
}

/** Runs the project's own ESLint in each package. Throws when the set-up does not work. */
export async function verifyPlan(
  plan: Plan,
  { signal, progress, countLimitMs = COUNT_LIMIT_MS }: ApplyOptions,
  transaction: Transaction,
  before: ScriptsBefore,
): Promise<Verification> {
  const verification: Verification = { notes: [], problems: [], skippedRules: [], proofs: [] }
  const limitMs = countLimitMs / plan.packages.length
  for (const part of plan.packages) {
    const { changes, notes: teamNotes } = await checkTeam(plan, part, transaction, signal)
    verification.notes.push(...teamNotes)
    const { dir, proofBasis } = part
    const eslint = new EslintProcess(path.join(plan.root, dir), part.configFormat)
    try {
      progress.step(`Running ESLint${describePlace(dir)}`)
      verification.notes.push(...await lintSamples(plan.root, part, eslint, signal))
      const written = await checkWrittenFiles(eslint, { plan: { ...plan, changes }, part, signal })
      transaction.apply(written.changes)
      transaction.settle()
      verification.notes.push(...written.notes)
      // Before the count, which may leave the process busy.
      const configs = proofBasis && await eslint.describe(listFilesToCompare(part), signal)

      progress.step(`Counting old problems${describePlace(dir)}`)
      const sources = listSourceFiles(plan.root, part)
      const { count: problems, ...survey } = await takeSurvey(eslint, sources, limitMs, signal)
      verification.problems.push(problems)
      await eslint.close()

      const request = { root: plan.root, part, format: part.configFormat, limitMs, signal }
      const after = await surveyFolders(listConfiguredMembers(plan.root, part), request)
      after.set(eslint.dir, survey)
      const job = { plan, part, before, after, transaction, signal }
      const { skips, isChanged, notes } = await skipOldProblems(job)
      verification.hasChangedSkips ||= isChanged
      verification.skippedRules.push(...skips.rule, ...skips.override)
      verification.notes.push(...notes)

      // With no baseline, the layers that were there before cannot be told from new ones.
      if (configs && (proofBasis.baseline ?? part.adoption === 'first')) {
        verification.proofs.push({ dir, ...compareConfigs(proofBasis, configs, problems.byRule) })
      }
    } finally {
      await eslint.close()
    }
  }
  return verification
}
