// Release 0.1 kept no record of its edits, so they are read from the commits that hold them.
import { isDeepStrictEqual } from 'node:util'
import type { Repository } from '../../project/git'
import { findNested } from '../../project/json'
import { ADOPTION_FILE, type Run, UNDO_FILE } from '../undo/record'
import { isOurManifest, parseManifest, selectEdits } from './old-edits'
import { findParent, PackageLog } from './package-log'

export interface History {
  /** Oldest first. */
  runs: Run[]
  /** Such as `commit 1a2b3c4`. */
  sources: string[]
}

function listConventions(manifest: Buffer | undefined): unknown[] {
  return [findNested(parseManifest(manifest), ['stratalint', 'with']) ?? []].flat()
}

/** The runs of the installer in the package in `dir` that are in no record. */
export function readHistory(dir: string, repository: Repository): History {
  const log = new PackageLog(dir, repository)
  const history: History = { runs: [], sources: [] }
  for (const commit of [undefined, ...log.listCommits()]) {
    const readBoth = (file: string): (Buffer | undefined)[] => (
      [log.read(findParent(commit), file), log.read(commit, file)]
    )
    const [oldRecord, newRecord] = readBoth(ADOPTION_FILE)
    if (!newRecord || !log.hasParent(commit)) break
    const [oldManifest, newManifest] = readBoth('package.json')
    const known = listConventions(oldManifest)
    const chosen = listConventions(newManifest).filter(name => !known.includes(name))
    // In the commit that starts a package, nothing tells our edits from the user's.
    if (!oldManifest && !isOurManifest(newManifest, chosen)) break

    const isSameRecord = isDeepStrictEqual(parseManifest(oldRecord), parseManifest(newRecord))
    const isRecorded = oldRecord !== undefined && log.read(commit, UNDO_FILE) !== undefined
    if ((chosen.length > 0 || !isSameRecord) && !isRecorded) {
      history.runs.unshift(selectEdits(log.listChanges(commit, chosen), dir, chosen))
      history.sources.unshift(commit ? `commit ${commit.slice(0, 7)}` : 'the uncommitted changes')
    }
    if (!oldRecord) break
  }
  return history
}
