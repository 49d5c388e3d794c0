import { detectLineEnding } from '../text'
import { readIndent, detectIndentUnit, splice } from './layout'

export interface Span {
  start: number
  end: number
}

/** A comma-separated list in JSON, JavaScript or YAML's flow style. Its span includes its brackets. */
export interface BracketedList extends Span {
  members: readonly Span[]
}

/** Prints a member at an indentation, or on one line when there is none. */
export type PrintMember = (indent: string | undefined) => string

const COMMENT = String.raw`(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\/`
const COMMA = new RegExp(String.raw`\s+|${COMMENT}|(,)`, 'gy')
const TRAILING_COMMENT = new RegExp(String.raw`^[ \t]*(?:${COMMENT})`)

export function isOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes('\n')
}

/** The offset of the comma that follows a member, comments passed over. */
function commaAfter(text: string, { end }: Span): number | undefined {
  for (const match of text.slice(end).matchAll(COMMA)) {
    if (match[1]) return end + match.index
  }
  return undefined
}

/** Adds a member before the one at `index`, or last, laid out like its neighbours. */
export function insertMember(text: string, list: BracketedList, index: number, print: PrintMember): string {
  const { members } = list
  const eol = detectLineEnding(text)
  const last = members.at(-1)
  if (!last) {
    const outer = readIndent(text, list.start)
    const indent = outer + detectIndentUnit(text)
    const comments = text.slice(list.start + 1, list.end - 1).trimEnd()
    return splice(text, list.start + 1, list.end - 1, comments + eol + indent + print(indent) + eol + outer)
  }

  const next = members[index]
  const neighbour = next ?? last
  const gap = text.slice(members[members.indexOf(neighbour) - 1]?.end ?? list.start + 1, neighbour.start)
  const indent = readIndent(text, neighbour.start)
  if (!gap.includes('\n')) {
    const member = print(isOneLine(text, list) ? undefined : indent)
    return next ? splice(text, next.start, next.start, `${member}, `) : splice(text, last.end, last.end, `, ${member}`)
  }
  if (next) {
    // Comments on the lines above a member belong to it, so the new one goes above them.
    const above = /(?:^[ \t]*(?:\/\/|#).*\r?\n)*[ \t]*(?![^])/m.exec(gap.slice(gap.indexOf('\n')))?.[0].trimStart() ?? ''
    const at = next.start - above.length
    return splice(text, at, at, `${print(indent)},${eol}${indent}`)
  }
  const comma = commaAfter(text, last)
  const after = comma === undefined ? last.end : comma + 1
  const at = after + (TRAILING_COMMENT.exec(text.slice(after))?.[0].length ?? 0)
  const added = splice(text, at, at, eol + indent + print(indent) + (comma === undefined ? '' : ','))
  return comma === undefined ? splice(added, after, after, ',') : added
}

/** Takes a member out with its comma, and its line if it has one to itself. Comments around it stay. */
export function removeMember(text: string, { members }: BracketedList, index: number): string {
  const [previous, member] = [members[index - 1], members[index]]
  if (!member) return text
  const comma = commaAfter(text, member)
  if (comma !== undefined && text.slice(member.end, comma).trim() !== '') {
    // A comment stands between the member and its comma.
    return splice(splice(text, comma, comma + 1, ''), member.start, member.end, '')
  }
  const end = comma === undefined ? member.end : comma + 1
  const lineBreak = /\r?\n[ \t]*$/.exec(text.slice(0, member.start))?.[0]
  const ownsLine = lineBreak !== undefined && /^[ \t]*\r?\n/.test(text.slice(end))
  const gapBefore = comma === undefined && previous ? /[ \t]*$/.exec(text.slice(0, member.start))?.[0] : ''
  const gapAfter = comma === undefined ? '' : /^[ \t]*/.exec(text.slice(end))?.[0]
  const start = member.start - ((ownsLine ? lineBreak : gapBefore)?.length ?? 0)
  const removed = splice(text, start, end + (gapAfter?.length ?? 0), '')
  const dangling = comma === undefined && previous ? commaAfter(text, previous) : undefined
  return dangling === undefined ? removed : splice(removed, dangling, dangling + 1, '')
}
