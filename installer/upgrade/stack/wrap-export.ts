// Puts `withLayers` around what a flat config exports, and takes it away again.
import type { AnyNode, CallExpression, ExportNamedDeclaration, Program } from 'acorn'
import { ConfigDocument } from '../../../project/edit/config-document'
import { listDescendants, listExports, parseProgram } from '../../../project/edit/javascript'
import { splice } from '../../../project/edit/layout'
import { isOneLine, type Span } from '../../../project/edit/list'
import { Call, Code, printJs } from '../../../project/edit/print-js'
import { detectLineEnding } from '../../../project/text'
import {
  findFreeName,
  HELPERS,
  importHelper,
  isImport,
  listVariables,
  removeUnusedImports,
} from './imports'

/** A config with its export taken out, and what the new export is to be made of. */
interface Opened {
  text: string
  /** Such as `export default `. */
  lead: string
  /** The expression that now stands for the user's config. */
  own: string
}

export const WRAPPER = /^(?:withLayers|stratalintWithLayers\d*)$/

const OWN_VARIABLE = /^(?:ownConfig|stratalintOwnConfig\d*)$/
const EXPORT_DEFAULT = 'export default '
const MODULE_EXPORTS = 'module.exports'
const OUR_DIRECTIVE = /^[ \t]*\/[/*] eslint-disable(?:-next-line)? .* -- stratalint\b.*\r?\n/gm

function readName(node: AnyNode): unknown {
  return node.type === 'Identifier' ? node.name : (node as { value?: unknown }).value
}

/** Removes a statement with the blank space before it. */
function removeStatement(text: string, { start, end }: AnyNode): string {
  return text.slice(0, start).trimEnd() + text.slice(end)
}

/** For `export { config as default }`, from another module or not. */
function openNamedExport(text: string, statement: ExportNamedDeclaration, name: string): Opened {
  const { start, end, source, specifiers } = statement
  const read = (node: AnyNode): string => text.slice(node.start, node.end)
  const ours = specifiers.find(({ exported }) => readName(exported) === 'default')
  const local = ours ? read(ours.local) : ''
  const from = source ? ` from ${text.slice(source.start, end)}` : /;?$/.exec(read(statement))?.[0]

  const lines: string[] = []
  if (source) lines.push(`import ${local === 'default' ? name : `{ ${local} as ${name} }`}${from}`)
  const others = specifiers.filter(other => other !== ours).map(read)
  if (others.length > 0) lines.push(`export { ${others.join(', ')} }${from}`)
  const edited = lines.length > 0
    ? splice(text, start, end, lines.join(detectLineEnding(text)))
    : removeStatement(text, statement)
  return { text: edited, lead: EXPORT_DEFAULT, own: source ? name : local }
}

function findStatement(program: Program, value: AnyNode): AnyNode | undefined {
  return program.body.find(({ start, end }) => start <= value.start && value.end <= end)
}

/** Undefined for a file that exports nothing. */
function openExport(file: string, text: string): Opened | undefined {
  const program = parseProgram(file, text)
  const name = findFreeName(program, 'ownConfig')
  const named = program.body
    .filter(statement => statement.type === 'ExportNamedDeclaration')
    .find(({ specifiers }) => specifiers.some(({ exported }) => readName(exported) === 'default'))
  if (named) return openNamedExport(text, named, name)

  const [value] = listExports(program, text)
  const statement = value && findStatement(program, value)
  if (!statement) return undefined
  const lead = text.slice(statement.start, value.start)
  const usesOfExports = text.match(/\bmodule\s*\.\s*exports\b/g)?.length
  const isSoleAssignment = /^module\s*\.\s*exports\s*=\s*$/.test(lead) && usesOfExports === 1
  // CommonJS may assign in several places, or add to the value later. The end of the file has it all.
  if (!lead.startsWith('export') && !isSoleAssignment) {
    return { text, lead: `${MODULE_EXPORTS} = `, own: MODULE_EXPORTS }
  }

  const [keyword = ''] = /^(?:export\s+default|[^=]*=)/.exec(lead) ?? []
  const edited = splice(text, statement.start, statement.start + keyword.length, `const ${name} =`)
  return { text: edited, lead: `${keyword} `, own: name }
}

/** For `export default config` as the last statement, which needs no new variable. */
function wrapInPlace(file: string, text: string): string | undefined {
  const program = parseProgram(file, text)
  const [value, another] = listExports(program, text)
  const last = program.body.at(-1)
  if (value?.type !== 'Identifier' || another || OWN_VARIABLE.test(value.name)) return undefined
  if (!last || !/^(?:export|module\b)/.test(text.slice(last.start, value.start))) return undefined
  const helper = findFreeName(program, 'withLayers')
  return splice(text, value.start, value.end, `${helper}([], ${value.name})`)
}

function wrapAtEnd(file: string, text: string): string | undefined {
  const opened = openExport(file, text)
  if (!opened) return undefined
  const helper = findFreeName(parseProgram(file, text), 'withLayers')
  const eol = detectLineEnding(text)
  const code = opened.text.trimEnd()
  const semicolon = /;[ \t]*$/m.test(text) ? ';' : ''
  const statement = `${opened.lead}${helper}([], ${opened.own})${semicolon}`
  return code + eol + eol + statement + opened.text.slice(code.length)
}

/** The config with `withLayers([], ...)` around its export. Throws where it exports nothing. */
export function wrapExport(file: string, text: string): string {
  const document = new ConfigDocument(file, wrapInPlace(file, text) ?? wrapAtEnd(file, text) ?? text)
  importHelper(document, 'withLayers', document.root.callee)
  return document.text
}

function omitsTrailingCommas(code: string): boolean {
  return /[^,;([{\s]\r?\n\s*[)\]]/.test(code) && !/,\r?\n\s*[)\]}]/.test(code)
}

