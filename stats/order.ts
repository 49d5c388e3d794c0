import type { CheckEvent } from './event'

/** By UTF-16 code unit, so that every machine gives one order. */
export const byName = (one: string, other: string): number => Number(one > other) - Number(one < other)

/** Each id once, oldest first. */
export function distinctEvents(events: CheckEvent[]): CheckEvent[] {
  const byId = new Map(events.toReversed().map(event => [event.id, event]))
  return [...byId.values()].sort((one, other) => one.time - other.time || byName(one.id, other.id))
}
