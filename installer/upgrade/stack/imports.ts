import type { AnyNode, Program } from 'acorn'
import type { LayerName } from '../../../configs/layer-names'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listChildren, parseProgram } from '../../../project/edit/javascript'
import { splice } from '../../../project/edit/layout'
import { insertMember, removeMember, type Span } from '../../../project/edit/list'
import { printStatement, printString } from '../../../project/edit/print-js'
import { OWN_NAME } from '../../../project/own-package'
import { detectLineEnding } from '../../../project/text'
import { toVariableName } from '../../config-source/flat'
import { findImportedLayers } from './layer-lists'

export const HELPERS = `${OWN_NAME}/helpers`

const REQUIRES = /^(?:const|let|var)\s[^=]+=\s*require\(/

type Statement = Program['body'][number]

export function isImport(statement: Statement, text: string): boolean {
  const source = text.slice(statement.start, statement.end)
  return statement.type === 'ImportDeclaration' || REQUIRES.test(source)
}

function findImport(program: Program, text: string, from: string): Statement | undefined {
  return program.body.find((statement) => {
    const source = text.slice(statement.start, statement.end)
    const namesModule = source.includes(`${from}'`) || source.includes(`${from}"`)
    return namesModule && isImport(statement, text) && !source.startsWith('import type ')
  })
}

/** The variable under which the program has imported `name` from the module. */
function findVariable(program: Program, text: string, name: string, from: string): string | undefined {
  const existing = findImport(program, text, from)
  if (!existing) return undefined
  const binding = new RegExp(`\\b${name}\\b(?:\\s*(?:as\\b|:)\\s*([\\w$]+))?`)
  const [bindings = ''] = text.slice(existing.start, existing.end).split(/['"]/, 1)
  const match = binding.exec(bindings)
  return match?.[1] ?? match?.[0]
}

/** The names of the variables in a piece of code. That of a property is none. */
export function listVariables(node: AnyNode): string[] {
  if (node.type === 'Identifier') return [node.name]
  if (node.type === 'Property' && !node.computed) return listVariables(node.value)
  if (node.type === 'MemberExpression' && !node.computed) return listVariables(node.object)
  return listChildren(node).flatMap(listVariables)
}

export function findFreeName(program: Program, wanted: string): string {
  const taken = new Set(listVariables(program))
  if (!taken.has(wanted)) return wanted
  const prefixed = `stratalint${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`
  let name = prefixed
  for (let number = 2; taken.has(name); number += 1) name = `${prefixed}${number}`
  return name
}

/** The text with `statement` after the imports at its top. */
function insertImport(program: Program, text: string, statement: string, from: string): string {
  const eol = detectLineEnding(text)
  // The layers read best above the helpers.
  const helpers = from.startsWith(`${OWN_NAME}/flat/`) && findImport(program, text, HELPERS)
  const isUndisturbed = helpers && !/\/\/.*$/.test(text.slice(0, helpers.start).trimEnd())
  if (isUndisturbed) return splice(text, helpers.start, helpers.start, statement + eol)
  // A require further down may come after the place where ours is used.
  const firstOther = program.body.find(other => !isImport(other, text) && !('directive' in other))
  const head = text.slice(0, firstOther?.start)
  const last = program.body.findLast(other => other.start < head.length && isImport(other, text))
  if (last) {
    const [restOfLine = ''] = text.slice(last.end).split(/\r?\n/, 1)
    const trailingComment = /^[ \t]*(?:\/\/.*)?$/m.exec(restOfLine)?.[0] ?? ''
    const at = last.end + trailingComment.length
    return splice(text, at, at, eol + statement)
  }
  // A type annotation belongs to the statement below it.
  const at = head.replace(/\/\*\*(?:(?!\*\/)[^])*\*\/\s*$/, '').length
  return splice(text, at, at, statement + eol + eol)
}

/** The names that a statement imports between braces. Undefined where it has none. */
function findNamedBindings(statement: Statement): AnyNode[] | undefined {
  if (statement.type === 'ImportDeclaration') {
    const named = statement.specifiers.filter(({ type }) => type === 'ImportSpecifier')
    return named.length > 0 ? named : undefined
  }
  const target = statement.type === 'VariableDeclaration' ? statement.declarations[0]?.id : undefined
  return target?.type === 'ObjectPattern' ? target.properties : undefined
}

function findBraces(text: string, statement: Span, members: AnyNode[]): Span & { members: Span[] } {
  const end = text.indexOf('}', members.at(-1)?.end) + 1
  return { start: text.indexOf('{', statement.start), end, members }
}

/** Undefined where no statement imports names from the module yet. */
function addToImport(program: Program, text: string, specifier: string, from: string): string | undefined {
  const statement = findImport(program, text, from)
  const members = statement && findNamedBindings(statement)
  if (!members) return undefined
  const index = members.filter(({ start, end }) => text.slice(start, end) < specifier).length
  return insertMember(text, findBraces(text, statement, members), index, () => specifier)
}

/** Imports a module's default export, or its export `wanted`, and gives the free name it chose. */
export function addImport(
  document: ConfigDocument,
  wanted: string,
  from: string,
  { named = false, as }: { named?: boolean, as?: string } = {},
): string {
  const { file, text, style } = document
  const program = parseProgram(file, text)
  const existing = findVariable(program, text, wanted, from)
  if (existing) return existing

  const name = as ?? findFreeName(program, wanted)
  const isModule = program.body.some(({ type }) => type === 'ExportDefaultDeclaration')
  const alias = isModule ? `${wanted} as ${name}` : `${wanted}: ${name}`
  const specifier = name === wanted ? name : alias
  const binding = named ? `{ ${specifier} }` : name
  const source = printString(from, style)
  const code = isModule
    ? `import ${binding} from ${source}`
    : `const ${binding} = require(${source})`
  const joined = named ? addToImport(program, text, specifier, from) : undefined
  document.replaceText(joined ?? insertImport(program, text, printStatement(code, style), from))
  return name
}

export function importLayer(document: ConfigDocument, layer: LayerName): string {
  const existing = [...findImportedLayers(document)].find(([, imported]) => imported === layer)
  return existing?.[0] ?? addImport(document, toVariableName(layer), `${OWN_NAME}/flat/${layer}`)
}

export function importHelper(document: ConfigDocument, helper: string, as?: string): string {
  return addImport(document, helper, HELPERS, { named: true, as })
}

function removeImport(program: Program, text: string, statement: Statement): string {
  const index = program.body.indexOf(statement)
  const [lineBreak = ''] = /^[ \t]*\r?\n/.exec(text.slice(statement.end)) ?? []
  const neighbours = [program.body[index - 1], program.body[index + 1]]
  const isLast = !neighbours.some(other => other && isImport(other, text))
  // The blank line below the imports goes with the last of them.
  const [blankLine = ''] = /^\r?\n/.exec(text.slice(statement.end + lineBreak.length)) ?? []
  const end = statement.end + lineBreak.length + (isLast ? blankLine.length : 0)
  return splice(text, statement.start, end, '')
}

function removeUnusedImport(file: string, text: string, name: string): string {
  const program = parseProgram(file, text)
  const holdsName = (node: AnyNode): boolean => listVariables(node).includes(name)
  const [statement, user] = program.body.filter(holdsName)
  if (!statement || user || !isImport(statement, text) || name === 'require') return text
  const members = findNamedBindings(statement) ?? []
  if (members.length < 2) return removeImport(program, text, statement)
  return removeMember(text, findBraces(text, statement, members), members.findIndex(holdsName))
}

/** The text without the imports of those `names` that nothing uses. */
export function removeUnusedImports(file: string, text: string, names: Iterable<string>): string {
  let result = text
  for (const name of names) result = removeUnusedImport(file, result, name)
  return result
}
