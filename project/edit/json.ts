import { isDeepStrictEqual } from 'node:util'
import { findNodeAtLocation, getNodeValue, type JSONPath, type Node, parseTree } from 'jsonc-parser'
import { detectLineEnding } from '../text'
import { readIndent, detectIndentUnit, splice } from './layout'
import { type BracketedList, insertMember, isOneLine, removeMember, type Span } from './list'

export interface SetJsonOptions {
  /** Put a new key in alphabetical order, as package managers do with dependencies, rather than last. */
  sorted?: boolean
}

const spanOf = ({ offset, length }: Node): Span => ({ start: offset, end: offset + length })
const listOf = (node: Node): BracketedList => ({ ...spanOf(node), members: (node.children ?? []).map(spanOf) })

/** In the layout of `text`, at an indentation, or on one line when there is none. */
export function printJson(text: string, value: unknown, indent: string | undefined): string {
  if (indent !== undefined) return JSON.stringify(value, null, detectIndentUnit(text)).replaceAll('\n', detectLineEnding(text) + indent)
  return JSON.stringify(value, null, 1).replace(/\[\n */g, '[').replace(/\n *\]/g, ']').replace(/\n */g, ' ')
}

/** Adds to an object (`key` given) or an array, before the member at `index`. */
function insert(text: string, parent: Node, index: number, key: string | undefined, value: unknown): string {
  const prefix = key === undefined ? '' : `${JSON.stringify(key)}: `
  return insertMember(text, listOf(parent), index, indent => prefix + printJson(text, value, indent))
}

/**
 * Sets the value at `path`, making the objects on the way; undefined deletes it. Every other byte stays, which the
 * library's own `modify` does not promise: it reformats the neighbouring lines.
 */
export function setJson(text: string, path: JSONPath, value: unknown, options: SetJsonOptions = {}): string {
  const root = parseTree(text, [], { allowTrailingComma: true })
  if (!root) return setJson(`${text}{}${detectLineEnding(text)}`, path, value, options)
  const node = findNodeAtLocation(root, path)
  if (node && value !== undefined) {
    if (isDeepStrictEqual(JSON.parse(JSON.stringify(getNodeValue(node))), value)) return text
    const indent = node.children?.length && isOneLine(text, spanOf(node)) ? undefined : readIndent(text, node.offset)
    return splice(text, node.offset, spanOf(node).end, printJson(text, value, indent))
  }
  if (value === undefined) {
    const member = node?.parent?.type === 'property' ? node.parent : node
    return member?.parent ? removeMember(text, listOf(member.parent), member.parent.children?.indexOf(member) ?? -1) : text
  }

  const key = path.at(-1)
  const parent = findNodeAtLocation(root, path.slice(0, -1))
  if (typeof key === 'number') {
    return parent?.type === 'array' ? insert(text, parent, key, undefined, value) : setJson(text, path.slice(0, -1), [value])
  }
  if (parent?.type !== 'object') return setJson(text, path.slice(0, -1), { [String(key)]: value })
  const keys = (parent.children ?? []).map(property => String(property.children?.[0]?.value))
  const later = options.sorted ? keys.findIndex(other => other.localeCompare(String(key), 'en') > 0) : -1
  return insert(text, parent, later === -1 ? keys.length : later, key, value)
}

/** Inserts into the array at `path`, before the item at `index` or at the end. */
export function insertJson(text: string, path: JSONPath, index: number, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true })
  const array = root && findNodeAtLocation(root, path)
  return array?.type === 'array' ? insert(text, array, index, undefined, value) : setJson(text, path, [value])
}
