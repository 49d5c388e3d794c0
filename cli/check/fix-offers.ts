import { findUnsafeFixes, offersFix } from '../../gate/fix/fix-policy'
import type { Finding } from '../../gate/lint/linter'
import type { CheckResult } from '../../gate/result'
import { type Tool, toolOf } from '../../gate/tools/tools'
import { plural } from '../../project/plural'

const FIX_COMMANDS: Record<Tool, string> = {
  eslint: 'eslint --fix',
  stylelint: 'stylelint --fix',
  prettier: 'prettier --write',
}

function describeSafe(findings: Finding[], { mode, fixing }: CheckResult): string {
  const problems = plural(findings.length, 'problem')
  if (fixing !== 'none') {
    return `${problems} could not be fixed safely: the fix would touch unstaged edits or old problems, or cause an error.`
  }
  if (mode === 'staged') return `${problems} can be fixed with "stratalint check --fix".`
  const tools = new Set<string>(findings.map(toolOf))
  const commands = Object.entries(FIX_COMMANDS).flatMap(([tool, command]) => (tools.has(tool) ? `"${command}"` : []))
  return `${problems} can be fixed with ${commands.join(' and ')}.`
}

function describeUnsafe(findings: Finding[], { mode, fixOverrides }: CheckResult): string {
  const rules = [...new Set(findings.map(({ ruleId }) => ruleId ?? 'unused directive'))].join(', ')
  const subject = `${plural(findings.length, 'problem')} (${rules}) ${findings.length === 1 ? 'has' : 'have'} a fix`
  const cause = fixOverrides === false ? 'that "stratalint.fixes" turns off' : 'that may change what the code does'
  const advice = mode === 'staged' ? ' To apply it, run "stratalint check --fix-unsafe" and review the result.' : ''
  return `${subject} ${cause}.${advice}`
}

/** What can still be fixed by a command, the safe fixes apart from the others. */
export function describeFixOffers(result: CheckResult): string[] {
  const safe: Finding[] = []
  const unsafe = new Set<Finding>()
  for (const { path, text = '', findings } of result.files) {
    const offered = findings.filter(offersFix)
    const heldBack = result.fixing === 'all' ? [] : findUnsafeFixes({ path, text }, offered, result.fixOverrides)
    for (const finding of heldBack) unsafe.add(finding)
    for (const finding of offered.filter(each => !unsafe.has(each))) safe.push(finding)
  }
  return [
    ...safe.length > 0 ? [describeSafe(safe, result)] : [],
    ...unsafe.size > 0 ? [describeUnsafe([...unsafe], result)] : [],
  ]
}
