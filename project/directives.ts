import jsTokens from 'js-tokens'

/** Stands for the rules of a comment that names none. */
const EVERY_RULE = 'all-rules'
const MARKUP = /<!--([^]*?)-->|(<(script|style)\b(?:"[^"]*"|'[^']*'|[^"'>])*>)([^]*?)<\/\3/gi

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

function findComments(text: string, file: string): Comment[] {
  if (!/\.(?:vue|svelte|html?)$/.test(file)) return findScriptComments(text, /\.(?:[cm]?js|[jt]sx)$/.test(file))
  return [...text.matchAll(MARKUP)].flatMap(({ 1: comment, 2: opening = '', 3: tag, 4: code = '', index }) => {
    if (comment !== undefined) return { text: comment, offset: index }
    return tag?.toLowerCase() === 'script' ? findScriptComments(code, false, index + opening.length) : []
  })
}

export function findDirectives(text: string, file: string): Directive[] {
  if (!text.includes('eslint-disable')) return []
  return findComments(text, file).flatMap((comment) => {
    const [directive = ''] = comment.text.split(/\s-{2,}\s/)
    const [, keyword, list = ''] = /^\s*(eslint-disable(?:-line|-next-line)?)(?=\s|$)([^]*)/.exec(directive) ?? []
    const rules = list.split(',').map(name => name.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean)
    return keyword ? { keyword, rules: [...new Set(rules)], offset: comment.offset } : []
  })
}

/** A rule for each comment that disables it. */
export function listDisabledRules(text: string, file: string): string[] {
  return findDirectives(text, file).flatMap(({ rules }) => (rules.length > 0 ? rules : EVERY_RULE))
}
