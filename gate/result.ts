import type { Settings } from '../project/settings'
import type { Worsened } from './compare/figures'
import type { Finding, RulesMeta } from './lint/linter'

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
  /** `unparsed`: it has an old syntax error, so no rule ran on it. */
  reason: 'too-large' | 'unparsed'
}

/** Something that the author should know of. It is no problem, so it never fails a check. */
export interface Notice {
  path: string
  line?: number
  message: string
}

/** What `--since` compares HEAD with. */
export interface Base {
  /** In words, such as `the default branch origin/main`. */
  name: string
  /** A problem that any of these has is old. Empty for a first push. */
  commits: string[]
}

/** Plain data, for cli/ to print in any format. */
export interface CheckResult {
  /** The absolute folder that paths run from. */
  root: string
  /** Every file that was linted. */
  files: FileResult[]
  skipped: SkippedFile[]
  notices?: Notice[]
  /** What the rules that reported say of themselves. */
  rulesMeta: RulesMeta
  maxFileSize: number
  /** Which fixes were asked for. */
  fixing: 'none' | 'safe' | 'all'
  /** The user's word on which fixes are safe. */
  fixOverrides: Settings['fixes']
  /** With `all`, every problem counts as introduced. */
  mode: 'staged' | 'since' | 'all'
  /** In all of `files`. */
  lineCount: number
  /** Only with `since`. A base that holds HEAD leaves nothing to check. */
  base?: Base & { holdsHead: boolean }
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

/** The rule with the most problems comes first. */
export function totalsByRule({ files }: CheckResult): RuleTotals[] {
  const rules = new Map<string | null, RuleTotals>()
  for (const { ruleId, severity } of files.flatMap(file => file.findings)) {
    const totals = rules.get(ruleId) ?? { ruleId, errors: 0, warnings: 0 }
    totals[severity === 2 ? 'errors' : 'warnings'] += 1
    rules.set(ruleId, totals)
  }
  return [...rules.values()].sort((one, other) => (
    other.errors + other.warnings - one.errors - one.warnings || (String(one.ruleId) < String(other.ruleId) ? -1 : 1)
  ))
}

export function totalsOf({ files }: CheckResult): Totals {
  const findings = files.flatMap(file => file.findings)
  const errors = findings.filter(({ severity }) => severity === 2).length
  return {
    errors,
    warnings: findings.length - errors,
    old: files.reduce((sum, { oldCount }) => sum + oldCount, 0),
  }
}
