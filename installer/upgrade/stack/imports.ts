import type { Program } from 'acorn'
import type { LayerName } from '../../../configs/layer-names'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listDescendants, parseProgram } from '../../../project/edit/javascript'
import { splice } from '../../../project/edit/layout'
import { printStatement, printString } from '../../../project/edit/print-js'
import { OWN_NAME } from '../../../project/own-package'
import { detectLineEnding } from '../../../project/text'
import { toVariableName } from '../../config-source/flat'
import { findImportedLayers } from './layer-lists'

const REQUIRES = /^(?:const|let|var)\s[^=]+=\s*require\(/

type Statement = Program['body'][number]

function isImport(statement: Statement, text: string): boolean {
  const source = text.slice(statement.start, statement.end)
  return statement.type === 'ImportDeclaration' || REQUIRES.test(source)
}

/** Whether the program imports `name` from the module, and does not rename it. */
function hasImport(program: Program, text: string, name: string, from: string): boolean {
  const existing = program.body
    .filter(statement => isImport(statement, text))
    .map(({ start, end }) => text.slice(start, end))
    .find(source => source.includes(`${from}'`) || source.includes(`${from}"`))
  const binding = new RegExp(`\\b${name}\\b(?=[^'"]*['"])(?!\\s*(?:as\\b|:))`)
  return existing !== undefined && binding.test(existing)
}

function findFreeName(program: Program, wanted: string): string {
  const identifiers = listDescendants(program).filter(node => node.type === 'Identifier')
  const taken = new Set(identifiers.map(({ name }) => name))
  if (!taken.has(wanted)) return wanted
  const prefixed = `stratalint${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`
  let name = prefixed
  for (let number = 2; taken.has(name); number += 1) name = `${prefixed}${number}`
  return name
}

/** The text with `statement` after the imports at its top. */
function insertImport(program: Program, text: string, statement: string): string {
  const eol = detectLineEnding(text)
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

/** Imports a module's default export, or its export `wanted`, and gives the free name it chose. */
export function addImport(
  document: ConfigDocument,
  wanted: string,
  from: string,
  { named = false } = {},
): string {
  const { file, text, style } = document
  const program = parseProgram(file, text)
  if (hasImport(program, text, wanted, from)) return wanted

  const name = findFreeName(program, wanted)
  const isModule = program.body.some(({ type }) => type === 'ExportDefaultDeclaration')
  const alias = isModule ? `${wanted} as ${name}` : `${wanted}: ${name}`
  const specifier = name === wanted ? name : alias
  const binding = named ? `{ ${specifier} }` : name
  const source = printString(from, style)
  const code = isModule
    ? `import ${binding} from ${source}`
    : `const ${binding} = require(${source})`
  document.replaceText(insertImport(program, text, printStatement(code, style)))
  return name
}

export function importLayer(document: ConfigDocument, layer: LayerName): string {
  const existing = [...findImportedLayers(document)].find(([, imported]) => imported === layer)
  return existing?.[0] ?? addImport(document, toVariableName(layer), `${OWN_NAME}/flat/${layer}`)
}

export function importScope(document: ConfigDocument): string {
  return addImport(document, 'scope', `${OWN_NAME}/helpers`, { named: true })
}
