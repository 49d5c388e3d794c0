import { type Document, joinKeys } from './document'
import { linkEditedLines, linkEqualTokens, linkMovedEdits } from './edited-lines'
import { findHunks, type Hunk } from './hunks'
import { linkEqualLines, linkFileEdges, linkRunsInHunk } from './kept-code'
import {
  indexRemovedLines,
  isLikelyMoved,
  isSurelyMoved,
  linkLoneLines,
  linkMovedLines,
  linkUniqueRuns,
} from './moved-code'
import { applyRenames, findRenames, linkRenamedCode } from './renames'

/**
 * Links each token of the new texts to the old token that it was. The surest links are made first.
 */
export function trace(before: Document[], after: Document[]): void {
  const listHunks = (): Hunk[] => after.flatMap(findHunks)

  // Long stretches of the same code, first within each file and then between files.
  for (const document of after) {
    if (!document.past) continue
    linkFileEdges(document)
    linkUniqueRuns([document.past], [document], isSurelyMoved)
  }
  linkUniqueRuns(before, after, isSurelyMoved)

  // Shorter stretches between those.
  for (const hunk of listHunks()) linkRunsInHunk(hunk)
  for (const document of after) linkRenamedCode(document)
  for (const hunk of listHunks()) linkEqualLines(hunk)
  for (const hunk of listHunks()) linkRunsInHunk(hunk)
  linkMovedLines(before, after, isSurelyMoved)

  // Lines that were edited in place, and single statements that moved.
  const removedLines = indexRemovedLines(before)
  for (const hunk of listHunks()) linkEditedLines(hunk, line => removedLines.has(joinKeys(line)))
  linkMovedLines(before, after, isLikelyMoved)
  linkUniqueRuns(before, after, isLikelyMoved)
  for (const document of after) linkLoneLines(document)
  for (const document of after) linkRemainingEdits(document)
  linkMovedEdits(before, after)
}

function linkRemainingEdits(document: Document): void {
  const hunks = findHunks(document)
  if (hunks.length === 0) return
  const renames = findRenames(document)
  for (const hunk of hunks) {
    applyRenames(hunk, renames)
    linkEditedLines(hunk)
  }
  for (const { removed, added } of hunks) {
    linkEqualTokens(removed, added, 'leftover')
    // One pass keeps the order, and so misses one of two parts that changed places.
    linkEqualTokens(removed, added, 'leftover')
  }
}
