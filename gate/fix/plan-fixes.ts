import { decodeText } from '../../project/text'
import type { Verdict } from '../judge'
import type { Finding, Source } from '../lint/linter'
import type { Panel } from '../panel'
import { type FixPolicy, selectAllowed } from './fix-policy'
import { fixOnce, type PlannedFix } from './fix-round'

// As in ESLint: one fix can call for another.
const MAX_ROUNDS = 10

export interface FixPlan {
  fixes: PlannedFix[]
  /** What is left once the fixes are made. */
  verdicts: Verdict[]
}

/** One attempt to fix a file. After one that does harm, the next leaves out one of the rules that took part. */
interface Attempt {
  original: Verdict
  onDisk: Source
  /** The first is left out now, and each of the others in a later attempt. Undefined in the first attempt. */
  suspects?: Finding['ruleId'][]
}

interface Progress {
  attempt: Attempt
  file: PlannedFix
  verdict: Verdict
  hasSettled: boolean
}

const countSyntaxErrors = ({ introduced, old }: Verdict): number => [...introduced, ...old].filter(each => each.fatal).length
const mixesLineEndings = ({ text }: Source): boolean => text.includes('\r\n') && /(?<!\r)\n/.test(text)

/** One tool may fix a file that another could not parse to begin with. */
function hasBrokenSyntax({ attempt, verdict }: Progress): boolean {
  return countSyntaxErrors(verdict) > countSyntaxErrors(attempt.original)
}

function hasGainedError({ attempt, file, verdict }: Progress): boolean {
  const fixed = new Set(file.fixed)
  const allowance = new Map<Finding['ruleId'], number>()
  const count = (findings: Finding[], step: number): void => {
    for (const { ruleId, severity } of findings) {
      if (severity === 2) allowance.set(ruleId, (allowance.get(ruleId) ?? 0) + step)
    }
  }
  count(attempt.original.introduced.filter(finding => !fixed.has(finding)), 1)
  count(verdict.introduced, -1)
  return [...allowance.values()].some(left => left < 0)
}

/** A rule may hang one fix for several problems on any of them, as `prefer-const` does for a declaration. */
function hasFixedOldProblem({ attempt, file, verdict }: Progress): boolean {
  const applied = new Set(file.fixed.map(({ ruleId }) => ruleId))
  const countOld = ({ old }: Verdict): number => old.filter(({ ruleId }) => applied.has(ruleId)).length
  return countOld(verdict) < countOld(attempt.original)
}

function didHarm(progress: Progress): boolean {
  const { attempt, file, hasSettled } = progress
  if (file.fixed.length === 0) return false
  const hasMixedEndings = mixesLineEndings(file.staged) && !mixesLineEndings(attempt.original.source)
  return !hasSettled || hasMixedEndings
    || hasBrokenSyntax(progress) || hasGainedError(progress) || hasFixedOldProblem(progress)
}

function planNextAttempt({ attempt, file }: Progress): Attempt[] {
  const applied = [...new Set(file.fixed.map(({ ruleId }) => ruleId))]
  const suspects = attempt.suspects?.slice(1) ?? applied
  return suspects.length > 0 ? [{ ...attempt, suspects }] : []
}

/** Fixes the files round by round, all together, so that each round takes one call of each linter. */
async function runAttempts(attempts: Attempt[], panel: Panel, policy: FixPolicy): Promise<Progress[]> {
  const all = attempts.map((attempt): Progress => {
    const { original, onDisk } = attempt
    return { attempt, file: { staged: original.source, onDisk, fixed: [] }, verdict: original, hasSettled: false }
  })
  let active = all
  for (let round = 0; round <= MAX_ROUNDS && active.length > 0; round += 1) {
    for (const progress of active) {
      const { attempt, file, verdict } = progress
      const introduced = verdict.introduced.filter(({ ruleId }) => ruleId !== attempt.suspects?.[0])
      const next = await fixOnce(file, { introduced, old: verdict.old }, panel, policy)
      progress.file = next ?? file
      progress.hasSettled = !next
    }
    active = active.filter(({ hasSettled }) => !hasSettled)
    if (active.length === 0) break
    const verdicts = await panel.judge(active.map(({ file }) => file.staged))
    const verdictsByPath = new Map(verdicts.map(verdict => [verdict.source.path, verdict]))
    for (const progress of active) progress.verdict = verdictsByPath.get(progress.file.staged.path) ?? progress.verdict
    active = active.filter(progress => !hasBrokenSyntax(progress))
  }
  return all
}

/**
 * Works out, in memory, the fixes of introduced problems. Fixes that break the syntax, cause an error that cannot be fixed
 * in turn, or undo each other for ever are taken back. `readDisk` gives nothing for a file that cannot be written.
 */
export async function planFixes(
  found: Verdict[],
  panel: Panel,
  policy: FixPolicy,
  readDisk: (path: string) => Buffer | undefined,
): Promise<FixPlan> {
  let attempts = found.flatMap((original): Attempt[] => {
    const { source, introduced } = original
    const isFixable = selectAllowed(source, introduced, policy).some(({ fix, deferredFix }) => fix ?? deferredFix)
    const bytes = isFixable ? readDisk(source.path) : undefined
    return bytes ? [{ original, onDisk: { ...decodeText(bytes), path: source.path } }] : []
  })
  const fixes: PlannedFix[] = []
  while (attempts.length > 0) {
    const outcomes = await runAttempts(attempts, panel, policy)
    const harmful = new Set(outcomes.filter(didHarm))
    fixes.push(...outcomes.filter(each => !harmful.has(each) && each.file.fixed.length > 0).map(({ file }) => file))
    if (harmful.size > 0) await panel.judge([...harmful].map(({ attempt }) => attempt.original.source))
    attempts = [...harmful].flatMap(planNextAttempt)
  }
  return { fixes, verdicts: await panel.judge([]) }
}
