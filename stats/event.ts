export const EVENT_VERSION = 1
export const MODES = ['staged', 'since', 'all'] as const

export type Grade = 0 | 1 | 2 | 3 | 4

export interface RuleCount {
  errors: number
  warnings: number
}

/** What `check --all` adds. */
export interface Survey {
  lines: number
  /** Rules of our layers that the project has turned off, or set differently. */
  turnedOff: string[]
  changed: string[]
  /** How many comments disable each rule. */
  disabledInline: Record<string, number>
}

/** One check. It holds no source text, file name or person. */
export interface CheckEvent extends RuleCount {
  version: typeof EVENT_VERSION
  id: string
  /** In milliseconds since 1970. */
  time: number
  project: string
  toolVersion: string
  mode: (typeof MODES)[number]
  files: number
  durationMs: number
  passed: boolean
  grade: Grade
  /**
   * Rule names are the user's text: read these with Object.entries, never by a name such as
   * `constructor`.
   */
  rules: Record<string, RuleCount>
  /**
   * The share of such events that is kept, above 0 and at most 1. The event stands for 1 /
   * sampleRate checks.
   */
  sampleRate: number
  code?: Survey
}

export function gradeErrors(errors: number): Grade {
  return [1, 10, 100, 1001].filter(least => errors >= least).length as Grade
}
