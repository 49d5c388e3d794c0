import type { Finding } from '../linters/linter'
import { align, countWhile } from '../text/align'
import { type Fix, listLineStarts } from '../text/differences'
import type { Range } from './ranges'

/** A fix as it will be made, and the finding that offered it. */
export interface Edit extends Fix {
  finding: Finding
}

/** These rules mean the line endings that they write. */
const RULE_ABOUT_ENDINGS = /(?:linebreak-style|prettier)$/

export function mixesLineEndings(text: string): boolean {
  return text.includes('\r\n') && /(?<!\r)\n/.test(text)
}

/** The fixes that `findings` offer for `text`, in order of position. */
export function listEdits(text: string, findings: Finding[]): Edit[] {
  // Rules write "\n" whatever the file uses.
  const usesCrlf = text.includes('\r\n') && !mixesLineEndings(text)
  const edits = findings.flatMap((finding) => {
    const { fix, ruleId } = finding
    if (!fix) return []
    const [start, end] = fix.range
    if (start < 0 || start > end) return []
    const needsCrlf = usesCrlf && !RULE_ABOUT_ENDINGS.test(ruleId ?? '') && text[start - 1] !== '\r'
    const replacement = needsCrlf ? fix.text.replace(/\r?\n/g, '\r\n') : fix.text
    return { range: fix.range, text: replacement, finding }
  })
  return edits.sort((one, other) => one.range[0] - other.range[0] || one.range[1] - other.range[1])
}

/** As in ESLint, a fix that touches the one before it waits for the next round. */
export function dropOverlaps(edits: Edit[]): Edit[] {
  let reached = -1
  return edits.filter(({ range: [start, end] }) => {
    if (start <= reached) return false
    reached = end
    return true
  })
}

/**
 * Gives where a range of `from` falls in `to`. Undefined unless all its lines are the same there.
 */
export function createRangeMapper(from: string, to: string): (range: Range) => Range | undefined {
  const fromStarts = listLineStarts(from)
  const toStarts = listLineStarts(to)
  const lineMap = new Map(align(from.split(/\r?\n/), to.split(/\r?\n/)))
  const findLine = (offset: number): number => countWhile(fromStarts, start => start <= offset) - 1
  return ([start, end]) => {
    const first = findLine(start)
    const last = findLine(end)
    const shift = (lineMap.get(first) ?? Number.NaN) - first
    for (let line = first; line <= last; line += 1) {
      if (lineMap.get(line) !== line + shift) return undefined
    }
    const move = (offset: number, line: number): number => (
      offset - (fromStarts[line] ?? 0) + (toStarts[line + shift] ?? 0)
    )
    return [move(start, first), move(end, last)]
  }
}
