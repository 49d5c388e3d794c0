import { LINE_BREAK } from '../../project/text'
import type { Finding } from '../linters/linter'

export type Range = [start: number, end: number]

/** Gives the offsets in `text` of the code that a finding reports. */
export function createRangeLocator(text: string): (finding: Finding) => Range {
  let lineStarts: number[] | undefined
  const toOffset = (line: number, column: number): number => {
    lineStarts ??= [0, ...Array.from(text.matchAll(LINE_BREAK), end => end.index + end[0].length)]
    return (lineStarts[Math.max(line, 1) - 1] ?? text.length) + Math.max(column, 1) - 1
  }
  return ({ line, column, endLine = line, endColumn = column }) => (
    [toOffset(line, column), toOffset(endLine, endColumn)]
  )
}
