import type { LayerName } from '../../../configs/layer-names'
import { OWN_NAME } from '../../../project/own-package'
import { detectLineEnding } from '../../../project/text'
import { toVariableName } from '../../config-source/flat'
import { printStatement, printString } from '../../../project/edit/print-js'
import { splice } from '../../../project/edit/layout'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listDescendants, parseProgram } from '../../../project/edit/javascript'
import { findImportedLayers } from './layer-lists'

const REQUIRES = /^(?:const|let|var)\s[^=]+=\s*require\(/

/** Imports a module's default export, or its export `wanted`, under a name that is free. Gives that name. */
export function addImport(document: ConfigDocument, wanted: string, from: string, { named = false } = {}): string {
  const { file, text, style } = document
  const program = parseProgram(file, text)
  const sourceOf = ({ start, end }: { start: number, end: number }): string => text.slice(start, end)
  const imports = program.body.filter(statement => statement.type === 'ImportDeclaration' || REQUIRES.test(sourceOf(statement)))
  const existing = imports.map(sourceOf).find(source => source.includes(`${from}'`) || source.includes(`${from}"`))
  if (existing && new RegExp(`\\b${wanted}\\b(?=[^'"]*['"])(?!\\s*(?:as\\b|:))`).test(existing)) return wanted

  const taken = new Set(listDescendants(program).flatMap(node => (node.type === 'Identifier' ? node.name : [])))
  const prefixed = `stratalint${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`
  let name = taken.has(wanted) ? prefixed : wanted
  for (let number = 2; taken.has(name); number += 1) name = `${prefixed}${number}`

  const isModule = program.body.some(({ type }) => type === 'ExportDefaultDeclaration')
  const renamed = name === wanted ? name : `${wanted}${isModule ? ' as' : ':'} ${name}`
  const [binding, source] = [named ? `{ ${renamed} }` : name, printString(from, style)]
  const statement = printStatement(isModule ? `import ${binding} from ${source}` : `const ${binding} = require(${source})`, style)
  const eol = detectLineEnding(text)
  // A require further down may come after the place where ours is used.
  const firstOther = program.body.find(other => !imports.includes(other) && !('directive' in other))
  const last = imports.findLast(({ start }) => start < (firstOther?.start ?? Infinity))
  if (last) {
    const at = last.end + (/^[ \t]*(?:\/\/.*)?$/m.exec(text.slice(last.end).split(/\r?\n/, 1)[0] ?? '')?.[0].length ?? 0)
    document.replaceText(splice(text, at, at, eol + statement))
  } else {
    // A type annotation belongs to the statement below it.
    const at = text.slice(0, firstOther?.start).replace(/\/\*\*(?:(?!\*\/)[^])*\*\/\s*$/, '').length
    document.replaceText(splice(text, at, at, statement + eol + eol))
  }
  return name
}

export function importLayer(document: ConfigDocument, layer: LayerName): string {
  const existing = [...findImportedLayers(document)].find(([, imported]) => imported === layer)
  return existing?.[0] ?? addImport(document, toVariableName(layer), `${OWN_NAME}/flat/${layer}`)
}

export function importScope(document: ConfigDocument): string {
  return addImport(document, 'scope', `${OWN_NAME}/helpers`, { named: true })
}
