import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult } from '../../../gate/result'
import { toRegion, getRuleName, describeSkip } from './problems'

type Properties = Record<string, string | number | undefined>

/** The runner decodes only these three, so any other control character is replaced. */
function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, '?')
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent)
}

function formatCommand(name: string, properties: Properties, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeProperty(String(value))}`)
  return `::${name} ${pairs.join(',')}::${escapeMessage(message)}\n`
}

function annotate(file: string, finding: Finding): string {
  const { startLine, startColumn, endLine = startLine, endColumn } = toRegion(finding)
  // GitHub takes columns only for an annotation on one line.
  const extent = endLine === startLine ? { col: startColumn, endColumn } : { endLine }
  const properties = { file, line: startLine, ...extent, title: getRuleName(finding) }
  return formatCommand(finding.severity === 2 ? 'error' : 'warning', properties, finding.message)
}

export function format(result: CheckResult): string {
  const annotations = result.files.flatMap(({ path, findings }) => (
    findings.map(finding => annotate(path, finding))
  ))
  const notices = result.skipped.map(file => (
    formatCommand('notice', { file: file.path, title: 'stratalint' }, describeSkip(file, result))
  ))
  return [...annotations, ...notices].join('')
}
