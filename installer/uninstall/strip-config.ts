// Takes our layers out of an ESLint config by their shape, where no record tells which lines are ours.
import type { AnyNode } from 'acorn'
import { ignores } from '../../configs/gitignore'
import { type ConfigDocument, openConfig } from '../../project/edit/config-document'
import { listChildren, parseProgram } from '../../project/edit/javascript'
import { findMember, type Member, type Path, type SyntaxNode, toData, walk } from '../../project/edit/node'
import { Code, Spread } from '../../project/edit/print-js'
import { UserError } from '../../project/errors'
import { OWN_NAME } from '../../project/own-package'
import { unwrapExport, WRAPPER } from '../upgrade/stack/wrap-export'
import { findHelperCalls } from '../upgrade/team/place-team'

const OUR_PRESET = /^(?:eslint-config-)?stratalint(?:\/|$)|\.eslintrc\.(?:layers|style)\.cjs$/
/** The comments above the blocks that the installer adds, in any release. */
const OUR_COMMENT_STARTS = [
  'This project\'s existing style', 'This project\'s own habits', 'Your parser cannot', 'Your settings, in',
  'Your own rules go', 'Your own rules or', 'Scripts and CI skip',
]
const OUR_COMMENT = new RegExp(String.raw`^\s*// (?:${OUR_COMMENT_STARTS.join('|')})`)
const STYLE_RULE = /^(?:@stylistic|vue)\//
/** With no other keys than these, a block or an eslintrc has no effect on a file that is linted. */
const FRAME_KEYS = ['files', 'excludedFiles', 'ignores', 'ignorePatterns', 'root']

function listOwnImports(file: string, text: string): AnyNode[] {
  return parseProgram(file, text).body.filter((statement) => {
    const source = text.slice(statement.start, statement.end)
    const isRequire = /^\w+\s[^=]+=\s*require\([^)]+\);?$/.test(source)
    const isImport = statement.type === 'ImportDeclaration' || isRequire
    return isImport && new RegExp(`['"]${OWN_NAME}['"/]`).test(source)
  })
}

/** The variables that a node declares or uses, which leaves out the names of properties. */
function listVariables(node: AnyNode): string[] {
  if (node.type === 'Identifier') return [node.name]
  if (node.type === 'Property' && !node.computed) return listVariables(node.value)
  if (node.type === 'MemberExpression' && !node.computed) return listVariables(node.object)
  if (node.type === 'ImportSpecifier') return [node.local.name]
  return listChildren(node).flatMap(listVariables)
}

/** The variables that hold something of ours. */
export function listOwnVariables(file: string, text: string): string[] {
  if (!/\.[cm]?[jt]s$/.test(file)) return []
  return listOwnImports(file, text).flatMap(listVariables).filter(name => name !== 'require')
}

export function usesAny(file: string, text: string, variables: readonly string[]): boolean {
  if (variables.length === 0) return false
  return listVariables(parseProgram(file, text)).some(name => variables.includes(name))
}

