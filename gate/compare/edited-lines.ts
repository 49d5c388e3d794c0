// Links each edited line to the old line that is most like it, and then the tokens of the two.
import { memoize } from '../../project/memoize'
import { alignBy } from '../text/align'
import {
  type Document,
  groupByLine,
  isFree,
  joinKeys,
  type Line,
  link,
  type LinkKind,
  type Token,
} from './document'
import type { Hunk } from './hunks'
import { isLongStatement } from './moved-code'

const MIN_LIKENESS = 0.5
// Far higher than for an edit in place, since no neighbour vouches for the link.
const MIN_MOVED_LIKENESS = 0.8
const SUBJECT_WEIGHT = 0.75
// How many old lines a new one is tried against, by position and for each of its names.
const REACH = 6
const LONG_LINE = 60
const SUBJECT = /^((?:[\p{L}\p{N}_$.]+ )+=)(?: |$)|^(?:export )?(?:async )?(function [\p{L}\p{N}_$]+)/u
const DECLARATION = /^(?:export )?(?:var|let|const) ([\p{L}\p{N}_$]+)/u
const SUBJECT_LENGTH = 12
const NEARBY_LINES = 30

interface Candidate {
  old: Line
  line: Line
  score: number
  distance: number
}

/**
 * Links the equal tokens of two stretches of code in order, leaving alone those that are linked.
 */
export function linkEqualTokens(before: Token[], after: Token[], kind: LinkKind): void {
  const isUnlinked = (token: Token): boolean => !token.partner
  const pairs = alignBy(before.filter(isUnlinked), after.filter(isUnlinked), ({ key }) => key)
  for (const [old, next] of pairs) {
    link(old, next, kind)
  }
}

/** Names tell lines apart; keywords and punctuation hardly do. */
function weigh({ isName, key }: Token): number {
  if (isName) return 4
  return /^\d/.test(key) ? 2 : 1
}

/** From 0 to 1: how much two lines have in common. */
function measureOverlap(before: Line, after: Line): number {
  // Without this, a long line that is unfolded would be read once for each of its parts.
  const shorter = Math.min(before.length, after.length)
  if (Math.max(before.length, after.length) > LONG_LINE + 4 * shorter) return 0
  const unclaimed = new Map<string, number>()
  let shared = 0
  let total = 0
  for (const token of before) {
    unclaimed.set(token.key, (unclaimed.get(token.key) ?? 0) + 1)
    total += weigh(token)
  }
  for (const token of after) {
    const left = unclaimed.get(token.key) ?? 0
    const weight = weigh(token)
    unclaimed.set(token.key, left - 1)
    total += weight
    if (left > 0) shared += 2 * weight
  }
  return shared / total
}

/** What a line declares or assigns to, which says more about it than the value does. */
function readSubject(line: Line): string | undefined {
  const match = SUBJECT.exec(joinKeys(line.slice(0, SUBJECT_LENGTH)))
  return match?.[1] ?? match?.[2]
}

function differsInOneName(before: Line, after: Line): boolean {
  if (before.length !== after.length) return false
  const swaps = new Set<string>()
  for (const [index, token] of after.entries()) {
    const old = before[index] as Token
    if (old.key === token.key) continue
    if (!old.isName || !token.isName) return false
    swaps.add(`${old.key} ${token.key}`)
  }
  return swaps.size === 1
}

function measureLikeness(before: Line, after: Line, getSubject: typeof readSubject): number {
  const overlap = measureOverlap(before, after)
  const subject = getSubject(after)
  const hasSameSubject = subject && subject === getSubject(before)
  if (hasSameSubject) return SUBJECT_WEIGHT + (1 - SUBJECT_WEIGHT) * overlap
  return overlap < MIN_LIKENESS && differsInOneName(before, after) ? MIN_LIKENESS : overlap
}

