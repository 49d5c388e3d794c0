import { decodeText } from '../../project/text'
import type { ChangeComparer } from '../compare/change-comparer'
import type { ComparedFile } from '../compare/comparer'
import type { Finding, Notice, Source } from '../linters/linter'
import { mixesLineEndings } from './edits'
import { type FixPolicy, selectFixable } from './fix-policy'
import { fixOnce, type PlannedFix } from './fix-round'

// As in ESLint: one fix can call for another.
const MAX_ROUNDS = 10

export interface FixPlan {
  fixes: PlannedFix[]
  /** What is left once the fixes are made. */
  files: ComparedFile[]
  notices: Notice[]
}

/** One attempt to fix a file. After one that does harm, the next leaves out one of its rules. */
interface Attempt {
  original: ComparedFile
  onDisk: Source
  /** The first is left out now, and each other in a later attempt. The first attempt has none. */
  suspects?: Finding['ruleId'][]
}

interface Progress {
  attempt: Attempt
  file: PlannedFix
  current: ComparedFile
  hasSettled: boolean
}

function countSyntaxErrors({ introduced, old }: ComparedFile): number {
  return [...introduced, ...old].filter(({ fatal }) => fatal).length
}

/** One linter may fix a file that another could not parse to begin with. */
function hasBrokenSyntax({ attempt, current }: Progress): boolean {
  return countSyntaxErrors(current) > countSyntaxErrors(attempt.original)
}

/** The rules that have more errors than the fixes should have left. */
function listGainedErrors({ attempt, file, current }: Progress): Finding['ruleId'][] {
  const fixed = new Set(file.fixed)
  const allowance = new Map<Finding['ruleId'], number>()
  const count = (findings: Finding[], step: number): void => {
    for (const { ruleId, severity } of findings) {
      if (severity === 2) allowance.set(ruleId, (allowance.get(ruleId) ?? 0) + step)
    }
  }
  count(attempt.original.introduced.filter(finding => !fixed.has(finding)), 1)
  count(current.introduced, -1)
  return [...allowance].filter(([, left]) => left < 0).map(([ruleId]) => ruleId)
}

/** A rule may hang one fix for several problems on any of them, as `prefer-const` does. */
function hasFixedOldProblem({ attempt, file, current }: Progress): boolean {
  const applied = new Set(file.fixed.map(({ ruleId }) => ruleId))
  const countOld = ({ old }: ComparedFile): number => (
    old.filter(({ ruleId }) => applied.has(ruleId)).length
  )
  return countOld(current) < countOld(attempt.original)
}

function hasMixedLineEndings({ attempt, file }: Progress): boolean {
  return mixesLineEndings(file.staged.text) && !mixesLineEndings(attempt.original.source.text)
}

function didHarm(progress: Progress): boolean {
  if (progress.file.fixed.length === 0) return false
  return !progress.hasSettled
    || hasMixedLineEndings(progress)
    || hasBrokenSyntax(progress)
    || listGainedErrors(progress).length > 0
    || hasFixedOldProblem(progress)
}

/** The report shows only the rules that were named, so it would not tell what is in the way. */
function describeTakeBack(progress: Progress, { rules }: FixPolicy): Notice[] {
  if (!rules || progress.attempt.suspects) return []
  const others = listGainedErrors(progress).filter(rule => rule !== null && !rules.includes(rule))
  if (others.length === 0) return []
  const message = `A fix was taken back, since it would leave a new error of ${others.join(' and ')}.`
  return [{ path: progress.file.staged.path, message }]
}

function planNextAttempt({ attempt, file }: Progress): Attempt[] {
  const applied = [...new Set(file.fixed.map(({ ruleId }) => ruleId))]
  const suspects = attempt.suspects?.slice(1) ?? applied
  return suspects.length > 0 ? [{ ...attempt, suspects }] : []
}

function startAttempt(attempt: Attempt): Progress {
  const { original, onDisk } = attempt
  const file = { staged: original.source, onDisk, fixed: [] }
  return { attempt, file, current: original, hasSettled: false }
}

/**
 * Many fixes leave stray spaces behind. A rule that was not named may tidy up after them, if it had
 * nothing to fix in the file before.
 */
function allowFollowUps(policy: FixPolicy, { attempt, current }: Progress): FixPolicy {
  if (!policy.rules) return policy
  const earlier = new Set(attempt.original.introduced.map(({ ruleId }) => ruleId))
  const caused = current.introduced.filter(({ ruleId }) => !earlier.has(ruleId))
  return { ...policy, rules: [...policy.rules, ...caused.flatMap(({ ruleId }) => ruleId ?? [])] }
}

/**
 * Fixes the files round by round, all together, so that each round takes one call of each linter.
 */
async function runAttempts(
  attempts: Attempt[],
  comparer: ChangeComparer,
  policy: FixPolicy,
): Promise<Progress[]> {
  const all = attempts.map(startAttempt)
  let active = all
  for (let round = 0; round <= MAX_ROUNDS && active.length > 0; round += 1) {
    for (const progress of active) {
      const { attempt, file, current } = progress
      const introduced = current.introduced.filter(({ ruleId }) => ruleId !== attempt.suspects?.[0])
      const allowed = allowFollowUps(policy, progress)
      const next = await fixOnce(file, { introduced, old: current.old }, comparer, allowed)
      progress.file = next ?? file
      progress.hasSettled = !next
    }
    active = active.filter(({ hasSettled }) => !hasSettled)
    if (active.length === 0) break
    const compared = await comparer.compare(active.map(({ file }) => file.staged))
    const byPath = new Map(compared.map(file => [file.source.path, file]))
    for (const progress of active) {
      progress.current = byPath.get(progress.file.staged.path) ?? progress.current
    }
    active = active.filter(progress => !hasBrokenSyntax(progress))
  }
  return all
}

/**
 * Works out, in memory, the fixes of introduced problems. Fixes that break the syntax, cause an
 * error that cannot be fixed in turn, or undo each other for ever are taken back.
 * `readDisk` gives nothing for a file that cannot be written.
 */
export async function planFixes(
  files: ComparedFile[],
  comparer: ChangeComparer,
  policy: FixPolicy,
  readDisk: (path: string) => Buffer | undefined,
): Promise<FixPlan> {
  let attempts = files.flatMap((original): Attempt[] => {
    const { source, introduced } = original
    if (selectFixable(source, introduced, policy).length === 0) return []
    const bytes = readDisk(source.path)
    return bytes ? [{ original, onDisk: { ...decodeText(bytes), path: source.path } }] : []
  })
  const fixes: PlannedFix[] = []
  const notices: Notice[] = []
  while (attempts.length > 0) {
    const harmful: Progress[] = []
    for (const progress of await runAttempts(attempts, comparer, policy)) {
      if (didHarm(progress)) harmful.push(progress)
      else if (progress.file.fixed.length > 0) fixes.push(progress.file)
    }
    await comparer.compare(harmful.map(({ attempt }) => attempt.original.source))
    notices.push(...harmful.flatMap(progress => describeTakeBack(progress, policy)))
    attempts = harmful.flatMap(planNextAttempt)
  }
  return { fixes, notices, files: await comparer.compare([]) }
}
