import type { CheckEvent } from '../event'
import type { Query, Summary } from '../summary'
import { openDatabase } from './database'
import { readSummary } from './read-summary'
import { writeEvents } from './write-events'

export interface Store {
  add: (events: readonly CheckEvent[]) => void
  summarize: (query: Query) => Summary
  close: () => void
}

export async function openStore(file: string): Promise<Store> {
  const { database, close } = await openDatabase(file)
  return {
    add: events => writeEvents(database, events),
    summarize: query => readSummary(database, query),
    close,
  }
}
