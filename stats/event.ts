/** A reader refuses an event of another version, so it changes only with what would be misread. */
export const EVENT_VERSION = 1
/**
 * A revision adds to the version. A reader takes any revision and leaves out the fields that it
 * does not know, so a collector or a worktree that is still on 0.1 loses no event.
 */
export const EVENT_REVISION = 2
export const MODES = ['staged', 'since', 'all'] as const

export type Grade = 0 | 1 | 2 | 3 | 4

export interface RuleCount {
  errors: number
  warnings: number
}

/** What `check --all` adds. */
export interface Survey {
  lines: number
  /**
   * Rules of the standard that the project has turned off, or set differently. From revision 2 the
   * standard is our layers and the team's together; before, it was ours alone.
   */
  turnedOff: string[]
  changed: string[]
  /** How many comments disable each rule. */
  disabledInline: Record<string, number>
  /** From revision 2: a digest of the names of the rules that are on. */
  ruleSet?: string
}

/** One check. It holds no source text, file name or person. */
export interface CheckEvent extends RuleCount {
  version: typeof EVENT_VERSION
  /** Missing in the events of release 0.1, which are revision 1. */
  revision?: number
  id: string
  /** In milliseconds since 1970. */
  time: number
  project: string
  toolVersion: string
  /** From revision 2: the installed version of each of the team's packages, by name. */
  teamPackages?: Record<string, string>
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

export type SurveyEvent = CheckEvent & { code: Survey }

export function hasSurvey(event: CheckEvent): event is SurveyEvent {
  return event.mode === 'all' && event.code !== undefined
}

/** Equal for two surveys that ran the same rules. For revision 1 that is a guess. */
export function identifyRuleSet({ toolVersion, code }: SurveyEvent): string {
  return code.ruleSet ?? [toolVersion, ...code.turnedOff].join(' ')
}

export function gradeErrors(errors: number): Grade {
  return [1, 10, 100, 1001].filter(least => errors >= least).length as Grade
}
