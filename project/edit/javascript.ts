import type * as AcornTypescript from '@sveltejs/acorn-typescript'
import { type AnyNode, type Options, Parser, type Program } from 'acorn'
import { errorMessage, UserError } from '../errors'
import { emptyFileError, syntaxError } from '../file-faults'
import { describePosition } from '../text'
import type { Member, SyntaxNode } from './node'

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowHashBang: true,
  preserveParens: true,
  locations: true,
}
const WRAPPERS = [
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
]
const STRUCTURED = ['ObjectExpression', 'ArrayExpression', 'CallExpression', 'Literal']

function parseError(file: string, text: string, error: unknown): UserError {
  const cause = errorMessage(error).replace(/ \(\d+:\d+\)$/, '')
  const { pos = 0 } = error as { pos?: number }
  return syntaxError(file, text, pos, `cannot be parsed (${cause})`)
}

/** It is an ES module, which Yarn Plug'n'Play cannot require, so it is loaded only on need. */
function loadTypescriptParser(): typeof Parser {
  const { tsPlugin } = require('@sveltejs/acorn-typescript') as typeof AcornTypescript
  return Parser.extend(tsPlugin())
}

export function parseProgram(file: string, text: string): Program {
  const parser = /\.[cm]?ts$/.test(file) ? loadTypescriptParser() : Parser
  try {
    return parser.parse(text, { ...OPTIONS, sourceType: 'module' })
  } catch (error) {
    try {
      // CommonJS is not strict: it may have an octal number or a top-level `return`.
      return parser.parse(text, { ...OPTIONS, sourceType: 'script', allowReturnOutsideFunction: true })
    } catch {
      throw parseError(file, text, error)
    }
  }
}

function isNode(value: unknown): value is AnyNode {
  return typeof (value as AnyNode | null)?.type === 'string'
}

export function listChildren(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter(isNode)
}

export function listDescendants(node: AnyNode): AnyNode[] {
  return listChildren(node).flatMap(child => [child, ...listDescendants(child)])
}

function isModuleExports(node: AnyNode, text: string): boolean {
  return /^module\s*\.\s*exports$/.test(text.slice(node.start, node.end))
}

/** The top-level variables that keep the value that they are declared with. */
function findConstants(program: Program): Map<string, AnyNode> {
  const constants = new Map<string, AnyNode>()
  for (const written of program.body) {
    const statement = written.type === 'ExportNamedDeclaration' ? written.declaration : written
    if (statement?.type !== 'VariableDeclaration') continue
    for (const { id, init } of statement.declarations) {
      if (id.type === 'Identifier' && init) constants.set(id.name, init)
    }
  }
  for (const node of listDescendants(program)) {
    if (node.type !== 'AssignmentExpression') continue
    if (node.left.type === 'Identifier') constants.delete(node.left.name)
  }
  return constants
}

/** The outermost objects, arrays, calls and literals inside an expression. */
function findStructuredParts(node: AnyNode): AnyNode[] {
  return listChildren(node)
    .flatMap(child => (STRUCTURED.includes(child.type) ? [child] : findStructuredParts(child)))
}

/** Turns acorn's nodes into ours. */
class Converter {
  private readonly resolving = new Set<string>()

  constructor(
    private readonly text: string,
    private readonly constants = new Map<string, AnyNode>(),
  ) {}

