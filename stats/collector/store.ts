import type { CheckEvent } from '../event'
import { type Query, type Summary, toDay } from '../summary'
import { backUp } from './backup'
import { type DatabaseOptions, openDatabase } from './database'
import { deleteDaysBefore, deleteProject, mergeProject } from './maintain'
import { readSummary } from './read-summary'
import { writeEvents } from './write-events'

export interface StoreOptions extends DatabaseOptions {
  /** How many days before today are kept. By default, all. */
  keepDays?: number
}

export interface Store {
  add: (events: readonly CheckEvent[]) => void
  summarize: (query: Query) => Summary
  backUp: (target: string) => Promise<void>
  merge: (from: string, to: string) => { project: string, events: number }
  delete: (project: string) => number
  /** Deletes what is too old to keep, and gives the number of events. */
  expire: () => number
  /** Throws unless an event could be stored now. */
  checkHealth: () => void
  close: () => void
}

export async function openStore(given: string, options: StoreOptions = {}): Promise<Store> {
  const { database, file, checkHealth, close } = await openDatabase(given, options)
  const findFirstDay = (): number => Math.max(0, toDay(Date.now()) - (options.keepDays ?? Infinity))
  return {
    add: events => writeEvents(database, events.filter(({ time }) => toDay(time) >= findFirstDay())),
    summarize: query => readSummary(database, query),
    backUp: target => backUp(database, file, target),
    merge: (from, to) => mergeProject(database, from, to),
    delete: project => deleteProject(database, project),
    expire: () => deleteDaysBefore(database, findFirstDay()),
    checkHealth,
    close,
  }
}
