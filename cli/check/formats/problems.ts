import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult, SkippedFile } from '../../../gate/result'

/** One-based. The end column is that of the first character after the problem. */
export interface Region {
  startLine: number
  startColumn?: number
  endLine?: number
  endColumn?: number
}

/** Hosts group by rule, so the problems that ESLint reports with no rule get a name too. */
export function getRuleName({ ruleId, fatal, message }: Finding): string {
  if (ruleId) return ruleId
  if (fatal) return 'parse-error'
  return message.startsWith('Unused eslint-') ? 'unused-directive' : 'eslint'
}

/**
 * Parsers and rules may give no position, a zero, or an end before the start, all of which hosts
 * refuse.
 */
export function toRegion({ line, column, endLine = 0, endColumn = 0 }: Finding): Region {
  if (!(line >= 1)) return { startLine: 1 }
  const startColumn = column >= 1 ? column : 1
  const hasEnd = endColumn >= 1 && (endLine > line || (endLine === line && endColumn >= startColumn))
  return { startLine: line, startColumn, ...hasEnd && { endLine, endColumn } }
}

/** Each goes on from "the file" or "it". */
export const SKIP_REASONS = {
  unparsed: 'has an old syntax error, so no rule could run',
  ignored: 'is ignored by git, or belongs to another repository',
  'not-covered': 'is ignored by the linters, or is not of a kind that they check',
  unchanged: 'has not changed, so nothing in it is new',
}

export function describeSkip({ reason }: SkippedFile, { maxFileSize }: CheckResult): string {
  const reasons = { ...SKIP_REASONS, 'too-large': `is over the size limit of ${maxFileSize} bytes` }
  return `Skipped: the file ${reasons[reason]}.`
}
