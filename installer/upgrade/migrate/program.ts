import path from 'node:path'
import type { AnyNode } from 'acorn'
import jsTokens from 'js-tokens'
import type { Span } from '../../../project/edit/list'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listChildren, listDescendants, parseProgram } from '../../../project/edit/javascript'
import { HARD_BREAK, type Output } from './output'

/** What the modules of the old configs share. */
export interface Move {
  /** The folder of the new config. */
  dir: string
  out: Output
  /** The files that go. */
  removed: readonly string[]
}

// It patches how eslintrc finds plugins, and throws under flat config.
const RESOLUTION_PATCH = /^require\(['"]@rushstack\/eslint-patch\/modern-module-resolution/

export function relativeTo(dir: string, file: string): string {
  return path.relative(dir, file).split(path.sep).join('/')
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
  return new Set(tokens.filter(({ type }, index) => type === 'IdentifierName' && tokens[index - 1]?.value !== '.').map(({ value }) => value))
}

function findDeclared(statement: AnyNode): AnyNode[] {
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(({ id }) => findVariables(id))
  return (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration') && statement.id ? [statement.id] : []
}

/** The code of a JavaScript config, made fit to stand in the new one: its paths are moved and its names kept apart. */
export class Program {
  private readonly statements: AnyNode[]
  private readonly exporting: AnyNode
  private readonly edits = new Map<number, { end: number, code: () => string }>()

  constructor(private readonly document: ConfigDocument, private readonly move: Move) {
    const program = parseProgram(document.file, document.text)
    this.statements = program.body
    const isExport = (node: AnyNode): boolean => /^module\s*\.\s*exports\s*=/.test(this.written(node))
    this.exporting = this.statements.find(isExport)
      ?? document.refuse(document.root, 'is not exported by a top-level "module.exports =". Export it that way and run the command again')
    const nodes = listDescendants(program)
    const stray = nodes.find(node => node.type === 'MemberExpression' && node.start !== this.exporting.start
      && /^module\s*\.\s*exports$/.test(this.written(node)))
    if (stray) this.refuseChange(stray)

    const names = new Set(this.statements.flatMap(findDeclared).map(id => this.written(id)))
    const renamed = new Map([...names].map(name => [name, move.out.claim(name)]))
    const shorthands = new Set(nodes.filter(node => node.type === 'Property' && node.shorthand).map(({ start }) => start))
    const folder = relativeTo(move.dir, path.dirname(document.file))
    for (const id of findVariables(program)) {
      const name = this.written(id)
      const code = (): string => {
        if (folder && name === '__dirname') return move.out.pathTo(folder)
        if (folder && name === '__filename') return move.out.pathTo(relativeTo(move.dir, document.file))
        const next = renamed.get(name) ?? name
        return next !== name && shorthands.has(id.start) ? `${name}: ${next}` : next
      }
      this.edits.set(id.start, { end: id.end, code })
    }
    for (const node of nodes) this.fit(node)
  }

  /** The code of `span`, without the indentation of its first line. */
  slice({ start, end }: Span): string {
    const { text } = this.document
    let [code, at] = ['', start]
    for (const [from, edit] of [...this.edits].sort(([first], [second]) => first - second)) {
      if (from < at || edit.end > end) continue
      code += text.slice(at, from) + edit.code()
      at = edit.end
    }
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1))?.[0] ?? ''
    return (code + text.slice(at, end)).replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n')
  }

  /** Refuses code that may change a constant of which the value was read, at `offsets`, and not copied. */
  assertUnchanged(offsets: readonly number[]): void {
    const read = this.statements.filter(({ start, end }) => offsets.some(offset => offset >= start && offset < end))
    const names = read.flatMap(findDeclared).map(id => this.written(id))
    const use = this.statements
      .filter(statement => statement !== this.exporting && statement.type !== 'VariableDeclaration')
      .flatMap(findVariables)
      .find(id => names.includes(this.written(id)))
    if (use) this.refuseChange(use)
  }

  /** All but the export and the declarations that `used` has no need of. `takeComments` gives what those still hold. */
  prelude(used: string, takeComments: (span: Span) => string[]): string {
    const kept = new Set(this.statements.filter(statement => statement !== this.exporting && findDeclared(statement).length === 0
      && !RESOLUTION_PATCH.test(this.written(statement)) && !('directive' in statement)))
    for (let size = -1; size !== kept.size;) {
      size = kept.size
      const code = [used, ...[...kept].map(statement => this.slice(statement))].join('\n')
      const words = listNames(code)
      for (const statement of this.statements) {
        if (findDeclared(statement).some(id => words.has(this.slice(id).replace(/^.*: /, '')))) kept.add(statement)
      }
    }
    const { text } = this.document
    const parts = this.statements.map((statement, index) => text.slice(this.statements[index - 1]?.end ?? 0, statement.start)
      + (kept.has(statement) ? this.slice(statement) : takeComments(statement).map(comment => `${comment}\n`).join('')))
    return (parts.join('') + text.slice(this.statements.at(-1)?.end))
      .replaceAll('\r\n', '\n')
      .replace(/^#!.*|\/\*\*?\s*(?:@type\s*\{.*\}|eslint-env\s[^*]*)\s*\*\//g, '')
      .replace(/\n{3,}/g, '\n\n')
      .trim()
  }

  private written({ start, end }: Span): string {
    return this.document.text.slice(start, end)
  }

  private refuseChange(where: Span): never {
    return this.document.refuse(where, 'changes the config after it is written. Put the change into the object and run the command again')
  }

  private fit(node: AnyNode): void {
    const { document, move } = this
    if (node.type === 'TemplateElement' && this.written(node).includes('\n')) {
      this.edits.set(node.start, { end: node.end, code: () => this.written(node).replace(/\r?\n/g, HARD_BREAK) })
    }
    if (node.type !== 'CallExpression' || !/^require(?:\.resolve)?$/.test(this.written(node.callee))) return
    const [argument] = node.arguments
    if (argument?.type !== 'Literal' || typeof argument.value !== 'string' || !argument.value.startsWith('.')) return
    const specifier = moveSpecifier(argument.value, document.file, move.dir)
    const target = path.resolve(move.dir, specifier)
    const code = (): string => {
      if (['', '.js', '.json'].some(extension => move.removed.includes(target + extension))) {
        document.refuse(argument, 'loads a config that flat config replaces. Move what they share to a file of its own and run the command again')
      }
      return specifier === argument.value ? this.written(argument) : move.out.string(specifier)
    }
    this.edits.set(argument.start, { end: argument.end, code })
  }
}
