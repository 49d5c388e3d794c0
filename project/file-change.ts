/** One file that a plan writes or deletes. Planning makes these; only `applyChanges` touches the disk. */
export interface FileChange {
  /** Absolute. */
  path: string
  /** Undefined when the file does not exist yet. */
  before: Buffer | undefined
  /** Undefined to delete the file. */
  after: Buffer | undefined
  executable?: boolean
}
