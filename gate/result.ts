import type { Settings } from '../project/settings'
import type { Base } from './changes/change-set'
import type { Worsened } from './compare/figures'
import type { Finding, Notice, RulesMeta } from './linters/linter'

export interface FileResult {
  path: string
  /** The text that the findings are placed in. Only a file with findings has it. */
  text?: string
  /** The introduced problems that remain, placed in the text as it is after any fixes. */
  findings: Finding[]
  /** The introduced problems that were fixed. */
  fixed: Finding[]
  /** How many problems were there before. */
  oldCount: number
  /** The old problems whose figure has grown. */
  worsened?: Worsened[]
}

export interface SkippedFile {
  path: string
  /**
   * `unparsed`: it has an old syntax error, so no rule ran on it. The last three are given only for
   * a file that the user named.
   */
  reason: 'too-large' | 'unparsed' | 'ignored' | 'not-covered' | 'unchanged'
}

/** What a check has found. */
export interface Outcome {
  /** Every file that was linted. */
  files: FileResult[]
  skipped: SkippedFile[]
  notices?: Notice[]
  /** In all of `files`. */
  lineCount: number
  /** Only with `--since`. */
  base?: Base
  /** The change has no file in the area, linted or not. */
  isEmpty?: boolean
}

/** All that cli/ needs to print a check in any format. */
export interface CheckResult extends Outcome {
  /** The absolute folder that paths run from. */
  root: string
  /** What the rules that reported say of themselves. */
  rulesMeta: RulesMeta
  maxFileSize: number
  /** Which fixes were asked for. */
  fixing: 'none' | 'safe' | 'all'
  /** The user's word on which fixes are safe. */
  fixOverrides: Settings['fixes']
  /** `changed` is the work tree. With `all`, every problem counts as introduced. */
  mode: 'staged' | 'since' | 'changed' | 'all'
  /** The only rules to report and fix. */
  rules?: string[]
  /** The files and folders to check, as the user typed them. */
  names: string[]
}

export interface Totals {
  errors: number
  warnings: number
  old: number
}

export interface RuleTotals {
  /** Null for a syntax error or an unused directive. */
  ruleId: string | null
  errors: number
  warnings: number
}

function byMostProblems(one: RuleTotals, other: RuleTotals): number {
  const difference = other.errors + other.warnings - one.errors - one.warnings
  return difference || (String(one.ruleId) < String(other.ruleId) ? -1 : 1)
}

/** The rule with the most problems comes first. */
export function countByRule(findings: Finding[]): RuleTotals[] {
  const rules = new Map<string | null, RuleTotals>()
  for (const { ruleId, severity } of findings) {
    const totals = rules.get(ruleId) ?? { ruleId, errors: 0, warnings: 0 }
    totals[severity === 2 ? 'errors' : 'warnings'] += 1
    rules.set(ruleId, totals)
  }
  return [...rules.values()].sort(byMostProblems)
}

export function listFindings({ files }: Outcome): Finding[] {
  return files.flatMap(file => file.findings)
}

export function countProblems(outcome: Outcome): Totals {
  const findings = listFindings(outcome)
  const errors = findings.filter(({ severity }) => severity === 2).length
  return {
    errors,
    warnings: findings.length - errors,
    old: outcome.files.reduce((sum, { oldCount }) => sum + oldCount, 0),
  }
}
