// A text as a list of tokens, without the white space and punctuation that a formatter changes.
import { LINE_BREAK } from '../../project/text'
import type { Source } from '../linters/linter'

/**
 * How sure a link between two tokens is:
 * - `kept`: the code around them is the same, apart from its layout and the names of its variables.
 * - `edited`: their lines are much alike.
 * - `leftover`: they are spelled the same and were left over in one hunk, which may be chance.
 */
export type LinkKind = 'kept' | 'edited' | 'leftover'

export interface Token {
  document: Document
  /** Its place in `document.tokens`. */
  index: number
  /** One-based, as in findings. */
  line: number
  column: number
  text: string
  /** What tokens are compared by. */
  key: string
  /** A word that is neither a keyword nor a number. */
  isName: boolean
  /** A name that is not a property or the start of a string, so that it could be a variable's. */
  isVariable: boolean
  /** The same token on the other side of the change. */
  partner?: Token
  link?: LinkKind
  /** On an edited line, the line on the other side of the change. */
  otherLine?: Line
}

/** Tokens that stand on one line. */
export type Line = [Token, ...Token[]]

export interface Document {
  source: Source
  lineTexts: string[]
  tokens: Token[]
  /** For a new text, the old text of the same file. */
  past?: Document
}

// In turn: a space in JSX, a decimal, a word, an operator of several characters, any other
// character.
const TOKEN = /\{["'] ["']\}|(?:\d+|(?<![\w.)\]]))\.\d+|[\p{L}\p{N}_$]+|[=!]==?|=>|\|\||\/>|\.{3}|\S/gu
const LAYOUT = /^(?:[;,()'"`\\|]|\{["'] ["']\})$/
// A dot or a quote, but not `...` and not the `="` after which a template has code.
const NOT_BEFORE_VARIABLE = /(?<!\.)\.$|(?<!=)['"]$/
const KEYWORDS = new Set([
  'async', 'await', 'break', 'case', 'catch', 'class', 'const', 'continue', 'default', 'else', 'export',
  'extends', 'false', 'for', 'from', 'function', 'if', 'import', 'in', 'let', 'new', 'null', 'of',
  'return', 'static', 'switch', 'this', 'throw', 'true', 'try', 'typeof', 'var', 'while',
])

export function isWord(text: string): boolean {
  return /^[\p{L}\p{N}_$]/u.test(text)
}

function isName(text: string): boolean {
  return /^[\p{L}_$]/u.test(text) && !KEYWORDS.has(text)
}

/** Formatters also respell numbers (`.50`, `0XFF`) and close empty elements (`<br />`). */
function toKey(text: string): string {
  if (text === '/>') return '>'
  if (!/^\.?\d/.test(text)) return text
  return text.includes('.') ? String(Number(text)) : text.toLowerCase()
}

/** The keys of a short text, such as a message that quotes code. */
export function splitIntoKeys(text: string): string[] {
  return (text.match(TOKEN) ?? []).filter(part => !LAYOUT.test(part)).map(toKey)
}

export function toDocument(source: Source, past?: Document): Document {
  const tokens: Token[] = []
  const document = { source, lineTexts: source.text.split(LINE_BREAK), tokens, past }
  for (const [lineIndex, lineText] of document.lineTexts.entries()) {
    for (const { 0: text, index: offset } of lineText.matchAll(TOKEN)) {
      if (LAYOUT.test(text)) continue
      const lead = lineText.slice(Math.max(0, offset - 2), offset)
      const isNamed = isName(text)
      tokens.push({
        document,
        index: tokens.length,
        line: lineIndex + 1,
        column: offset + 1,
        text,
        key: toKey(text),
        isName: isNamed,
        isVariable: isNamed && !NOT_BEFORE_VARIABLE.test(lead),
        partner: undefined,
        link: undefined,
        otherLine: undefined,
      })
    }
  }
  return document
}

export function getNeighbour(token: Token, step: number): Token | undefined {
  return token.document.tokens[token.index + step]
}

export function startsLine(token: Token): boolean {
  return getNeighbour(token, -1)?.line !== token.line
}

export function endsLine(token: Token): boolean {
  return getNeighbour(token, 1)?.line !== token.line
}

export function groupByLine(tokens: Token[]): Line[] {
  const lines: Line[] = []
  for (const token of tokens) {
    const line = lines.at(-1)
    if (line?.[0].line === token.line && line[0].document === token.document) line.push(token)
    else lines.push([token])
  }
  return lines
}

export function joinKeys(tokens: Token[]): string {
  return tokens.map(({ key }) => key).join(' ')
}

/** Whether no step of the trace has explained a token or its line yet. */
export function isFree(token: Token): boolean {
  return !token.partner && !token.otherLine
}

export function listFreeTokens(documents: Document[]): Token[] {
  return documents.flatMap(({ tokens }) => tokens.filter(isFree))
}

export function link(before: Token, after: Token, kind: LinkKind): void {
  before.partner = after
  before.link = kind
  after.partner = before
  after.link = kind
}
