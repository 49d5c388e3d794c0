import type { AnyNode } from 'acorn'
import { TYPESCRIPT_PLUGIN } from '../../../configs/releases'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { listDescendants, parseProgram } from '../../../project/edit/javascript'
import { splice } from '../../../project/edit/layout'
import type { Path } from '../../../project/edit/node'
import type { UpgradeContext } from '../context'
import { leavesNodePlugin, NODE_PLUGIN_REPLACED } from './rule-mapper'
import { findConfigPaths, findStrings } from './settings'
import { hasReached, isBefore, describeRelease, type Since } from './versions'

const VUE_10: Since = ['eslint-plugin-vue', '10']
const PRETTIER = /^(?:(?:eslint-config-)?prettier|plugin:prettier\/recommended)$/

const RENAMED_PRESETS: { from: RegExp, to: string, since: Since }[] = [
  {
    from: /^(?:eslint-config-)?prettier\/(?:@typescript-eslint|babel|flowtype|react|standard|unicorn|vue)$/,
    to: 'prettier',
    since: ['eslint-config-prettier', '8'],
  },
  {
    from: /^(@vue\/(?:eslint-config-)?prettier)\/@typescript-eslint$/,
    to: '$1',
    since: ['@vue/eslint-config-prettier', '7'],
  },
  { from: /^plugin:vue\/vue3-(.+)$/, to: 'plugin:vue/$1', since: VUE_10 },
  {
    from: /^(plugin:@typescript-eslint\/recommended)-requiring-type-checking$/,
    to: '$1-type-checked',
    since: [TYPESCRIPT_PLUGIN, '6'],
  },
  { from: /^plugin:security\/recommended$/, to: '$&-legacy', since: ['eslint-plugin-security', '2'] },
  { from: /^plugin:sonarjs\/recommended$/, to: '$&-legacy', since: ['eslint-plugin-sonarjs', '1'] },
]

// Presets that are known to turn on no formatting rule of core or typescript-eslint.
const CONFIGS_WITHOUT_FORMATTING = /^(?:eslint-config-)?(?:prettier|stratalint)(?:\/|$)/
const PLUGINS_WITHOUT_FORMATTING = [
  'vue', 'react', 'react-hooks', 'jsx-a11y', 'import', 'import-x', 'jest', 'n', 'node', 'promise',
  'security', 'prettier', 'cypress',
]
const RECOMMENDED = /^(?:eslint:recommended|plugin:@typescript-eslint\/(?!all))/
const RECOMMENDED_FORMATTING = [
  'no-extra-semi',
  'no-mixed-spaces-and-tabs',
  '@typescript-eslint/no-extra-semi',
]

export function listPresets(document: ConfigDocument): string[] {
  return findConfigPaths(document)
    .flatMap(path => findStrings(document, [...path, 'extends']))
    .map(([, name]) => name)
}

export function presetMaySet(preset: string, rule: string): boolean {
  if (RECOMMENDED.test(preset)) return RECOMMENDED_FORMATTING.includes(rule)
  if (CONFIGS_WITHOUT_FORMATTING.test(preset)) return false
  return !PLUGINS_WITHOUT_FORMATTING.some(plugin => preset.startsWith(`plugin:${plugin}/`))
}

interface Renaming {
  to: string
  reason: string
}

function renamePreset(name: string, context: UpgradeContext): Renaming | undefined {
  const { before, after } = context
  if (name.startsWith('plugin:node/') && leavesNodePlugin(context)) {
    return { to: name.replace('node', 'n'), reason: NODE_PLUGIN_REPLACED }
  }
  // A project on Vue 3 is better served by what the name means now.
  const changesMeaning = isBefore(before, VUE_10) && hasReached(after, VUE_10)
  const staysOnVue2 = changesMeaning && !hasReached(after, ['vue', '3'])
  if (staysOnVue2 && /^plugin:vue\/(?:essential|(?:strongly-)?recommended)$/.test(name)) {
    const reason = `the old name means Vue 3 in ${describeRelease(VUE_10)}`
    return { to: name.replace('/', '/vue2-'), reason }
  }
  const row = RENAMED_PRESETS.find(({ from, since }) => from.test(name) && hasReached(after, since))
  if (!row) return undefined
  return { to: name.replace(row.from, row.to), reason: `${describeRelease(row.since)} replaced it` }
}

/** Renames a string in a list, or takes it out where the list has the new one. */
function replaceInList(document: ConfigDocument, list: Path, at: Path, name: string): void {
  const isThere = findStrings(document, list)
    .filter(([path]) => path.length === list.length + 1)
    .some(([, other]) => other === name || (name === 'prettier' && PRETTIER.test(other)))
  if (isThere && document.at(at.slice(0, -1))?.kind === 'array') document.remove(at)
  else document.set(at, name)
}

function renameKey(document: ConfigDocument, parent: Path, from: string, to: string): void {
  if (!document.at([...parent, to])) document.rename([...parent, from], to)
}

/** The nodes that name a module, in `import` statements and `require` calls. */
function findSpecifiers({ file, text }: ConfigDocument): AnyNode[] {
  return listDescendants(parseProgram(file, text)).flatMap((node): AnyNode[] => {
    if (node.type === 'ImportDeclaration') return [node.source]
    if (node.type !== 'CallExpression') return []
    return node.callee.type === 'Identifier' && node.callee.name === 'require' ? node.arguments : []
  })
}

export function replaceImport(document: ConfigDocument, from: string, to: string): void {
  if (document.language !== 'javascript' || !document.text.includes(from)) return
  let { text } = document
  for (const node of findSpecifiers(document).reverse()) {
    if (node.type !== 'Literal' || node.value !== from) continue
    text = splice(text, node.start + 1, node.end - 1, to)
  }
  document.replaceText(text)
}

function renameNodePlugin(document: ConfigDocument, config: Path): void {
  const plugins = [...config, 'plugins']
  for (const [at, name] of findStrings(document, plugins).reverse()) {
    if (name === 'node' || name === 'eslint-plugin-node') replaceInList(document, plugins, at, 'n')
  }
  renameKey(document, plugins, 'node', 'n')
  renameKey(document, [...config, 'settings'], 'node', 'n')
}

/** Edits the document, and returns a note for each preset. */
export function mapPresets(
  document: ConfigDocument,
  context: UpgradeContext,
  label: string,
): string[] {
  const notes: string[] = []
  const leavesNode = leavesNodePlugin(context)
  if (leavesNode) replaceImport(document, 'eslint-plugin-node', 'eslint-plugin-n')
  for (const config of findConfigPaths(document).reverse()) {
    for (const [at, name] of findStrings(document, [...config, 'extends']).reverse()) {
      const renaming = renamePreset(name, context)
      if (!renaming) continue
      const { to, reason } = renaming
      replaceInList(document, [...config, 'extends'], at, to)
      notes.unshift(`In ${label}, ${to} takes the place of ${name}, because ${reason}.`)
    }
    if (leavesNode) renameNodePlugin(document, config)
  }
  return notes
}
