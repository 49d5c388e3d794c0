import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult } from '../../../gate/result'
import { toRegion, getRuleName, describeSkip } from './problems'

const LEVELS = ['error', 'warning', 'notice'] as const
/** The runner keeps this many annotations of each level for a step. */
const MOST_SHOWN = 10

interface Annotation {
  level: (typeof LEVELS)[number]
  properties: Record<string, string | number | undefined>
  /** The properties in words. */
  place: string
  message: string
}

/** The runner decodes only these three, so any other control character is replaced. */
function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, '?')
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent)
}

function formatCommand({ level, properties }: Annotation, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeProperty(String(value))}`)
  return `::${level} ${pairs.join(',')}::${escapeMessage(message)}\n`
}

function annotate(file: string, finding: Finding): Annotation {
  const { startLine, startColumn, endLine = startLine, endColumn } = toRegion(finding)
  // GitHub takes columns only for an annotation on one line.
  const extent = endLine === startLine ? { col: startColumn, endColumn } : { endLine }
  const title = getRuleName(finding)
  return {
    level: finding.severity === 2 ? 'error' : 'warning',
    properties: { file, line: startLine, ...extent, title },
    place: `${file}:${startLine}:${startColumn ?? 1} (${title})`,
    message: finding.message,
  }
}

export function format(result: CheckResult): string {
  const problems = result.files.flatMap(({ path, findings }) => (
    findings.map(finding => annotate(path, finding))
  ))
  const notices = result.skipped.map((file): Annotation => ({
    level: 'notice',
    properties: { file: file.path, title: 'stratalint' },
    place: file.path,
    message: describeSkip(file, result),
  }))
  const all = [...problems, ...notices]
  // Some can then be read only in the log, which shows a command's message and nothing else.
  const isOverLimit = LEVELS.some(level => all.filter(each => each.level === level).length > MOST_SHOWN)
  return all
    .map(each => formatCommand(each, isOverLimit ? `${each.place}: ${each.message}` : each.message))
    .join('')
}
