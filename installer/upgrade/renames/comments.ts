import { isDeepStrictEqual } from 'node:util'
import { parseDocument } from 'yaml'
import { splice } from '../../../project/edit/layout'
import type { Span } from '../../../project/edit/list'
import { findComments } from './comment-spans'
import type { RuleMapper } from './rule-mapper'
import { toWrittenForm, parseSetting } from './settings'

const DIRECTIVE = /^((?:\/\/|\/\*|<!--)\s*(eslint(?:-disable(?:-next-line|-line)?|-enable)?)\s+)([^]*?)(\s-{2,}\s[^]*|\s*(?:\*\/|-->)?)$/
const CONFIG_TOKEN = /"(?:\\.|[^"\\])*"|'[^']*'|[[\]{},]/g

export interface CommentMapper {
  rules: RuleMapper
  /** The rules that the user's configs turn on, once mapped. */
  stillOn: Set<string>
  /** The rules that they give options, by their old names. */
  withOptions: Set<string>
  /** Collects the rules that were taken out with no successor. */
  dropped: Set<string>
}

function mapNames(list: string, { rules, stillOn, dropped }: CommentMapper): string {
  const items = list.split(',')
  const nameOf = (item: string): string => item.trim().replace(/^(['"])(.*)\1$/, '$2')
  const seen = new Set(items.map(nameOf))
  const mapped = items.flatMap((item) => {
    const name = nameOf(item)
    const all = name ? rules.listNewNames(name, stillOn) : [name]
    if (all.length === 0) dropped.add(name)
    const names = all.filter(each => each === name || (!seen.has(each) && seen.add(each)))
    if (names.length === 0) return []
    return [isDeepStrictEqual(names, [name]) ? item : item.replace(item.trim(), () => names.join(', '))]
  })
  return mapped.some(nameOf) ? mapped.join(',').trim() : ''
}

function splitEntries(list: string): string[] {
  const starts = [0]
  let depth = 0
  for (const { 0: token, index } of list.matchAll(CONFIG_TOKEN)) {
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    else if (token === ',' && depth === 0) starts.push(index + 1)
  }
  return starts.map((start, index) => list.slice(start, (starts[index + 1] ?? list.length + 1) - 1))
}

function mapSettings(list: string, { rules, withOptions, dropped }: CommentMapper): string {
  const entries = splitEntries(list).map(item => ({ item, parts: /^(\s*)(["']?)([@\w/-]+)\2\s*:\s*([^]*?)(\s*)$/.exec(item) }))
  const seen = new Set(entries.map(({ parts }) => parts?.[3]))
  return entries.flatMap(({ item, parts }) => {
    if (!parts) return [item]
    const [, lead, quote, rule = '', source = '', tail] = parts
    // ESLint's own syntax here is JSON with optional quotes, which YAML reads once each colon has its space.
    const parsed = parseDocument(source.replace(/("(?:\\.|[^"\\])*"|'[^']*')|:(?=\S)/g, (_, text?: string) => text ?? ': '))
    const setting = parsed.errors.length === 0 && !source.startsWith('*') ? parseSetting(parsed.toJS()) : undefined
    const mapping = setting && rules.map(rule, setting, withOptions)
    if (!mapping) return [item]
    if (mapping.entries.length === 0) dropped.add(rule)
    const printed = mapping.entries.filter(([name]) => name === rule || (!seen.has(name) && seen.add(name))).map(([name, value]) => (
      `${quote}${name}${quote}: ${isDeepStrictEqual(value, setting) ? source : JSON.stringify(toWrittenForm(value))}`
    ))
    return printed.length > 0 ? [`${lead}${printed.join(', ')}${tail}`] : []
  }).join(',').trim()
}

/** A directive with no rule left would cover every rule, so it goes, with its line if it has one to itself. */
function removeComment(text: string, { start, end }: Span): string {
  const lineStart = text.lastIndexOf('\n', start) + 1
  const before = text.slice(lineStart, start)
  const after = /^.*(?:\r?\n)?/.exec(text.slice(end))?.[0] ?? ''
  if (before.trim() === '' && after.trim() === '') return splice(text, lineStart, end + after.length, '')
  if (after.trim() === '') return splice(text, lineStart + before.trimEnd().length, end, '')
  // What stood on both sides stays apart, and a line break may end a statement.
  return splice(text, start, end, /\r?\n/.exec(text.slice(start, end))?.[0] ?? (/\w$/.test(before) ? ' ' : ''))
}

/** The text with the rules in its ESLint comments mapped. */
export function mapComments(file: string, text: string, mapper: CommentMapper): string {
  return findComments(file, text).reduceRight((result, span) => {
    const [, head = '', kind = '', list, tail = ''] = DIRECTIVE.exec(text.slice(span.start, span.end)) ?? []
    // ESLint reads only the directives for one line in a line comment.
    if (!list || (head.startsWith('//') && !kind.endsWith('-line'))) return result
    const mapped = (kind === 'eslint' ? mapSettings : mapNames)(list, mapper)
    if (mapped === list.trim() || list.replace(/[\s,]/g, '') === '') return result
    return mapped ? splice(result, span.start, span.end, head + mapped + tail) : removeComment(result, span)
  }, text)
}
