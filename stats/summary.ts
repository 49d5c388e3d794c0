// The dashboard's data. Days and weeks are in UTC, and a week starts on Monday. Every count is
// scaled by the sample rate and then rounded. `check --all` counts as a check and has a grade, but
// as it sees old problems too it is left out of the pass rate and the broken rules. What it finds
// of the code is a state, not a count of checks, so `overriddenRules` and `density` are not scaled.
//
// Ties: of events with one id, the first to arrive counts. Of events with one time, that with the
// greater id is the later. Names and ids are ordered by UTF-16 code unit, as `<` does. Rules are
// ranked after rounding.
import type { RuleCount } from './event'

/** In days, ending with today. */
export const PERIODS = ['7', '30', '90', '365', 'all'] as const
export type Period = (typeof PERIODS)[number]

export const DAY_MS = 24 * 60 * 60 * 1000
/** A project that has sent nothing for this long is silent. */
export const SILENT_AFTER_DAYS = 30
/** How many rules each list holds. */
export const TOP_RULES = 15

export interface Query {
  /** Undefined for all projects. */
  project?: string
  period: Period
  now: number
}

export interface ProjectSummary {
  name: string
  /** That of its latest event. */
  toolVersion: string
  lastSeen: number
  /**
   * Some other project runs a later release. A pre-release outdates nothing, and what is not semver
   * is never compared.
   */
  isOutdated: boolean
  isSilent: boolean
  /** Within the period. */
  checks: number
  gated: number
  passed: number
}

export interface Summary {
  /** The format of this object. */
  version: 1
  query: Query
  /** Every project that has ever sent an event, by name, whatever the query. */
  projects: ProjectSummary[]
  /**
   * `gated` is the checks of a change, staged or since a base; `passed` is those of them that
   * passed.
   */
  totals: { checks: number, gated: number, passed: number }
  /** Oldest first, as YYYY-MM-DD; only those with a check. */
  days: { day: string, checks: number }[]
  /**
   * Oldest first, by the date of the Monday; only those with a gated check, and only their days
   * within the period.
   */
  weeks: { week: string, gated: number, passed: number }[]
  /** The number of checks of each grade, 0 to 4. */
  grades: number[]
  /** Most errors and warnings together first, then by name; none whose counts are both 0. */
  brokenRules: ({ rule: string } & RuleCount)[]
  /**
   * From each project's latest `check --all` in the period: in how many projects, and how many
   * comments in all.
   * Most `turnedOff + changed` first, then most `disabledInline`, then by name; none whose counts
   * are all 0.
   * Here and in `density`, an event of that mode without `code` is skipped.
   */
  overriddenRules: { rule: string, turnedOff: number, changed: number, disabledInline: number }[]
  /**
   * One point for each day with a `check --all`, oldest first, summed over each project's latest
   * one until then, within the period. `problems` is errors and warnings together.
   */
  density: { day: string, problems: number, lines: number }[]
}

export const toDay = (time: number): number => Math.floor(time / DAY_MS)
/** Day 0 was a Thursday. */
export const findMonday = (day: number): number => day - ((day + 3) % 7)
export const formatDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10)

/** There is no last day, since a machine's clock may be ahead. */
export function findFirstDay({ period, now }: Query): number {
  return period === 'all' ? 0 : toDay(now) - Number(period) + 1
}
