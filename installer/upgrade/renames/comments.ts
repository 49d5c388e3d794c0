import { isDeepStrictEqual } from 'node:util'
import { parseDocument } from 'yaml'
import { splice } from '../../../project/edit/layout'
import type { Span } from '../../../project/edit/list'
import { findComments } from './comment-spans'
import type { RuleMapper } from './rule-mapper'
import { parseSetting, type Setting, toWrittenForm } from './settings'

const OPENING = String.raw`(?:\/\/|\/\*|<!--)\s*`
const KIND = 'eslint(?:-disable(?:-next-line|-line)?|-enable)?'
const DESCRIPTION_OR_CLOSING = String.raw`\s+-{2,}\s[^]*|\s*(?:\*\/|-->)?`
const DIRECTIVE = new RegExp(
  String.raw`^(${OPENING}(${KIND})\s+(?!\s))((?:[^]*?\S)??)(${DESCRIPTION_OR_CLOSING})$`,
)
const CONFIG_TOKEN = /"(?:\\.|[^"\\])*"|'[^']*'|[[\]{},]/g
const CONFIG_ENTRY = /^(\s*)(["']?)([@\w/-]+)\2\s*:\s*(\S(?:[^]*\S)?)(\s*)$/
const STRING_OR_TIGHT_COLON = /("(?:\\.|[^"\\])*"|'[^']*')|:(?=\S)/g

export interface CommentMapper {
  rules: RuleMapper
  /** The rules that the user's configs turn on, once mapped. */
  stillOn: Set<string>
  /** The rules that they give options, by their old names. */
  withOptions: Set<string>
  /** Collects the rules that were taken out with no successor. */
  dropped: Set<string>
}

function unquote(item: string): string {
  return item.trim().replace(/^(['"])(.*)\1$/, '$2')
}

/** Whether `name` is not in the comment yet. From now on it is. */
function claim(name: string, seen: Set<string | undefined>): boolean {
  if (seen.has(name)) return false
  seen.add(name)
  return true
}

/** Maps the list of a comment such as `eslint-disable a, b`. */
function mapNames(list: string, { rules, stillOn, dropped }: CommentMapper): string {
  const items = list.split(',')
  const seen = new Set(items.map(unquote))
  const mapped = items.flatMap((item) => {
    const rule = unquote(item)
    if (!rule) return [item]
    const successors = rules.listNewNames(rule, stillOn)
    if (successors.length === 0) dropped.add(rule)
    const names = successors.filter(name => name === rule || claim(name, seen))
    if (names.length === 0) return []
    if (isDeepStrictEqual(names, [rule])) return [item]
    return [item.replace(item.trim(), () => names.join(', '))]
  })
  return mapped.some(unquote) ? mapped.join(',').trim() : ''
}

/** Splits at the commas that are outside of strings and brackets. */
function splitEntries(list: string): string[] {
  const entries: string[] = []
  let start = 0
  let depth = 0
  for (const { 0: token, index } of list.matchAll(CONFIG_TOKEN)) {
    if (token === '[' || token === '{') depth++
    if (token === ']' || token === '}') depth--
    if (token !== ',' || depth !== 0) continue
    entries.push(list.slice(start, index))
    start = index + 1
  }
  return [...entries, list.slice(start)]
}

/** ESLint's syntax here is JSON with optional quotes, or YAML without a space after colons. */
function parseInlineSetting(source: string): Setting | undefined {
  if (source.startsWith('*')) return undefined
  const spaced = source.replace(STRING_OR_TIGHT_COLON, (_match, text?: string) => text ?? ': ')
  const parsed = parseDocument(spaced)
  return parsed.errors.length === 0 ? parseSetting(parsed.toJS()) : undefined
}

/** Maps the list of a comment such as `eslint a: off, b: [warn, 2]`. */
function mapSettings(list: string, { rules, withOptions, dropped }: CommentMapper): string {
  const entries = splitEntries(list).map(item => ({ item, parts: CONFIG_ENTRY.exec(item) }))
  const seen = new Set(entries.map(({ parts }) => parts?.[3]))
  const mapped = entries.flatMap(({ item, parts }) => {
    if (!parts) return [item]
    const [, lead, quote, rule = '', source = '', tail] = parts
    const setting = parseInlineSetting(source)
    const mapping = setting && rules.map(rule, setting, withOptions)
    if (!mapping) return [item]
    if (mapping.entries.length === 0) dropped.add(rule)

    const unique = mapping.entries.filter(([name]) => name === rule || claim(name, seen))
    const printed = unique.map(([name, value]) => {
      const code = isDeepStrictEqual(value, setting) ? source : JSON.stringify(toWrittenForm(value))
      return `${quote}${name}${quote}: ${code}`
    })
    return printed.length > 0 ? [`${lead}${printed.join(', ')}${tail}`] : []
  })
  return mapped.join(',').trim()
}

/** A directive with no rule left would cover every rule, so it goes. So does its empty line. */
function removeComment(text: string, { start, end }: Span): string {
  const lineStart = text.lastIndexOf('\n', start) + 1
  const before = text.slice(lineStart, start)
  const after = /^.*(?:\r?\n)?/.exec(text.slice(end))?.[0] ?? ''
  if (after.trim() === '') {
    if (before.trim() === '') return splice(text, lineStart, end + after.length, '')
    return splice(text, lineStart + before.trimEnd().length, end, '')
  }
  // What stood on both sides stays apart, and a line break may end a statement.
  const lineBreak = /\r?\n/.exec(text.slice(start, end))?.[0]
  const space = /\w$/.test(before) ? ' ' : ''
  return splice(text, start, end, lineBreak ?? space)
}

/** The text with the rules in its ESLint comments mapped. */
export function mapComments(file: string, text: string, mapper: CommentMapper): string {
  let result = text
  // Last first, so that an edit shifts no comment that is still to come.
  for (const span of findComments(file, text).reverse()) {
    const comment = text.slice(span.start, span.end)
    const [, head = '', kind = '', list, tail = ''] = DIRECTIVE.exec(comment) ?? []
    // ESLint reads only the directives for one line in a line comment.
    if (!list || (head.startsWith('//') && !kind.endsWith('-line'))) continue
    const mapped = kind === 'eslint' ? mapSettings(list, mapper) : mapNames(list, mapper)
    const namesNoRule = /^[\s,]*$/.test(list)
    if (mapped === list.trim() || namesNoRule) continue
    result = mapped
      ? splice(result, span.start, span.end, head + mapped + tail)
      : removeComment(result, span)
  }
  return result
}
