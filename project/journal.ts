// What a run is about to do, kept on disk, so that the next run can put back what a killed one left.
// One JSON object to a line, each written before the thing that it announces.
import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { listFolder } from './disk'
import { errorMessage, UserError } from './errors'
import { findRepository, inRepository, type Repository, tryGit } from './git'
import { relativePath } from './paths'
import type { Snapshot } from './snapshot'
import { readText } from './text'

const FORMAT_VERSION = 1
const PREFIX = 'stratalint-journal-'
/** A running journal is touched this often, so that its time says when the run was killed. */
export const HEARTBEAT_MS = 500

/** Paths are absolute here. On disk they are relative, so that a project can be moved or copied. */
export type JournalEntry
  = | { kind: 'start', path: string, version: number, pid: number, commit?: string }
    | { kind: 'protect', path: string, snapshot: Snapshot }
    /** With no content, the file is deleted. */
    | { kind: 'write', path: string, base64?: string }
    /** What another program, or a step, has left in a protected file. */
    | { kind: 'settle', path: string, hash: string }
    | { kind: 'install', path: string, time: number, part: unknown }
    | { kind: 'child', path: string, pid: number }

export interface StoredJournal {
  file: string
  /** When its run was last alive. */
  lastSeen: number
  entries: JournalEntry[]
}

interface Place {
  /** The start of the path of each journal. */
  stem: string
  /** The folder from which its paths are relative. */
  base: string
  repository?: Repository
}

/** It holds whole files, so it lies where it cannot be committed. */
function findPlace(root: string): Place {
  const repository = findRepository(root)
  if (repository) {
    return { stem: path.join(repository.gitDir, PREFIX), base: repository.root, repository }
  }
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  const cache = [XDG_CACHE_HOME, LOCALAPPDATA].find(Boolean) ?? path.join(os.homedir(), '.cache')
  // A new folder of the same name is another project.
  const { ino, birthtimeMs } = fs.statSync(root)
  const id = createHash('sha256').update(`${root} ${ino} ${birthtimeMs}`).digest('hex').slice(0, 16)
  return { stem: path.join(cache, 'stratalint', `${PREFIX}${id}-`), base: root }
}

export function readHeadCommit(repository: Repository | undefined): string | undefined {
  if (!repository) return undefined
  const { stdout } = tryGit(['rev-parse', '--verify', '--quiet', 'HEAD'], inRepository(repository))
  return stdout.trim() || undefined
}

/** The file is made with the first entry, and is there until `close`. */
export class Journal {
  private open?: { file: string, base: string, heartbeat: NodeJS.Timeout }

  constructor(private readonly root: string) {}

  add(entry: JournalEntry): void {
    const { file, base } = this.open ?? this.start()
    const line = JSON.stringify({ ...entry, path: relativePath(base, entry.path) })
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true })
      fs.appendFileSync(file, `${line}\n`, { mode: 0o600 })
    } catch (error) {
      throw new UserError(`Cannot write ${file}: ${errorMessage(error)}. `
        + 'Fix that and run the command again.')
    }
  }

  close(): void {
    if (!this.open) return
    clearInterval(this.open.heartbeat)
    if (fs.existsSync(this.open.file)) fs.rmSync(this.open.file)
    this.open = undefined
  }

  private start(): { file: string, base: string } {
    const { stem, base, repository } = findPlace(this.root)
    const file = `${stem}${Date.now()}-${randomUUID()}.jsonl`
    const touch = (): void => fs.utimes(file, new Date(), new Date(), () => undefined)
    this.open = { file, base, heartbeat: setInterval(touch, HEARTBEAT_MS).unref() }
    const commit = readHeadCommit(repository)
    this.add({ kind: 'start', path: this.root, version: FORMAT_VERSION, pid: process.pid, commit })
    return this.open
  }
}

function parseEntries(file: string, base: string): JournalEntry[] {
  // A last line without its ending was cut off, so what it announces has not happened.
  const lines = (readText(file) ?? '').split('\n').slice(0, -1)
  try {
    return lines
      .map(line => JSON.parse(line) as JournalEntry)
      .map(entry => ({ ...entry, path: path.resolve(base, entry.path) }))
  } catch {
    throw new UserError(`${file}, the journal of a run that did not finish, is damaged. `
      + 'Check the project with "git status", then delete the journal.')
  }
}

/** The journals of the runs that have not ended in the repository of `root`, newest first. */
export function readJournals(root: string): StoredJournal[] {
  const { stem, base } = findPlace(root)
  const files = listFolder(path.dirname(stem)).map(name => path.join(path.dirname(stem), name))
  return files.filter(file => file.startsWith(stem)).reverse().map((file) => {
    const entries = parseEntries(file, base)
    if (entries.some(entry => entry.kind === 'start' && entry.version > FORMAT_VERSION)) {
      throw new UserError(`A newer stratalint did not finish here, and left ${file}. `
        + 'Run that version again.')
    }
    return { file, entries, lastSeen: fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }
  })
}
