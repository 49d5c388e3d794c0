import { gitBytes, type GitOptions, inRepository, type Repository } from '../../project/git'
import { type AppliedCode, makeAppliedBase } from './applied-code'
import type { Base, Change, ChangeSet } from './change-set'
import { findBase, NoBaseError } from './find-base'
import { findEmptyTree, parseRawDiff, RAW_DIFF, readBlobs } from './git-objects'
import { decodePaths } from './git-paths'
import { History } from './history'
import { findReverts } from './reverts'
import type { GitState } from './snapshot'
import { listMergeHeads, STAGED_DIFF } from './staged'

const TREE_DIFF = ['diff-tree', '-r', '-M', '-l1000']

/**
 * Only code that a base once had is old. To revert a fix made since then brings back a problem that
 * is still new.
 */
function findRestoredCode(history: History, commits: string[], options: GitOptions): AppliedCode[] {
  if (commits.length === 0) return []
  return findReverts(history.readMessagesSince(commits), options)
    .filter(({ source }) => commits.some(base => history.contains(base, source)))
}

/** What `state` changes from each of `commits`, or from an empty repository when there are none. */
function diffWithCommits(
  repository: Repository,
  history: History,
  commits: string[],
  state: GitState,
): ChangeSet {
  const { head } = history
  const options = inRepository(repository)
  const diff = (command: string[], ...args: string[]): Change[] => (
    parseRawDiff(decodePaths(gitBytes([...command, ...RAW_DIFF, ...args, '--'], options)))
  )
  const diffFrom = (commit: string): Change[] => (
    state === 'HEAD' ? diff(TREE_DIFF, commit, head) : diff(STAGED_DIFF, commit)
  )
  const starts = commits.length > 0 ? commits : [findEmptyTree(options)]
  const merged = state === 'index' ? listMergeHeads(repository) : []
  const [own = [], ...others] = [...starts, ...merged].map(diffFrom)
  const restored = findRestoredCode(history, commits, options)
  const restoredBases = restored.flatMap(code => makeAppliedBase(own, code, diffFrom, options))
  const diffWithDisk = (): Change[] => (
    state === 'HEAD' ? diff(['diff-index'], head) : diff(['diff-files'])
  )
  return {
    bases: [own, ...others, ...restoredBases],
    read: (ids, maxBytes) => readBlobs(ids, maxBytes, options),
    listDifferingOnDisk: () => diffWithDisk().flatMap(({ before }) => before ?? []),
  }
}

/** A branch with no commit of its own yet may still have changes in its work tree. */
function findBaseForIndex(history: History, ref: string | undefined): Base {
  try {
    return findBase(history, ref, process.env)
  } catch (error) {
    if (error instanceof NoBaseError && error.base) return error.base
    throw error
  }
}

/** What `state` changes since HEAD's merge base with `ref`. With no ref, the base is found. */
export function readChangesSince(
  repository: Repository,
  ref: string | undefined,
  state: GitState,
): { changes: ChangeSet, base: Base } {
  const history = new History(repository)
  const base = state === 'HEAD' ? findBase(history, ref, process.env) : findBaseForIndex(history, ref)
  const holdsHead = state === 'HEAD' && base.commits.includes(history.head)
  const changes = diffWithCommits(repository, history, base.commits, state)
  return { changes, base: { ...base, holdsHead } }
}