  convert(node: AnyNode): SyntaxNode {
    if (WRAPPERS.includes(node.type)) {
      return this.convert((node as unknown as { expression: AnyNode }).expression)
    }
    const { start, end } = node
    const base = { start, end, source: this.text.slice(start, end), members: [] }
    if (node.type === 'Identifier') return this.resolve(node.name) ?? { ...base, kind: 'expression' }
    if (node.type === 'Literal' && !node.regex) return { ...base, kind: 'literal', literal: node.value }
    if (node.type === 'TemplateLiteral' && node.expressions.length === 0) {
      return { ...base, kind: 'literal', literal: node.quasis[0]?.value.cooked }
    }
    if (node.type === 'UnaryExpression' && /^-[\d.]+$/.test(base.source)) {
      return { ...base, kind: 'literal', literal: Number(base.source) }
    }
    if (node.type === 'ArrayExpression') {
      const members = this.convertItems(node.elements.filter(item => item !== null))
      return { ...base, kind: 'array', members }
    }
    if (node.type === 'ObjectExpression') {
      const members = node.properties.map((property, index) => this.convertProperty(property, index))
      return { ...base, kind: 'object', members }
    }
    if (node.type === 'CallExpression') {
      return {
        ...base,
        kind: 'call',
        callee: this.text.slice(node.callee.start, node.callee.end),
        start: this.text.indexOf('(', node.callee.end),
        members: this.convertItems(node.arguments),
      }
    }
    return { ...base, kind: 'expression', members: this.convertItems(findStructuredParts(node)) }
  }

  private resolve(name: string): SyntaxNode | undefined {
    const value = this.constants.get(name)
    if (!value || this.resolving.has(name)) return undefined
    this.resolving.add(name)
    const converted = this.convert(value)
    this.resolving.delete(name)
    return converted
  }

  private convertItems(nodes: readonly AnyNode[]): Member[] {
    return nodes.map((node, key) => {
      const isSpread = node.type === 'SpreadElement'
      const value = this.convert(isSpread ? node.argument : node)
      return { key, start: node.start, end: node.end, isSpread, value }
    })
  }

  private convertProperty(node: AnyNode, index: number): Member {
    const { start, end } = node
    if (node.type !== 'Property' || node.computed) {
      const value = this.convert(node.type === 'SpreadElement' ? node.argument : node)
      return { key: `...${index}`, start, end, isSpread: true, value }
    }
    const key = node.key.type === 'Identifier' ? node.key.name : String(this.convert(node.key).literal)
    const keySpan = { start: node.key.start, end: node.key.end }
    return { key, start, end, keySpan, value: this.convert(node.value) }
  }
}

/** JSON with comments, read as the JavaScript expression that it is. */
export function parseExpression(file: string, text: string): SyntaxNode {
  try {
    return new Converter(text).convert(Parser.parseExpressionAt(text, 0, OPTIONS) as AnyNode)
  } catch (error) {
    throw parseError(file, text, error)
  }
}

/** Each expression that the program gives as its default export, in either module system. */
export function listExports(program: Program, text: string): AnyNode[] {
  return listDescendants(program).flatMap((node): AnyNode[] => {
    if (node.type === 'ExportDefaultDeclaration') return [node.declaration as AnyNode]
    const { type, expression } = node as { type: string, expression?: unknown }
    if (type === 'TSExportAssignment' && isNode(expression)) return [expression]
    const isExport = node.type === 'AssignmentExpression' && isModuleExports(node.left, text)
    return isExport ? [node.right] : []
  })
}

/** As in `module.exports = wrap(module.exports)`, which replaces every export before it. */
function wrapsEarlierExport(node: AnyNode, text: string): boolean {
  return node.type === 'CallExpression' && node.arguments.some(each => isModuleExports(each, text))
}

/** What the module exports by default. */
export function parseModule(file: string, text: string): SyntaxNode {
  if (text.trim() === '') throw emptyFileError(file)
  const program = parseProgram(file, text)
  const exported = listExports(program, text)
  const last = exported.at(-1)
  const [first, second] = last && wrapsEarlierExport(last, text) ? [last] : exported
  if (!first || second) {
    const place = `${file}:${describePosition(text, second?.start ?? 0)}`
    const amount = first ? 'more than one' : 'no'
    throw new UserError(`${place} has ${amount} "export default" or "module.exports =".`)
  }
  return new Converter(text, findConstants(program)).convert(first)
}

/** The offset of a statement such as `config.extends = [...]`, which would undo an edit to `key`. */
export function findLaterAssignment(file: string, text: string, key: string): number | undefined {
  const assignment = listDescendants(parseProgram(file, text)).find((node) => {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return false
    const { start, end } = node.left.property
    return text.slice(start, end).replace(/['"]/g, '') === key
  })
  return assignment?.start
}
