import type * as AcornTypescript from '@sveltejs/acorn-typescript'
import { type AnyNode, type Options, Parser, type Program } from 'acorn'
import { errorMessage, UserError } from '../errors'
import { describePosition } from '../text'
import type { Member, SyntaxNode } from './node'

const OPTIONS: Options = { ecmaVersion: 'latest', allowHashBang: true, preserveParens: true, locations: true }
const WRAPPERS = ['ParenthesizedExpression', 'TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression']
const STRUCTURED = ['ObjectExpression', 'ArrayExpression', 'CallExpression', 'Literal']

function syntaxError(file: string, text: string, error: unknown): UserError {
  const cause = errorMessage(error).replace(/ \(\d+:\d+\)$/, '')
  return new UserError(`${file}:${describePosition(text, (error as { pos?: number }).pos ?? 0)} cannot be parsed (${cause}).`)
}

/** An ES module, which Yarn Plug'n'Play cannot `require`, so it is loaded only for a file that needs it. */
function typescriptParser(): typeof Parser {
  return Parser.extend((require('@sveltejs/acorn-typescript') as typeof AcornTypescript).tsPlugin())
}

export function parseProgram(file: string, text: string): Program {
  const parser = /\.[cm]?ts$/.test(file) ? typescriptParser() : Parser
  try {
    return parser.parse(text, { ...OPTIONS, sourceType: 'module' })
  } catch (error) {
    try {
      // CommonJS is not strict: it may have an octal number or a top-level `return`.
      return parser.parse(text, { ...OPTIONS, sourceType: 'script', allowReturnOutsideFunction: true })
    } catch {
      throw syntaxError(file, text, error)
    }
  }
}

export function listChildren(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((value): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string')
}

export function listDescendants(node: AnyNode): AnyNode[] {
  return listChildren(node).flatMap(child => [child, ...listDescendants(child)])
}

function isModuleExports(node: AnyNode, text: string): boolean {
  return /^module\s*\.\s*exports$/.test(text.slice(node.start, node.end))
}

/** The top-level variables that keep the value that they are declared with. */
function constantsOf(program: Program): Map<string, AnyNode> {
  const reassigned = new Set(listDescendants(program).flatMap(node => (
    node.type === 'AssignmentExpression' && node.left.type === 'Identifier' ? [node.left.name] : []
  )))
  return new Map(program.body
    .map(statement => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .flatMap(statement => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ id, init }) => (id.type === 'Identifier' && init && !reassigned.has(id.name) ? [[id.name, init] as const] : [])))
}

class Converter {
  private readonly resolving = new Set<string>()

  constructor(private readonly text: string, private readonly constants = new Map<string, AnyNode>()) {}

  convert(node: AnyNode): SyntaxNode {
    const { start, end } = node
    const base = { start, end, source: this.text.slice(start, end), members: [] }
    if (WRAPPERS.includes(node.type)) return this.convert((node as unknown as { expression: AnyNode }).expression)
    if (node.type === 'Identifier') return this.resolve(node.name) ?? { ...base, kind: 'expression' }
    if (node.type === 'Literal' && !node.regex) return { ...base, kind: 'literal', literal: node.value }
    if (node.type === 'TemplateLiteral' && node.expressions.length === 0) {
      return { ...base, kind: 'literal', literal: node.quasis[0]?.value.cooked }
    }
    if (node.type === 'UnaryExpression' && /^-[\d.]+$/.test(base.source)) return { ...base, kind: 'literal', literal: Number(base.source) }
    if (node.type === 'ArrayExpression') return { ...base, kind: 'array', members: this.items(node.elements.filter(item => item !== null)) }
    if (node.type === 'ObjectExpression') {
      return { ...base, kind: 'object', members: node.properties.map((property, index) => this.property(property, index)) }
    }
    if (node.type === 'CallExpression') {
      const callee = this.text.slice(node.callee.start, node.callee.end)
      return { ...base, kind: 'call', callee, start: this.text.indexOf('(', node.callee.end), members: this.items(node.arguments) }
    }
    const inner = (outer: AnyNode): AnyNode[] => listChildren(outer).flatMap(child => (STRUCTURED.includes(child.type) ? [child] : inner(child)))
    return { ...base, kind: 'expression', members: this.items(inner(node)) }
  }

  private resolve(name: string): SyntaxNode | undefined {
    const value = this.constants.get(name)
    if (!value || this.resolving.has(name)) return undefined
    this.resolving.add(name)
    const converted = this.convert(value)
    this.resolving.delete(name)
    return converted
  }

  private items(nodes: readonly AnyNode[]): Member[] {
    return nodes.map((node, key) => {
      const isSpread = node.type === 'SpreadElement'
      return { key, start: node.start, end: node.end, isSpread, value: this.convert(isSpread ? node.argument : node) }
    })
  }

  private property(node: AnyNode, index: number): Member {
    const { start, end } = node
    if (node.type !== 'Property' || node.computed) {
      const value = this.convert(node.type === 'SpreadElement' ? node.argument : node)
      return { key: `...${index}`, start, end, isSpread: true, value }
    }
    const key = node.key.type === 'Identifier' ? node.key.name : String(this.convert(node.key).literal)
    return { key, start, end, keySpan: { start: node.key.start, end: node.key.end }, value: this.convert(node.value) }
  }
}

/** JSON with comments, read as the JavaScript expression that it is. The caller has checked that it is valid. */
export function parseExpression(file: string, text: string): SyntaxNode {
  try {
    return new Converter(text).convert(Parser.parseExpressionAt(text, 0, OPTIONS) as AnyNode)
  } catch (error) {
    throw syntaxError(file, text, error)
  }
}

/** What the module exports by default. */
export function parseModule(file: string, text: string): SyntaxNode {
  const program = parseProgram(file, text)
  const exported = [program, ...listDescendants(program)].flatMap((node): AnyNode[] => {
    if (node.type === 'ExportDefaultDeclaration') return [node.declaration as AnyNode]
    return node.type === 'AssignmentExpression' && isModuleExports(node.left, text) ? [node.right] : []
  })
  const [only] = exported
  if (!only || exported.length > 1) {
    const place = describePosition(text, exported[1]?.start ?? 0)
    throw new UserError(`${file}:${place} has ${only ? 'more than one' : 'no'} "export default" or "module.exports =".`)
  }
  return new Converter(text, constantsOf(program)).convert(only)
}

/** The offset of a statement such as `config.extends = [...]`, which would undo an edit to the literal's `key`. */
export function findLaterAssignment(file: string, text: string, key: string): number | undefined {
  return listDescendants(parseProgram(file, text)).find(node => node.type === 'AssignmentExpression'
    && node.left.type === 'MemberExpression'
    && text.slice(node.left.property.start, node.left.property.end).replace(/['"]/g, '') === key)?.start
}
