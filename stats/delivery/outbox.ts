import fs from 'node:fs'
import path from 'node:path'
import { errorCode } from '../../project/errors'
import type { Repository } from '../../project/git'
import type { CheckEvent } from '../event'
import { listNames, locateStatsFolder } from '../recording/log-files'
import type { Failure } from './failure'

const SETBACK_VERSION = 1
/** Longer than any sender runs, for a lock whose process id has gone to another process. */
const LOCK_LIFE_MS = 2 * 60 * 1000

/** Why the last delivery stopped. */
export interface Setback {
  endpoint: string
  /** When the first of the failures in a row was. */
  since?: number
  failure?: Failure
  /** Waiting will not fix it. */
  isRefusal?: boolean
  /** The time that Retry-After gave. */
  notBefore?: number
}

interface StoredSetback extends Setback {
  version: unknown
  /** The status of a refusal, which is all that release 0.1 kept of a failure. */
  refusal?: number
}

/** Must stay as it is, or the events that wait would not be found. */
function hashName(name: string): string {
  let hash = 0
  for (const letter of name) hash = Math.imul(hash ^ letter.charCodeAt(0), 16777619) >>> 0
  return hash.toString(16)
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

/**
 * The events that wait for delivery, one a file, so that checks add and the sender removes without
 * meeting.
 */
export class Outbox {
  private readonly lockFile: string
  private readonly setbackFile: string

  constructor(readonly folder: string) {
    this.lockFile = path.join(folder, 'sender.lock')
    this.setbackFile = path.join(folder, 'setback.json')
  }

  /**
   * One for each package, since each may have its own endpoint; not for each endpoint, since a
   * wrong one gets fixed.
   */
  static of(repository: Repository, subfolder: string): Outbox {
    return new Outbox(path.join(locateStatsFolder(repository), `outbox-${hashName(subfolder)}`))
  }

  add(event: CheckEvent): void {
    const file = path.join(this.folder, `${event.id}.event`)
    fs.mkdirSync(this.folder, { recursive: true })
    fs.writeFileSync(`${file}.part`, JSON.stringify(event))
    fs.renameSync(`${file}.part`, file)
  }

  /** Oldest first, since an id starts with its time. */
  waiting(): string[] {
    const names = listNames(this.folder).filter(name => name.endsWith('.event'))
    return names.sort().map(name => path.join(this.folder, name))
  }

  remove(files: string[]): void {
    for (const file of files) fs.rmSync(file, { force: true })
  }

  /**
   * False while a sender is at work. Two that take over a dead one's lock at once only send the
   * same ids twice.
   */
  lock(start: () => number | undefined = () => process.pid): boolean {
    if (this.isLockStale()) this.unlock()
    let descriptor: number
    try {
      descriptor = fs.openSync(this.lockFile, 'wx')
    } catch (error) {
      if (errorCode(error) === 'EEXIST' || errorCode(error) === 'ENOENT') return false
      throw error
    }
    try {
      fs.writeSync(descriptor, String(start() ?? process.pid))
      return true
    } finally {
      fs.closeSync(descriptor)
    }
  }

  unlock(): void {
    this.remove([this.lockFile])
  }

  readSetback(endpoint: string): Setback | undefined {
    try {
      const text = fs.readFileSync(this.setbackFile, 'utf8')
      const { version, refusal, ...setback } = JSON.parse(text) as StoredSetback
      if (version !== SETBACK_VERSION || setback.endpoint !== endpoint) return undefined
      return { ...refusal && { failure: { status: refusal }, isRefusal: true }, ...setback }
    } catch {
      return undefined
    }
  }

  note(setback: Setback | undefined): void {
    if (!setback) return this.remove([this.setbackFile])
    fs.writeFileSync(this.setbackFile, JSON.stringify({ version: SETBACK_VERSION, ...setback }))
  }

  private isLockStale(): boolean {
    try {
      const pid = Number(fs.readFileSync(this.lockFile, 'utf8'))
      const ageMs = Math.abs(Date.now() - fs.statSync(this.lockFile).mtimeMs)
      return ageMs > LOCK_LIFE_MS || (pid > 0 && !isRunning(pid))
    } catch {
      return false
    }
  }
}
