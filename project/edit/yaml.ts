import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  parseDocument,
  stringify,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { isRecord } from '../json'
import { detectLineEnding } from '../text'
import { readYamlDocument } from '../yaml'
import { detectIndentUnit, splice } from './layout'
import type { Member, SyntaxNode } from './node'

/** A dash at the end of a text, with any anchor, tag or comment that follows it. */
const LAST_DASH = /-(?:\s+(?:[&!]\S+|#.*(?!.)))*\s*$/

/** The value of an alias is written elsewhere. */
function findMemberEnd(written: ParsedNode | null, value: SyntaxNode): number {
  return isAlias(written) ? written.range[1] : value.end
}

/** Turns the library's nodes into ours. */
class Converter {
  constructor(private readonly text: string, private readonly document: Document) {}

  /** `at` is the place of a value that is left out. */
  convert(node: ParsedNode | null, at: number): SyntaxNode {
    if (isAlias(node)) return this.convert(node.resolve(this.document) as ParsedNode, at)
    const [start, rangeEnd] = node?.range ?? [at, at]
    const content = this.convertContent(node)
    // The range of an indented collection or a block scalar runs on over line breaks and comments.
    const lastMember = content.isBlock ? content.members.at(-1) : undefined
    const end = lastMember?.end ?? start + this.text.slice(start, rangeEnd).trimEnd().length
    return { ...content, start, end, source: this.text.slice(start, end) }
  }

  private convertContent(node: ParsedNode | null): Omit<SyntaxNode, 'start' | 'end' | 'source'> {
    if (isMap(node)) return { kind: 'object', members: this.convertPairs(node), isBlock: !node.flow }
    if (isSeq(node)) return { kind: 'array', members: this.convertItems(node), isBlock: !node.flow }
    return { kind: 'literal', members: [], literal: isScalar(node) ? node.value : null }
  }

  private convertPairs(map: YAMLMap.Parsed): Member[] {
    return map.items.map(({ key, value: written }, index) => {
      const name = isScalar(key) ? String(key.value) : '<<'
      const isSpread = name === '<<'
      const [start, keyEnd] = key.range
      const value = this.convert(written, keyEnd)
      return {
        key: isSpread ? `...${index}` : name,
        keySpan: { start, end: keyEnd },
        isSpread,
        start,
        end: findMemberEnd(written, value),
        value,
      }
    })
  }

  private convertItems(list: YAMLSeq.Parsed): Member[] {
    return (list.items as ParsedNode[]).map((written, key) => {
      const value = this.convert(written, list.range[0])
      const [valueStart] = written.range
      const start = list.flow ? valueStart : this.text.slice(0, valueStart).search(LAST_DASH)
      return { key, start, end: findMemberEnd(written, value), value }
    })
  }
}

export function parseYamlTree(file: string, text: string): SyntaxNode {
  const document = parseDocument(text, { prettyErrors: false, logLevel: 'error' })
  // Only for the mistakes that it finds.
  readYamlDocument(document, file, text, { maxAliasCount: -1 })
  if (document.contents) return new Converter(text, document).convert(document.contents, 0)
  const end = text.length
  return { kind: 'object', members: [], isBlock: true, start: end, end, source: '' }
}

const PRINTING = {
  // A YAML 1.1 reader takes a bare `off` for false.
  version: '1.1',
  lineWidth: 0,
  singleQuote: true,
  aliasDuplicateObjects: false,
} as const

export function printFlow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printFlow).join(', ')}]`
  if (isRecord(value)) {
    const pairs = Object.entries(value).map(([key, item]) => `${printFlow(key)}: ${printFlow(item)}`)
    return `{ ${pairs.join(', ')} }`
  }
  if (typeof value === 'string' && value.includes('\n')) return JSON.stringify(value)
  // Inside brackets, more strings need quotes.
  const inBrackets = stringify([value], { ...PRINTING, collectionStyle: 'flow' }).trim()
  return inBrackets.slice(1, -1).trim()
}

function findLineStart(text: string, offset: number): number {
  return text.slice(0, offset).lastIndexOf('\n') + 1
}

function findLineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/)
}

/** Adds `entry` (an object of one key, or an array of one item) to an indented collection. */
export function insertBlockMember(
  text: string,
  { members }: SyntaxNode,
  index: number,
  entry: unknown,
  comment?: string,
): string {
  const [first] = members
  const eol = detectLineEnding(text)
  const column = first ? first.start - findLineStart(text, first.start) : 0
  const newLine = eol + ' '.repeat(column)
  const printed = stringify(entry, { ...PRINTING, indent: detectIndentUnit(text).length })
  const lines = printed.trimEnd().split('\n')
  if (comment) lines.unshift(`# ${comment}`)
  const block = lines.join(newLine)

  const previous = members[Math.min(index, members.length) - 1]
  if (previous) {
    const at = findLineEnd(text, previous.end)
    return splice(text, at, at, newLine + block)
  }
  if (first) return splice(text, first.start, first.start, block + newLine)
  const gap = text === '' || text.endsWith('\n') ? '' : eol
  return text + gap + block + eol
}

/** With nothing left the value would be null, which ESLint refuses. So it becomes `[]` or `{}`. */
function removeOnlyMember(text: string, parent: SyntaxNode, member: Member): string {
  const empty = parent.kind === 'array' ? '[]' : '{}'
  const gapAfterColon = /(?<=:)(?:\s+#.*(?!.))*\s+$/.exec(text.slice(0, member.start))?.[0]
  if (!gapAfterColon) return splice(text, member.start, member.end, empty)
  const comments = gapAfterColon.trimEnd()
  return splice(text, member.start - gapAfterColon.length, member.end, ` ${empty}${comments}`)
}

export function removeBlockMember(text: string, parent: SyntaxNode, index: number): string {
  const member = parent.members[index]
  if (!member) return text
  if (parent.members.length === 1) return removeOnlyMember(text, parent, member)

  const next = parent.members[index + 1]
  const lineStart = findLineStart(text, member.start)
  // The first key of a list's item shares its line with the dash.
  const followsDash = text.slice(lineStart, member.start).trim() !== ''
  if (next && followsDash) return splice(text, member.start, next.start, '')
  const lineEnd = findLineEnd(text, member.end)
  const comment = text.slice(member.end, lineEnd).trim()
  if (comment) return splice(text, member.start, lineEnd, comment)
  return splice(text, lineStart, lineEnd + detectLineEnding(text).length, '')
}
