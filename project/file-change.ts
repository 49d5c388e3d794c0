/** One file that a plan writes or deletes. Only a `Transaction` touches the disk. */
export interface FileChange {
  /** Absolute. */
  path: string
  /** Undefined when the file does not exist yet. */
  before: Buffer | undefined
  /** Undefined to delete the file. */
  after: Buffer | undefined
  /** Set only where the bit has to change. */
  executable?: boolean
}

/** Undefined stands for no file. */
export function isSameContent(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other
}
