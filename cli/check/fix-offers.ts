import { findUnsafeFixes, offersFix } from '../../gate/fix/fix-policy'
import type { Finding } from '../../gate/linters/linter'
import type { CheckResult } from '../../gate/result'
import { plural } from '../../project/plural'

export function listRuleNames(findings: Finding[]): string {
  return [...new Set(findings.map(({ ruleId }) => ruleId ?? 'unused directive'))].join(', ')
}

const OBSTACLES = {
  staged: 'the fix would touch unstaged edits or old problems, or cause an error',
  changed: 'the fix would touch old problems or cause an error, or the file cannot be replaced',
  all: 'the fix would cause an error, or the file cannot be replaced',
}

/** The check again with `flag`. Undefined where it would refuse that. */
function describeRerun(flag: string, { mode, rules, names, base }: CheckResult): string | undefined {
  if (mode === 'all' && !rules) return undefined
  if (mode === 'since') {
    const [commit] = base?.commits ?? []
    return commit && `"stratalint check --changed --since ${commit.slice(0, 10)} ${flag}"`
  }
  if (rules || base || names.length > 0) return `this command plus ${flag}`
  return `"stratalint check ${mode === 'changed' ? '--changed ' : ''}${flag}"`
}

function describeSafe(findings: Finding[], result: CheckResult): string {
  const { mode, fixing } = result
  const problems = plural(findings.length, 'problem')
  if (fixing !== 'none' && mode !== 'since') {
    return `${problems} could not be fixed safely: ${OBSTACLES[mode]}.`
  }
  const rerun = describeRerun('--fix', result)
  return `${problems} can be fixed ${rerun ? `with ${rerun}` : 'automatically'}.`
}

function describeUnsafe(findings: Finding[], result: CheckResult): string {
  const problems = `${plural(findings.length, 'problem')} (${listRuleNames(findings)})`
  const verb = findings.length === 1 ? 'has' : 'have'
  const cause = result.fixOverrides === false
    ? '"stratalint.fixes" turns off'
    : 'may change what the code does'
  const offer = `${problems} ${verb} a fix that ${cause}.`
  const rerun = describeRerun('--fix-unsafe', result)
  return rerun ? `${offer} To apply it, run ${rerun} and review the result.` : offer
}

/** What can still be fixed by a command, the safe fixes apart from the others. */
export function describeFixOffers(result: CheckResult): string[] {
  const safe: Finding[] = []
  const unsafe: Finding[] = []
  for (const { path, text = '', findings } of result.files) {
    const offered = findings.filter(offersFix)
    const heldBack = new Set(
      result.fixing === 'all' ? [] : findUnsafeFixes({ path, text }, offered, result.fixOverrides),
    )
    for (const finding of offered) {
      if (heldBack.has(finding)) unsafe.push(finding)
      else safe.push(finding)
    }
  }
  const lines: string[] = []
  // The table of a whole project has its own advice on the safe fixes.
  const hasTable = result.mode === 'all' && result.fixing === 'none'
  if (safe.length > 0 && !hasTable) lines.push(describeSafe(safe, result))
  if (unsafe.length > 0) lines.push(describeUnsafe(unsafe, result))
  return lines
}
