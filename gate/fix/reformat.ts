import { narrowFix } from '../../project/edit/narrow-fix'
import type { Finding, Source } from '../linters/linter'
import { applyFixes, findDifferences, type Fix } from '../text/differences'
import { createRangeMapper, mixesLineEndings } from './edits'

/** What a formatter finds in a text. */
export type Formatter = (source: Source) => Promise<Finding[]>

const toLf = (text: string): string => text.replaceAll('\r\n', '\n')

/** Undefined for a text that does not parse. */
async function formatText(source: Source, format: Formatter): Promise<string | undefined> {
  const [finding] = await format(source)
  if (!finding) return source.text
  return finding.fix && applyFixes(source.text, [finding.fix])
}

/**
 * Makes the changes from `before` to `after` in `other`, unless one falls on a line that differs.
 */
function carryOver(before: string, after: string, other: string): string | undefined {
  const findRangeInOther = createRangeMapper(before, other)
  const fixes: Fix[] = []
  for (const difference of findDifferences(before, after)) {
    const fix = narrowFix(before, difference)
    const range = findRangeInOther(fix.range)
    if (!range) return undefined
    fixes.push({ range, text: fix.text })
  }
  return applyFixes(other, fixes)
}

/**
 * The text for the disk once `fix` has formatted the staged one.
 * Undefined where unstaged edits are in the way.
 */
export async function reformatOnDisk(
  staged: Source,
  fix: Fix,
  onDisk: Source,
  format: Formatter,
): Promise<string | undefined> {
  const after = applyFixes(staged.text, [fix])
  if (onDisk.text === staged.text) return after
  if (mixesLineEndings(onDisk.text)) return undefined
  const isStoredWithLf = !staged.text.includes('\r\n')
  const keepsCrlf = onDisk.text.includes('\r\n') && (isStoredWithLf || after.includes('\r\n'))
  const restoreEndings = (text: string): string => (keepsCrlf ? text.replaceAll('\n', '\r\n') : text)
  const disk = toLf(onDisk.text)
  if (disk === toLf(staged.text)) return restoreEndings(toLf(after))

  const goal = await formatText({ ...onDisk, text: disk }, format)
  if (goal === undefined) return undefined
  if (goal === disk) return restoreEndings(disk)
  const merged = carryOver(toLf(staged.text), toLf(after), disk)
  if (merged === undefined) return undefined
  // An unstaged edit may have put the lines in a string or a comment, where layout has meaning.
  const meansTheSame = await formatText({ ...onDisk, text: merged }, format) === goal
  return meansTheSame ? restoreEndings(merged) : undefined
}
