// How the page and the terminal both put a figure.
import { plural } from '../../project/plural'
import type { Period, ProjectSummary, Summary } from '../summary'

export const NO_FIGURE = '–'
export const GRADE_ERRORS = ['0', '1–9', '10–99', '100–1,000', 'over 1,000']

const NUMBER = new Intl.NumberFormat('en-US', { maximumFractionDigits: 1 })

export const figure = (value: number | undefined): string => (value === undefined ? NO_FIGURE : NUMBER.format(value))
export const periodName = (period: Period): string => (period === 'all' ? 'All time' : `Last ${period} days`)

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
  return [...isOutdated ? ['outdated'] : [], ...isSilent ? ['silent'] : []]
}

export function shownProjects({ projects, query }: Summary): ProjectSummary[] {
  return projects.filter(({ name }) => query.project === undefined || name === query.project)
}

export const skippedNote = (skipped: number): string => `Skipped ${plural(skipped, 'unreadable line')} of the log.`
