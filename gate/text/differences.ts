import type { Rule } from 'eslint'
import { align, type Pair } from './align'

export type Fix = Rule.Fix

/** Each line keeps its ending. */
export function splitAfterLineBreaks(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

export function listLineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
}

/** The same change, without the characters at either end that stay as they are. */
export function narrowFix(source: string, { range: [start, end], text }: Fix): Fix {
  const shortest = Math.min(end - start, text.length)
  let head = 0
  let tail = 0
  while (head < shortest && source[start + head] === text[head]) head += 1
  while (head + tail < shortest && source[end - tail - 1] === text.at(-tail - 1)) tail += 1
  return { range: [start + head, end - tail], text: text.slice(head, text.length - tail) }
}

/** The runs of whole lines to replace in `before`, in order, to make `after`. */
export function findDifferences(before: string, after: string): Fix[] {
  const oldLines = splitAfterLineBreaks(before)
  const lines = splitAfterLineBreaks(after)
  const pastTheEnd: Pair = [oldLines.length, lines.length]
  const fixes: Fix[] = []
  let oldAt = 0
  let at = 0
  let offset = 0
  for (const [oldIndex, index] of [...align(oldLines, lines), pastTheEnd]) {
    const end = offset + oldLines.slice(oldAt, oldIndex).join('').length
    if (oldIndex > oldAt || index > at) {
      fixes.push({ range: [offset, end], text: lines.slice(at, index).join('') })
    }
    oldAt = oldIndex + 1
    at = index + 1
    offset = end + (oldLines[oldIndex]?.length ?? 0)
  }
  return fixes
}

/** `fixes` are in order and apart. */
export function applyFixes(text: string, fixes: Fix[]): string {
  let result = ''
  let reached = 0
  for (const { range: [start, end], text: replacement } of fixes) {
    result += text.slice(reached, start) + replacement
    reached = end
  }
  return result + text.slice(reached)
}
