// The log is a row of numbered files, and the last one grows. Nothing is renamed, so checks at once
// need no lock.
import fs from 'node:fs'
import path from 'node:path'
import { errorCode } from '../../project/errors'
import type { Repository } from '../../project/git'
import type { CheckEvent } from '../event'

export const LOG_FILE_BYTES = 1024 * 1024
export const LOG_FILES = 8
const NEWLINE = 0x0a

export function locateStatsFolder({ commonDir }: Repository): string {
  return path.join(commonDir, 'stratalint-stats')
}

export function locateLogFile(folder: string, number: number): string {
  return path.join(folder, `events-${number}.jsonl`)
}

/** None where the folder has not been made. */
export function listNames(folder: string): string[] {
  try {
    return fs.readdirSync(folder)
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return []
    throw error
  }
}

/** Oldest first. */
export function listLogNumbers(folder: string): number[] {
  return listNames(folder)
    .flatMap(name => /^events-([1-9]\d{0,14})\.jsonl$/.exec(name)?.[1] ?? [])
    .map(Number)
    .sort((one, other) => one - other)
}

/**
 * One write in append mode, which the system does not mix with another's. Gives the size of the
 * file.
 */
function appendLine(file: string, line: string): number {
  const descriptor = fs.openSync(file, 'a+')
  try {
    const { size } = fs.fstatSync(descriptor)
    const last = new Uint8Array([NEWLINE])
    if (size > 0) fs.readSync(descriptor, last, 0, 1, size - 1)
    return size + fs.writeSync(descriptor, `${last[0] === NEWLINE ? '' : '\n'}${line}\n`)
  } finally {
    fs.closeSync(descriptor)
  }
}

export function appendEvent(repository: Repository, event: CheckEvent): void {
  const folder = locateStatsFolder(repository)
  const numbers = listLogNumbers(folder)
  if (numbers.length === 0) fs.mkdirSync(folder, { recursive: true })
  const current = numbers.at(-1) ?? 1
  if (appendLine(locateLogFile(folder, current), JSON.stringify(event)) < LOG_FILE_BYTES) return
  fs.appendFileSync(locateLogFile(folder, current + 1), '')
  const expired = numbers.filter(number => number <= current + 1 - LOG_FILES)
  for (const number of expired) fs.rmSync(locateLogFile(folder, number), { force: true })
}