function isOurs(document: ConfigDocument, member: Member, variables: readonly string[]): boolean {
  const { value, keySpan, start, end } = member
  if (typeof value.literal === 'string') return OUR_PRESET.test(value.literal)
  if (value.callee === 'require' || value.callee === 'require.resolve') {
    return OUR_PRESET.test(String(value.members[0]?.value.literal))
  }
  const source = document.text.slice(keySpan?.end ?? start, end)
  const name = /^(?:\s*:\s*|\.\.\.)?([\w$]+)(?:\(|$)/.exec(source)?.[1] ?? ''
  const holdsOwnRules = [...walk(value)].some(([, node]) => findMember(node, 'rules'))
  return variables.includes(name) && !holdsOwnRules
}

function findMemberPath(
  document: ConfigDocument,
  isWanted: (member: Member, parent: SyntaxNode, keys: Path) => boolean,
): Path | undefined {
  for (const [keys, node] of walk(document.root)) {
    const member = node.members.find(candidate => isWanted(candidate, node, keys))
    if (member) return [...keys, member.key]
  }
  return undefined
}

function hasNoEffect({ kind, members }: SyntaxNode): boolean {
  if (kind === 'object') {
    return members.every(({ key, value }) => FRAME_KEYS.includes(String(key)) || isBare(value))
  }
  return kind !== 'literal' && kind !== 'expression' && members.every(({ value }) => isBare(value))
}

function isBare(node: SyntaxNode): boolean {
  return node.kind !== 'call' && hasNoEffect(node)
}

/** Removes the member, and then the lists and blocks that were there only to hold it. */
function removeWithHolders(document: ConfigDocument, keys: Path): void {
  document.remove(keys)
  const holderKeys = keys.slice(0, -1)
  const holder = document.at(holderKeys)
  const isInBlock = holderKeys.some(key => typeof key === 'string') || holder?.kind === 'object'
  if (holder && holderKeys.length > 0 && isInBlock && isBare(holder)) {
    removeWithHolders(document, holderKeys)
  }
}

/**
 * The rules that the installer set for the plugins of our layers. The user's other rules there
 * stay.
 */
function isAdjustment(document: ConfigDocument, rule: Member, keys: Path): boolean {
  if (keys.at(-1) !== 'rules' || !String(rule.key).includes('/')) return false
  const hasComment = (start = 0): boolean => {
    const lineAbove = document.text.slice(0, start).trimEnd().split('\n').at(-1)
    return OUR_COMMENT.test(lineAbove ?? '')
  }
  const block = document.at(keys.slice(0, -1))
  const siblings = keys.length > 1 ? document.at(keys.slice(0, -2))?.members ?? [] : []
  const previous = siblings[Number(keys.at(-2)) - 1]
  if (hasComment(block?.start) || hasComment(findMember(block, 'rules')?.start)) return true
  // The style of other kinds of file follows in a block with no comment of its own.
  return STYLE_RULE.test(String(rule.key)) && hasComment(previous?.start)
}

function removeAdjustments(document: ConfigDocument): void {
  const found = [...walk(document.root)].flatMap(([keys, node]) => (
    node.members.filter(member => isAdjustment(document, member, keys)).map(({ key }) => [...keys, key])
  ))
  for (const keys of found.reverse()) removeWithHolders(document, keys)
  const lines = document.text.split('\n').filter(line => !OUR_COMMENT.test(line))
  document.replaceText(lines.join('\n'))
}

/** The patterns are the project's own, so they stay, in ESLint's words. */
function keepIgnores(document: ConfigDocument, variables: readonly string[]): void {
  if (!variables.includes('ignores')) return
  for (const [keys, node] of [...walk(document.root)]) {
    const patterns = node.callee === 'ignores' ? toData(node.members[0]?.value) : undefined
    if (Array.isArray(patterns)) {
      document.set(keys, { ignores: ignores(patterns.map(String)).ignores })
    }
  }
}

/** A team's package is a config of its own, so it stays without our helper. */
function keepTeamPackages(document: ConfigDocument): void {
  for (const { list, index, member } of findHelperCalls(document).reverse()) {
    const exported = member.value.members[1]
    const source = document.text.slice(exported?.start, exported?.end)
    if (exported) document.set([...list, index], new Spread(new Code(`[${source}].flat()`)))
  }
}

/**
 * Entries that the user has put among our layers stay beneath their config, which may be a
 * promise.
 */
function unwrap({ file, text, root }: ConfigDocument): string {
  const [list, own] = root.members
  const hasEntries = WRAPPER.test(root.callee ?? '') && list && own && list.value.members.length > 0
  if (!hasEntries) return unwrapExport(file, text)
  const [entries, config] = [list, own].map(({ start, end }) => text.slice(start, end))
  const joined = `Promise.resolve(${config}).then(blocks => ${entries}.concat(blocks))`
  return unwrapExport(file, text.replace(root.source, () => joined))
}

function removeImports(file: string, original: string): string {
  let text = original
  const [first] = parseProgram(file, text).body
  for (const { start, end } of listOwnImports(file, text).reverse()) {
    // The blank line below the imports goes with the last of them.
    const gap = start === first?.start ? /^[ \t]*(?:\r?\n){1,2}/ : /^[ \t]*\r?\n/
    text = text.slice(0, start) + text.slice(end).replace(gap, '')
  }
  return text
}

/**
 * `isEmpty` says that nothing of the user's is left. It throws a `UserError` where the config uses
 * our package in a way that cannot be taken out.
 */
export function stripConfig(file: string, original: string): { text: string, isEmpty: boolean } {
  const variables = listOwnVariables(file, original)
  const document = openConfig(file, original)
  keepIgnores(document, variables)
  keepTeamPackages(document)
  removeAdjustments(document)
  const findOurs = (): Path | undefined => (
    findMemberPath(document, member => isOurs(document, member, variables))
  )
  for (let keys = findOurs(); keys; keys = findOurs()) removeWithHolders(document, keys)

  const text = variables.length > 0 ? removeImports(file, unwrap(document)) : document.text
  if (usesAny(file, text, variables)) {
    throw new UserError(`${file} uses ${OWN_NAME} in code of its own.`)
  }
  const { root } = document
  const isPlainList = root.kind !== 'call' || root.callee === 'defineConfig'
  return { text, isEmpty: isPlainList && hasNoEffect(root) }
}