/** Gives the old lines that share a rare name with a new one. */
function indexByName(before: Line[]): (line: Line) => Line[] {
  const listNames = (line: Line): string[] => (
    [...new Set(line.filter(({ isName }) => isName).map(({ key }) => key))]
  )
  const linesByName = new Map<string, Line[]>()
  for (const line of before) {
    for (const name of listNames(line)) {
      const lines = linesByName.get(name) ?? []
      lines.push(line)
      linesByName.set(name, lines)
    }
  }
  return line => listNames(line)
    .map(name => linesByName.get(name) ?? [])
    .filter(lines => lines.length > 0 && lines.length <= REACH)
    .slice(0, REACH)
    .flat()
}

function linkBestFirst(candidates: Candidate[]): void {
  candidates.sort((a, b) => b.score - a.score || a.distance - b.distance)
  for (const { old, line } of candidates) {
    if (old[0].otherLine ?? line[0].otherLine) continue
    for (const token of old) token.otherLine = line
    for (const token of line) token.otherLine = old
    linkEqualTokens(old, line, 'edited')
  }
}

/** A line whose problem was fixed claims its own past here, before a twin of that past can. */
export function linkEditedLines({ removed, added }: Hunk, isSkipped?: (line: Line) => boolean): void {
  const before = groupByLine(removed.filter(isFree))
  const after = groupByLine(added.filter(isFree)).filter(line => !isSkipped?.(line))
  if (before.length === 0 || after.length === 0) return
  const findByName = indexByName(before)
  const getSubject = memoize(readSubject)
  linkBestFirst(after.flatMap((line, index) => {
    const middle = Math.floor(index * before.length / after.length)
    const near = before.slice(Math.max(0, middle - REACH), middle + REACH)
    const expected = before[middle]?.[0].line ?? 0
    return [...new Set([...near, ...findByName(line)])]
      .map((old) => {
        const score = measureLikeness(old, line, getSubject)
        return { old, line, score, distance: Math.abs(old[0].line - expected) }
      })
      .filter(({ score }) => score >= MIN_LIKENESS)
  }))
}

function readDeclaredName(line: Line): string | undefined {
  return DECLARATION.exec(joinKeys(line.slice(0, 3)))?.[1]
}

/** A scope has one variable of each name, wherever it stands and whatever its value. */
function declaresTheSame(old: Line, line: Line): boolean {
  const [oldStart] = old
  const [start] = line
  if (oldStart.document !== start.document.past || oldStart.column !== start.column) return false
  const isSameScope = start.column === 1 || Math.abs(oldStart.line - start.line) <= NEARBY_LINES
  const name = readDeclaredName(line)
  return isSameScope && name !== undefined && name === readDeclaredName(old)
}

function measureMovedLikeness(old: Line, line: Line): number {
  if (declaresTheSame(old, line)) return 1
  const overlap = measureOverlap(old, line)
  return overlap > 0 && isLongStatement(old) && isLongStatement(line) ? overlap : 0
}

/**
 * Links the statements that were both moved and edited, among the lines that nothing else has
 * explained.
 */
export function linkMovedEdits(before: Document[], after: Document[]): void {
  const isExplained = (token: Token): boolean => (
    token.link === 'leftover' ? token.isName : !isFree(token)
  )
  // The names of a declaration may be left over from the statements that it replaces.
  const isLooseDeclaration = (line: Line): boolean => (
    isFree(line[0]) && readDeclaredName(line) !== undefined
    && line.every(token => token.link === 'leftover' || isFree(token))
  )
  const listUnexplained = (documents: Document[]): Line[] => documents
    .flatMap(({ tokens }) => groupByLine(tokens))
    .filter(line => !line.some(isExplained) || isLooseDeclaration(line))
  const findByName = indexByName(listUnexplained(before))
  linkBestFirst(listUnexplained(after).flatMap(line => [...new Set(findByName(line))]
    .map(old => ({ old, line, score: measureMovedLikeness(old, line), distance: 0 }))
    .filter(({ score }) => score >= MIN_MOVED_LIKENESS)))
}
