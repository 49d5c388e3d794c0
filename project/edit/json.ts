// Text in, text out, for the JSON files that are not ESLint configs. `ConfigDocument` makes the edits.
import { isDeepStrictEqual } from 'node:util'
import { stripComments } from 'jsonc-parser'
import { detectLineEnding } from '../text'
import { ConfigDocument } from './config-document'
import { isOneLine } from './list'
import { toData } from './node'

export interface SetJsonOptions {
  /** Put a new key in alphabetical order, as package managers do with dependencies, rather than last. */
  sorted?: boolean
}

function openJson(text: string): ConfigDocument {
  const isEmpty = stripComments(text).trim() === ''
  const source = isEmpty ? `${text}{}${detectLineEnding(text)}` : text
  return new ConfigDocument('JSON', source, { language: 'json' })
}

function put(document: ConfigDocument, keys: readonly string[], value: unknown, sorted = false): void {
  const existing = document.at(keys)
  if (existing) {
    if (isDeepStrictEqual(toData(existing), value)) return
    const staysOneLine = existing.members.length > 0 && isOneLine(document.text, existing)
    document.set(keys, value, { layout: staysOneLine ? 'one-line' : 'expanded' })
    return
  }
  const key = keys.at(-1) ?? ''
  const parentKeys = keys.slice(0, -1)
  const parent = document.at(parentKeys)
  if (parent?.kind !== 'object' && parentKeys.length > 0) {
    put(document, parentKeys, { [key]: value })
    return
  }
  const later = parent?.members.findIndex(other => String(other.key).localeCompare(key, 'en') > 0)
  const index = sorted && later !== -1 ? later : undefined
  document.set(keys, value, { index, layout: 'expanded' })
}

/** Sets the value at `keys`, making the objects on the way. Undefined deletes it. */
export function setJson(
  text: string,
  keys: readonly string[],
  value: unknown,
  { sorted }: SetJsonOptions = {},
): string {
  const document = openJson(text)
  if (value === undefined) document.remove(keys)
  else put(document, keys, value, sorted)
  return document.text
}

/** Inserts into the array at `keys`, before the item at `index` or at the end. */
export function insertJson(text: string, keys: readonly string[], index: number, value: unknown): string {
  const document = openJson(text)
  if (document.at(keys)?.kind === 'array') document.insert(keys, value, { index, layout: 'expanded' })
  else put(document, keys, [value])
  return document.text
}
