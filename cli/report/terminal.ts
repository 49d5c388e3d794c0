import { plural } from '../../project/plural'
import * as wording from '../../stats/dashboard/wording'
import { formatDay, toDay, type Summary } from '../../stats/summary'
import type { Paint } from '../colors'

const { figure, passRateText } = wording
const MOST_RULES = 5

/** A name must neither steer the terminal nor turn the rest of its line around. */
export function visible(name: string): string {
  return name.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, found => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** Figures come first and are set right. The last column is a name, of any width. */
function table(title: string, columns: string[], rows: string[][], paint: Paint): string[] {
  const cells = [columns, ...rows.map(row => row.map(visible))]
  const widths = columns.slice(0, -1).map((_, index) => Math.max(...cells.map(row => row[index]?.length ?? 0)))
  const [head = '', ...lines] = cells.map(row => `  ${row.map((cell, index) => cell.padStart(widths[index] ?? 0)).join('  ')}`)
  return rows.length === 0 ? [] : [[paint('bold', title), paint('dim', head), ...lines].join('\n')]
}

function headline({ query, totals, grades, density }: Summary, paint: Paint): string {
  const title = paint('bold', `${visible(query.project ?? 'All projects')}, ${wording.periodName(query.period).toLowerCase()}`)
  if (totals.checks === 0) return `${title}\n  No checks in this period. Choose a longer one, as with --period all.`
  const latest = density.at(-1)
  return [
    title,
    `Checks     ${figure(totals.checks)}`,
    `Pass rate  ${passRateText(totals)} (${figure(totals.passed)} of ${plural(totals.gated, 'change')})`,
    `Grades     ${grades.map((checks, grade) => `${grade}: ${figure(checks)}`).join('   ')}`,
    latest
      ? `Problems   ${figure(wording.perThousandLines(latest))} per thousand lines (${figure(latest.problems)} in ${plural(latest.lines, 'line')})`
      : 'Problems   not measured: run "stratalint check --all"',
  ].join('\n  ')
}

export function describeSummary(summary: Summary, paint: Paint): string {
  if (summary.projects.length === 0) {
    return 'No checks are recorded yet. Commit a change, or run "stratalint check --all".\n'
      + 'Nothing is recorded while DO_NOT_TRACK is set or "stratalint.stats" is off.'
  }
  const projects = wording.shownProjects(summary).map(project => [
    figure(project.checks),
    passRateText(project),
    formatDay(toDay(project.lastSeen)),
    project.toolVersion,
    [project.name, ...wording.listMarks(project).map(mark => `(${mark})`)].join(' '),
  ])
  const broken = summary.brokenRules.map(({ rule, errors, warnings }) => [figure(errors), figure(warnings), rule])
  const overridden = summary.overriddenRules.map(row => [...[row.turnedOff, row.changed, row.disabledInline].map(figure), row.rule])
  return [
    headline(summary, paint),
    ...table('Projects', ['checks', 'pass rate', 'last check', 'version', 'project'], projects, paint),
    ...table('Most broken rules', ['errors', 'warnings', 'rule'], broken.slice(0, MOST_RULES), paint),
    ...table('Rules turned off or changed', ['off', 'changed', 'comments', 'rule'], overridden.slice(0, MOST_RULES), paint),
  ].join('\n\n')
}
