import fs from 'node:fs'
import path from 'node:path'
import { errorCode, errorMessage, UserError } from './errors'
import { type FileChange, isSameContent } from './file-change'
import { readBytes } from './text'

type Snapshot
  = | { kind: 'absent' }
    | { kind: 'file', bytes: Buffer, mode: number }
    | { kind: 'link', target: string }
    | { kind: 'folder' }

function takeSnapshot(file: string): Snapshot {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false })
  if (!stats) return { kind: 'absent' }
  if (stats.isSymbolicLink()) return { kind: 'link', target: fs.readlinkSync(file) }
  if (stats.isDirectory()) return { kind: 'folder' }
  return { kind: 'file', bytes: fs.readFileSync(file), mode: stats.mode }
}

function restore(file: string, snapshot: Snapshot): void {
  if (snapshot.kind === 'folder') return
  const now = takeSnapshot(file)
  const staysFile = snapshot.kind === 'file' && now.kind === 'file'
  if (!staysFile) fs.rmSync(file, { recursive: true, force: true })
  if (snapshot.kind === 'absent') return
  fs.mkdirSync(path.dirname(file), { recursive: true })
  if (snapshot.kind === 'link') {
    fs.symlinkSync(snapshot.target, file)
    return
  }
  const hasSameBytes = staysFile && now.bytes.equals(snapshot.bytes)
  if (!hasSameBytes) fs.writeFileSync(file, snapshot.bytes)
  if (!staysFile || now.mode !== snapshot.mode) fs.chmodSync(file, snapshot.mode)
}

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

  /** Remembers a path that another program, such as npm, is about to change or create. */
  protect(file: string): void {
    if (this.snapshots.has(file)) return
    if (!fs.existsSync(path.dirname(file))) this.protect(path.dirname(file))
    const snapshot = takeSnapshot(file)
    this.snapshots.set(file, snapshot)
    if (snapshot.kind === 'link' && fs.existsSync(file)) this.protect(fs.realpathSync(file))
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
        restore(file, snapshot)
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
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, after)
  if (executable) fs.chmodSync(file, fs.statSync(file).mode | 0o111)
}
