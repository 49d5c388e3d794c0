// Parses a template with the parser of angular-eslint, so that rules for scripts can run beside it.
// A config gives those to every file, and the html layer to every page.
import { isRecord } from '../../project/json'
import { loadPeer } from '../render/peers'

interface Options {
  filePath?: string
  suppressParseErrors?: boolean
}

interface Parsed {
  ast: { comments: { value: string }[] }
  visitorKeys: Record<string, readonly string[] | undefined>
}

interface TemplateParser {
  parseForESLint: (code: string, options: Options) => Parsed
}

const templateParser = loadPeer<TemplateParser>('@angular-eslint/template-parser')

/** Rules for scripts take these nodes for JavaScript's, and crash on their shape. */
const SHARED_TYPES = ['SpreadElement', 'TemplateLiteral']
const INLINE_TEMPLATE = /inline-template-[^/\\]+$/

function fitNodes(value: unknown, seen: Set<unknown>): void {
  if (seen.has(value)) return
  seen.add(value)
  if (Array.isArray(value)) {
    for (const item of value) fitNodes(item, seen)
  } else if (isRecord(value) && typeof value.type === 'string') {
    if (SHARED_TYPES.includes(value.type)) value.type = `Angular${value.type}`
    // A rule that asks for the tokens of a node needs a range, and a template has no tokens.
    value.range ??= [0, 0]
    fitNodes(Object.values(value), seen)
  }
}

export const meta = { name: 'stratalint/angular-template', version: '1' }

export function parseForESLint(code: string, options: Options = {}): Parsed {
  // The processor hands over the source of a string, where `${name}` reads as a broken plural form.
  const isInline = INLINE_TEMPLATE.test(options.filePath ?? '')
  const parsed = templateParser.parseForESLint(code, {
    ...options,
    ...(isInline && { suppressParseErrors: true }),
  })
  fitNodes(parsed.ast, new Set())
  // Rules for scripts would lay the others out as JavaScript's.
  parsed.ast.comments = parsed.ast.comments.filter(({ value }) => /^\s*eslint\b/.test(value))
  const visitorKeys = { ...parsed.visitorKeys }
  for (const type of SHARED_TYPES) visitorKeys[`Angular${type}`] = visitorKeys[type]
  return { ...parsed, visitorKeys }
}
