// What `check --all` ends with: the problems by rule, and the ones that are cheapest to pay off.
import { findUnsafeFixes, offersFix } from '../../gate/fix/fix-policy'
import {
  type CheckResult,
  countByRule,
  type FileResult,
  listFindings,
  type RuleTotals,
} from '../../gate/result'
import { quoteForAnyShell } from '../../project/edit/shell'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'

export interface RuleDebt extends RuleTotals {
  safeFixes: number
}

interface Row extends RuleDebt {
  files: number
}

export function countFileDebt(file: FileResult, result: CheckResult): RuleDebt[] {
  const { path, text = '', findings } = file
  // `--rule` cannot name a problem that has no rule.
  const offered = findings.filter(finding => finding.ruleId !== null && offersFix(finding))
  const unsafe = new Set(findUnsafeFixes({ path, text }, offered, result.fixOverrides))
  const safe = offered.filter(finding => !unsafe.has(finding))
  return countByRule(findings).map(totals => ({
    ...totals,
    safeFixes: safe.filter(({ ruleId }) => ruleId === totals.ruleId).length,
  }))
}

function countProjectDebt(result: CheckResult): Row[] {
  const rows = new Map(countByRule(listFindings(result)).map(totals => (
    [totals.ruleId, { ...totals, files: 0, safeFixes: 0 }]
  )))
  for (const { ruleId, safeFixes } of result.files.flatMap(file => countFileDebt(file, result))) {
    const row = rows.get(ruleId)
    if (!row) continue
    row.files += 1
    row.safeFixes += safeFixes
  }
  return [...rows.values()]
}

function printCommand(rule: string, { names }: CheckResult, flags: string[]): string {
  const paths = names.map(name => (name.startsWith('-') ? `./${name}` : name))
  const words = ['stratalint', 'check', '--all', '--rule', rule, ...flags, ...paths]
  return words.map(quoteForAnyShell).join(' ')
}

function suggestFirstStep(rows: Row[], result: CheckResult): string[] {
  // What a fixing run leaves, the same command would leave again.
  if (result.fixing !== 'none') return []
  const [row] = rows
    .filter(({ ruleId }) => ruleId !== null)
    .sort((one, other) => other.safeFixes - one.safeFixes)
  if (!row?.ruleId) return []
  if (row.safeFixes > 0) {
    const command = printCommand(row.ruleId, result, ['--fix'])
    const offer = `${plural(row.safeFixes, 'problem has', 'problems have')} a safe fix`
    return ['', `Start with ${row.ruleId}, where ${offer}: run "${command}".`]
  }
  if (result.rules) return []
  const command = printCommand(row.ruleId, result, [])
  return ['', `No rule has a safe fix. To list one rule's problems, run "${command}".`]
}

function formatRow(cells: string[], ruleWidth: number): string {
  const [errors = '', warnings = '', rule = '', files = '', fixes = ''] = cells
  const counts = errors.padStart(8) + warnings.padStart(10)
  return `${counts}  ${rule.padEnd(ruleWidth)}${files.padStart(7)}${fixes.padStart(12)}`
}

/** `escape` makes a rule's name fit to print. */
export function formatDebt(
  result: CheckResult,
  paint: Paint,
  escape: (text: string) => string,
): string[] {
  const rows = countProjectDebt(result)
  if (rows.length === 0) return []
  const heading = ['errors', 'warnings', 'rule', 'files', 'safe fixes']
  const cells = rows.map(({ errors, warnings, ruleId, files, safeFixes }) => (
    [errors, warnings, escape(ruleId ?? '(no rule)'), files, safeFixes].map(String)
  ))
  const ruleWidth = Math.max(...[heading, ...cells].map(([, , rule = '']) => rule.length))
  const table = [
    paint('dim', formatRow(heading, ruleWidth)),
    ...cells.map(row => formatRow(row, ruleWidth)),
  ]
  return ['', ...table, ...suggestFirstStep(rows, result).map(escape)]
}
