import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { LAYERS } from '../../configs/catalog'
import type { CodeStyle } from '../../configs/code-style'
import { styleOverrides } from '../../configs/style-overrides'
import { UserError } from '../../project/errors'
import { ESLINTRC_FILES, FLAT_CONFIG_FILES } from '../../project/eslint'
import { OWN_NAME } from '../../project/own-package'
import { STYLE_COMMENT } from '../config-source/model'
import type { ConfigDocument } from '../../project/edit/config-document'
import { toData, type Path, type SyntaxNode, walk } from '../../project/edit/node'
import { openDraft } from '../upgrade/stack-layers'
import type { ConventionContext } from './convention'

const shortName = (rule: string): string => rule.replace(/^@(?:stylistic|typescript-eslint)\//, '')
const FORMATTING = new Set(LAYERS.prettier.blocks.flatMap(({ rules = {} }) => Object.keys(rules).map(shortName)))

/** Every setting that `init` can have written. The project's style may have changed since. */
function habitSettings(): [string, unknown][] {
  const styles = ([1, 2, 3, 4, 5, 6, 7, 8, 'tab'] as const).map((indent): CodeStyle => ({ semicolons: true, quotes: 'double', indent }))
  return styles.flatMap(style => [true, false].flatMap(stylistic => styleOverrides(style, { layers: ['vue', 'typescript-vue'], stylistic })))
    .flatMap(({ rules }) => Object.entries(rules))
}

function ruleObjects(document: ConfigDocument): [Path, SyntaxNode][] {
  return [...walk(document.root)].filter(([keys, { kind }]) => keys.at(-1) === 'rules' && kind === 'object')
}

/** Takes out a `rules` that is empty, and its block if that says nothing else. */
function prune(document: ConfigDocument, keys: Path): void {
  const block = keys.slice(0, -1)
  if (document.at(keys)?.members.length !== 0) return
  const isBare = block.length > 0 && document.at(block)?.members.every(({ key }) => key === 'rules' || key === 'files')
  document.remove(isBare ? block : keys)
}

function removeHabits(document: ConfigDocument): void {
  const habits = habitSettings()
  for (const [keys, { members }] of ruleObjects(document).reverse()) {
    const ours = members.filter(({ key, value }) => habits.some(habit => isDeepStrictEqual(habit, [key, toData(value)])))
    for (const { key } of ours) document.remove([...keys, key])
    if (ours.length > 0) prune(document, keys)
  }
  document.replaceText(document.text.split(/(?<=\n)/).filter(line => line.replace(/^\s*(?:\/\/|#)/, '').trim() !== STYLE_COMMENT).join(''))
}

function rulesLeftOn(document: ConfigDocument): string[] {
  const members = ruleObjects(document).flatMap(([, rules]) => rules.members)
  const on = members.filter(({ value }) => !['0', 'off'].includes(String([toData(value)].flat()[0])))
  return [...new Set(on.map(({ key }) => String(key)).filter(rule => FORMATTING.has(shortName(rule))))]
}

/** Rules that follow the layers win over the prettier layer. Those that `init` wrote go; the user's own get a note. */
export function yieldToPrettier({ dir, root, draft, configFormat }: ConventionContext): string[] {
  const names = configFormat === 'flat' ? FLAT_CONFIG_FILES : [...ESLINTRC_FILES, 'package.json']
  const file = names.map(name => path.join(dir, name)).find(candidate => draft.read(candidate) !== undefined)
  if (!file) return []
  try {
    const document = openDraft(file, draft)
    // JSON has no comment to tell whose they are.
    const hadLayers = document.language === 'json' && OWN_NAME in root.dependencies
    if (document.text.includes(STYLE_COMMENT) || hadLayers) removeHabits(document)
    draft.write(file, document.text)
    const rules = rulesLeftOn(document)
    return rules.length > 0 ? [`${path.basename(file)} turns on rules that can fight Prettier. Delete them: ${rules.join(', ')}.`] : []
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return [`${error.message} Delete any formatting rules in it by hand, as they can fight Prettier.`]
  }
}
