import { gitBytes, type GitOptions } from '../../project/git'
import type { Change } from './change-set'
import { decodePaths } from './git-paths'

/**
 * Code from the history that a squash, a revert or a pick applies: the difference from `start` to
 * `source`.
 */
export interface AppliedCode {
  /** Undefined for a history that starts from nothing. */
  start?: string
  source: string
}

function listTouchedPaths({ start, source }: AppliedCode, options: GitOptions): Set<string> {
  const flags = ['-r', '-z', '--name-only']
  const args = start ? ['diff-tree', ...flags, start, source, '--'] : ['ls-tree', ...flags, source]
  return new Set(decodePaths(gitBytes(args, options)).split('\0').filter(Boolean))
}

/**
 * One more base for the change `own`, in which the files that `applied` touches are as its source
 * has them. The source counts for no other file, since git's note of it can outlive the work and is
 * no parent of the commit. Gives nothing where the two have no file in common.
 */
export function makeAppliedBase(
  own: Change[],
  applied: AppliedCode,
  diffFrom: (commit: string) => Change[],
  options: GitOptions,
): Change[][] {
  const touched = listTouchedPaths(applied, options)
  if (touched.size === 0) return []
  const fromSource = new Map(diffFrom(applied.source).map(change => [change.after?.path, change]))
  const base = own.flatMap((change) => {
    if (!change.after) return change
    const other = fromSource.get(change.after.path)
    if (other) return other.before && touched.has(other.before.path) ? other : change
    // The file is just as the source has it.
    return touched.has(change.after.path) ? [] : change
  })
  const isSame = base.length === own.length && base.every((change, index) => change === own[index])
  return isSame ? [] : [base]
}
