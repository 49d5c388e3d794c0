import jsTokens, { type JSXToken, type Token } from 'js-tokens'
import type { CodeStyle } from '../../configs/code-style'
import { isFileOfKind } from '../../configs/extensions'
import { findFrontmatter } from '../../project/frontmatter'

/** One vote for each place where a text shows its style. */
export type StyleVotes = { [Key in keyof CodeStyle]: CodeStyle[Key][] }

type AnyToken = Token | JSXToken

export interface Line {
  indent: string
  tokens: AnyToken[]
  /** The innermost bracket that is open at its end. */
  within: string | undefined
}

const SCRIPT_ELEMENT = /<script\b(?:"[^"]*"|[^>"])*>([^]*?)(?:<\/script>|$)/g
const VALUE_TYPES = /^(IdentifierName|PrivateIdentifier|\w+Literal|NoSubstitutionTemplate|TemplateTail)$/
const NOT_A_STATEMENT = /^(@|if|else|for|while|do|function|class|interface|case|default)$/
const CONTINUATION = /^(as|satisfies|extends|implements|in|instanceof|from)$/

/** The lines of code. Text inside comments, templates and JSX starts no line. */
function splitLines(text: string, jsx: boolean): Line[] {
  const lines: Line[] = []
  const brackets: string[] = []
  let line: Line = { indent: '', tokens: [], within: undefined }
  let atStart = true
  for (const token of jsTokens(text, { jsx }) as Iterable<AnyToken>) {
    if (token.type === 'LineTerminatorSequence') {
      if (line.tokens.length > 0) lines.push({ ...line, within: brackets.at(-1) })
      line = { indent: '', tokens: [], within: undefined }
    } else if (token.type === 'WhiteSpace') {
      if (atStart) line.indent = token.value
    } else if (!token.type.endsWith('Comment')) {
      line.tokens.push(token)
      if (token.type === 'Punctuator' && '([{'.includes(token.value)) brackets.push(token.value)
      if (token.type === 'Punctuator' && ')]}'.includes(token.value)) brackets.pop()
    }
    atStart = token.type === 'LineTerminatorSequence'
  }
  if (line.tokens.length > 0) lines.push({ ...line, within: brackets.at(-1) })
  return lines
}

function hasToken({ tokens }: Line, typePrefix: string): boolean {
  return tokens.some(({ type }) => type.startsWith(typePrefix))
}

function endsWithValue({ tokens }: Line, last: AnyToken): boolean {
  if (VALUE_TYPES.test(last.type) || last.value === ')' || last.value === ']') return true
  const keyword = tokens[0]?.value === 'export' ? tokens[1] : tokens[0]
  return last.value === '}' && /^(const|let|var)$/.test(keyword?.value ?? '')
}

function startsStatement({ type, value }: AnyToken): boolean {
  return type === 'IdentifierName' && !CONTINUATION.test(value)
}

/** Whether a line with no semicolon surely ends a statement. */
function endsStatement(line: Line, last: AnyToken, following: AnyToken | undefined): boolean {
  const firstWord = line.tokens[0]?.value ?? ''
  if (hasToken(line, 'JSX') || NOT_A_STATEMENT.test(firstWord)) return false
  if (following?.value === '}') return /^(return|throw|await)$/.test(firstWord) && last.value !== '{'
  return endsWithValue(line, last) && (!following || startsStatement(following))
}

/** Undefined where the line may not end a statement. */
function endsWithSemicolon(line: Line, next: Line | undefined): boolean | undefined {
  const last = line.tokens.at(-1)
  if (!last || line.within === '(' || line.within === '[') return undefined
  if (last.type === 'Punctuator' && last.value === ';') return true
  return endsStatement(line, last, next?.tokens[0]) ? false : undefined
}

/** The step by which the first line of a block is indented. */
function findIndentStep(line: Line, next: Line | undefined): CodeStyle['indent'] | undefined {
  const opensBlock = line.tokens.at(-1)?.value === '{'
  if (!opensBlock || !next?.indent.startsWith(line.indent)) return undefined
  if (hasToken(line, 'JSX') || hasToken(line, 'Template')) return undefined
  const step = next.indent.slice(line.indent.length)
  if (step === '\t') return 'tab'
  return /^ {2,8}$/.test(step) ? step.length : undefined
}

/** A string that holds a quote may have chosen the other kind to avoid an escape. */
function isPlainString(token: AnyToken): boolean {
  return token.type === 'StringLiteral' && token.closed && !/['"]/.test(token.value.slice(1, -1))
}

function extractScript(text: string, file: string): string {
  if (!isFileOfKind(file, 'component')) return text
  const scripts = [...text.matchAll(SCRIPT_ELEMENT)].map(match => match[1])
  return [findFrontmatter(text).code, ...scripts].join('\n')
}

export function readLines(text: string, file: string): Line[] {
  // In a .ts file, `<T>` is a type.
  const mayHoldJsx = /\.([cm]?js|[jt]sx)$/.test(file)
  return splitLines(extractScript(text, file), mayHoldJsx)
}

export function collectStyleVotes(lines: Line[]): StyleVotes {
  const strings = lines.flatMap(line => line.tokens).filter(isPlainString)
  return {
    semicolons: lines.flatMap((line, index) => endsWithSemicolon(line, lines[index + 1]) ?? []),
    indent: lines.flatMap((line, index) => findIndentStep(line, lines[index + 1]) ?? []),
    quotes: strings.map(({ value }) => (value.startsWith('"') ? 'double' : 'single')),
  }
}
