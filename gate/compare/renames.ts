// Finds the variables that a change renamed, and links the code that differs in nothing else.
import { type Document, getNeighbour, isFree, type Token } from './document'
import { findHunks, type Hunk } from './hunks'
import { findReplaced } from './origins'
import {
  cutAtLineBreaks,
  findEdgeRuns,
  findInnerRuns,
  linkPieces,
  type Run,
  type TokenPair,
} from './runs'

/** For each old name, the names that took its place. */
export type Renames = Map<string, Set<string>>

const SHAPE_RUN = 8
const LONG_RUN = 20

/**
 * Gives a key that hides the names that may have changed: variables, and any that only one text
 * has.
 */
function makeShapeKey(past: Document, document: Document): (token: Token) => string {
  const oldKeys = new Set(past.tokens.map(({ key }) => key))
  const newKeys = new Set(document.tokens.map(({ key }) => key))
  return ({ isName, isVariable, key }) => {
    const isInBoth = oldKeys.has(key) && newKeys.has(key)
    return isVariable || (isName && !isInBoth) ? '' : key
  }
}

function collectVariables(tokens: Token[]): Set<string> {
  return new Set(tokens.filter(({ isVariable }) => isVariable).map(({ text }) => text))
}

/** Whether a run is more than a short start that two unlike pieces of code share. */
function isSubstantial(run: Run): boolean {
  const isClosed = (pair: TokenPair | undefined, step: 1 | -1): boolean => (
    pair?.some(token => getNeighbour(token, step)?.link === 'kept' || !getNeighbour(token, step)) ?? false
  )
  return run.length >= LONG_RUN || (isClosed(run[0], -1) && isClosed(run.at(-1), 1))
}

type RenameTest = (pair: TokenPair, run: Run) => boolean

/** Gives a test that tells a rename from other code that only has the same shape. */
function makeRenameTest(past: Document, document: Document, runs: Run[]): RenameTest {
  const linesBySwap = new Map<string, Set<number>>()
  const repeatedlySwapped = new Set<string>()
  for (const [old, next] of runs.flat()) {
    if (old.key === next.key) continue
    const swap = `${old.key} ${next.key}`
    const lines = (linesBySwap.get(swap) ?? new Set<number>()).add(next.line)
    linesBySwap.set(swap, lines)
    if (lines.size > 1) repeatedlySwapped.add(old.key)
  }
  const oldNames = collectVariables(past.tokens)
  const newNames = collectVariables(document.tokens)
  const removedNames = collectVariables(past.tokens.filter(isFree))
  const addedNames = collectVariables(document.tokens.filter(isFree))
  return ([old, next], run) => {
    const isRepeated = (linesBySwap.get(`${old.key} ${next.key}`)?.size ?? 0) > 1
    // Where both names are still on both sides, two lines may just have changed places.
    if (isRepeated) return !(addedNames.has(old.key) && removedNames.has(next.key))
    if (repeatedlySwapped.has(old.key)) return false
    return !newNames.has(old.key) && !oldNames.has(next.key) && isSubstantial(run)
  }
}

export function linkRenamedCode(document: Document): void {
  const hunks = findHunks(document)
  if (!document.past || hunks.length === 0) return
  const getShape = makeShapeKey(document.past, document)
  const runs = hunks.flatMap(({ removed, added }) => [
    ...findEdgeRuns(removed, added, getShape),
    ...findInnerRuns(removed, added, SHAPE_RUN, getShape),
  ])
  const isRename = makeRenameTest(document.past, document, runs)
  for (const run of runs.sort((a, b) => b.length - a.length)) {
    const isSame = (pair: TokenPair): boolean => pair[0].key === pair[1].key || isRename(pair, run)
    linkPieces(cutAtLineBreaks(run, 'either').filter(piece => piece.every(isSame)))
  }
}

function hasSameNeighbours(old: Token, token: Token): boolean {
  return [-1, 1].every(step => getNeighbour(token, step)?.partner === getNeighbour(old, step))
}

/** The renames that the links of a new text show. */
export function findRenames({ tokens }: Document): Renames {
  const renames: Renames = new Map()
  const names = collectVariables(tokens)
  for (const token of tokens) {
    const old = token.partner ?? findReplaced(token)
    if (!old || old.text === token.text || !old.isName || !token.isName) continue
    // On a line with other edits too, it takes the old name's going from the whole text to show a
    // rename.
    const hasSameLength = token.otherLine?.length === old.otherLine?.length
    const isInPlace = hasSameLength || hasSameNeighbours(old, token)
    if (isInPlace || !names.has(old.text)) {
      renames.set(old.text, (renames.get(old.text) ?? new Set<string>()).add(token.text))
    }
  }
  return renames
}

/**
 * Gives the free old tokens their new names, so that a line that was renamed and edited is
 * recognised.
 */
export function applyRenames({ removed, added }: Hunk, renames: Renames): void {
  const addedNames = collectVariables(added.filter(isFree))
  for (const token of removed) {
    if (!token.isVariable || !isFree(token) || addedNames.has(token.text)) continue
    const [name, other] = renames.get(token.text) ?? []
    if (name && !other && addedNames.has(name)) token.key = name
  }
}
