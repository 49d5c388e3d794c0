// Reads Markdown as GitHub does, for the site and for the test of links.
import path from 'node:path'
import { unescape } from 'node:querystring'
import { Marked, type Token, type Tokens } from 'marked'

export interface Heading {
  token: Tokens.Heading
  text: string
  /** What follows the `#` in a link to it. */
  anchor: string
}

export interface LinkTarget {
  /** From the root of the repository, with forward slashes. */
  file: string
  anchor: string
}

export function parseMarkdown(markdown: string): Token[] {
  return new Marked().lexer(markdown)
}

/** The tokens and all that they hold, in the order of the text. */
export function flattenTokens(tokens: Token[]): Token[] {
  const found: Token[] = []
  new Marked().walkTokens(tokens, (token) => {
    found.push(token)
  })
  return found
}

export function toPlainText(tokens: Token[]): string {
  const leaves = flattenTokens(tokens).filter(token => !('tokens' in token) && token.type !== 'html')
  return leaves.map(token => ('text' in token ? token.text : '')).join('')
}

export function listHeadings(tokens: Token[]): Heading[] {
  const taken = new Set<string>()
  const headings = flattenTokens(tokens).filter(({ type }) => type === 'heading') as Tokens.Heading[]
  return headings.map((token) => {
    const text = toPlainText(token.tokens).trim()
    const slug = text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}\p{Pc} -]/gu, '').replaceAll(' ', '-')
    let anchor = slug
    for (let count = 1; taken.has(anchor); count++) anchor = `${slug}-${count}`
    taken.add(anchor)
    return { token, text, anchor }
  })
}

/** Where a link in the file `from` leads. Undefined for a URL, which leaves the repository. */
export function resolveLink(href: string, from: string): LinkTarget | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(href)) return undefined
  const [file = '', anchor = ''] = href.split('#').map(part => unescape(part))
  return { file: file ? path.posix.join(from, '..', file) : from, anchor }
}
