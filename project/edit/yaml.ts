import { type Document, isAlias, isMap, isScalar, isSeq, type ParsedNode, parseDocument, stringify } from 'yaml'
import { UserError } from '../errors'
import { isRecord } from '../json'
import { detectLineEnding, describePosition } from '../text'
import { detectIndentUnit, splice } from './layout'
import type { Member, SyntaxNode } from './node'

function convert(node: ParsedNode | null, at: number, text: string, document: Document): SyntaxNode {
  if (isAlias(node)) return convert(node.resolve(document) as ParsedNode, at, text, document)
  const [start, rangeEnd] = node?.range ?? [at, at]
  const finish = (fields: Omit<SyntaxNode, 'start' | 'end' | 'source'>): SyntaxNode => {
    // The range of an indented collection or a block scalar runs on over line breaks and comments.
    const end = (fields.isBlock ? fields.members.at(-1)?.end : undefined) ?? start + text.slice(start, rangeEnd).trimEnd().length
    return { ...fields, start, end, source: text.slice(start, end) }
  }
  const endOf = (written: ParsedNode | null, value: SyntaxNode): number => (isAlias(written) ? written.range[1] : value.end)

  if (isMap(node)) {
    const members = node.items.map(({ key, value: written }, index): Member => {
      const name = isScalar(key) ? String(key.value) : '<<'
      const value = convert(written, key.range[1], text, document)
      const isSpread = name === '<<'
      const keySpan = { start: key.range[0], end: key.range[1] }
      return { key: isSpread ? `...${index}` : name, isSpread, keySpan, start: keySpan.start, end: endOf(written, value), value }
    })
    return finish({ kind: 'object', members, isBlock: !node.flow })
  }
  if (isSeq(node)) {
    const members = node.items.map((written, key): Member => {
      const value = convert(written as ParsedNode, start, text, document)
      const own = (written as ParsedNode).range[0]
      const dash = text.slice(0, own).search(/-(?:\s+(?:[&!]\S+|#.*))*\s*$/)
      return { key, start: node.flow ? own : dash, end: endOf(written as ParsedNode, value), value }
    })
    return finish({ kind: 'array', members, isBlock: !node.flow })
  }
  return finish({ kind: 'literal', members: [], literal: isScalar(node) ? node.value : null })
}

export function parseYaml(file: string, text: string): SyntaxNode {
  const document = parseDocument(text, { prettyErrors: false })
  const [error] = document.errors
  if (error) throw new UserError(`${file}:${describePosition(text, error.pos[0])} is not valid YAML (${error.message}).`)
  if (document.contents) return convert(document.contents, 0, text, document)
  return { kind: 'object', members: [], isBlock: true, start: text.length, end: text.length, source: '' }
}

// A YAML 1.1 reader takes a bare `off` for false.
const PRINTING = { version: '1.1', lineWidth: 0, singleQuote: true, aliasDuplicateObjects: false } as const

export function printFlow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printFlow).join(', ')}]`
  if (isRecord(value)) return `{ ${Object.entries(value).map(([key, item]) => `${printFlow(key)}: ${printFlow(item)}`).join(', ')} }`
  if (typeof value === 'string' && value.includes('\n')) return JSON.stringify(value)
  // Inside brackets, more strings need quotes.
  return stringify([value], { ...PRINTING, collectionStyle: 'flow' }).trim().slice(1, -1).trim()
}

const columnOf = (text: string, offset: number): number => offset - (text.lastIndexOf('\n', offset - 1) + 1)
const lineEnd = (text: string, offset: number): number => offset + text.slice(offset).search(/\r?\n|$/)

/** Adds `entry` (an object of one key, or an array of one item) to an indented collection. */
export function insertBlockMember(text: string, parent: SyntaxNode, index: number, entry: unknown, comment?: string): string {
  const eol = detectLineEnding(text)
  const [first, previous] = [parent.members[0], parent.members[Math.min(index, parent.members.length) - 1]]
  const newLine = eol + ' '.repeat(first && first.start > 0 ? columnOf(text, first.start) : 0)
  const printed = stringify(entry, { ...PRINTING, indent: detectIndentUnit(text).length }).trimEnd()
  const lines = [...comment ? [`# ${comment}`] : [], ...printed.split('\n')].join(newLine)
  if (previous) return splice(text, lineEnd(text, previous.end), lineEnd(text, previous.end), newLine + lines)
  if (first) return splice(text, first.start, first.start, lines + newLine)
  return `${text}${text === '' || text.endsWith('\n') ? '' : eol}${lines}${eol}`
}

export function removeBlockMember(text: string, parent: SyntaxNode, index: number): string {
  const [member, next] = [parent.members[index], parent.members[index + 1]]
  if (!member) return text
  if (parent.members.length === 1) {
    // With nothing left the value would be null, which ESLint refuses.
    const empty = parent.kind === 'array' ? '[]' : '{}'
    const gap = /(?<=:)(?:\s+#.*)*\s+$/.exec(text.slice(0, member.start))?.[0] ?? ''
    return splice(text, member.start - gap.length, member.end, (gap ? ' ' : '') + empty + gap.trimEnd())
  }
  const lineStart = member.start - (member.start > 0 ? columnOf(text, member.start) : 0)
  // The first key of a list's item shares its line with the dash.
  if (next && text.slice(lineStart, member.start).trim() !== '') return splice(text, member.start, next.start, '')
  const comment = text.slice(member.end, lineEnd(text, member.end)).trim()
  if (comment) return splice(text, member.start, lineEnd(text, member.end), comment)
  return splice(text, lineStart, lineEnd(text, member.end) + detectLineEnding(text).length, '')
}
