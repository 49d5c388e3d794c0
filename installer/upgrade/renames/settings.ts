import { isDeepStrictEqual } from 'node:util'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, type SyntaxNode, walk } from '../../../project/edit/node'
import { Code } from '../../../project/edit/print-js'
import { isFields } from './options'

/** A rule's setting. Its computed parts are `Code`. */
export interface Setting {
  severity: unknown
  /** Undefined where the whole setting is computed, and may hold options. */
  options?: unknown[]
}

const SEVERITY = String.raw`(?:[012]|['"](?:off|warn|error)['"])`
const CHOSEN_SEVERITY = new RegExp(String.raw`^[^[]*\?\s*${SEVERITY}\s*:\s*${SEVERITY}$`)
const NOT_CONFIGS = [
  'rules', 'settings', 'plugins', 'parserOptions', 'languageOptions', 'env', 'globals',
]

export function isOff({ severity }: Setting): boolean {
  if (typeof severity === 'string') return ['off', '0'].includes(severity.toLowerCase())
  return severity === 0
}

function readValue(node: SyntaxNode): unknown {
  if (node.kind === 'literal') return node.literal
  const isComputed = node.kind === 'call' || node.kind === 'expression'
  if (isComputed || node.members.some(member => member.isSpread)) return new Code(node.source)
  if (node.kind === 'array') return node.members.map(({ value }) => readValue(value))
  return Object.fromEntries(node.members.map(({ key, value }) => [key, readValue(value)]))
}

export function parseSetting(value: unknown): Setting {
  if (Array.isArray(value)) return { severity: value[0], options: value.slice(1) }
  const mayHoldOptions = value instanceof Code && !CHOSEN_SEVERITY.test(value.text)
  return { severity: value, options: mayHoldOptions ? undefined : [] }
}

export function readSetting(node: SyntaxNode): Setting {
  return parseSetting(readValue(node))
}

export function toWrittenForm({ severity, options = [] }: Setting): unknown {
  return options.length > 0 ? [severity, ...options] : severity
}

/** Changes only the parts that differ, so comments inside the value stay. */
function patch(document: ConfigDocument, path: Path, old: unknown, value: unknown): void {
  if (isDeepStrictEqual(old, value)) return
  if (Array.isArray(old) && Array.isArray(value)) {
    for (let index = old.length - 1; index >= value.length; index--) {
      document.remove([...path, index])
    }
    value.forEach((item, index) => {
      if (index < old.length) patch(document, [...path, index], old[index], item)
      else document.insert(path, item)
    })
  } else if (isFields(old) && isFields(value) && Object.keys(old).length > 0) {
    for (const [key, item] of Object.entries(value)) patch(document, [...path, key], old[key], item)
    for (const key of Object.keys(old)) {
      if (!(key in value)) removeAll(document, [...path, key])
    }
  } else {
    document.set(path, value)
  }
}

export function writeSetting(document: ConfigDocument, path: Path, setting: Setting): void {
  const node = document.at(path)
  if (!node) return
  if (isDeepStrictEqual(readSetting(node), setting)) return
  patch(document, path, readValue(node), toWrittenForm(setting))
}

/** A key may stand twice, and the earlier one would come back to life. */
export function removeAll(document: ConfigDocument, path: Path): void {
  while (document.at(path)) document.remove(path)
}

/** The objects that may be a config: the top one, overrides, and the items of a flat config. */
export function findConfigPaths(document: ConfigDocument): Path[] {
  return [...walk(document.root)]
    .filter(([, node]) => node.kind === 'object')
    .filter(([path]) => !path.some(key => NOT_CONFIGS.includes(String(key))))
    .map(([path]) => path)
}

function findTables(node: SyntaxNode | undefined, path: Path): Path[] {
  if (!node) return []
  const inner = node.members.filter(member => node.kind !== 'object' || member.isSpread)
    .flatMap(({ key, value }) => findTables(value, [...path, key]))
  return node.kind === 'object' ? [path, ...inner] : inner
}

/** The objects that map rules to settings, with those that are spread into them. */
export function findRuleTables(document: ConfigDocument): Path[] {
  return findConfigPaths(document)
    .map(config => [...config, 'rules'])
    .flatMap(path => findTables(document.at(path), path))
}

export function readTable(document: ConfigDocument, path: Path): Map<string, Setting> {
  const members = document.at(path)?.members.filter(member => !member.isSpread) ?? []
  return new Map(members.map(({ key, value }) => [String(key), readSetting(value)]))
}

/** The strings in a value that is one string or a list of them, computed or not. */
export function findStrings(document: ConfigDocument, path: Path): [Path, string][] {
  const node = document.at(path)
  if (!node) return []
  return [...walk(node, path)].flatMap(([at, { literal }]): [Path, string][] => {
    const isOnlyInLists = at.slice(path.length).every(key => typeof key === 'number')
    return typeof literal === 'string' && isOnlyInLists ? [[at, literal]] : []
  })
}
