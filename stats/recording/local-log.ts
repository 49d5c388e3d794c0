import type { Repository } from '../../project/git'
import { readBytes } from '../../project/text'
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
  // Always as UTF-8, so that a line which was torn inside a character spoils no other.
  return new TextDecoder().decode(readBytes(file)).split('\n').filter(line => line.trim() !== '')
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
