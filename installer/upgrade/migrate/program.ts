import path from 'node:path'
import type { AnyNode } from 'acorn'
import jsTokens from 'js-tokens'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listChildren, listDescendants, parseProgram } from '../../../project/edit/javascript'
import type { Span } from '../../../project/edit/list'
import { relativePath } from '../../../project/paths'
import { HARD_BREAK, type Output } from './output'

/** What the modules of the old configs share. */
export interface Move {
  /** The folder of the new config. */
  dir: string
  out: Output
  /** The files that go. */
  removed: readonly string[]
}

const EXPORT = /^module\s*\.\s*exports\s*=/
const NOT_EXPORTED = 'is not exported by a top-level "module.exports ="'
// It patches how eslintrc finds plugins, and throws under flat config.
const RESOLUTION_PATCH = /^require\(['"]@rushstack\/eslint-patch\/modern-module-resolution/

/** Empty for `dir` itself, so that the top folder adds nothing to a glob. */
export function relativeTo(dir: string, file: string): string {
  const relative = relativePath(dir, file)
  return relative === '.' ? '' : relative
}

/** A relative specifier of `file`, as the config in `dir` has to spell it. */
export function moveSpecifier(specifier: string, file: string, dir: string): string {
  if (!/^\.\.?(?:[/\\]|$)/.test(specifier)) return specifier
  const relative = relativeTo(dir, path.resolve(path.dirname(file), specifier))
  return relative.startsWith('../') ? relative : `./${relative}`
}

/** The identifiers that name a variable, and not a property. */
function findVariables(node: AnyNode): AnyNode[] {
  if (node.type === 'Identifier') return [node]
  if (node.type === 'MemberExpression' && !node.computed) return findVariables(node.object)
  if (node.type === 'Property' && !node.computed) return findVariables(node.value)
  return listChildren(node).flatMap(findVariables)
}

/** The names in loose pieces of code, but for those of strings, comments and `.property`. */
function listNames(code: string): Set<string> {
  const tokens = [...jsTokens(code)]
  const names = tokens.filter(({ type }, index) => (
    type === 'IdentifierName' && tokens[index - 1]?.value !== '.'
  ))
  return new Set(names.map(({ value }) => value))
}

function findDeclared(statement: AnyNode): AnyNode[] {
  switch (statement.type) {
    case 'VariableDeclaration':
      return statement.declarations.flatMap(({ id }) => findVariables(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return statement.id ? [statement.id] : []
    default:
      return []
  }
}

/** The code of a JavaScript config, with paths and names that suit the new one. */
export class Program {
  private readonly statements: AnyNode[]
  private readonly exporting: AnyNode
  private readonly edits = new Map<number, { end: number, code: () => string }>()

  constructor(private readonly document: ConfigDocument, private readonly move: Move) {
    const program = parseProgram(document.file, document.text)
    this.statements = program.body
    this.exporting = this.statements.find(node => EXPORT.test(this.readSource(node)))
      ?? this.refuse(document.root, NOT_EXPORTED, 'Export it that way')

    const nodes = listDescendants(program)
    const otherUse = nodes.find(node => (
      node.type === 'MemberExpression'
      && node.start !== this.exporting.start
      && /^module\s*\.\s*exports$/.test(this.readSource(node))
    ))
    if (otherUse) this.refuseChange(otherUse)

    this.editVariables(program, nodes)
    for (const node of nodes) {
      this.editTemplate(node)
      this.editRequire(node)
    }
  }

  /** The code of `span`, without the indentation of its first line. */
  slice({ start, end }: Span): string {
    const { text } = this.document
    let code = ''
    let at = start
    for (const [from, edit] of [...this.edits].sort(([first], [second]) => first - second)) {
      if (from < at || edit.end > end) continue
      code += text.slice(at, from) + edit.code()
      at = edit.end
    }
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1))?.[0] ?? ''
    return (code + text.slice(at, end)).replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n')
  }

  /** Refuses code that may change a constant whose value was read, at `offsets`, and not copied. */
  assertUnchanged(offsets: readonly number[]): void {
    const read = this.statements.filter(({ start, end }) => (
      offsets.some(offset => offset >= start && offset < end)
    ))
    const names = read.flatMap(findDeclared).map(id => this.readSource(id))
    const use = this.statements
      .filter(statement => statement !== this.exporting && statement.type !== 'VariableDeclaration')
      .flatMap(findVariables)
      .find(id => names.includes(this.readSource(id)))
    if (use) this.refuseChange(use)
  }

  /**
   * All but the export and the declarations that `used` does not need. `takeComments` gives the
   * comments that those still hold.
   */
  printPrelude(used: string, takeComments: (span: Span) => string[]): string {
    const { text } = this.document
    const kept = this.findNeededStatements(used)
    let code = ''
    let at = 0
    for (const statement of this.statements) {
      code += text.slice(at, statement.start)
      if (kept.has(statement)) code += this.slice(statement)
      else code += takeComments(statement).map(comment => `${comment}\n`).join('')
      at = statement.end
    }
    return (code + text.slice(at))
      .replaceAll('\r\n', '\n')
      .replace(/^#!.*|\/\*\*?\s*(?:@type\s*\{.*\}\s*|eslint-env\s[^*]*)\*\//g, '')
      .replace(/\n{3,}/g, '\n\n')
      .trim()
  }

  private isRunForEffect(statement: AnyNode): boolean {
    if (statement === this.exporting || 'directive' in statement) return false
    if (findDeclared(statement).length > 0) return false
    return !RESOLUTION_PATCH.test(this.readSource(statement))
  }

  /** Those that are run for their effect, and the declarations that they or `used` rely on. */
  private findNeededStatements(used: string): Set<AnyNode> {
    const needed = new Set(this.statements.filter(statement => this.isRunForEffect(statement)))
    let previousSize: number
    do {
      previousSize = needed.size
      const code = [...needed].map(statement => this.slice(statement))
      const names = listNames([used, ...code].join('\n'))
      // A renamed shorthand reads `old: new`.
      const isUsed = (id: AnyNode): boolean => names.has(this.slice(id).replace(/^.*: /, ''))
      for (const statement of this.statements) {
        if (findDeclared(statement).some(isUsed)) needed.add(statement)
      }
    } while (needed.size !== previousSize)
    return needed
  }

  private readSource({ start, end }: Span): string {
    return this.document.text.slice(start, end)
  }

  private refuse(where: Span, why: string, wayOut: string): never {
    return this.document.refuse(where, `${why}. ${wayOut} and run the command again`)
  }

  private refuseChange(where: Span): never {
    const why = 'changes the config after it is written'
    return this.refuse(where, why, 'Put the change into the object')
  }

  /** Gives top-level variables names that are free, and keeps `__dirname` at the old folder. */
  private editVariables(program: AnyNode, nodes: AnyNode[]): void {
    const { dir, out } = this.move
    const { file } = this.document
    const declared = new Set(this.statements.flatMap(findDeclared).map(id => this.readSource(id)))
    const newNames = new Map([...declared].map(name => [name, out.claim(name)]))
    const shorthands = nodes.filter(node => node.type === 'Property' && node.shorthand)
    const shorthandStarts = new Set(shorthands.map(({ start }) => start))
    const folder = relativeTo(dir, path.dirname(file))

    for (const id of findVariables(program)) {
      const name = this.readSource(id)
      const code = (): string => {
        if (folder && name === '__dirname') return out.pathTo(folder)
        if (folder && name === '__filename') return out.pathTo(relativeTo(dir, file))
        const newName = newNames.get(name) ?? name
        return newName !== name && shorthandStarts.has(id.start) ? `${name}: ${newName}` : newName
      }
      this.edits.set(id.start, { end: id.end, code })
    }
  }

  /** Keeps the lines of a template literal from being indented. */
  private editTemplate(node: AnyNode): void {
    if (node.type !== 'TemplateElement') return
    const source = this.readSource(node)
    if (!source.includes('\n')) return
    this.edits.set(node.start, { end: node.end, code: () => source.replace(/\r?\n/g, HARD_BREAK) })
  }

  /** Makes a relative `require` start from the folder of the new config. */
  private editRequire(node: AnyNode): void {
    if (node.type !== 'CallExpression') return
    if (!/^require(?:\.resolve)?$/.test(this.readSource(node.callee))) return
    const [argument] = node.arguments
    if (argument?.type !== 'Literal' || typeof argument.value !== 'string') return
    if (!argument.value.startsWith('.')) return

    const { dir, out, removed } = this.move
    const specifier = moveSpecifier(argument.value, this.document.file, dir)
    const target = path.resolve(dir, specifier)
    const code = (): string => {
      if (['', '.js', '.json'].some(extension => removed.includes(target + extension))) {
        const why = 'loads a config that flat config replaces'
        this.refuse(argument, why, 'Move what they share to a file of its own')
      }
      return specifier === argument.value ? this.readSource(argument) : out.string(specifier)
    }
    this.edits.set(argument.start, { end: argument.end, code })
  }
}
