import fs from 'node:fs'
import path from 'node:path'
import { isLink, realPath } from './disk'
import { errorCode, errorMessage, UserError } from './errors'
import { type FileChange, isSameContent } from './file-change'
import type { Journal } from './journal'
import { hashSnapshot, restoreSnapshot, type Snapshot, takeSnapshot } from './snapshot'
import { readBytes } from './text'
import { writeAtomically } from './write-atomically'

/** The mode counts too, since root may write to a file that its owner has marked read-only. */
export function requireWritable(file: string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  if (!stats) {
    requireWritable(path.dirname(file))
    return
  }
  try {
    fs.accessSync(file, fs.constants.W_OK)
    if (stats.mode & 0o222) return
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '')) throw error
  }
  throw new UserError(`${file} is read-only. Make it writable and run the command again.`)
}

/** The one place that writes a plan to disk. It remembers what was there, to put it back. */
export class Transaction {
  private readonly snapshots = new Map<string, Snapshot>()

  /** With a `journal`, the next run can put things back if this one is killed. */
  constructor(readonly journal?: Journal) {}

  /** Remembers a path that another program, such as npm, is about to change or create. */
  protect(file: string): void {
    if (this.snapshots.has(file)) return
    if (!fs.existsSync(path.dirname(file))) this.protect(path.dirname(file))
    const snapshot = takeSnapshot(file)
    this.journal?.add({ kind: 'protect', path: file, snapshot })
    this.snapshots.set(file, snapshot)
    if (snapshot.kind === 'link' && fs.existsSync(file)) this.protect(fs.realpathSync(file))
  }

  /**
   * Notes what another program has left in the protected paths, to tell it from a later edit by
   * the user.
   */
  settle(): void {
    for (const [file, snapshot] of this.snapshots) {
      const hash = hashSnapshot(takeSnapshot(file))
      if (hash !== hashSnapshot(snapshot)) this.journal?.add({ kind: 'settle', path: file, hash })
    }
  }

  /** Writes nothing unless every file is writable and still what the plan read. */
  apply(changes: readonly FileChange[]): void {
    for (const change of changes) {
      requireWritable(change.path)
      if (!isSameContent(readBytes(change.path), change.before)) {
        throw new UserError(`${change.path} changed while the plan was being made. `
          + 'Run the command again.')
      }
    }
    for (const change of changes) {
      this.protect(change.path)
      const written = change.after && isLink(change.path) ? realPath(change.path) : change.path
      this.journal?.add({ kind: 'write', path: written, base64: change.after?.toString('base64') })
      try {
        write(change)
      } catch (error) {
        throw new UserError(`Cannot write ${change.path}: ${errorMessage(error)}. `
          + 'Fix that and run the command again.')
      }
    }
  }

  /** Puts every file back that it can, then names those that it could not. */
  rollBack(): void {
    const failures: string[] = []
    for (const [file, snapshot] of [...this.snapshots].reverse()) {
      try {
        restoreSnapshot(file, snapshot)
      } catch (error) {
        failures.push(`${file} (${errorMessage(error)})`)
      }
    }
    this.snapshots.clear()
    if (failures.length > 0) {
      throw new UserError(`Could not put back ${failures.join(', ')}. `
        + 'Restore with git or from a backup.')
    }
  }
}

function write({ path: file, after, executable }: FileChange): void {
  if (!after) {
    fs.rmSync(file)
    return
  }
  const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0o666
  const changedMode = executable ? mode | 0o111 : mode & ~0o111
  writeAtomically(file, after, executable === undefined ? undefined : changedMode)
}
