import type { Period, Summary } from '../summary'

/** The part of a Summary that is the same whichever project is chosen. */
type Shared = Pick<Summary, 'projects' | 'teamPackages'>

/** A Summary without what its neighbours in a report would repeat. */
export type Figures = Omit<Summary, 'version' | 'query' | keyof Shared>

/** What the reader has chosen. The project is '' for all of them, which no project is named. */
export interface View {
  period: Period
  project: string
}

export interface SavedReport {
  now: number
  /** Where the address names none. */
  opensOn: View
  /** Lines of the logs that could not be read. */
  skipped: number
  periods: Record<Period, Shared & { figures: [project: string, Figures][] }>
}

/**
 * Carried by the page as gzipped JSON in base64, which is small, and in which no name can be taken
 * for markup.
 */
export interface PageData {
  reasons: Record<string, string>
  /** Without it the page asks its server. */
  report?: SavedReport
}
