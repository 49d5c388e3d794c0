// How the page and the terminal both put a figure.
import { plural } from '../../project/plural'
import type { Period, ProjectSummary, Summary } from '../summary'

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

export function skippedNote(skipped: number): string {
  return `Skipped ${plural(skipped, 'unreadable line')} of the log.`
}
