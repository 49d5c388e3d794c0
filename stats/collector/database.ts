import fs from 'node:fs'
import path from 'node:path'
import { Database } from 'node-sqlite3-wasm'
import { errorMessage, UserError } from '../../project/errors'
import { claim } from './claim'
import { APPLICATION_ID, FORMAT_VERSION, migrate } from './schema'

const PAGE_BYTES = 4096
const HEADER = { bytes: 100, start: 'SQLite format 3\0', versionAt: 60, applicationAt: 68 }

// The library never rolls a hot journal back, because it takes its own lock folder for another
// writer's. Recovery of a write-ahead log does not ask that question. The library has no shared
// memory, so the log needs the exclusive mode.
const SETTINGS = `
  PRAGMA locking_mode = EXCLUSIVE;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  PRAGMA cache_size = -32000;
  PRAGMA wal_autocheckpoint = 8000;
`

function requireKnownFormat(file: string, version: number): void {
  if (version <= FORMAT_VERSION) return
  const wayOut = 'Upgrade stratalint, or choose another file with --db.'
  throw new UserError(`${file} has format ${version}, from a later release. ${wayOut}`)
}

/**
 * Reads the header directly, as SQLite may write to a file that it only opens. Creates the file if
 * it is missing.
 */
function requireOurs(file: string): void {
  const descriptor = fs.openSync(file, 'a+', 0o600)
  const header = Buffer.alloc(HEADER.bytes)
  let size: number
  try {
    size = fs.fstatSync(descriptor).size
    fs.readSync(descriptor, header, 0, header.length, 0)
  } finally {
    fs.closeSync(descriptor)
  }
  if (size === 0) return
  if (header.toString('latin1').startsWith(HEADER.start)) {
    const application = header.readUInt32BE(HEADER.applicationAt)
    const version = header.readUInt32BE(HEADER.versionAt)
    if (application === APPLICATION_ID) return requireKnownFormat(file, version)
    // A first start that was cut short leaves one blank page.
    if (application === 0 && size === PAGE_BYTES) return
  }
  throw foreignFileError(file)
}

function foreignFileError(file: string): UserError {
  return new UserError(`${file} is not a stratalint database. Choose another file with --db.`)
}

/** The library syncs its files but not their folder, so a power cut could lose a new file whole. */
function syncFolder(file: string): void {
  if (process.platform === 'win32') return
  const descriptor = fs.openSync(path.dirname(file), 'r')
  try {
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function prepareFile(database: Database, file: string): void {
  database.exec(SETTINGS)
  const setting = (name: string): number => Number(database.all(`PRAGMA ${name}`)[0]?.[name])
  const isBlank = setting('schema_version') === 0
  // The log may hold a later header than the file does.
  if (!isBlank && setting('application_id') !== APPLICATION_ID) throw foreignFileError(file)
  requireKnownFormat(file, setting('user_version'))
  migrate(database, setting('user_version'))
  syncFolder(file)
}

export async function openDatabase(given: string): Promise<{ database: Database, close: () => void }> {
  let release: (() => void) | undefined
  let database: Database | undefined
  const close = (): void => {
    try {
      if (database?.isOpen) database.close()
    } finally {
      release?.()
    }
  }
  try {
    fs.mkdirSync(path.dirname(given), { recursive: true })
    requireOurs(given)
    const file = fs.realpathSync.native(given)
    release = await claim(file)
    // With the claim held, the library's lock folder can only be a dead server's.
    if (fs.existsSync(`${file}.lock`)) fs.rmdirSync(`${file}.lock`)
    database = new Database(file)
    prepareFile(database, file)
    return { database, close }
  } catch (error) {
    close()
    if (error instanceof UserError) throw error
    const wayOut = 'Fix that, or choose another file with --db.'
    throw new UserError(`Cannot use ${given} as the database (${errorMessage(error)}). ${wayOut}`)
  }
}
