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

export function describeSkip({ reason }: SkippedFile, { maxFileSize }: CheckResult): string {
  return reason === 'too-large'
    ? `Skipped: the file is over the size limit of ${maxFileSize} bytes.`
    : 'Skipped: the file has an old syntax error, so no rule could run.'
}
