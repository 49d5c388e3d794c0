// stylelint fixes a whole text at once, and some rules, such as those for order, tell nothing of
// their edits. Here the result of fixing one rule is cut into the fixes of its messages.
import { narrowFix } from '../../../project/edit/narrow-fix'
import { splitAfterLineBreaks } from '../../../project/text'
import { applyFixes, findDifferences, type Fix, listLineStarts } from '../../text/differences'
import type { Message } from '../linter'

const getReplacedText = (text: string, { range }: Fix): string => text.slice(...range)

/**
 * Counts the declarations and selectors that were taken out and not yet put back, or the reverse.
 */
class Balance {
  private readonly counts = new Map<string, number>()

  get isEven(): boolean {
    return this.counts.size === 0
  }

  add(text: string, step: 1 | -1): void {
    for (const part of text.replace(/[^\S\n]+/g, '').match(/[^;{}\n]+|[{}]/g) ?? []) {
      const count = (this.counts.get(part) ?? 0) + step
      if (count === 0) this.counts.delete(part)
      else this.counts.set(part, count)
    }
  }
}

function joinHunks(text: string, hunks: Fix[]): Fix {
  const start = hunks[0]?.range[0] ?? 0
  const end = hunks.at(-1)?.range[1] ?? 0
  return { range: [start, end], text: applyFixes(text.slice(0, end), hunks).slice(start) }
}

/**
 * A move is a removal and an insertion, made together. Undefined unless the hunks only move code.
 */
function splitIntoMoves(text: string, hunks: Fix[]): Fix[] | undefined {
  const balance = new Balance()
  const pending: Fix[] = []
  const moves: Fix[] = []
  for (const hunk of hunks) {
    pending.push(hunk)
    balance.add(getReplacedText(text, hunk), -1)
    balance.add(hunk.text, 1)
    if (balance.isEven) moves.push(joinHunks(text, pending.splice(0)))
  }
  return pending.length === 0 ? moves : undefined
}

/** Undefined unless the hunks rewrite lines one for one. */
function splitIntoLines(text: string, hunks: Fix[]): Fix[] | undefined {
  const fixes: Fix[] = []
  for (const hunk of hunks) {
    const oldLines = splitAfterLineBreaks(getReplacedText(text, hunk))
    const lines = splitAfterLineBreaks(hunk.text)
    if (oldLines.length !== lines.length) return undefined
    let [start] = hunk.range
    for (const [index, line] of lines.entries()) {
      const end = start + (oldLines[index]?.length ?? 0)
      fixes.push({ range: [start, end], text: line })
      start = end
    }
  }
  return fixes
}

function changesOnlyBlanks(text: string, fix: Fix): boolean {
  return (fix.text + getReplacedText(text, fix)).trim() === ''
}

/**
 * Gives each message its part of the change from `text` to `fixed`, where parts can be told apart.
 */
export function splitFixes(text: string, fixed: string, messages: Message[]): void {
  const hunks = findDifferences(text, fixed)
  if (hunks.length === 0) return
  const whole = messages.length === 1 ? [joinHunks(text, hunks)] : []
  const parts = splitIntoMoves(text, hunks) ?? splitIntoLines(text, hunks) ?? whole
  const lineStarts = listLineStarts(text)
  for (const message of messages) {
    const offset = lineStarts[message.line - 1] ?? text.length
    const part = parts.find(({ range: [start, end] }) => start <= offset && offset < end)
      // A blank line is put in, or taken out, just above the line that is reported.
      ?? parts.find(fix => fix.range[1] === offset && changesOnlyBlanks(text, fix))
    if (part) message.fix = narrowFix(text, part)
  }
}
