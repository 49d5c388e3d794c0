import path from 'node:path'
import ignore from 'ignore'
import { isLink } from '../../../project/disk'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import type { Path, SyntaxNode } from '../../../project/edit/node'
import { unlessBroken } from '../../../project/errors'
import { relativePath } from '../../../project/paths'
import { plural } from '../../../project/plural'
import { readText } from '../../../project/text'
import { listFiles } from '../../detect/files'
import type { RuleMove, StepOutcome, UpgradeContext } from '../context'
import { canFindComments } from './comment-spans'
import { type CommentMapper, mapComments } from './comments'
import { mapParser } from './parsers'
import { mapPresets, presetMaySet, listPresets } from './presets'
import { RuleMapper, type UserChoices } from './rule-mapper'
import { mapRules } from './rule-tables'
import { findConfigPaths, isOff, readTable, findRuleTables } from './settings'

const HAS_DIRECTIVE = /(?:\/[/*]|<!--)\s*eslint(?:-disable|-enable|\s)/

const IMPORTS_PRESET = /\b(?:from|require\s*\()\s*['"](?!eslint\/config|globals|node:|eslint-config-stratalint)/

interface UserConfigs {
  /** With the files of the project that they extend, each before those that lie on top of it. */
  documents: ConfigDocument[]
  /** The other presets that they name. */
  presets: string[]
}

/** The file of this project that `config` extends as `name`. */
function findExtendedFile(
  name: string,
  config: string,
  context: UpgradeContext,
): string | undefined {
  const base = path.resolve(path.dirname(config), name)
  const isOutside = /^\.\.|node_modules/.test(path.relative(context.dir, base))
  if (!name.startsWith('.') || isOutside) return undefined
  return ['', '.js', '.json']
    .map(suffix => base + suffix)
    .find(file => context.draft.read(file) !== undefined)
}

function openConfigs(context: UpgradeContext): UserConfigs {
  const { configFiles, draft } = context
  const documents = configFiles.map(file => openConfig(file, draft.read(file) ?? ''))
  const presets: string[] = []
  for (const document of documents) {
    for (const name of listPresets(document)) {
      const file = findExtendedFile(name, document.file, context)
      if (documents.some(other => other.file === file)) continue
      const extended = file && unlessBroken(() => openConfig(file, draft.read(file) ?? ''))
      if (extended) documents.push(extended)
      else presets.push(name)
    }
  }
  const beneath = documents.splice(configFiles.length).reverse()
  return { documents: [...beneath, ...documents], presets }
}

function listRulesOn(documents: ConfigDocument[]): Set<string> {
  const entries = documents.flatMap(document => (
    findRuleTables(document).flatMap(table => [...readTable(document, table)])
  ))
  return new Set(entries.filter(([, setting]) => !isOff(setting)).map(([rule]) => rule))
}

function isComputed(node: SyntaxNode | undefined): boolean {
  return node?.kind === 'call' || node?.kind === 'expression'
}

function computesRules(document: ConfigDocument, config: Path): boolean {
  const presets = document.at([...config, 'extends'])
  const rules = document.at([...config, 'rules'])
  if (isComputed(presets) || isComputed(rules)) return true
  const spreads = [document.at(config), rules]
    .flatMap(node => node?.members ?? [])
    .filter(member => member.isSpread)
  return [...presets?.members ?? [], ...spreads].some(({ value }) => isComputed(value))
}

/** Whether a config takes in others in a way that does not tell which. */
function hasUnnamedPresets(document: ConfigDocument, { format }: UpgradeContext): boolean {
  if (document.language !== 'javascript') return false
  if (format === 'flat') return IMPORTS_PRESET.test(document.text)
  if (isComputed(document.root)) return true
  return findConfigPaths(document).some(config => computesRules(document, config))
}

/** The source files that this root's ESLint checks. Absolute. */
function listSources({ dir, draft, facts }: UpgradeContext): string[] {
  const ignored = ignore({ allowRelativePaths: true })
    .add(facts.ignores)
    .add(draft.read(path.join(dir, '.eslintignore')) ?? '')
  const withOwnEslint = facts.nested
    .filter(({ dependencies }) => 'eslint' in dependencies)
    .map(nested => path.resolve(dir, path.posix.relative(facts.dir, nested.dir)))
  return listFiles(dir).files
    .filter(name => canFindComments(name) && !ignored.ignores(name))
    .map(name => path.join(dir, name))
    .filter(file => !withOwnEslint.some(folder => file.startsWith(folder + path.sep)))
}

function mapSources(context: UpgradeContext, mapper: CommentMapper): string[] {
  const { draft } = context
  let count = 0
  for (const file of listSources(context)) {
    // The draft holds on to every file that it reads, so it is given only those that may change.
    const hasDirective = HAS_DIRECTIVE.test(unlessBroken(() => readText(file)) ?? '')
    if (!hasDirective || isLink(file)) continue
    const text = draft.read(file) ?? ''
    const mapped = mapComments(file, text, mapper)
    if (mapped === text) continue
    draft.write(file, mapped)
    count++
  }
  const notes: string[] = []
  if (count > 0) {
    notes.push(`ESLint comments in ${plural(count, 'file')} follow the rules to their new names.`)
  }
  if (mapper.dropped.size > 0) {
    const names = [...mapper.dropped].sort().join(', ')
    notes.push(`Rules that no longer exist are taken out of ESLint comments: ${names}.`)
  }
  return notes
}

/** Updates the rules, options, presets and parser in configs and comments for the new versions. */
export function planRenames(context: UpgradeContext): StepOutcome & { moves: RuleMove[] } {
  const { documents, presets } = openConfigs(context)
  const hasUnnamed = documents.some(document => hasUnnamedPresets(document, context))
  const choices: UserChoices = {
    on: listRulesOn(documents),
    presetMaySet: rule => hasUnnamed || presets.some(preset => presetMaySet(preset, rule)),
  }
  const rules = new RuleMapper(context, choices)
  const withOptions = new Set<string>()
  const notes: string[] = []
  const moves = new Map<string, RuleMove>()
  for (const document of documents) {
    const label = relativePath(context.dir, document.file)
    notes.push(...mapPresets(document, context, label), ...mapParser(document, context, label))
    for (const move of mapRules(document, rules, withOptions)) {
      const earlier = moves.get(move.from)?.to ?? []
      moves.set(move.from, { ...move, to: [...new Set([...earlier, ...move.to])] })
    }
    context.draft.write(document.file, document.text)
  }
  const stillOn = listRulesOn(documents)
  notes.push(...mapSources(context, { rules, stillOn, withOptions, dropped: new Set() }))
  return { notes: [...new Set(notes)], blockers: [], moves: [...moves.values()] }
}
