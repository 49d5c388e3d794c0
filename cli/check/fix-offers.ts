import { findUnsafeFixes, offersFix } from '../../gate/fix/fix-policy'
import type { Finding } from '../../gate/linters/linter'
import { LINTERS } from '../../gate/linters/list'
import type { CheckResult } from '../../gate/result'
import { plural } from '../../project/plural'

export function listRuleNames(findings: Finding[]): string {
  return [...new Set(findings.map(({ ruleId }) => ruleId ?? 'unused directive'))].join(', ')
}

function describeSafe(findings: Finding[], { mode, fixing }: CheckResult): string {
  const problems = plural(findings.length, 'problem')
  if (fixing !== 'none') {
    return `${problems} could not be fixed safely: `
      + 'the fix would touch unstaged edits or old problems, or cause an error.'
  }
  if (mode === 'staged') return `${problems} can be fixed with "stratalint check --fix".`
  const linters = LINTERS.filter(linter => findings.some(finding => finding.linter === linter))
  const commands = linters.map(({ fixCommand }) => `"${fixCommand}"`)
  return `${problems} can be fixed with ${commands.join(' and ')}.`
}

function describeUnsafe(findings: Finding[], { mode, fixOverrides }: CheckResult): string {
  const problems = `${plural(findings.length, 'problem')} (${listRuleNames(findings)})`
  const verb = findings.length === 1 ? 'has' : 'have'
  const cause = fixOverrides === false
    ? '"stratalint.fixes" turns off'
    : 'may change what the code does'
  const offer = `${problems} ${verb} a fix that ${cause}.`
  if (mode !== 'staged') return offer
  return `${offer} To apply it, run "stratalint check --fix-unsafe" and review the result.`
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
  if (safe.length > 0) lines.push(describeSafe(safe, result))
  if (unsafe.length > 0) lines.push(describeUnsafe(unsafe, result))
  return lines
}
