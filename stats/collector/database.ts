import fs from 'node:fs'
import path from 'node:path'
import { Database } from 'node-sqlite3-wasm'
import { errorMessage, UserError } from '../../project/errors'
import { claim, type OnConnection } from './claim'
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

export interface DatabaseOptions {
  /** Leaves a file of an earlier format as it is, which is then good only for a backup. */
  keepsFormat?: boolean
  /** Takes each connection to the socket of the claim. By default they are closed. */
  onConnection?: OnConnection
}

interface OpenDatabase {
  database: Database
  /** Its real path. */
  file: string
  checkHealth: () => void
  close: () => void
}

function requireKnownFormat(file: string, version: number): void {
  if (version <= FORMAT_VERSION) return
  const wayOut = 'Upgrade stratalint, or choose another file with --db.'
  throw new UserError(`${file} has format ${version}, from a later release. ${wayOut}`)
}

/** Directly, as SQLite may write to a file that it only opens, and answers from its cache later. */
function readStart(file: string, flags: string): { header: Buffer, isSqlite: boolean, stats: fs.Stats } {
  const descriptor = fs.openSync(file, flags, 0o600)
  const header = Buffer.alloc(HEADER.bytes)
  try {
    fs.readSync(descriptor, header, 0, header.length, 0)
    const isSqlite = header.toString('latin1').startsWith(HEADER.start)
    return { header, isSqlite, stats: fs.fstatSync(descriptor) }
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Creates the file if it is missing. */
function requireOurs(file: string): void {
  const { header, isSqlite, stats: { size } } = readStart(file, 'a+')
  if (size === 0) return
  if (isSqlite) {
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
export function syncFolder(file: string): void {
  if (process.platform === 'win32') return
  const descriptor = fs.openSync(path.dirname(file), 'r')
  try {
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function prepareFile(database: Database, file: string, { keepsFormat }: DatabaseOptions): void {
  database.exec(SETTINGS)
  const setting = (name: string): number => Number(database.all(`PRAGMA ${name}`)[0]?.[name])
  const isBlank = setting('schema_version') === 0
  // The log may hold a later header than the file does.
  if (!isBlank && setting('application_id') !== APPLICATION_ID) throw foreignFileError(file)
  requireKnownFormat(file, setting('user_version'))
  if (!keepsFormat) migrate(database, setting('user_version'))
  syncFolder(file)
}

function createHealthCheck(database: Database, file: string): () => void {
  const { ino } = fs.statSync(file)
  return () => {
    // Writes to a file that has lost its name succeed, and are gone at the next start.
    const { isSqlite, stats } = readStart(file, 'r')
    if (!isSqlite || stats.ino !== ino) throw new Error(`${file} was replaced while in use`)
    // This changes nothing, but is committed and synced as a batch is.
    database.exec(`PRAGMA user_version = ${FORMAT_VERSION}`)
  }
}

export async function openDatabase(given: string, options: DatabaseOptions = {}): Promise<OpenDatabase> {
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
    release = await claim(file, options.onConnection ?? (socket => socket.destroy()))
    // With the claim held, the library's lock folder can only be a dead server's.
    if (fs.existsSync(`${file}.lock`)) fs.rmdirSync(`${file}.lock`)
    database = new Database(file)
    prepareFile(database, file, options)
    return { database, file, checkHealth: createHealthCheck(database, file), close }
  } catch (error) {
    close()
    if (error instanceof UserError) throw error
    const wayOut = 'Fix that, or choose another file with --db.'
    throw new UserError(`Cannot use ${given} as the database (${errorMessage(error)}). ${wayOut}`)
  }
}
