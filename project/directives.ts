import jsTokens from 'js-tokens'
import { findFrontmatter } from './frontmatter'

/** Stands for the rules of a comment that names none. */
const EVERY_RULE = 'all-rules'
const HTML_COMMENT = /<!--(?<comment>[^]*?)-->/
const OPENING_TAG = /(?<opening><(?<tag>script|style)\b(?:"[^"]*"|'[^']*'|[^"'>])*>)/
const MARKUP = new RegExp(`${HTML_COMMENT.source}|${OPENING_TAG.source}(?<code>[^]*?)</\\k<tag>`, 'gi')
const DIRECTIVE = /^\s*(eslint-disable(?:-line|-next-line)?)(?=\s|$)([^]*)/

interface Comment {
  text: string
  offset: number
}

/** A comment that disables rules. */
export interface Directive {
  /** `eslint-disable`, `eslint-disable-line` or `eslint-disable-next-line`. */
  keyword: string
  /** Empty where it disables every rule. */
  rules: string[]
  offset: number
}

function findScriptComments(code: string, jsx: boolean, start = 0): Comment[] {
  const comments: Comment[] = []
  let offset = start
  for (const { type, value } of jsTokens(code, { jsx })) {
    if (type === 'MultiLineComment') comments.push({ text: value.slice(2, -2), offset })
    // A line comment can disable rules only for one line.
    const isLineDirective = type === 'SingleLineComment' && /^\/\/\s*eslint-disable-/.test(value)
    if (isLineDirective) comments.push({ text: value.slice(2), offset })
    offset += value.length
  }
  return comments
}

function findMarkupComments(text: string): Comment[] {
  const frontmatter = findFrontmatter(text)
  const comments = findScriptComments(frontmatter.code, false, frontmatter.offset)
  for (const match of text.matchAll(MARKUP)) {
    const { comment, opening = '', tag, code = '' } = match.groups ?? {}
    if (comment !== undefined) {
      comments.push({ text: comment, offset: match.index })
    } else if (tag?.toLowerCase() === 'script') {
      comments.push(...findScriptComments(code, false, match.index + opening.length))
    }
  }
  return comments
}

function findComments(text: string, file: string, isMarkup: boolean): Comment[] {
  if (isMarkup) return findMarkupComments(text)
  const mayHaveJsx = /\.(?:[cm]?js|[jt]sx)$/.test(file)
  return findScriptComments(text, mayHaveJsx)
}

function parseDirective({ text, offset }: Comment): Directive | undefined {
  const [withoutReason = ''] = text.split(/\s-{2,}\s/)
  const [, keyword, list = ''] = DIRECTIVE.exec(withoutReason) ?? []
  if (!keyword) return undefined
  const rules = list.split(',').map(name => name.trim().replace(/^(['"])(.*)\1$/, '$2'))
  return { keyword, rules: [...new Set(rules.filter(Boolean))], offset }
}

/** `isMarkup` is for a page or a component, which has its scripts in tags. */
export function findDirectives(text: string, file: string, isMarkup: boolean): Directive[] {
  if (!text.includes('eslint-disable')) return []
  return findComments(text, file, isMarkup).flatMap(comment => parseDirective(comment) ?? [])
}

/** A rule for each comment that disables it. */
export function listDisabledRules(text: string, file: string, isMarkup: boolean): string[] {
  return findDirectives(text, file, isMarkup)
    .flatMap(({ rules }) => (rules.length > 0 ? rules : EVERY_RULE))
}