/** Lays a call that has just been filled out as Prettier would, where its entries allow that. */
export function tidyWrapper(document: ConfigDocument): void {
  const { text, root, style } = document
  const [list, own] = root.members
  const entries = list?.value.members ?? []
  const last = entries.at(-1)
  if (!list || !own || !last) return
  const hasComment = /^\s*\/\//m.test(list.value.source)
  if (hasComment || !entries.every(entry => isOneLine(text, entry))) {
    if (text[last.end] !== ',') document.replaceText(splice(text, last.end, last.end, ','))
    return
  }
  const toCode = ({ start, end }: Span): Code => new Code(text.slice(start, end))
  const column = root.start - text.lastIndexOf('\n', root.start) - 1
  let printed = printJs(new Call('', [entries.map(toCode), toCode(own)]), style, '', column)
  if (omitsTrailingCommas(text.slice(0, root.start))) printed = printed.replace(/,(?=\n\s*[)\]])/g, '')
  document.replaceText(splice(text, root.start, root.end, printed.replaceAll('\n', detectLineEnding(text))))
}

function findWrapperCall(program: Program, text: string): CallExpression | undefined {
  if (!text.includes(HELPERS)) return undefined
  return listDescendants(program)
    .filter(node => node.type === 'CallExpression')
    .find(({ callee }) => callee.type === 'Identifier' && WRAPPER.test(callee.name))
}

/** Turns `const ownConfig =`, or its import, back into the export. */
function restoreDeclaration(declaration: string, name: string, lead: string): string | undefined {
  const forms: [string, string][] = [
    [`const ${name} =`, lead.trimEnd()],
    [`import ${name} from`, 'export { default } from'],
  ]
  const [ours, theirs] = forms.find(([start]) => declaration.startsWith(start)) ?? []
  if (ours) return theirs + declaration.slice(ours.length)
  const named = new RegExp(`^import (\\{ \\S+ as) ${name} \\}`)
  return named.test(declaration) ? declaration.replace(named, 'export $1 default }') : undefined
}

function removeCall(program: Program, text: string, call: CallExpression): string {
  const [, argument] = call.arguments
  const own = argument ? text.slice(argument.start, argument.end) : '[]'
  const inPlace = splice(text, call.start, call.end, own)
  const statement = findStatement(program, call)
  const lead = text.slice(statement?.start, call.start)
  const isWholeExport = /^(?:export default|export =|module\.exports =)\s*$/.test(lead)
    && /^;?$/.test(text.slice(call.end, statement?.end))
  if (!statement || !isWholeExport) return inPlace
  if (own === MODULE_EXPORTS) return removeStatement(text, statement)

  const uses = listDescendants(program).filter(node => node.type === 'Identifier' && node.name === own)
  const [first] = uses
  const declaration = first && findStatement(program, first)
  if (!OWN_VARIABLE.test(own) || uses.length !== 2 || !declaration) return inPlace
  const { start, end } = declaration
  const restored = restoreDeclaration(text.slice(start, end), own, lead)
  return restored ? splice(removeStatement(text, statement), start, end, restored) : inPlace
}

/**
 * The config without our call, and without the imports that only its layers used. What the user has
 * changed elsewhere stays. A config that has no such call is returned as it is.
 */
export function unwrapExport(file: string, original: string): string {
  const text = original.replace(OUR_DIRECTIVE, '')
  const program = parseProgram(file, text)
  const call = findWrapperCall(program, text)
  if (!call) return text
  const names = [call.callee, ...call.arguments.slice(0, 1)].flatMap(listVariables)
  return removeUnusedImports(file, removeCall(program, text, call), new Set(names))
}

const HOLDS_NO_PRESET = /['"](?:eslint\/config|globals|node:.*|path|url)['"]\)?;?$/

/**
 * Whether the layers can simply be the first entries: the config is a literal list, or a call of
 * ESLint's own `defineConfig`, and nothing in it can come from a preset or be changed later.
 */
export function isPlainList({ file, text, root }: ConfigDocument): boolean {
  const program = parseProgram(file, text)
  const imports = program.body
    .filter(statement => isImport(statement, text))
    .map(({ start, end }) => text.slice(start, end))
  if (!imports.every(source => HOLDS_NO_PRESET.test(source))) return false
  const loads = text.match(/\b(?:require|import)\s*\(/g) ?? []
  if (loads.length > imports.filter(source => source.includes('require(')).length) return false
  if (/\b(?:plugins|parser|parserOptions)\b|\.(?:push|unshift|splice)\(/.test(text)) return false
  if (root.kind === 'array') return true
  const hasDefineConfig = imports.some(source => /\bdefineConfig\b.*eslint\/config/s.test(source))
  return root.kind === 'call' && root.callee === 'defineConfig' && hasDefineConfig
}
