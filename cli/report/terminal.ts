import { plural } from '../../project/plural'
import * as wording from '../../stats/dashboard/wording'
import { formatDay, type RuleDebt, type RuleOverrides, type Summary, toDay } from '../../stats/summary'
import type { Paint } from '../colors'

const { figure, passRateText } = wording
const MOST_RULES = 5
const MOST_NAMES = 3

/** A name must neither steer the terminal nor turn the rest of its line around. */
export function visible(name: string): string {
  return name.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (found) => {
    return `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** Figures come first and are set right. The last column is a name, of any width. */
function table(title: string, columns: string[], rows: string[][], paint: Paint): string[] {
  if (rows.length === 0) return []
  const cells = [columns, ...rows.map(row => row.map(visible))]
  const measure = (index: number): number => Math.max(...cells.map(row => row[index]?.length ?? 0))
  const widths = columns.slice(0, -1).map((_, index) => measure(index))
  const [head = '', ...lines] = cells.map((row) => {
    const padded = row.map((cell, index) => cell.padStart(widths[index] ?? 0))
    return `  ${padded.join('  ')}`
  })
  return [[paint('bold', title), paint('dim', head), ...lines].join('\n')]
}

function describeDensity(latest: Summary['density'][number] | undefined): string {
  if (!latest) return 'not measured: run "stratalint check --all"'
  const counts = `${figure(latest.problems)} in ${plural(latest.lines, 'line')}`
  return `${figure(wording.perThousandLines(latest))} per thousand lines (${counts})`
}

function headline({ query, totals, grades, density }: Summary, paint: Paint): string {
  const period = wording.periodName(query.period).toLowerCase()
  const title = paint('bold', `${visible(query.project ?? 'All projects')}, ${period}`)
  if (totals.checks === 0) {
    return `${title}\n  No checks in this period. Choose a longer one, as with --period all.`
  }
  const passed = `${figure(totals.passed)} of ${plural(totals.gated, 'change')}`
  return [
    title,
    `Checks     ${figure(totals.checks)}`,
    `Pass rate  ${passRateText(totals)} (${passed})`,
    `Grades     ${grades.map((checks, grade) => `${grade}: ${figure(checks)}`).join('   ')}`,
    `Problems   ${describeDensity(density.at(-1))}`,
  ].join('\n  ')
}

/** Where one project is chosen, the heading has named it. */
function addProjects(label: string, names: string[], { query }: Summary): string {
  if (query.project !== undefined) return label
  const more = names.length > MOST_NAMES ? ` and ${figure(names.length - MOST_NAMES)} more` : ''
  return `${label} (${names.slice(0, MOST_NAMES).join(', ')}${more})`
}

function describeStandard(summary: Summary, paint: Paint): string[] {
  const nameRule = ({ rule, projects }: RuleDebt | RuleOverrides): string => (
    addProjects(rule, projects.map(({ name }) => name), summary)
  )
  const packages = wording.shownTeamPackages(summary).map(({ name, version, status, projects }) => (
    [status, version ?? wording.NO_FIGURE, addProjects(name, projects, summary)]
  ))
  const overridden = summary.overrides
    .slice(0, MOST_RULES)
    .map(row => [figure(row.turnedOff), figure(row.changed), figure(row.disabledInline), nameRule(row)])
  const debt = summary.debt
    .slice(0, MOST_RULES)
    .map(row => [figure(row.problems), wording.describeChange(row), nameRule(row)])
  const caveat = wording.describeOldSurveys(summary)
  return [
    ...table('The team\'s packages', ['status', 'version', 'package'], packages, paint),
    ...table('Rules turned off or changed', ['off', 'changed', 'comments', 'rule'], overridden, paint),
    ...caveat ? [paint('dim', caveat)] : [],
    ...table('Debt by rule', ['problems', 'change', 'rule'], debt, paint),
  ]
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
  const broken = summary.brokenRules
    .slice(0, MOST_RULES)
    .map(row => [figure(row.errors), figure(row.warnings), row.rule])
  const projectColumns = ['checks', 'pass rate', 'last check', 'version', 'project']
  return [
    headline(summary, paint),
    ...table('Projects', projectColumns, projects, paint),
    ...table('Most broken rules', ['errors', 'warnings', 'rule'], broken, paint),
    ...describeStandard(summary, paint),
  ].join('\n\n')
}
