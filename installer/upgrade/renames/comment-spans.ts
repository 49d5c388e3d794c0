import jsTokens from 'js-tokens'
import { isFileOfKind } from '../../../configs/extensions'
import type { Span } from '../../../project/edit/list'
import { findFrontmatter } from '../../../project/frontmatter'

// Tags and interpolations are matched whole, so that what looks like a comment in them is skipped.
const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^'"<>])*`
const MARKUP_PART = new RegExp(
  [
    '<!--[^]*?-->',
    String.raw`(<(script|style|textarea)\b${ATTRIBUTES}>)([^]*?)<\/\2\s*>`,
    `<[a-z]${ATTRIBUTES}>`,
    String.raw`\{\{[^]*?\}\}`,
  ].join('|'),
  'gi',
)

function isMarkup(file: string): boolean {
  return isFileOfKind(file, 'component', 'page')
}

export function canFindComments(file: string): boolean {
  return isFileOfKind(file, 'script') || isMarkup(file)
}

function findScriptComments(text: string, jsx: boolean, offset = 0): Span[] {
  const spans: Span[] = []
  let start = offset
  for (const { type, value } of jsTokens(text, { jsx })) {
    const isComment = type === 'SingleLineComment' || type === 'MultiLineComment'
    if (isComment) spans.push({ start, end: start + value.length })
    start += value.length
  }
  return spans
}

export function findComments(file: string, text: string): Span[] {
  if (!isMarkup(file)) return findScriptComments(text, !/\.[cm]?ts$/.test(file))
  const inMarkup = [...text.matchAll(MARKUP_PART)].flatMap((match) => {
    const [part, tag = '', element, content = ''] = match
    if (part.startsWith('<!--')) return [{ start: match.index, end: match.index + part.length }]
    if (element?.toLowerCase() !== 'script') return []
    const mayHaveJsx = !/\blang=["']?ts\b/.test(tag)
    return findScriptComments(content, mayHaveJsx, match.index + tag.length)
  })
  const { code, offset } = findFrontmatter(text)
  return [...findScriptComments(code, false, offset), ...inMarkup]
}
