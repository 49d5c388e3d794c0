import fs from 'node:fs'
import { errorCode } from '../../project/errors'
import type { Repository } from '../../project/git'
import type { CheckEvent } from '../event'
import { parseEvent } from '../parse-event'
import { locateLogFile, listLogNumbers, locateStatsFolder } from './log-files'

export { appendEvent } from './log-files'

export function parseLine(line: string): CheckEvent | string {
  try {
    return parseEvent(JSON.parse(line))
  } catch {
    return 'version'
  }
}

/** A file that a check has just dropped holds nothing. */
export function readLines(file: string): string[] {
  try {
    return fs.readFileSync(file, 'utf8').split('\n').filter(line => line.trim() !== '')
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return []
    throw error
  }
}

/**
 * In the order of recording. `skipped` counts the lines that are torn, or are no event of this
 * version.
 */
export function readLocalEvents(repository: Repository): { events: CheckEvent[], skipped: number } {
  const folder = locateStatsFolder(repository)
  const files = listLogNumbers(folder).map(number => locateLogFile(folder, number))
  const parsed = files.flatMap(readLines).map(parseLine)
  const events = parsed.filter(item => typeof item !== 'string')
  return { events, skipped: parsed.length - events.length }
}
