// Links code that was removed in one place of a change and added in another.
// A copy finds nothing to link to, since its original stays.
import { findUniquePairs } from '../text/align'
import {
  type Document,
  groupByLine,
  isFree,
  isWord,
  joinKeys,
  type Line,
  listFreeTokens,
  type Token,
} from './document'
import { cutAtLineBreaks, findInnerRuns, growRun, linkPieces, type Run } from './runs'

const MAX_CANDIDATES = 16
// As in git's own search for moved code.
const MIN_LETTERS = 20
const LONG_RUN = 5

/** Decides on the lines of a run whether they were moved, or are alike by chance. */
type MoveTest = (lines: Token[][]) => boolean

function countLetters(tokens: Token[]): number {
  return tokens.reduce((sum, { text }) => sum + (isWord(text) ? text.length : 0), 0)
}

function hasWords(tokens: Token[]): boolean {
  return tokens.some(({ text }) => isWord(text))
}

/** False for a scrap such as `} catch (error) {`. */
function isWhole(tokens: Token[]): boolean {
  let depth = 0
  for (const { text } of tokens) {
    if (text === '{' || text === '[') depth += 1
    if (text === '}' || text === ']') depth -= 1
    if (depth < 0) return false
  }
  return depth === 0 && hasWords(tokens)
}

export function isLongStatement(line: Line): boolean {
  return countLetters(line) >= MIN_LETTERS && isWhole(line)
}

/** Too much for two people to have written alike by chance. */
export const isSurelyMoved: MoveTest = lines => (
  lines.filter(hasWords).length > 1 && countLetters(lines.flat()) >= MIN_LETTERS
)

export const isLikelyMoved: MoveTest = lines => (
  countLetters(lines.flat()) >= MIN_LETTERS || isWhole(lines.flat()) || lines.some(isWhole)
)

function linkIfMoved(run: Run, isMoved: MoveTest): void {
  const pieces = cutAtLineBreaks(run, 'both')
  if (isMoved(pieces.map(piece => piece.map(([, token]) => token)))) linkPieces(pieces)
}

/** Links the runs that are unique among the free tokens, whatever their layout. */
export function linkUniqueRuns(before: Document[], after: Document[], isMoved: MoveTest): void {
  const added = listFreeTokens(after)
  if (added.length === 0) return
  for (const run of findInnerRuns(listFreeTokens(before), added, LONG_RUN)) linkIfMoved(run, isMoved)
}

/** The old lines that are still free, by their keys. The first of them is last in its list. */
export function indexRemovedLines(before: Document[]): Map<string, Line[]> {
  const removed = new Map<string, Line[]>()
  for (const line of groupByLine(listFreeTokens(before)).filter(hasWords).reverse()) {
    const key = joinKeys(line)
    const lines = removed.get(key) ?? []
    lines.push(line)
    removed.set(key, lines)
  }
  return removed
}

function findLongestRun([token]: Line, candidates: Line[]): Run {
  while (candidates.at(-1)?.some(old => !isFree(old))) candidates.pop()
  let best = { run: [] as Run, score: 0 }
  for (const [old] of candidates.slice(-MAX_CANDIDATES).reverse()) {
    const run = growRun([old, token])
    const score = run.length + (old.document === token.document.past ? 0.5 : 0)
    if (score > best.score) best = { run, score }
  }
  return best.run
}

/**
 * Links added lines to equal removed ones, with the code around them. The rarest lines choose
 * first.
 */
export function linkMovedLines(before: Document[], after: Document[], isMoved: MoveTest): void {
  const removed = indexRemovedLines(before)
  const added = groupByLine(listFreeTokens(after))
    .map(line => ({ line, candidates: removed.get(joinKeys(line)) ?? [] }))
    .filter(({ candidates }) => candidates.length > 0)
    .sort((a, b) => a.candidates.length - b.candidates.length)
  for (const { line, candidates } of added) {
    if (isFree(line[0])) linkIfMoved(findLongestRun(line, candidates), isMoved)
  }
}

/** A line that a file has once, before and after, is the same line even if all around it moved. */
export function linkLoneLines({ past, tokens }: Document): void {
  if (!past || !tokens.some(isFree)) return
  const before = groupByLine(past.tokens)
  const after = groupByLine(tokens)
  for (const [oldIndex, index] of findUniquePairs(before.map(joinKeys), after.map(joinKeys))) {
    const old = before[oldIndex] as Line
    const line = after[index] as Line
    const isScrap = line[0].text === '}' || !line.some(({ isName }) => isName)
    if (isScrap || !old.every(isFree) || !line.every(isFree)) continue
    linkPieces([line.map((token, place) => [old[place], token]) as Run])
  }
}
