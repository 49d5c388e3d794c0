import { countWhile } from '../compare/align'
import type { Finding } from '../lint/linter'
import { memoize } from '../../project/memoize'
import { narrowed } from './differences'
import { type Range, rangeLocator } from './ranges'

/** Tells in logarithmic time whether a range meets any of `ranges`. An empty range meets what it stands at. */
function overlapFinder(ranges: Range[]): (range: Range) => boolean {
  const widen = ([start, end]: Range): Range => [start, Math.max(end, start + 0.5)]
  const sorted = ranges.map(widen).sort((one, other) => one[0] - other[0])
  let furthest = -1
  const furthestEnds = sorted.map(([, end]) => (furthest = Math.max(furthest, end)))
  return (range) => {
    const [start, end] = widen(range)
    const startingBefore = countWhile(sorted, ([otherStart]) => otherStart < end)
    return (furthestEnds[startingBefore - 1] ?? -1) > start
  }
}

/**
 * Tells whether the fix of a finding would rewrite the code of an old problem: it replaces the spot where one is
 * reported, or it makes a change that the same rule offers for one. New code may well stand inside an old problem's range.
 */
export function oldCodeGuard(text: string, old: Finding[]): (finding: Finding) => boolean {
  const locate = rangeLocator(text)
  // A finding with no end is about the whole file.
  const spots = old.filter(({ endLine }) => endLine !== undefined).map(finding => locate(finding)[0])
  const meetsSpot = overlapFinder(spots.map(start => [start, start]))
  const finderForRule = memoize((rule: Finding['ruleId']) => overlapFinder(
    old.flatMap(({ ruleId, fix }) => (ruleId === rule && fix ? [narrowed(text, fix).range] : [])),
  ))
  return ({ ruleId, fix }) => {
    if (!fix) return false
    const { range } = narrowed(text, fix)
    const replacesText = range[1] > range[0]
    return (replacesText && meetsSpot(range)) || finderForRule(ruleId)(range)
  }
}
