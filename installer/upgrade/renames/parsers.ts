import path from 'node:path'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { toData, type Path, walk } from '../../../project/edit/node'
import { listParents } from '../../../project/paths'
import type { UpgradeContext } from '../context'
import { replaceImport } from './presets'
import { findConfigPaths } from './settings'

const OLD = 'babel-eslint'
const NEW = '@babel/eslint-parser'
const BABEL_CONFIGS = [
  '.babelrc',
  ...['js', 'cjs', 'mjs', 'json'].flatMap(kind => [`.babelrc.${kind}`, `babel.config.${kind}`]),
]

function hasBabelConfig({ dir, draft, facts }: UpgradeContext, file: string): boolean {
  if (facts.manifest && 'babel' in facts.manifest) return true
  return listParents(file)
    .filter(folder => folder.startsWith(dir))
    .flatMap(folder => BABEL_CONFIGS.map(name => path.join(folder, name)))
    .some(config => draft.read(config) !== undefined)
}

/** The places that name babel-eslint. Vue's parser takes one name, or one for each language. */
function findMentions(document: ConfigDocument, config: Path): Path[] {
  return [[...config, 'parser'], [...config, 'parserOptions', 'parser']].flatMap((at) => {
    const node = document.at(at)
    if (!node) return []
    return [...walk(node, at)].filter(([, { literal }]) => literal === OLD).map(([found]) => found)
  })
}

function setIfAbsent(document: ConfigDocument, at: Path, value: unknown): void {
  if (!document.at(at)) document.set(at, value)
}

function switchToBabelParser(
  document: ConfigDocument,
  config: Path,
  mentions: Path[],
  context: UpgradeContext,
): void {
  const options = [...config, 'parserOptions']
  for (const at of mentions) document.set(at, NEW)
  // Even a project with a Babel config needs this when an editor runs ESLint from elsewhere.
  setIfAbsent(document, [...options, 'requireConfigFile'], false)
  if (hasBabelConfig(context, document.file)) return
  setIfAbsent(document, [...options, 'babelOptions'], { parserOpts: { plugins: ['jsx'] } })
}

function switchToDefaultParser(document: ConfigDocument, config: Path, mentions: Path[]): void {
  const options = [...config, 'parserOptions']
  setIfAbsent(document, [...options, 'sourceType'], 'module')
  const version = toData(document.at([...options, 'ecmaVersion']))
  // babel-eslint read all syntax, whatever the version and the features said.
  if (version !== 'latest') document.set([...options, 'ecmaVersion'], 'latest')
  setIfAbsent(document, [...options, 'ecmaFeatures', 'jsx'], true)
  for (const at of mentions) {
    // Below the top, leaving the key out would hand the files to the parser of the config above.
    if (config.length === 0 && at.at(-1) === 'parser') document.remove(at)
    else document.set(at, 'espree')
  }
}

/** Edits the document, and returns a note if it used babel-eslint. */
export function mapParser(
  document: ConfigDocument,
  context: UpgradeContext,
  label: string,
): string[] {
  const hasNew = NEW in context.after
  if (!hasNew && OLD in context.after) return []
  const text = document.text
  if (hasNew) replaceImport(document, OLD, NEW)
  for (const config of findConfigPaths(document)) {
    const mentions = findMentions(document, config)
    if (mentions.length === 0) continue
    if (hasNew) switchToBabelParser(document, config, mentions, context)
    else switchToDefaultParser(document, config, mentions)
  }
  if (document.text === text) return []
  const successor = hasNew ? NEW : 'ESLint\'s own parser'
  const reason = 'which does not work with ESLint 8 or later'
  return [`In ${label}, ${successor} takes the place of ${OLD}, ${reason}.`]
}
