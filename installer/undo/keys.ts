// The keys of one edit to a JSON file, and how to take them back from a file that has changed since.
import { isDeepStrictEqual } from 'node:util'
import { setJson } from '../../project/edit/json'
import { asRecord, findNested, isRecord, parseJson } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'

type Data = Record<string, unknown>

/** Each side holds only the keys that differ. */
export interface KeyChanges {
  before: Data
  after: Data
}

function listKeys(before: Data, after: Data): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
}

export function compareKeys(before: Data, after: Data): KeyChanges {
  const changes: KeyChanges = { before: {}, after: {} }
  for (const key of listKeys(before, after)) {
    const [old, now] = [before[key], after[key]]
    if (isDeepStrictEqual(old, now)) continue
    const sides = isRecord(old) && isRecord(now) ? compareKeys(old, now) : { before: old, after: now }
    changes.before[key] = sides.before
    changes.after[key] = sides.after
  }
  return changes
}

function isEmpty(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Object.keys(value).length === 0
}

function listWithout(items: readonly unknown[], others: readonly unknown[]): unknown[] {
  return items.filter(item => !others.some(other => isDeepStrictEqual(item, other)))
}

/**
 * The user's own items stay. Undefined if they have changed an item that replaced one of theirs.
 */
function revertItems(
  before: unknown[],
  after: unknown[],
  current: unknown[],
): unknown[] | undefined {
  const added = listWithout(after, before)
  const removed = listWithout(listWithout(before, after), current)
  if (removed.length > 0 && listWithout(added, current).length > 0) return undefined
  const items = listWithout(current, added)
  for (const item of removed) items.splice(before.indexOf(item), 0, item)
  return items
}

/** `kept` are the paths of the values that the user has changed, which stay. */
export function revertKeys(
  file: string,
  original: string,
  changes: KeyChanges,
): { text: string, kept: string[][] } {
  let text = original
  const kept: string[][] = []
  const read = (keys: string[]): unknown => findNested(parseJson(text, file, { relaxed: true }), keys)
  const write = (keys: string[], value: unknown): void => {
    const sorted = keys.length === 2 && DEPENDENCY_FIELDS.some(field => field === keys[0])
    text = setJson(text, keys, value, { sorted })
  }

  function revert(keys: string[], before: unknown, after: unknown): void {
    const current = read(keys)
    if (isRecord(after) && isRecord(current) && (before === undefined || isRecord(before))) {
      const old = asRecord(before)
      for (const key of listKeys(old, after)) revert([...keys, key], old[key], after[key])
      if (before === undefined && isEmpty(read(keys))) write(keys, undefined)
    } else if (isDeepStrictEqual(current, after)) {
      write(keys, before)
    } else if (Array.isArray(after) && Array.isArray(current)) {
      const items = revertItems([before ?? []].flat(), after, current)
      if (items) write(keys, before === undefined && isEmpty(items) ? undefined : items)
      else kept.push(keys)
    } else if (current !== undefined && !isDeepStrictEqual(current, before)) {
      kept.push(keys)
    }
  }

  revert([], changes.before, changes.after)
  return { text, kept }
}
