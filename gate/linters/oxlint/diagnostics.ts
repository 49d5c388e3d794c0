// Turns what oxlint reports into ESLint's messages.
import { normalizeRuleName, OXLINT_PREFIX } from '../../../project/oxlint/rule-names'
import { countWhile } from '../../text/align'
import type { Message } from '../linter'

export interface Diagnostic {
  message: string
  /** As in `eslint(no-debugger)`. A syntax error has none, or TypeScript's number for it. */
  code?: string
  severity: string
  url?: string
  filename?: string
  /** In bytes. */
  labels?: { span: { offset: number, length: number } }[]
}

type Locate = (offset: number) => { line: number, column: number }

/** In UTF-8 that is read as Latin-1, which gives a character for each byte. */
const LINE_START = /^\xEF\xBB\xBF|\r\n|[\r\n]|\xE2\x80[\xA8\xA9]/g

/** ESLint counts columns in UTF-16 units, and from after a byte-order mark. */
export function makeLocator(bytes: Buffer): Locate {
  const starts = [0]
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(LINE_START)) {
    if (found.startsWith('\xEF')) starts[0] = found.length
    else starts.push(index + found.length)
  }
  return (offset) => {
    const line = Math.max(1, countWhile(starts, start => start <= offset))
    return { line, column: bytes.toString('utf8', starts[line - 1], offset).length + 1 }
  }
}

function nameRule({ code, message }: Diagnostic): string | null {
  if (code && !code.startsWith('TS(')) return OXLINT_PREFIX + normalizeRuleName(code)
  return /^Unused \w+-(?:dis|en)able/.test(message) ? `${OXLINT_PREFIX}unused-directive` : null
}

/** A plugin that has crashed, say, or a file that could not be read. */
export function isFailure({ code, labels = [] }: Diagnostic): boolean {
  return !code && labels.length === 0
}

/** It stands at the first label, where oxlint shows it and looks for a comment that turns it off. */
export function toMessage(diagnostic: Diagnostic, locate: Locate): Message {
  const spans = diagnostic.labels?.map(({ span }) => span) ?? []
  const [first = { offset: 0, length: 0 }, ...others] = spans
  const end = locate(first.offset + first.length)
  const ruleId = nameRule(diagnostic)
  return {
    ruleId,
    severity: diagnostic.severity === 'error' ? 2 : 1,
    message: ruleId ? diagnostic.message : `Parsing error: ${diagnostic.message}`,
    ...locate(first.offset),
    endLine: end.line,
    endColumn: end.column,
    ...!ruleId && { fatal: true, severity: 2 },
    ...others.length > 0 && { relatedLines: others.map(({ offset }) => locate(offset).line) },
  }
}
