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
const COMMENT_LINES_AT_END = /(?:^[ \t]*(?:\/\/|#).*\r?\n)*[ \t]*(?![^])/m
const TRAILING_COMMENT = new RegExp(String.raw`^[ \t]*(?:${COMMENT})`)

export function isOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes('\n')
}

/** The offset of the comma that follows a member, skipping comments. */
function findCommaAfter(text: string, { end }: Span): number | undefined {
  for (const match of text.slice(end).matchAll(COMMA)) {
    if (match[1]) return end + match.index
  }
  return undefined
}

function insertIntoEmpty(text: string, list: BracketedList, print: PrintMember): string {
  const eol = detectLineEnding(text)
  const outer = readIndent(text, list.start)
  const indent = outer + detectIndentUnit(text)
  const comments = text.slice(list.start + 1, list.end - 1).trimEnd()
  const content = comments + eol + indent + print(indent) + eol + outer
  return splice(text, list.start + 1, list.end - 1, content)
}

/** `line` starts with its line break. It gets a comma only if the last member has one. */
function appendLine(text: string, last: Span, line: string): string {
  const comma = findCommaAfter(text, last)
  const memberEnd = comma === undefined ? last.end : comma + 1
  const comment = TRAILING_COMMENT.exec(text.slice(memberEnd))?.[0] ?? ''
  const replacement = comma === undefined ? `,${comment}${line}` : `${comment}${line},`
  return splice(text, memberEnd, memberEnd + comment.length, replacement)
}

/** Adds a member before the one at `index`, or last, laid out like its neighbours. */
export function insertMember(
  text: string,
  list: BracketedList,
  index: number,
  print: PrintMember,
): string {
  const { members } = list
  const last = members.at(-1)
  if (!last) return insertIntoEmpty(text, list, print)

  const next = members[index]
  const neighbour = next ?? last
  const beforeNeighbour = members[members.indexOf(neighbour) - 1]
  const gap = text.slice(beforeNeighbour?.end ?? list.start + 1, neighbour.start)
  const indent = readIndent(text, neighbour.start)
  if (!gap.includes('\n')) {
    const member = print(isOneLine(text, list) ? undefined : indent)
    if (next) return splice(text, next.start, next.start, `${member}, `)
    return splice(text, last.end, last.end, `, ${member}`)
  }

  const newLine = detectLineEnding(text) + indent
  if (!next) return appendLine(text, last, newLine + print(indent))
  // Comments on the lines above a member belong to it, so the new one goes above them.
  const comments = COMMENT_LINES_AT_END.exec(gap.slice(gap.indexOf('\n')))?.[0] ?? ''
  const at = next.start - comments.trimStart().length
  return splice(text, at, at, `${print(indent)},${newLine}`)
}

function measureMatch(pattern: RegExp, text: string): number {
  return pattern.exec(text)?.[0].length ?? 0
}

/** Takes a member out with its comma, and its line if it has one to itself. Comments stay. */
export function removeMember(text: string, { members }: BracketedList, index: number): string {
  const member = members[index]
  if (!member) return text
  const comma = findCommaAfter(text, member)
  if (comma !== undefined && text.slice(member.end, comma).trim() !== '') {
    // A comment stands between the member and its comma.
    const withoutComma = splice(text, comma, comma + 1, '')
    return splice(withoutComma, member.start, member.end, '')
  }

  const end = comma === undefined ? member.end : comma + 1
  const before = text.slice(0, member.start)
  const after = text.slice(end)
  const endsLine = /^[ \t]*\r?\n/.test(after)
  const ownLineBreak = endsLine ? measureMatch(/\r?\n[ \t]*$/, before) : 0
  const start = member.start - ownLineBreak
  if (comma !== undefined) return splice(text, start, end + measureMatch(/^[ \t]*/, after), '')

  const previous = members[index - 1]
  if (!previous) return splice(text, start, end, '')
  // The member before it is now the last, and loses its comma.
  const gap = ownLineBreak || measureMatch(/[ \t]*$/, before)
  const removed = splice(text, member.start - gap, end, '')
  const dangling = findCommaAfter(text, previous)
  return dangling === undefined ? removed : splice(removed, dangling, dangling + 1, '')
}
