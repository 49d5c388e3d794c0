import { loadFromEslint } from './eslint-modules'

export interface Node {
  type: string
  range: [number, number]
  loc: { start: { line: number, column: number } }
  value?: string
  body?: Node[]
}

export interface Program {
  body: Node[]
  tokens: Node[]
  comments: Node[]
}

export interface Markup extends Pick<Node, 'type' | 'loc'> {
  openEnd?: Node
  children?: Markup[]
  attributes?: { key: Node, value?: Node }[]
  value?: unknown
}

export interface InlineScript {
  content: Node
  isModule: boolean
  /** Undefined where it is JavaScript only once a template engine has run. */
  program?: Program
}

const espree = loadFromEslint<{ parse: (code: string, options: object) => Program }>('espree')

const JAVASCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/
const TEMPLATE_TAG = /\{[{%#]|<[%?]/
const PARSE_OPTIONS = { ecmaVersion: 'latest', range: true, loc: true, tokens: true, comment: true }

function findScriptTags(nodes: Markup[]): Markup[] {
  return nodes.flatMap(node => (
    node.type === 'ScriptTag' ? [node] : findScriptTags(node.children ?? [])
  ))
}

function isOpeningBrace(token: Node | undefined): token is Node {
  return token?.type === 'Punctuator' && token.value === '{'
}

/** `{{ snippet }}` is valid JavaScript too: two blocks, which nobody writes. */
function hasPlaceholder({ tokens }: Program): boolean {
  return tokens.some((token, index) => {
    const next = tokens[index + 1]
    return isOpeningBrace(token) && isOpeningBrace(next) && next.range[0] === token.range[1]
  })
}

function parseScript(page: string, content: Node, isModule: boolean): Program | undefined {
  const [start, end] = content.range
  const script = page.slice(start, end)
  // Blanks in place of what comes before give every node, and a syntax error, its place in the page.
  const placed = page.slice(0, start).replace(/[^\r\n\u2028\u2029]/g, ' ') + script
  try {
    const sourceType = isModule ? 'module' : 'script'
    const program = espree.parse(placed, { ...PARSE_OPTIONS, sourceType })
    return hasPlaceholder(program) ? undefined : program
  } catch (error) {
    if (TEMPLATE_TAG.test(script)) return undefined
    throw error
  }
}

function readAttributes({ attributes = [] }: Markup): Map<string | undefined, string> {
  return new Map(attributes.map(({ key, value }) => [key.value?.toLowerCase(), value?.value ?? '']))
}

/** The scripts that a browser would run, in the order of the page. */
export function parseInlineScripts(page: string, markup: Markup[]): InlineScript[] {
  return findScriptTags(markup).flatMap((tag) => {
    const attributes = readAttributes(tag)
    const type = attributes.get('type')?.trim().toLowerCase() ?? ''
    const isTypeScript = /^tsx?$/.test(attributes.get('lang') ?? '')
    if (!tag.value || attributes.has('src') || !JAVASCRIPT_TYPE.test(type) || isTypeScript) return []

    const content = tag.value as Node
    const isModule = type === 'module'
    return [{ content, isModule, program: parseScript(page, content, isModule) }]
  })
}
