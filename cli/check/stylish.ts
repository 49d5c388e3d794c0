import path from 'node:path'
import type { Notice } from '../../gate/linters/linter'
import {
  type CheckResult,
  countByRule,
  countProblems,
  type FileResult,
  listFindings,
  type SkippedFile,
} from '../../gate/result'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { makeTypeable } from '../launcher'
import { formatDebt } from './debt'
import { describeFixOffers, listRuleNames } from './fix-offers'
import { SKIP_REASONS } from './formats/problems'

/** One longer message must not push every rule name off the screen. */
const WIDEST_MESSAGE = 100

/** File names and messages quote the user's text, whose control characters must not be printed. */
function escapeControls(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1)
    return escaped === character ? '?' : escaped
  })
}

function measureWidest(texts: string[]): number {
  return texts.reduce((width, text) => Math.max(width, text.length), 0)
}

function formatFindings({ findings }: FileResult, paint: Paint): string[] {
  const rows = findings.map(({ line, column, severity, message, ruleId }) => ({
    position: `${line || 0}:${column || 0}`,
    level: severity === 2 ? paint('red', 'error  ') : paint('yellow', 'warning'),
    text: escapeControls(message.replace(/([^ ])\.$/, '$1')),
    rule: ruleId ? paint('dim', ruleId) : '',
  }))
  const texts = rows.map(({ text }) => text)
  const positionWidth = measureWidest(rows.map(({ position }) => position))
  const textWidth = measureWidest(texts.filter(text => text.length <= WIDEST_MESSAGE))
  return rows.map(({ position, level, text, rule }) => {
    const place = paint('dim', position.padStart(positionWidth))
    const cells = [place, level, text.padEnd(textWidth), rule]
    return `  ${cells.join('  ')}`.trimEnd()
  })
}

function describeSkipReason({ reason }: SkippedFile, { maxFileSize }: CheckResult): string {
  return reason === 'too-large'
    ? `it is over the size limit of ${maxFileSize} bytes ("stratalint.maxFileSize" in package.json)`
    : `it ${SKIP_REASONS[reason]}`
}

function formatPath(file: { path: string }, { root }: CheckResult, cwd: string): string {
  return escapeControls(path.relative(cwd, path.join(root, file.path)))
}

function describeWorsened({ path: file, worsened = [] }: FileResult): Notice[] {
  return worsened.map(({ finding, before }) => ({
    path: file,
    line: finding.line,
    message: `An old ${finding.ruleId} problem got worse. `
      + `Now: ${finding.message} Before: ${before.message}`,
  }))
}

/** What was fixed and what was skipped, which a report for machines has no place for. */
export function formatNotices(result: CheckResult, cwd: string, paint: Paint): string[] {
  const lines: string[] = []
  for (const file of result.files.filter(({ fixed }) => fixed.length > 0)) {
    const problems = plural(file.fixed.length, 'problem')
    const name = formatPath(file, result, cwd)
    lines.push(paint('green', `Fixed ${problems} in ${name} (${listRuleNames(file.fixed)}).`))
  }
  for (const file of result.skipped) {
    const name = formatPath(file, result, cwd)
    lines.push(paint('yellow', `Skipped ${name}: ${describeSkipReason(file, result)}.`))
  }
  for (const notice of [...result.notices ?? [], ...result.files.flatMap(describeWorsened)]) {
    const place = formatPath(notice, result, cwd) + (notice.line ? `:${notice.line}` : '')
    lines.push(paint('yellow', `Note: ${place}: ${escapeControls(notice.message)}`))
  }
  return lines
}

/** Unlike a commit, a look at the work tree has no other sign that all is well. */
function describeCleanWorkTree({ files, skipped }: CheckResult): string {
  const unparsed = skipped.filter(({ reason }) => reason === 'unparsed')
  const count = files.length - unparsed.length
  if (count === 0) return 'There is no changed file to lint.'
  return `Checked ${plural(count, 'changed file')}: no new problems.`
}

/** Names the rule that has most problems among those that block and that `explain` knows. */
function suggestExplain(result: CheckResult): string[] {
  const explained = listFindings(result).filter(({ linter }) => linter.hasRuleDocs)
  const rule = countByRule(explained).find(({ ruleId, errors }) => ruleId && errors > 0)?.ruleId
  if (!rule) return []
  return [`To see why a rule is there, run "stratalint explain ${escapeControls(rule)}".`]
}

/** The report for people, with paths from `cwd`. Empty when there is nothing to say. */
export function formatStylish(result: CheckResult, cwd: string, paint: Paint): string {
  const { errors, warnings, old } = countProblems(result)
  const isWhole = result.mode === 'all'
  const tables = result.files.filter(({ findings }) => findings.length > 0).map((file) => {
    const heading = paint('underline', formatPath(file, result, cwd))
    return `${heading}\n${formatFindings(file, paint).join('\n')}\n`
  })
  const lines = [...tables, ...formatNotices(result, cwd, paint)]
  if (isWhole) {
    const files = plural(result.files.length, 'file')
    lines.push(`Checked ${files} (${plural(result.lineCount, 'line')}).`)
  }
  if (errors + warnings > 0) {
    const problems = plural(errors + warnings, isWhole ? 'problem' : 'new problem')
    const summary = `✖ ${problems} (${plural(errors, 'error')}, ${plural(warnings, 'warning')})`
    lines.push(paint('bold', paint(errors > 0 ? 'red' : 'yellow', summary)))
  } else if (result.mode === 'changed') {
    lines.push(describeCleanWorkTree(result))
  }
  lines.push(...describeFixOffers(result).map(escapeControls).map(makeTypeable))
  if (!isWhole) lines.push(...suggestExplain(result).map(makeTypeable))
  if (old > 0) lines.push(paint('dim', `Ignored ${plural(old, 'old problem')}.`))
  if (isWhole) lines.push(...formatDebt(result, paint, escapeControls).map(makeTypeable))
  return lines.map(line => `${line}\n`).join('')
}
