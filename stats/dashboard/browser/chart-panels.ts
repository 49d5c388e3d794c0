import { formatDay, toDay, findFirstDay, type Query, type Summary, findMonday } from '../../summary'
import { figure, GRADE_ERRORS, passRate, passRateText, perThousandLines } from '../wording'
import { chart, type Plot } from './charts'
import { element, panel, type PanelText, table } from './elements'

export const NO_CHECKS = 'No checks in this period. Choose a longer one, or commit a change.'
export const NO_SURVEY = 'Run `stratalint check --all` to fill this in: each night in CI, for example.'

type Point = [date: string, value: number | undefined]
type Row = [heading: string, ...cells: string[]]

/** One machine with a wrong clock must not stretch an axis over decades. */
const LONGEST_AXIS_DAYS = 4000

/** Gives each day or week of the period a place, so that a pause shows as one. */
function overTime(query: Query, step: 1 | 7, points: Point[]): Pick<Plot, 'labels' | 'values'> {
  const byDate = new Map(points)
  const days = points.map(([date]) => toDay(Date.parse(date)))
  const today = toDay(query.now)
  const start = query.period === 'all' ? Math.min(days[0] ?? today, today) : findFirstDay(query)
  const first = step === 7 ? findMonday(start) : start
  const span = Math.max(days.at(-1) ?? 0, today) - first
  const labels = span > LONGEST_AXIS_DAYS
    ? [...byDate.keys()]
    : Array.from({ length: Math.floor(span / step) + 1 }, (_, index) => formatDay(first + index * step))
  return { labels, values: labels.map(date => byDate.get(date)) }
}

function chartPanel(text: PanelText, plot: Plot, columns: string[], rows: Row[]): HTMLElement {
  const figures = table(text.title, columns, rows.map(([heading, ...cells]) => [[heading], ...cells]))
  return panel(text, rows.length > 0 && [
    chart(text.title, plot),
    element('details', {}, element('summary', {}, 'Show as a table'), figures),
  ])
}

export function daysPanel({ query, days }: Summary): HTMLElement {
  const points = days.map(({ day, checks }): Point => [day, checks])
  return chartPanel(
    {
      id: 'days',
      title: 'Checks a day',
      note: 'Every run of `stratalint check`, by day in UTC.',
      whenEmpty: NO_CHECKS,
    },
    { type: 'bar', unit: 'checks', ...overTime(query, 1, points) },
    ['Day', 'Checks'],
    days.map(({ day, checks }) => [day, figure(checks)]),
  )
}

export function weeksPanel({ query, weeks }: Summary): HTMLElement {
  const points = weeks.map((week): Point => [week.week, passRate(week)])
  return chartPanel(
    {
      id: 'weeks',
      title: 'Weekly pass rate',
      note: 'The share of checked changes that passed, by week from Monday.',
      whenEmpty: 'No change was checked in this period. Commit one, or run `stratalint check --since main` in CI.',
    },
    { type: 'line', unit: 'passed', isPercent: true, ...overTime(query, 7, points) },
    ['Week of', 'Changes', 'Passed', 'Pass rate'],
    weeks.map(week => [week.week, figure(week.gated), figure(week.passed), passRateText(week)]),
  )
}

export function gradesPanel({ grades, totals }: Summary): HTMLElement {
  const rows = GRADE_ERRORS.map((errors, grade): Row => [`${grade}`, errors, figure(grades[grade])])
  return chartPanel(
    {
      id: 'grades',
      title: 'Grades',
      note: `Checks by their errors: ${GRADE_ERRORS.join(', ')}.`,
      whenEmpty: NO_CHECKS,
    },
    {
      type: 'bar',
      unit: 'checks',
      labels: grades.map((_, grade) => `Grade ${grade}`),
      values: grades,
      tones: ['good', 'accent', 'warn', 'bad', 'bad'],
    },
    ['Grade', 'Errors', 'Checks'],
    totals.checks === 0 ? [] : rows,
  )
}

export function densityPanel({ query, density }: Summary): HTMLElement {
  const points = density.map((point): Point => [point.day, perThousandLines(point)])
  return chartPanel(
    {
      id: 'density',
      title: 'Problems per thousand lines',
      note: 'Errors and warnings, old ones too, from each project\'s latest `check --all`.',
      whenEmpty: NO_SURVEY,
    },
    { type: 'line', unit: 'per thousand lines', ...overTime(query, 1, points) },
    ['Day', 'Problems', 'Lines', 'Per thousand'],
    density.map(point => [
      point.day,
      figure(point.problems),
      figure(point.lines),
      figure(perThousandLines(point)),
    ]),
  )
}
