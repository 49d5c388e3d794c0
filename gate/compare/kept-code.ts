// Links the code that stayed where it was, even if it was wrapped, joined or reformatted.
import { alignBy } from '../text/align'
import { type Document, groupByLine, isFree, isWord, joinKeys, type Line } from './document'
import type { Hunk } from './hunks'
import { cutAtLineBreaks, findEdgeRuns, findInnerRuns, linkPieces, type Run } from './runs'

const SHORT_RUN = 3
// The lines next to an edit may be common ones that belong to code which moved.
const MARGIN = 20

/** Links the lines well above the first edit of a file and well below the last. */
export function linkFileEdges({ past, tokens }: Document): void {
  const [top = [], bottom = []] = findEdgeRuns(past?.tokens ?? [], tokens)
  linkPieces(cutAtLineBreaks(top, 'both').slice(0, -MARGIN))
  linkPieces(cutAtLineBreaks(bottom, 'both').slice(MARGIN))
}

export function linkRunsInHunk({ removed, added }: Hunk): void {
  for (const run of findInnerRuns(removed, added, SHORT_RUN)) {
    const pieces = cutAtLineBreaks(run, 'either')
    // A lone brace lines up with any other, and must not cut an edit in two.
    if (pieces.flat().some(([, token]) => token.isName)) linkPieces(pieces)
  }
  for (const run of findEdgeRuns(removed, added)) linkPieces(cutAtLineBreaks(run, 'either'))
}

/** Lines that occur again and again are in no unique run, so they are linked by their order. */
export function linkEqualLines({ removed, added }: Hunk): void {
  const hasWords = (line: Line): boolean => line.some(({ text }) => isWord(text))
  const before = groupByLine(removed.filter(isFree)).filter(hasWords)
  const after = groupByLine(added.filter(isFree)).filter(hasWords)
  for (const [old, line] of alignBy(before, after, joinKeys)) {
    linkPieces([line.map((token, index) => [old[index], token]) as Run])
  }
}
