// How the page and the terminal both put a figure.
import { plural } from '../../project/plural'
import type { Debt, Period, ProjectOverride, ProjectSummary, Summary, TeamPackageUse } from '../summary'

export const NO_FIGURE = '–'
export const GRADE_ERRORS = ['0', '1–9', '10–99', '100–1,000', 'over 1,000']

const NUMBER = new Intl.NumberFormat('en-US', { maximumFractionDigits: 1 })

export function figure(value: number | undefined): string {
  return value === undefined ? NO_FIGURE : NUMBER.format(value)
}

export function periodName(period: Period): string {
  return period === 'all' ? 'All time' : `Last ${period} days`
}

/** In percent, rounded down so that 100 means that nothing was blocked. */
export function passRate({ gated, passed }: { gated: number, passed: number }): number | undefined {
  return gated === 0 ? undefined : Math.floor(passed * 1000 / gated) / 10
}

export function passRateText(counts: { gated: number, passed: number }): string {
  return counts.gated === 0 ? NO_FIGURE : `${figure(passRate(counts))}%`
}

export function perThousandLines(point: Summary['density'][number] | undefined): number | undefined {
  return point && point.lines > 0 ? point.problems * 1000 / point.lines : undefined
}

export function listMarks({ isOutdated, isSilent }: ProjectSummary): string[] {
  const marks = []
  if (isOutdated) marks.push('outdated')
  if (isSilent) marks.push('silent')
  return marks
}

export function shownProjects({ projects, query }: Summary): ProjectSummary[] {
  return projects.filter(({ name }) => query.project === undefined || name === query.project)
}

export function shownTeamPackages({ teamPackages, query: { project } }: Summary): TeamPackageUse[] {
  return teamPackages.filter(({ projects }) => project === undefined || projects.includes(project))
}

export function describeChange({ change }: Debt): string {
  if (change === null) return 'new'
  if (change === 0) return 'steady'
  return `${change < 0 ? 'down' : 'up'} ${figure(Math.abs(change))}`
}

export function describeDebt(debt: Debt): string {
  return `${plural(debt.problems, 'problem')}, ${describeChange(debt)}`
}

export function describeOverride(override: ProjectOverride): string {
  const parts = []
  if (override.turnedOff) parts.push('off')
  if (override.changed) parts.push('changed')
  if (override.disabledInline > 0) parts.push(plural(override.disabledInline, 'comment'))
  if (!override.includesTeam) parts.push('measured by 0.1')
  return parts.join(', ')
}

/** A caveat for the rules that are turned off, where one is needed. */
export function describeOldSurveys({ overrides }: Summary): string | undefined {
  const doubtful = overrides
    .flatMap(row => row.projects)
    .filter(project => !project.includesTeam && (project.turnedOff || project.changed))
  const { size } = new Set(doubtful.map(project => project.name))
  if (size === 0) return undefined
  return `${plural(size, 'project was', 'projects were')} measured by stratalint 0.1, `
    + 'which takes a team\'s decisions for the project\'s and does not see the team\'s rules.'
}

export function skippedNote(skipped: number): string {
  return `Skipped ${plural(skipped, 'unreadable line')} of the log.`
}
