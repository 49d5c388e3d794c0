import type { Area } from './area'
import type { Snapshot } from './changes/snapshot'
import type { Outcome, SkippedFile } from './result'

/**
 * Adds to the skipped files those that the user named and that were not linted, so that none
 * passes in silence. `offered` are the files that the linters could choose from.
 */
export function addUncheckedNames(
  outcome: Outcome,
  { area, snapshot }: { area: Area, snapshot: Snapshot },
  offered: string[],
): Outcome {
  const accountedFor = [...outcome.files, ...outcome.skipped].map(({ path }) => path)
  const unchecked = new Map<string, SkippedFile['reason']>()
  for (const { path, matches } of area.namedFiles) {
    if (accountedFor.some(matches)) continue
    if (offered.some(matches)) unchecked.set(path, 'not-covered')
    else unchecked.set(path, snapshot.listPaths().some(matches) ? 'unchanged' : 'ignored')
  }
  const added = [...unchecked].map(([path, reason]) => ({ path, reason }))
  return { ...outcome, skipped: [...outcome.skipped, ...added] }
}
