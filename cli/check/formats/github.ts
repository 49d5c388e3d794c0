import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult } from '../../../gate/result'
import { toRegion, getRuleName, describeSkip } from './problems'

type Properties = Record<string, string | number | undefined>

/** The runner decodes only these three, so any other control character is replaced. */
function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, '?')
}

function command(name: string, properties: Properties, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeMessage(String(value)).replace(/[:,]/g, encodeURIComponent)}`)
  return `::${name} ${pairs.join(',')}::${escapeMessage(message)}\n`
}

function annotation(file: string, finding: Finding): string {
  const { startLine, startColumn, endLine = startLine, endColumn } = toRegion(finding)
  // GitHub takes columns only for an annotation on one line.
  const extent = endLine === startLine ? { col: startColumn, endColumn } : { endLine }
  const properties = { file, line: startLine, ...extent, title: getRuleName(finding) }
  return command(finding.severity === 2 ? 'error' : 'warning', properties, finding.message)
}

export function format(result: CheckResult): string {
  return [
    ...result.files.flatMap(({ path, findings }) => findings.map(finding => annotation(path, finding))),
    ...result.skipped.map(file => command('notice', { file: file.path, title: 'stratalint' }, describeSkip(file, result))),
  ].join('')
}
