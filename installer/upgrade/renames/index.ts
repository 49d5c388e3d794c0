import fs from 'node:fs'
import path from 'node:path'
import ignore from 'ignore'
import { unlessBroken } from '../../../project/errors'
import { relativePath } from '../../../project/paths'
import { readText } from '../../../project/text'
import { listFiles } from '../../detect/files'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import type { RuleMove, StepOutcome, UpgradeContext } from '../context'
import { MARKUP, SCRIPT } from './comment-spans'
import { type CommentMapper, mapComments } from './comments'
import { mapParser } from './parsers'
import { mapPresets, presetMaySet, listPresets } from './presets'
import { RuleMapper, type UserChoices } from './rule-mapper'
import { mapRules } from './rule-tables'
import { findConfigPaths, isOff, readTable, findRuleTables, type Setting } from './settings'

const HAS_DIRECTIVE = /(?:\/[/*]|<!--)\s*eslint(?:-disable|-enable|\s)/

/** The user's configs with the files of their own that those extend, and the other presets that they name. */
function openConfigs({ configFiles, dir, draft }: UpgradeContext): { documents: ConfigDocument[], presets: string[] } {
  const documents = configFiles.map(file => openConfig(file, draft.read(file) ?? ''))
  const presets: string[] = []
  for (const document of documents) {
    for (const name of listPresets(document)) {
      const base = path.resolve(path.dirname(document.file), name)
      const isOwn = name.startsWith('.') && !/^\.\.|node_modules/.test(path.relative(dir, base))
      const file = isOwn ? ['', '.js', '.json'].map(suffix => base + suffix).find(each => draft.read(each) !== undefined) : undefined
      if (documents.some(other => other.file === file)) continue
      const extended = file && unlessBroken(() => openConfig(file, draft.read(file) ?? ''))
      if (extended) documents.push(extended)
      else presets.push(name)
    }
  }
  // What is extended lies beneath.
  return { documents: [...documents.slice(configFiles.length).reverse(), ...documents.slice(0, configFiles.length)], presets }
}

function listEntries(documents: ConfigDocument[]): [string, Setting][] {
  return documents.flatMap(document => findRuleTables(document).flatMap(table => [...readTable(document, table)]))
}

function listRulesOn(documents: ConfigDocument[]): Set<string> {
  return new Set(listEntries(documents).filter(([, setting]) => !isOff(setting)).map(([rule]) => rule))
}

/** Whether a config takes in others in a way that does not tell which. */
function hasUnnamedPresets(document: ConfigDocument, { format }: UpgradeContext): boolean {
  if (document.language !== 'javascript') return false
  if (format === 'flat') return /\b(?:from|require\s*\()\s*['"](?!eslint\/config|globals|node:|eslint-config-stratalint)/.test(document.text)
  const isComputed = (kind: string | undefined): boolean => kind === 'call' || kind === 'expression'
  return isComputed(document.root.kind) || findConfigPaths(document).some((config) => {
    const [list, rules] = [document.at([...config, 'extends']), document.at([...config, 'rules'])]
    const spreads = [document.at(config), rules].flatMap(node => node?.members.filter(member => member.isSpread) ?? [])
    return [list, rules, ...[...list?.members ?? [], ...spreads].map(({ value }) => value)].some(node => isComputed(node?.kind))
  })
}

function mapSources({ dir, draft, facts }: UpgradeContext, mapper: CommentMapper): string[] {
  const ignored = ignore({ allowRelativePaths: true }).add(facts.ignores).add(draft.read(path.join(dir, '.eslintignore')) ?? '')
  const withOwnEslint = facts.nested.filter(({ dependencies }) => 'eslint' in dependencies).map(nested => path.resolve(dir, path.posix.relative(facts.dir, nested.dir)))
  let count = 0
  for (const name of listFiles(dir).files) {
    if (!(SCRIPT.test(name) || MARKUP.test(name)) || ignored.ignores(name)) continue
    const file = path.join(dir, name)
    if (withOwnEslint.some(folder => file.startsWith(folder + path.sep))) continue
    // The draft holds on to every file that it reads, so it is given only those that may change.
    if (!HAS_DIRECTIVE.test(unlessBroken(() => readText(file)) ?? '') || fs.lstatSync(file).isSymbolicLink()) continue
    const text = draft.read(file) ?? ''
    const mapped = mapComments(file, text, mapper)
    if (mapped === text) continue
    draft.write(file, mapped)
    count++
  }
  const notes = count > 0 ? [`ESLint comments in ${count} ${count === 1 ? 'file' : 'files'} follow the rules to their new names.`] : []
  if (mapper.dropped.size > 0) notes.push(`Rules that no longer exist are taken out of ESLint comments: ${[...mapper.dropped].sort().join(', ')}.`)
  return notes
}

/** Brings the rules, options, presets and parser that the user's configs and comments name to the versions of the plan. */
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
      moves.set(move.from, { ...move, to: [...new Set([...moves.get(move.from)?.to ?? [], ...move.to])] })
    }
    context.draft.write(document.file, document.text)
  }
  notes.push(...mapSources(context, { rules, stillOn: listRulesOn(documents), withOptions, dropped: new Set() }))
  return { notes: [...new Set(notes)], blockers: [], moves: [...moves.values()] }
}
