// The lines of one edit, and how to take them back from a text that has changed since.
import { createHash } from 'node:crypto'
import { diffArrays } from 'diff'
import { splitAfterLineBreaks } from '../../project/text'

/** One run of changed lines. Each line has its line ending. */
export interface Hunk {
  /** The index of the first added line in the edited text. */
  line: number
  added: string[]
  removed: string[]
  /** Hashes of the lines around it. The lines themselves are the user's, and may be secret. */
  above: string
  below: string
}

/** Leaves out what a formatter changes. */
function simplify(line: string): string {
  return line.replace(/\s+/g, '').replaceAll('"', '\'').replace(/[,;]$/, '')
}

/** Four digits tell neighbours apart, and are too few to confirm a guess at a line. */
function hashLine(line: string | undefined): string {
  if (line === undefined) return ''
  return createHash('sha256').update(simplify(line)).digest('hex').slice(0, 4)
}

export function listHunks(before: string, after: string): Hunk[] {
  const lines = splitAfterLineBreaks(after)
  const runs: Pick<Hunk, 'line' | 'added' | 'removed'>[] = []
  let line = 0
  for (const { value, added, removed } of diffArrays(splitAfterLineBreaks(before), lines)) {
    if (added || removed) {
      let run = runs.at(-1)
      if (!run || run.line + run.added.length !== line) {
        run = { line, added: [], removed: [] }
        runs.push(run)
      }
      run[added ? 'added' : 'removed'].push(...value)
    }
    if (!removed) line += value.length
  }
  return runs.map(run => ({
    ...run,
    above: hashLine(lines[run.line - 1]),
    below: hashLine(lines[run.line + run.added.length]),
  }))
}

function listPlaces(lines: readonly string[], wanted: readonly string[]): number[] {
  const simple = lines.map(simplify)
  const simpleWanted = wanted.map(simplify)
  return [...lines.keys(), lines.length]
    .filter(start => simpleWanted.every((line, offset) => simple[start + offset] === line))
}

const hasWords = (lines: readonly string[]): boolean => lines.some(line => /\w/.test(line))

/** Whether the user has added lines to the end of the block that `added` opens. */
function isContinued(added: readonly string[], rest: readonly string[]): boolean {
  const [first, next] = [added, rest].map(lines => lines.find(line => line.trim() !== ''))
  return first !== undefined && next !== undefined && next.search(/\S/) > first.search(/\S/)
}

/** Where the added lines are now. Undefined if the user has changed them. */
function locate(lines: readonly string[], hunk: Hunk): number | undefined {
  const { added, removed } = hunk
  const places = listPlaces(lines, added).flatMap((start) => {
    const end = start + added.length
    const fitsAbove = hashLine(lines[start - 1]) === hunk.above
    const fitsBelow = hashLine(lines[end]) === hunk.below
    if (!fitsAbove && !fitsBelow && !hasWords(added)) return []
    if (!fitsBelow && removed.length === 0 && isContinued(added, lines.slice(end))) return []
    return { start, fit: Number(fitsAbove) + Number(fitsBelow), distance: Math.abs(start - hunk.line) }
  })
  return places.sort((one, other) => other.fit - one.fit || one.distance - other.distance)[0]?.start
}

/** Whether the lines that the edit removed stand beside one of their old neighbours again. */
function isBack(lines: readonly string[], { removed, above, below }: Hunk): boolean {
  return hasWords(removed) && listPlaces(lines, removed).some(start => (
    hashLine(lines[start - 1]) === above || hashLine(lines[start + removed.length]) === below
  ))
}

/** For the very text that the edit left. */
export function revertExactly(text: string, hunks: readonly Hunk[]): string {
  const lines = splitAfterLineBreaks(text)
  for (const { line, added, removed } of hunks.toReversed()) {
    lines.splice(line, added.length, ...removed)
  }
  return lines.join('')
}

/** Takes back the hunks that can still be found, and gives the others as `missed`. */
export function revertWhereFound(
  text: string,
  hunks: readonly Hunk[],
  eol: string,
): { text: string, missed: Hunk[] } {
  const lines = splitAfterLineBreaks(text)
  const missed: Hunk[] = []
  for (const hunk of hunks.toReversed()) {
    if (hunk.added.length === 0 && isBack(lines, hunk)) continue
    const start = locate(lines, hunk)
    if (start !== undefined) lines.splice(start, hunk.added.length, ...hunk.removed)
    else if (!isBack(lines, hunk)) missed.unshift(hunk)
  }
  // A line that was the last of its file may be followed by others now.
  const ended = lines.map((line, index) => (
    line.endsWith('\n') || index === lines.length - 1 ? line : line + eol
  ))
  return { text: ended.join(''), missed }
}
