import { narrowFix } from '../../project/edit/narrow-fix'
import { countWhile } from '../text/align'
import type { Finding } from '../linters/linter'
import { memoize } from '../../project/memoize'
import { type Range, createRangeLocator } from './ranges'

/**
 * Tells in logarithmic time whether a range meets any of `ranges`. An empty range meets what it
 * stands at.
 */
function createOverlapTest(ranges: Range[]): (range: Range) => boolean {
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
 * Tells whether the fix of a finding would rewrite the code of an old problem: it replaces the spot
 * where one is reported, or it makes a change that the same rule offers for one. New code may well
 * stand inside an old problem's range.
 */
export function createOldCodeTest(text: string, old: Finding[]): (finding: Finding) => boolean {
  const locate = createRangeLocator(text)
  // A finding with no end is about the whole file.
  const spots = old.filter(({ endLine }) => endLine !== undefined).map(finding => locate(finding)[0])
  const meetsSpot = createOverlapTest(spots.map(start => [start, start]))
  const finderForRule = memoize((rule: Finding['ruleId']) => createOverlapTest(
    old.flatMap(({ ruleId, fix }) => (ruleId === rule && fix ? [narrowFix(text, fix).range] : [])),
  ))
  return ({ ruleId, fix }) => {
    if (!fix) return false
    const { range } = narrowFix(text, fix)
    const replacesText = range[1] > range[0]
    return (replacesText && meetsSpot(range)) || finderForRule(ruleId)(range)
  }
}
