import type { DecodedText } from '../../project/text'

/**
 * One version of a file. Throughout the gate, a path runs from the top of the repository, with
 * forward slashes.
 */
export interface Version {
  path: string
  /** Names the content to `ChangeSet.read`. */
  id: string
  mode: string
}

/** An added file has no `before`, a deleted one no `after`; a renamed one has two paths. */
export interface Change {
  before?: Version
  after?: Version
}

/** Where the texts to check come from. It holds regular files only. */
export interface ChangeSet {
  /** What differs from each state that the change builds on. A merge has several. */
  bases: Change[][]
  /** The content of each id, but for those of more than `maxBytes`. */
  read(ids: string[], maxBytes: number): Map<string, DecodedText>
  /** The files, changed or not, whose copy on disk may not be the one to check. */
  listDifferingOnDisk(): Version[]
}

/** What `--since` compares HEAD with. */
export interface Base {
  /** In words, such as `the default branch origin/main`. */
  name: string
  /** A problem that any of these has is old. Empty for a first push. */
  commits: string[]
  /** A base that holds HEAD leaves nothing to check. */
  holdsHead?: boolean
}
