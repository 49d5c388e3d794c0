import type { GitOptions } from '../../project/git'
import type { AppliedCode } from './applied-code'
import { resolveCommits } from './git-objects'

/** Git never translates this sentence. For a merge it names the parent that was kept. */
const REVERT_NOTE = /^This reverts commit ([\da-f]{7,})\b(?:.*, reversing\r?\nchanges made to ([\da-f]{7,}))?/gm

/**
 * What the reverts named in commit messages bring back. A commit that this clone lacks is left out.
 */
export function findReverts(messages: string, options: GitOptions): Required<AppliedCode>[] {
  const notes = [...messages.matchAll(REVERT_NOTE)]
  const names = notes.flatMap(([, reverted = '', kept]) => [reverted, kept ?? `${reverted}^`])
  const ids = resolveCommits(names, options)
  return notes.flatMap((_note, index) => {
    const [start, source] = ids.slice(index * 2)
    return start && source ? { start, source } : []
  })
}
