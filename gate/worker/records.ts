import fs from 'node:fs'
import path from 'node:path'
import type { Repository } from '../../project/git'

/** How a running worker is found. It is no user's data: one that cannot be used is replaced. */
export interface WorkerRecord {
  version: typeof RECORD_VERSION
  pid: number
  address: string
  token: string
}

export const RECORD_VERSION = 1

const findRecordFolder = ({ gitDir }: Repository): string => path.join(gitDir, 'stratalint')
const userPrefix = (): string => `worker-${process.getuid?.() ?? 'user'}-`

/** Each folder that is checked has a worker of its own, in each worktree. */
export function locateRecordFile(repository: Repository, prefix: string): string {
  // Loading node:crypto would cost more than all the rest of finding the worker. A clash only
  // restarts one.
  let hash = 0
  for (const character of prefix) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0
  return path.join(findRecordFolder(repository), `${userPrefix()}${hash.toString(36)}.json`)
}

/** Where the worker of a record leaves its memory for the next one. */
export function locateMemoryFile(recordFile: string): string {
  return recordFile.replace(/\.json$/, '.memory')
}

/** This user's records, memories, and drafts of either. */
export function listWorkerFiles(repository: Repository): string[] {
  const folder = findRecordFolder(repository)
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : []
  return names.filter(name => name.startsWith(userPrefix())).map(name => path.join(folder, name))
}

/** The name of a dead worker's socket is free for another user to take. */
function isPrivate(address: string): boolean {
  if (!process.getuid) return true
  const { uid, mode } = fs.lstatSync(path.dirname(address))
  return uid === process.getuid() && (mode & 0o077) === 0
}

/** Undefined unless the record names a live process of this user's. */
export function readRecord(file: string): WorkerRecord | undefined {
  try {
    const record = JSON.parse(fs.readFileSync(file, 'utf8')) as WorkerRecord
    const isAlive = record.version === RECORD_VERSION && record.pid > 0 && process.kill(record.pid, 0)
    return isAlive && isPrivate(record.address) ? record : undefined
  } catch {
    return undefined
  }
}

/** In one step, though two workers may write at once. Only this user can read the file. */
export function writePrivately(file: string, text: string): void {
  const draft = `${file}.${process.pid}`
  try {
    fs.writeFileSync(draft, text, { mode: 0o600 })
    fs.renameSync(draft, file)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}

export function writeRecord(file: string, record: WorkerRecord): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  writePrivately(file, JSON.stringify(record))
}

export function removeSocket(address: string): void {
  if (process.platform === 'win32') return
  try {
    fs.rmSync(address, { force: true })
    fs.rmdirSync(path.dirname(address))
  } catch {
    // Whoever cleans the temporary folder was there first.
  }
}
