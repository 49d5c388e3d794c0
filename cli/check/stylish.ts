import path from 'node:path'
import { type CheckResult, type FileResult, type Notice, type SkippedFile, totalsByRule, totalsOf } from '../../gate/result'
import { toolOf } from '../../gate/tools/tools'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { describeFixOffers } from './fix-offers'

/** File names and messages quote the user's text, whose control characters must not reach the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, character => JSON.stringify(character).slice(1, -1).replace(character, '?'))
}

function findingRows({ findings }: FileResult, paint: Paint): string[] {
  const rows = findings.map(({ line, column, severity, message, ruleId }) => ({
    position: `${line || 0}:${column || 0}`,
    level: severity === 2 ? paint('red', 'error  ') : paint('yellow', 'warning'),
    text: printable(message.replace(/([^ ])\.$/, '$1')),
    rule: ruleId ? paint('dim', ruleId) : '',
  }))
  const positionWidth = rows.reduce((width, { position }) => Math.max(width, position.length), 0)
  // One long message must not push every rule name off the screen.
  const textWidth = rows.reduce((width, { text }) => (text.length > 100 ? width : Math.max(width, text.length)), 0)
  return rows.map(({ position, level, text, rule }) => (
    `  ${paint('dim', position.padStart(positionWidth))}  ${level}  ${text.padEnd(textWidth)}  ${rule}`.trimEnd()
  ))
}

function skipReason({ reason }: SkippedFile, { maxFileSize }: CheckResult): string {
  return reason === 'too-large'
    ? `it is over the size limit of ${maxFileSize} bytes ("stratalint.maxFileSize" in package.json)`
    : 'it has an old syntax error, so no rule could run'
}

function nameOf(file: { path: string }, { root }: CheckResult, cwd: string): string {
  return printable(path.relative(cwd, path.join(root, file.path)))
}

function describeWorsened({ path: file, worsened = [] }: FileResult): Notice[] {
  return worsened.map(({ finding, before }) => ({
    path: file,
    line: finding.line,
    message: `An old ${finding.ruleId} problem got worse. Now: ${finding.message} Before: ${before.message}`,
  }))
}

/** What was fixed and what was skipped, which a report for machines has no place for. */
export function noticesOf(result: CheckResult, cwd: string, paint: Paint): string[] {
  const fixes = result.files.filter(({ fixed }) => fixed.length > 0).map((file) => {
    const rules = [...new Set(file.fixed.map(({ ruleId }) => ruleId ?? 'unused directive'))].join(', ')
    return paint('green', `Fixed ${plural(file.fixed.length, 'problem')} in ${nameOf(file, result, cwd)} (${rules}).`)
  })
  const skips = result.skipped.map(file => paint('yellow', `Skipped ${nameOf(file, result, cwd)}: ${skipReason(file, result)}.`))
  const notes = [...result.notices ?? [], ...result.files.flatMap(describeWorsened)].map((notice) => {
    const place = nameOf(notice, result, cwd) + (notice.line ? `:${notice.line}` : '')
    return paint('yellow', `Note: ${place}: ${printable(notice.message)}`)
  })
  return [...fixes, ...skips, ...notes]
}

function ruleTable(result: CheckResult, paint: Paint): string[] {
  const row = (errors: number | string, warnings: number | string, rule: string): string => (
    `${String(errors).padStart(8)}${String(warnings).padStart(10)}  ${rule}`
  )
  const rows = totalsByRule(result).map(({ errors, warnings, ruleId }) => row(errors, warnings, printable(ruleId ?? '(no rule)')))
  return rows.length > 0 ? ['', paint('dim', row('errors', 'warnings', 'rule')), ...rows] : []
}

/** The report for people, with paths from `cwd`. Empty when there is nothing to say. */
export function formatStylish(result: CheckResult, cwd: string, paint: Paint): string {
  const { errors, warnings, old } = totalsOf(result)
  const isWhole = result.mode === 'all'
  const tables = result.files
    .filter(({ findings }) => findings.length > 0)
    .map(file => `${paint('underline', nameOf(file, result, cwd))}\n${findingRows(file, paint).join('\n')}\n`)
  const lines = [...tables, ...noticesOf(result, cwd, paint)]
  if (isWhole) lines.push(`Checked ${plural(result.files.length, 'file')} (${plural(result.lineCount, 'line')}).`)
  if (errors + warnings > 0) {
    const problems = plural(errors + warnings, isWhole ? 'problem' : 'new problem')
    const summary = `✖ ${problems} (${plural(errors, 'error')}, ${plural(warnings, 'warning')})`
    lines.push(paint('bold', paint(errors > 0 ? 'red' : 'yellow', summary)))
  }
  lines.push(...describeFixOffers(result).map(printable))
  const blocking = isWhole ? undefined : totalsByRule(result).find(rule => rule.ruleId && rule.errors > 0 && toolOf(rule) === 'eslint')?.ruleId
  if (blocking) lines.push(`To see why a rule is there, run "stratalint explain ${printable(blocking)}".`)
  if (old > 0) lines.push(paint('dim', `Passed over ${plural(old, 'old problem')}.`))
  return [...lines, ...isWhole ? ruleTable(result, paint) : []].map(line => `${line}\n`).join('')
}
