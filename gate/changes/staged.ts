import path from 'node:path'
import { firstPresent } from '../../project/disk'
import { gitBytes, gitBytesIfAble, inRepository, type Repository } from '../../project/git'
import { readText } from '../../project/text'
import { makeAppliedBase } from './applied-code'
import type { Change, ChangeSet } from './change-set'
import { findEmptyTree, parseRawDiff, RAW_DIFF, readBlobs, resolveCommits } from './git-objects'
import { decodePaths } from './git-paths'
import { findUncommittedWork } from './uncommitted-work'

// Past this many candidates git stops guessing at renames; the search for moved lines then finds
// the code.
const RENAME_LIMIT = 1000
export const STAGED_DIFF = ['diff-index', '--cached', '--ita-invisible-in-index', '-M', `-l${RENAME_LIMIT}`]

const REBASE_FOLDERS = ['rebase-merge', 'rebase-apply']

const hasAny = (folder: string, names: string[]): boolean => firstPresent(folder, names) !== undefined

/** With a reftable, git keeps CHERRY_PICK_HEAD where only it can look. */
function mayHaveMoreParents({ gitDir, commonDir }: Repository): boolean {
  const markers = ['MERGE_HEAD', 'CHERRY_PICK_HEAD', ...REBASE_FOLDERS]
  return hasAny(gitDir, markers) || hasAny(commonDir, ['reftable'])
}

/** The commits that a merge in progress brings in. */
export function listMergeHeads({ gitDir }: Repository): string[] {
  return (readText(path.join(gitDir, 'MERGE_HEAD')) ?? '').split(/\s+/).filter(Boolean)
}

/**
 * HEAD, and the commits being merged, picked or replayed onto it: what they hold was committed
 * before.
 */
function listParents(repository: Repository): string[] {
  const options = inRepository(repository)
  const merged = listMergeHeads(repository)
  const names = ['HEAD', 'CHERRY_PICK_HEAD']
  // REBASE_HEAD can outlive its rebase.
  if (hasAny(repository.gitDir, REBASE_FOLDERS)) names.push('REBASE_HEAD')
  const [head, ...replayed] = resolveCommits(names, options)
  const first = head ?? findEmptyTree(options)
  return [...new Set([first, ...merged, ...replayed.filter(id => id !== undefined)])]
}

/**
 * What the next commit would hold. Git's own GIT_INDEX_FILE makes that right under `commit -a` and
 * `--only`.
 */
export function readStagedChanges(repository: Repository): ChangeSet {
  const options = inRepository(repository)
  const diffWith = (parent: string): string[] => (
    [...STAGED_DIFF, ...RAW_DIFF, parent, '--']
  )
  const parseChanges = (output: Buffer): Change[] => parseRawDiff(decodePaths(output))
  // Most commits build on HEAD alone, and need no process to ask for their parents. This fails
  // before the first commit.
  const fromHead = mayHaveMoreParents(repository)
    ? undefined
    : gitBytesIfAble(diffWith('HEAD'), options)
  const diffFrom = (commit: string): Change[] => parseChanges(gitBytes(diffWith(commit), options))
  const [own = [], ...others] = fromHead
    ? [parseChanges(fromHead)]
    : listParents(repository).map(diffFrom)
  const applied = others.length > 0 ? [] : findUncommittedWork(repository, own)
  const appliedBases = applied.flatMap(code => makeAppliedBase(own, code, diffFrom, options))
  return {
    bases: [own, ...others, ...appliedBases],
    read: (ids, maxBytes) => readBlobs(ids, maxBytes, options),
    listDifferingOnDisk: () => (
      parseChanges(gitBytes(['diff-files', ...RAW_DIFF], options))
        .flatMap(({ before }) => before ?? [])
    ),
  }
}
