// How the projects follow the team's standard. Each row opens to the projects behind it.
import { plural } from '../../../project/plural'
import type { Summary } from '../../summary'
import * as wording from '../wording'
import { toAddress } from './address'
import { NO_SURVEY } from './chart-panels'
import { type Child, element, panel, table, withCode } from './elements'
import { type Reasons, ruleCell, rulesTable } from './list-panels'

const { figure } = wording

/** Nothing where one project is chosen. The list is built when it opens, as there may be thousands. */
function projectList<Project extends { name: string }>(
  { query: { period, project: chosen } }: Summary,
  projects: Project[],
  describe?: (project: Project) => string,
): Child[] {
  if (chosen !== undefined) return []
  const summary = element('summary', {}, plural(projects.length, 'project'))
  const details = element('details', { class: 'where' }, summary)
  const toItem = (project: Project): HTMLElement => {
    const link = element('a', { href: toAddress({ period, project: project.name }) }, project.name)
    return element('li', {}, link, describe ? `: ${describe(project)}` : '')
  }
  const fill = (): void => details.append(element('ul', {}, ...projects.map(toItem)))
  details.addEventListener('toggle', fill, { once: true })
  return [details]
}

export function teamPanel(summary: Summary): HTMLElement {
  const title = 'The team\'s packages'
  const note = 'At each project\'s last check. Behind: another project has a later release. '
    + 'Unknown: stratalint 0.1 does not say.'
  const whenEmpty = 'No project has reported a team\'s package. `stratalint init --extends NAME` adds one.'
  const uses = wording.shownTeamPackages(summary)
  const rows = uses.map(({ name, version, status, projects }): [Child[], ...string[]] => [
    [element('code', {}, name), ...projectList(summary, projects.map(each => ({ name: each })))],
    version ?? wording.NO_FIGURE,
    status,
  ])
  return panel(
    { id: 'team', title, note, whenEmpty },
    rows.length > 0 && [
      element('div', { class: 'rules' }, table(title, ['Package', 'Version', 'Status'], rows)),
    ],
  )
}

export function overriddenPanel(summary: Summary, reasons: Reasons): HTMLElement {
  const title = 'Rules turned off or changed'
  const note = 'In how many projects, against our layers and the team\'s together, '
    + 'and by how many disabling comments.'
  const whenEmpty = summary.density.length > 0
    ? 'No rule is turned off, changed or disabled by a comment.'
    : NO_SURVEY
  const shown = panel(
    { id: 'overridden', title, note, whenEmpty },
    rulesTable(title, ['Rule', 'Off', 'Changed', 'Comments'], summary.overrides.map(row => [
      [...ruleCell(row.rule, reasons), ...projectList(summary, row.projects, wording.describeOverride)],
      figure(row.turnedOff),
      figure(row.changed),
      figure(row.disabledInline),
    ])),
  )
  const caveat = wording.describeOldSurveys(summary)
  if (caveat) shown.append(element('p', { class: 'note caveat' }, ...withCode(caveat)))
  return shown
}

export function debtPanel(summary: Summary, reasons: Reasons): HTMLElement {
  const title = 'Debt by rule'
  const note = 'Problems at the latest `check --all`, and their change in the period. '
    + 'A project that joins, or a rule that is turned on or off, is no change.'
  const whenEmpty = summary.density.length > 0 ? 'No rule has a problem.' : NO_SURVEY
  return panel(
    { id: 'debt', title, note, whenEmpty },
    rulesTable(title, ['Rule', 'Problems', 'Change'], summary.debt.map(row => [
      [...ruleCell(row.rule, reasons), ...projectList(summary, row.projects, wording.describeDebt)],
      figure(row.problems),
      wording.describeChange(row),
    ])),
  )
}
