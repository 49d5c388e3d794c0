import { plural } from '../../../project/plural'
import { formatDay, toDay, SILENT_AFTER_DAYS, type Summary, TOP_RULES } from '../../summary'
import { figure, listMarks, passRateText, perThousandLines, shownProjects } from '../wording'
import { toAddress } from './address'
import { NO_CHECKS } from './chart-panels'
import { type Child, element, panel, table, withCode } from './elements'

export type Reasons = ReadonlyMap<string, string>

export function tiles(summary: Summary): HTMLElement {
  const { totals, density, query } = summary
  const projects = shownProjects(summary)
  const marks = projects.flatMap(listMarks)
  const markCounts = ['outdated', 'silent'].map((wanted) => {
    return `${figure(marks.filter(mark => mark === wanted).length)} ${wanted}`
  })
  const outcomes = `${figure(totals.passed)} passed, ${figure(totals.gated - totals.passed)} blocked`
  const latest = density.at(-1)
  const measured = latest ? `in ${plural(latest.lines, 'line')}` : 'not measured in this period'
  const tile = (name: string, value: string, note: string): HTMLElement => (
    element('div', {}, element('dt', {}, name), element('dd', {}, value), element('dd', {}, note))
  )
  return element(
    'dl',
    { class: 'tiles' },
    query.project === undefined
      ? tile('Projects', figure(projects.length), markCounts.join(', '))
      : tile('Version', projects[0]?.toolVersion ?? '', marks.join(', ') || 'at its last check'),
    tile('Checks', figure(totals.checks), `${figure(totals.gated)} on changes`),
    tile('Pass rate', passRateText(totals), outcomes),
    tile('Problems per 1,000 lines', figure(perThousandLines(latest)), measured),
  )
}

export function ruleCell(rule: string, reasons: Reasons, share?: number): Child[] {
  const reason = reasons.get(rule)
  const bar = element('div', { class: 'share' })
  bar.style.setProperty('--share', `${(share ?? 0) * 100}%`)
  return [
    element('code', {}, rule),
    ...share === undefined ? [] : [bar],
    ...reason ? [element('p', { class: 'reason' }, ...withCode(reason))] : [],
  ]
}

/** Shows the first rows, and the rest on request. */
export function rulesTable(...[title, columns, rows]: Parameters<typeof table>): Child[] | false {
  if (rows.length === 0) return false
  const frame = element('div', { class: 'rules' }, table(title, columns, rows.slice(0, TOP_RULES)))
  if (rows.length <= TOP_RULES) return [frame]
  const button = element('button', { type: 'button' }, `Show all ${plural(rows.length, 'rule')}`)
  button.addEventListener('click', () => {
    const whole = table(title, columns, rows)
    frame.replaceChildren(whole)
    whole.focus({ preventScroll: true })
  })
  frame.append(button)
  return [frame]
}

export function brokenPanel({ brokenRules, totals }: Summary, reasons: Reasons): HTMLElement {
  const title = 'Most broken rules'
  const most = Math.max(...brokenRules.map(({ errors, warnings }) => errors + warnings))
  const whenEmpty = totals.gated > 0
    ? 'No change broke a rule in this period.'
    : NO_CHECKS.replace('checks', 'checked changes')
  return panel(
    { id: 'broken', title, note: 'Problems that changes introduced.', whenEmpty },
    rulesTable(title, ['Rule', 'Errors', 'Warnings'], brokenRules.map(row => [
      ruleCell(row.rule, reasons, (row.errors + row.warnings) / most),
      figure(row.errors),
      figure(row.warnings),
    ])),
  )
}

export function projectsPanel(summary: Summary): HTMLElement {
  const title = 'Projects on board'
  const note = 'Outdated: another project runs a later release. '
    + `Silent: no check for ${SILENT_AFTER_DAYS} days.`
  const columns = ['Project', 'Version', 'Last check', 'Checks', 'Pass rate']
  const { period } = summary.query
  return panel({ id: 'projects', title, note, whenEmpty: NO_CHECKS }, [
    table(title, columns, shownProjects(summary).map(project => [
      [
        element('a', { href: toAddress({ period, project: project.name }) }, project.name),
        ...listMarks(project).flatMap(mark => [' ', element('span', { class: 'mark' }, mark)]),
      ],
      project.toolVersion,
      formatDay(toDay(project.lastSeen)),
      figure(project.checks),
      passRateText(project),
    ])),
  ])
}
