import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { writeAtomically } from './write-atomically'

/** What a path held at one moment. It is plain data, so that a journal can store it. */
export type Snapshot
  = | { kind: 'absent' }
    | { kind: 'file', base64: string, mode: number }
    | { kind: 'link', target: string }
    | { kind: 'folder' }

export function takeSnapshot(file: string): Snapshot {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false })
  if (!stats) return { kind: 'absent' }
  if (stats.isSymbolicLink()) return { kind: 'link', target: fs.readlinkSync(file) }
  if (stats.isDirectory()) return { kind: 'folder' }
  return { kind: 'file', base64: fs.readFileSync(file, 'base64'), mode: stats.mode }
}

/** The same for two snapshots with the same content, whatever their modes. */
export function hashSnapshot(snapshot: Snapshot): string {
  return createHash('sha256').update(JSON.stringify({ ...snapshot, mode: undefined })).digest('hex')
}

export function restoreSnapshot(file: string, snapshot: Snapshot): void {
  if (snapshot.kind === 'folder') return
  const now = takeSnapshot(file)
  if (snapshot.kind === 'link' && now.kind === 'link' && now.target === snapshot.target) return
  const staysFile = snapshot.kind === 'file' && now.kind === 'file'
  if (!staysFile) fs.rmSync(file, { recursive: true, force: true })
  if (snapshot.kind === 'absent') return
  if (snapshot.kind === 'link') {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.symlinkSync(snapshot.target, file)
    return
  }
  const hasSameBytes = staysFile && now.base64 === snapshot.base64
  if (!hasSameBytes) writeAtomically(file, Buffer.from(snapshot.base64, 'base64'), snapshot.mode)
  if (!staysFile || now.mode !== snapshot.mode) fs.chmodSync(file, snapshot.mode)
}
