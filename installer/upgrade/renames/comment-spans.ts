import jsTokens from 'js-tokens'
import type { Span } from '../../../project/edit/list'

export const SCRIPT = /\.[cm]?[jt]sx?$/
export const MARKUP = /\.(?:vue|svelte|html?)$/

// A tag is matched whole, so that what looks like a comment in an attribute is passed over; so is an interpolation.
const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^'"<>])*`
const MARKUP_PART = new RegExp(
  String.raw`<!--[^]*?-->|(<(script|style|textarea)\b${ATTRIBUTES}>)([^]*?)<\/\2\s*>|<[a-z]${ATTRIBUTES}>|\{\{[^]*?\}\}`,
  'gi',
)

function findScriptComments(text: string, jsx: boolean, offset = 0): Span[] {
  const spans: Span[] = []
  let start = offset
  for (const { type, value } of jsTokens(text, { jsx })) {
    if (type === 'SingleLineComment' || type === 'MultiLineComment') spans.push({ start, end: start + value.length })
    start += value.length
  }
  return spans
}

export function findComments(file: string, text: string): Span[] {
  if (!MARKUP.test(file)) return findScriptComments(text, !/\.[cm]?ts$/.test(file))
  return [...text.matchAll(MARKUP_PART)].flatMap(({ 0: part, 1: tag = '', 2: element, 3: content = '', index }) => {
    if (part.startsWith('<!--')) return [{ start: index, end: index + part.length }]
    return element?.toLowerCase() === 'script' ? findScriptComments(content, !/\blang=["']?ts\b/.test(tag), index + tag.length) : []
  })
}
