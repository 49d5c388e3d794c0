// A run is a stretch of tokens that is the same on both sides of a change, whatever its layout.
import { findUniquePairs } from '../text/align'
import { endsLine, getNeighbour, isFree, link, startsLine, type Token } from './document'

export type TokenPair = [before: Token, after: Token]
export type Run = TokenPair[]
type GetKey = (token: Token) => string

const getExactKey: GetKey = token => token.key

/** The longest run of free tokens through two tokens. */
export function growRun([before, after]: TokenPair, getKey = getExactKey): Run {
  const walk = (start: number, direction: 1 | -1): Run => {
    const pairs: Run = []
    for (let step = start; ; step += direction) {
      const old = getNeighbour(before, step)
      const next = getNeighbour(after, step)
      if (!old || !next || !isFree(old) || !isFree(next) || getKey(old) !== getKey(next)) return pairs
      pairs.push([old, next])
    }
  }
  const forwards = walk(0, 1)
  return forwards.length === 0 ? [] : walk(-1, -1).reverse().concat(forwards)
}

/** The runs with which two stretches of code begin and end. */
export function findEdgeRuns(before: Token[], after: Token[], getKey = getExactKey): Run[] {
  return [0, -1].map((edge) => {
    const old = before.at(edge)
    const next = after.at(edge)
    return old && next ? growRun([old, next], getKey) : []
  })
}

/**
 * The runs through each sequence of `size` tokens that either side has just once, longest first.
 */
export function findInnerRuns(
  before: Token[],
  after: Token[],
  size: number,
  getKey = getExactKey,
): Run[] {
  if (before.length < size || after.length < size) return []
  const listSequences = (tokens: Token[]): string[] => {
    const keys = tokens.map(getKey)
    return keys.slice(size - 1).map((_, index) => keys.slice(index, index + size).join(' '))
  }
  const runs: Run[] = []
  let reached: Token | undefined
  for (const [oldIndex, index] of findUniquePairs(listSequences(before), listSequences(after))) {
    const last = after[index + size - 1] as Token
    if (last.document === reached?.document && last.index <= reached.index) continue
    const run = growRun([before[oldIndex + size - 1] as Token, last], getKey)
    runs.push(run)
    reached = run.at(-1)?.[1]
  }
  return runs.sort((a, b) => b.length - a.length)
}

/**
 * Cuts a run at the line breaks that `both` sides have, or that `either` has, and drops the
 * unfinished ends. Two statements that begin with the same word are not the same code for that.
 */
export function cutAtLineBreaks(run: Run, sides: 'both' | 'either'): Run[] {
  const holds = (pair: TokenPair, test: (token: Token) => boolean): boolean => (
    sides === 'both' ? pair.every(test) : pair.some(test)
  )
  const pieces: Run[] = []
  let piece: Run | undefined
  for (const pair of run) {
    if (holds(pair, startsLine)) piece = []
    piece?.push(pair)
    if (piece && holds(pair, endsLine)) pieces.push(piece)
  }
  return pieces.filter(isStillFree)
}

function isStillFree(piece: Run): boolean {
  return piece.every(pair => pair.every(isFree))
}

export function linkPieces(pieces: Run[]): void {
  for (const piece of pieces) {
    for (const [before, after] of piece) link(before, after, 'kept')
  }
}
