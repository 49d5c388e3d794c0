// Puts back the files of a killed run. What the user has done to them since the kill stays.
import fs from 'node:fs'
import path from 'node:path'
import { isFolder, listFolder } from '../../project/disk'
import { HEARTBEAT_MS, type JournalEntry } from '../../project/journal'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { OWN_ROOT } from '../../project/own-package'
import { isInside } from '../../project/paths'
import { hashSnapshot, restoreSnapshot, type Snapshot, takeSnapshot } from '../../project/snapshot'
import { readBytes } from '../../project/text'
import { locateTemporaryCopy, writeAtomically } from '../../project/write-atomically'
import { describeEdit, revertEdit } from '../undo/edit'

interface TrackedFile {
  path: string
  before: Snapshot
  now: Snapshot
  /** What the plan wrote, if it had the file. */
  written?: { bytes: Buffer | undefined }
  /** Whether it holds what it did before, or what the run is known to have left. */
  isKnown: boolean
}

/** What only a package manager writes, other than a lockfile. */
const INSTALLED
  = /[\\/](?:node_modules|yarn-error\.log|\.pnp\.[\w.]+|\.yarn[\\/](?:cache|unplugged|install-state\.gz))$/

const isLockfile = (file: TrackedFile): boolean => LOCKFILE_NAMES.includes(path.basename(file.path))

function isNewFolder({ before, now }: TrackedFile): boolean {
  return before.kind === 'absent' && now.kind === 'folder'
}

function listTrackedFiles(entries: readonly JournalEntry[]): TrackedFile[] {
  return entries.filter(entry => entry.kind === 'protect').reverse().map(({ path: file, snapshot }) => {
    const now = takeSnapshot(file)
    const own = entries.filter(entry => entry.path === file)
    const settled = own.filter(entry => entry.kind === 'settle').map(({ hash }) => hash)
    const write = own.find(entry => entry.kind === 'write')
    const isAsWritten = write !== undefined && write.base64 === readBytes(file)?.toString('base64')
    const bytes = write?.base64 === undefined ? undefined : Buffer.from(write.base64, 'base64')
    return {
      path: file,
      before: snapshot,
      now,
      written: write && { bytes },
      isKnown: isAsWritten || [hashSnapshot(snapshot), ...settled].includes(hashSnapshot(now)),
    }
  })
}

/** Takes the plan's edit out of a file that has been edited again. */
function revertPlannedEdit({ path: file, before, written }: TrackedFile): void {
  const old = before.kind === 'file' ? Buffer.from(before.base64, 'base64') : undefined
  const current = readBytes(file)
  const edit = describeEdit({ path: file, before: old, after: written?.bytes })
  const { bytes } = revertEdit(file, current, edit)
  if (!bytes) fs.rmSync(file, { force: true })
  else if (!current?.equals(bytes)) writeAtomically(file, bytes)
}

/**
 * `killedAt` is when the run, or the package manager that it started, was last alive. Gives the files
 * that have been changed since, and so are not simply as they were.
 */
export function restoreFiles(entries: readonly JournalEntry[], killedAt: number): string[] {
  for (const { path: file } of entries.filter(({ kind }) => kind === 'protect')) {
    fs.rmSync(locateTemporaryCopy(file), { force: true })
  }
  const files = listTrackedFiles(entries)
  // The steps move hooks from one of these files to another, so to put back only some could lose one.
  const ofSteps = files.filter(file => (
    !file.written && !isLockfile(file) && !INSTALLED.test(file.path) && !isNewFolder(file)
  ))
  const canRestoreSteps = ofSteps.every(({ isKnown }) => isKnown)
  const hasMoved = (file: TrackedFile): boolean => (
    ofSteps.some(({ now }) => hashSnapshot(now) === hashSnapshot(file.before))
  )
  const isFromManager = ({ path: file }: TrackedFile): boolean => (
    (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) <= killedAt + 2 * HEARTBEAT_MS
  )

  const edited: string[] = []
  for (const file of files) {
    if (INSTALLED.test(file.path)) {
      if (!isInside(file.path, OWN_ROOT)) restoreSnapshot(file.path, file.before)
    } else if (isNewFolder(file)) {
      if (isFolder(file.path) && listFolder(file.path).length === 0) fs.rmdirSync(file.path)
    } else if (ofSteps.includes(file)) {
      const isLost = file.now.kind === 'absent' && !hasMoved(file)
      if (canRestoreSteps || isLost) restoreSnapshot(file.path, file.before)
    } else if (file.isKnown || (isLockfile(file) && isFromManager(file))) {
      restoreSnapshot(file.path, file.before)
    } else if (file.before.kind !== 'link') {
      if (file.written) revertPlannedEdit(file)
      edited.push(file.path)
    }
  }
  return edited
}
