import type { Rule } from 'eslint'
import { splitAfterLineBreaks } from '../../project/text'
import { align, type Pair } from './align'

export type Fix = Rule.Fix

export function listLineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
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
