import { gitBytes, type GitOptions, inRepository, type Repository } from '../../project/git'
import { type AppliedCode, makeAppliedBase } from './applied-code'
import type { Base, Change, ChangeSet } from './change-set'
import { findBase } from './find-base'
import { findEmptyTree, parseRawDiff, RAW_DIFF, readBlobs } from './git-objects'
import { decodePaths } from './git-paths'
import { History } from './history'
import { findReverts } from './reverts'

/**
 * Only code that a base once had is old. To revert a fix made since then brings back a problem that
 * is still new.
 */
function findRestoredCode(history: History, commits: string[], options: GitOptions): AppliedCode[] {
  if (commits.length === 0) return []
  return findReverts(history.readMessagesSince(commits), options)
    .filter(({ source }) => commits.some(base => history.contains(base, source)))
}

/** What HEAD changes from each of `commits`, or from an empty repository when there are none. */
function diffWithCommits(repository: Repository, history: History, commits: string[]): ChangeSet {
  const { head } = history
  const options = inRepository(repository)
  const diff = (command: string, ...args: string[]): Change[] => (
    parseRawDiff(decodePaths(gitBytes([command, ...RAW_DIFF, ...args, '--'], options)))
  )
  const diffFrom = (commit: string): Change[] => diff('diff-tree', '-r', '-M', '-l1000', commit, head)
  const [own = [], ...others] = (commits.length > 0 ? commits : [findEmptyTree(options)]).map(diffFrom)
  const restored = findRestoredCode(history, commits, options)
  const restoredBases = restored.flatMap(code => makeAppliedBase(own, code, diffFrom, options))
  return {
    bases: [own, ...others, ...restoredBases],
    read: (ids, maxBytes) => readBlobs(ids, maxBytes, options),
    listDifferingOnDisk: () => diff('diff-index', head).flatMap(({ before }) => before ?? []),
  }
}

/** What HEAD changes since its merge base with `ref`. With no ref, the base is found. */
export function readCommittedChanges(
  repository: Repository,
  ref: string | undefined,
): { changes: ChangeSet, base: Base } {
  const history = new History(repository)
  const base = findBase(history, ref, process.env)
  const holdsHead = base.commits.includes(history.head)
  return { changes: diffWithCommits(repository, history, base.commits), base: { ...base, holdsHead } }
}
