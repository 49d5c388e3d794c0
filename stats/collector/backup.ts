// Only a checkpoint writes to the database's own file. While those are held off, the file can be
// copied at leisure, and new events wait in the write-ahead log.
import fs from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Database } from 'node-sqlite3-wasm'
import { isPresent } from '../../project/disk'
import { UserError } from '../../project/errors'
import { syncFolder } from './database'

function requireFree(file: string, target: string): void {
  // SQLite would take a log beside the copy for the copy's own.
  const taken = [target, `${target}-wal`].find(isPresent)
  if (taken) throw new UserError(`${taken} exists, and a backup replaces nothing. Choose another name.`)
  if (target !== `${file}-wal` && target !== `${file}-journal`) return
  throw new UserError(`SQLite uses the name ${target} itself. Choose another name.`)
}

export async function backUp(database: Database, file: string, target: string): Promise<void> {
  requireFree(file, target)
  const interval = Number(database.get('PRAGMA wal_autocheckpoint')?.wal_autocheckpoint)
  if (interval === 0) throw new UserError('Another backup is under way. Try again when it has ended.')
  fs.mkdirSync(path.dirname(target), { recursive: true })
  const part = `${target}.${process.pid}.part`
  database.exec('PRAGMA wal_checkpoint(TRUNCATE); PRAGMA wal_autocheckpoint = 0;')
  try {
    await pipeline(fs.createReadStream(file), fs.createWriteStream(part, { mode: 0o600, flush: true }))
    // Closing makes a checkpoint too.
    if (!database.isOpen) throw new UserError('The server stopped during the backup. Make it again.')
    fs.renameSync(part, target)
    syncFolder(target)
  } finally {
    if (database.isOpen) database.exec(`PRAGMA wal_autocheckpoint = ${interval}`)
    fs.rmSync(part, { force: true })
  }
}
