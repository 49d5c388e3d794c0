import { splice } from '../../../project/edit/layout'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listDescendants, parseProgram } from '../../../project/edit/javascript'
import type { Path } from '../../../project/edit/node'
import { TYPESCRIPT_PLUGIN } from '../../../configs/releases'
import type { UpgradeContext } from '../context'
import { leavesNodePlugin } from './rule-mapper'
import { findConfigPaths, findStrings } from './settings'
import { hasReached, isBefore, describeRelease, type Since } from './versions'

const VUE_10: Since = ['eslint-plugin-vue', '10']
const PRETTIER = /^(?:(?:eslint-config-)?prettier|plugin:prettier\/recommended)$/

const RENAMED_PRESETS: [RegExp, string, Since][] = [
  [/^(?:eslint-config-)?prettier\/(?:@typescript-eslint|babel|flowtype|react|standard|unicorn|vue)$/, 'prettier', ['eslint-config-prettier', '8']],
  [/^(@vue\/(?:eslint-config-)?prettier)\/@typescript-eslint$/, '$1', ['@vue/eslint-config-prettier', '7']],
  [/^plugin:vue\/vue3-(.+)$/, 'plugin:vue/$1', VUE_10],
  [/^(plugin:@typescript-eslint\/recommended)-requiring-type-checking$/, '$1-type-checked', [TYPESCRIPT_PLUGIN, '6']],
  [/^plugin:security\/recommended$/, '$&-legacy', ['eslint-plugin-security', '2']],
  [/^plugin:sonarjs\/recommended$/, '$&-legacy', ['eslint-plugin-sonarjs', '1']],
]

/** Presets that are known to turn on no formatting rule of core or typescript-eslint. */
const NO_FORMATTING = /^(?:(?:eslint-config-)?(?:prettier|stratalint)(?:\/|$)|plugin:(?:vue|react|react-hooks|jsx-a11y|import|import-x|jest|n|node|promise|security|prettier|cypress)\/)/
const RECOMMENDED = /^(?:eslint:recommended|plugin:@typescript-eslint\/(?!all))/
const RECOMMENDED_FORMATTING = ['no-extra-semi', 'no-mixed-spaces-and-tabs', '@typescript-eslint/no-extra-semi']

export function listPresets(document: ConfigDocument): string[] {
  return findConfigPaths(document).flatMap(path => findStrings(document, [...path, 'extends'])).map(([, name]) => name)
}

export function presetMaySet(preset: string, rule: string): boolean {
  return RECOMMENDED.test(preset) ? RECOMMENDED_FORMATTING.includes(rule) : !NO_FORMATTING.test(preset)
}

function renamePreset(name: string, context: UpgradeContext): [name: string, reason: string] | undefined {
  const { before, after } = context
  if (name.startsWith('plugin:node/') && leavesNodePlugin(context)) {
    return [name.replace('node', 'n'), 'eslint-plugin-n takes the place of eslint-plugin-node']
  }
  // A project on Vue 3 is better served by what the name means now.
  const staysOnVue2 = isBefore(before, VUE_10) && hasReached(after, VUE_10) && !hasReached(after, ['vue', '3'])
  if (staysOnVue2 && /^plugin:vue\/(?:essential|(?:strongly-)?recommended)$/.test(name)) {
    return [name.replace('/', '/vue2-'), `the old name means Vue 3 in ${describeRelease(VUE_10)}`]
  }
  const row = RENAMED_PRESETS.find(([pattern, , since]) => pattern.test(name) && hasReached(after, since))
  return row && [name.replace(row[0], row[1]), `${describeRelease(row[2])} replaced it`]
}

/** Renames a string in a list, or takes it out where the list has the new one. */
function replaceInList(document: ConfigDocument, list: Path, at: Path, name: string): void {
  const isThere = findStrings(document, list).some(([path, other]) => (
    path.length === list.length + 1 && (other === name || (name === 'prettier' && PRETTIER.test(other)))
  ))
  if (isThere && document.at(at.slice(0, -1))?.kind === 'array') document.remove(at)
  else document.set(at, name)
}

function renameKey(document: ConfigDocument, parent: Path, from: string, to: string): void {
  if (!document.at([...parent, to])) document.rename([...parent, from], to)
}

export function replaceImport(document: ConfigDocument, from: string, to: string): boolean {
  if (document.language !== 'javascript' || !document.text.includes(from)) return false
  const sources = listDescendants(parseProgram(document.file, document.text)).flatMap((node) => {
    if (node.type === 'ImportDeclaration') return [node.source]
    return node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require' ? node.arguments : []
  }).filter(node => node.type === 'Literal' && node.value === from)
  document.replaceText(sources.reduceRight((text, { start, end }) => splice(text, start + 1, end - 1, to), document.text))
  return sources.length > 0
}

/** Edits the document, and returns a note for each preset. */
export function mapPresets(document: ConfigDocument, context: UpgradeContext, label: string): string[] {
  const notes: string[] = []
  const leavesNode = leavesNodePlugin(context)
  if (leavesNode) replaceImport(document, 'eslint-plugin-node', 'eslint-plugin-n')
  for (const config of findConfigPaths(document).reverse()) {
    for (const [at, name] of findStrings(document, [...config, 'extends']).reverse()) {
      const [renamed, reason] = renamePreset(name, context) ?? []
      if (!renamed) continue
      replaceInList(document, [...config, 'extends'], at, renamed)
      notes.unshift(`In ${label}, ${renamed} takes the place of ${name}, because ${reason}.`)
    }
    if (!leavesNode) continue
    for (const [at, name] of findStrings(document, [...config, 'plugins']).reverse()) {
      if (name === 'node' || name === 'eslint-plugin-node') replaceInList(document, [...config, 'plugins'], at, 'n')
    }
    renameKey(document, [...config, 'plugins'], 'node', 'n')
    renameKey(document, [...config, 'settings'], 'node', 'n')
  }
  return notes
}
