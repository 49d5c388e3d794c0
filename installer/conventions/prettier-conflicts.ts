import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { LAYERS } from '../../configs/catalog'
import type { CodeStyle } from '../../configs/code-style'
import { LAYER_NAMES } from '../../configs/layer-names'
import { LOOSE_RULES, styleOverrides } from '../../configs/style-overrides'
import { type ConfigDocument, openConfig } from '../../project/edit/config-document'
import { type Path, type SyntaxNode, toData, walk } from '../../project/edit/node'
import { UserError } from '../../project/errors'
import { ESLINTRC_FILES, FLAT_CONFIG_FILES } from '../../project/eslint'
import { isRuleOn } from '../../project/eslint-file-config'
import { OWN_NAME } from '../../project/own-package'
import { removeStyleComments, STYLE_COMMENTS } from '../config-source/model'
import type { ConventionContext } from './convention'

function dropPlugin(rule: string): string {
  return rule.replace(/^@(?:stylistic|typescript-eslint)\//, '')
}

/** Every setting that `init` can have written. The project's style may have changed since. */
function listStyleSettings(): [string, unknown][] {
  const layers = LAYER_NAMES.filter(layer => layer !== 'prettier')
  const blocks = ([1, 2, 3, 4, 5, 6, 7, 8, 'tab'] as const).flatMap((indent) => {
    const style: CodeStyle = { semicolons: true, quotes: 'double', indent }
    return [true, false].flatMap(stylistic => [
      ...styleOverrides(style, { layers, stylistic }),
      ...styleOverrides(style, { layers, stylistic, loose: LOOSE_RULES }),
    ])
  })
  return blocks.flatMap(({ rules }) => Object.entries(rules))
}

function findRuleObjects(document: ConfigDocument): [Path, SyntaxNode][] {
  return [...walk(document.root)]
    .filter(([keys, { kind }]) => keys.at(-1) === 'rules' && kind === 'object')
}

/** Takes out a `rules` that is empty, and its block if that says nothing else. */
function prune(document: ConfigDocument, keys: Path): void {
  const block = keys.slice(0, -1)
  if (document.at(keys)?.members.length !== 0) return
  const members = document.at(block)?.members
  const isBare = block.length > 0 && members?.every(({ key }) => key === 'rules' || key === 'files')
  document.remove(isBare ? block : keys)
}

function removeStyleRules(document: ConfigDocument): void {
  const settings = listStyleSettings()
  for (const [keys, { members }] of findRuleObjects(document).reverse()) {
    const ours = members.filter(({ key, value }) => {
      const written = [key, toData(value)]
      return settings.some(setting => isDeepStrictEqual(setting, written))
    })
    for (const { key } of ours) document.remove([...keys, key])
    if (ours.length > 0) prune(document, keys)
  }
  document.replaceText(removeStyleComments(document.text))
}

/** The rules that the config turns on and the prettier layer turns off. */
function listFormattingRules(document: ConfigDocument): string[] {
  const turnedOff = LAYERS.prettier.blocks.flatMap(({ rules = {} }) => Object.keys(rules))
  const formatting = new Set(turnedOff.map(dropPlugin))
  const turnedOn = findRuleObjects(document)
    .flatMap(([, rules]) => rules.members)
    .filter(({ value }) => isRuleOn(toData(value)))
    .map(({ key }) => String(key))
  return [...new Set(turnedOn)].filter(rule => formatting.has(dropPlugin(rule)))
}

/**
 * Rules that follow the layers win over the prettier layer. Those that `init` wrote go, and the
 * user's own get a note.
 */
export function yieldToPrettier({ dir, root, draft, configFormat }: ConventionContext): string[] {
  const names = configFormat === 'flat' ? FLAT_CONFIG_FILES : [...ESLINTRC_FILES, 'package.json']
  const file = names
    .map(name => path.join(dir, name))
    .find(candidate => draft.read(candidate) !== undefined)
  if (!file) return []
  try {
    const document = openConfig(file, draft.read(file) ?? '')
    // JSON has no comment to tell whose they are.
    const hadLayers = document.language === 'json' && OWN_NAME in root.dependencies
    const hasComment = STYLE_COMMENTS.some(comment => document.text.includes(comment))
    if (hasComment || hadLayers) removeStyleRules(document)
    draft.write(file, document.text)
    const rules = listFormattingRules(document)
    if (rules.length === 0) return []
    return [`${path.basename(file)} turns on rules that can fight Prettier. `
      + `Delete them: ${rules.join(', ')}.`]
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return [`${error.message} Delete any formatting rules in it by hand, as they can fight Prettier.`]
  }
}
