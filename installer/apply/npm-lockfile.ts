// Readies npm's lockfile for an install. npm-tree.ts says why.
import fs from 'node:fs'
import path from 'node:path'
import { printJson } from '../../project/edit/print-json'
import { asRecord, readJsonObject } from '../../project/json'
import { readText } from '../../project/text'
import type { StaleCheck } from './npm-tree'

type Entries = Record<string, unknown>

/** The locked packages by their path. Version 1 of the format lists them by name. */
function readEntries(lock: Entries): Entries {
  if (lock.packages) return asRecord(lock.packages)
  const byName = Object.entries(asRecord(lock.dependencies))
  return Object.fromEntries(byName.map(([name, entry]) => [`node_modules/${name}`, entry]))
}

/** The paths of the stale packages at the top of the node_modules in `folder`. */
function listStalePaths(entries: Entries, folder: string, isStale: StaleCheck): string[] {
  const prefix = path.posix.join(folder, 'node_modules/')
  return Object.keys(entries).filter((key) => {
    const name = key.slice(prefix.length)
    const entry = asRecord(entries[key])
    const isAtTop = key.startsWith(prefix) && !name.includes('node_modules/')
    return isAtTop && !entry.link && isStale(name, entry)
  })
}

function omitEntries(entries: unknown, isOmitted: (key: string) => boolean): Entries {
  return Object.fromEntries(Object.entries(asRecord(entries)).filter(([key]) => !isOmitted(key)))
}

export function removeStale(lockfile: string, folders: readonly string[], isStale: StaleCheck): void {
  const text = readText(lockfile) ?? ''
  const lock = asRecord(readJsonObject(lockfile))
  const entries = readEntries(lock)
  const stale = folders.flatMap(folder => listStalePaths(entries, folder, isStale))
  if (stale.length === 0) return

  const isGone = (key: string): boolean => stale.some(top => key === top || key.startsWith(`${top}/`))
  if (lock.packages) lock.packages = omitEntries(lock.packages, isGone)
  if (lock.dependencies) {
    lock.dependencies = omitEntries(lock.dependencies, name => stale.includes(`node_modules/${name}`))
  }
  // npm keeps the indentation and line endings that it finds.
  const finalNewline = /\r?\n$/.exec(text)?.[0] ?? ''
  fs.writeFileSync(lockfile, printJson(text, lock, '') + finalNewline)
}

/**
 * npm would turn format 1 into 3, which npm 6 cannot read. Every npm reads format 2. Format 1 cannot
 * stay: it records no version for a tarball, and `npm ci` then guesses a wrong one from our file name.
 */
export function listFormatFlags(lockfile: string): string[] {
  return readJsonObject(lockfile)?.lockfileVersion === 1 ? ['--lockfile-version=2'] : []
}
