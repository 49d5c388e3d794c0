// Finds the tokens that the line and column of a finding point to.
import type { Finding } from '../linters/linter'
import { countWhile } from '../text/align'
import { type Document, getNeighbour, isWord, type Token } from './document'

const MAX_HEAD_LENGTH = 200
const MAX_EXPRESSION_LENGTH = 40

/** A finding starts at a token, or in the white space and punctuation after one, or between two. */
export interface Spot {
  at?: Token
  after?: Token
}

function countTokensBefore({ tokens }: Document, line: number, column: number): number {
  return countWhile(tokens, token => (
    token.line < line || (token.line === line && token.column + token.text.length <= column)
  ))
}

export function findSpot(document: Document, { line, column }: Finding): Spot {
  const index = countTokensBefore(document, line, column)
  const at = document.tokens[index]
  const after = document.tokens[index - 1]
  if (at?.line === line) return at.column <= column || after?.line !== line ? { at } : { at, after }
  // The end of a line belongs to that line, unless a parenthesis opens there.
  const isLineEnd = after?.line === line && document.lineTexts[line - 1]?.[column - 1] !== '('
  return isLineEnd ? { after } : { at, after }
}

export function listLineTokens(document: Document, { line }: Finding): Token[] {
  const start = countTokensBefore(document, line, 0)
  return document.tokens.slice(start, countTokensBefore(document, line + 1, 0))
}

function findRange(document: Document, finding: Finding): [start: number, end: number] {
  const { line, column, endLine = line, endColumn = column } = finding
  return [countTokensBefore(document, line, column), countTokensBefore(document, endLine, endColumn)]
}

export function listRangeTokens(document: Document, finding: Finding): Token[] {
  return document.tokens.slice(...findRange(document, finding))
}

/**
 * The last word of a finding that spans an expression, which stays when the expression's start is
 * edited.
 */
export function findLastWord(document: Document, finding: Finding): Token | undefined {
  const [start, end] = findRange(document, finding)
  if (end - start > MAX_EXPRESSION_LENGTH) return undefined
  return document.tokens.slice(start + 1, end).findLast(({ text }) => isWord(text))
}

function followsParenthesis({ document, line, column }: Token): boolean {
  const lead = document.lineTexts[line - 1]?.slice(Math.max(0, column - 3), column - 1) ?? ''
  return lead.trimEnd().endsWith(')') || column === 1
}

/**
 * From a token in a function's head: the opening brace of its body, if any, and the first token of
 * its code.
 */
export function findBodyStart(head: Token | undefined): Token[] {
  if (!head) return []
  let isPastParameters = false
  for (let step = 0; step < MAX_HEAD_LENGTH; step += 1) {
    const token = getNeighbour(head, step)
    if (!token) break
    if (token.text === '=>') return listBodyStart(getNeighbour(token, 1))
    if (token.text === ':' || token.text === '{') isPastParameters ||= followsParenthesis(token)
    if (token.text === '{' && isPastParameters) return listBodyStart(token)
  }
  return []
}

function listBodyStart(first: Token | undefined): Token[] {
  if (first?.text !== '{') return first ? [first] : []
  // `{ return value }` may become `value`.
  const code = getNeighbour(first, getNeighbour(first, 1)?.text === 'return' ? 2 : 1)
  return code && isWord(code.text) ? [first, code] : [first]
}
