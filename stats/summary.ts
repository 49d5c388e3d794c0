// The dashboard's data. Days and weeks are in UTC, and a week starts on Monday. Every count is
// scaled by the sample rate and then rounded. `check --all` counts as a check and has a grade, but
// as it sees old problems too it is left out of the pass rate and the broken rules. What it finds
// of the code is a state, not a count of checks, so `overrides`, `debt` and `density` are not scaled.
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
/** How many rules `brokenRules` and `overriddenRules` hold. */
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
  /** Those of its latest event. Missing where that came from release 0.1. */
  teamPackages?: Record<string, string>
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

export const PACKAGE_STATUSES = ['current', 'behind', 'missing', 'unknown'] as const

/** The projects that have one version of a team's package, or none. */
export interface TeamPackageUse {
  name: string
  version: string | null
  /** `behind` is as `isOutdated`. `unknown` is for a latest event that came from release 0.1. */
  status: (typeof PACKAGE_STATUSES)[number]
  projects: string[]
}

export interface ProjectOverride {
  name: string
  turnedOff: boolean
  changed: boolean
  disabledInline: number
  /** False for release 0.1, which compared the project with our layers alone. */
  includesTeam: boolean
}

export interface RuleOverrides {
  rule: string
  turnedOff: number
  changed: number
  disabledInline: number
  /** By name. */
  projects: ProjectOverride[]
}

export interface Debt {
  /** Errors and warnings together, at the latest `check --all`. */
  problems: number
  /** Within the period. Null where there are no two checks to compare. */
  change: number | null
}

export interface RuleDebt extends Debt {
  rule: string
  /** Most problems first, then by name. */
  projects: ({ name: string } & Debt)[]
}

export interface Summary {
  /** The format of this object. */
  version: 1
  query: Query
  /** Every project that has ever sent an event, by name, whatever the query. */
  projects: ProjectSummary[]
  /** Of those projects, whatever the query. By name, then by status, then newest first. */
  teamPackages: TeamPackageUse[]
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
  overrides: RuleOverrides[]
  /** The first rows of `overrides`, without their projects. */
  overriddenRules: Omit<RuleOverrides, 'projects'>[]
  /** Most problems first, then by name; no rule or project that has neither problems nor a change. */
  debt: RuleDebt[]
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
