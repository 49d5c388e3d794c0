// Puts a team's packages in their place in a config that names them, whichever release wrote it:
// fitted to the layers, above the project's guessed style, and beneath the user's own rules.
import path from 'node:path'
import type { Draft } from '../../../project/draft'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import { parseProgram } from '../../../project/edit/javascript'
import { splice } from '../../../project/edit/layout'
import { type Member, type Path, walk } from '../../../project/edit/node'
import { Commented, printJs, printStatement, printString } from '../../../project/edit/print-js'
import type { ConfigFormat } from '../../../project/eslint'
import { toPackageName } from '../../../project/team-packages'
import { readText } from '../../../project/text'
import { STYLE_COMMENT } from '../../config-source/model'
import { findOwnRules } from '../reconcile/own-rules'
import { isWrapped } from '../stack/flat'
import { importHelper, isImport } from '../stack/imports'
import { TEAM_ENTRY, TEAM_HELPER } from '../stack/layer-lists'
import { findGuessedBlocks, type Guess, type GuessedBlock, removeGuessed, STYLE_FILE } from './guessed-style'

export interface TeamPlacement {
  names: string[]
  guess: Guess
  draft: Draft
}

interface Entry {
  list: Path
  index: number
  member: Member
}

function findEntries(document: ConfigDocument, isWanted: (member: Member, list: Path) => boolean): Entry[] {
  return [...walk(document.root)]
    .filter(([, { kind }]) => kind === 'array' || kind === 'call')
    .flatMap(([list, { members }]) => members.map((member, index) => ({ list, index, member })))
    .filter(({ member, list }) => isWanted(member, list))
}

function findVariable({ file, text }: ConfigDocument, name: string): string | undefined {
  return parseProgram(file, text).body
    .filter(statement => isImport(statement, text))
    .map(({ start, end }) => /^\w+ ([\w$]+) (?:from |= require\()['"]([^'"]+)/.exec(text.slice(start, end)))
    .find(match => match && toPackageName(match[2] ?? '') === name)?.[1]
}

function wrapInHelper(document: ConfigDocument, name: string): void {
  const variable = findVariable(document, name)
  const findBare = (): Member | undefined => findEntries(document, ({ start, end }, list) => {
    const source = document.text.slice(start, end).replace(/^\.\.\./, '')
    const isBare = source === variable || source === `[${variable}].flat()`
    return isBare && !TEAM_HELPER.test(document.at(list)?.callee ?? '')
  })[0]?.member
  if (!findBare()) return
  const call = `${importHelper(document, 'teamLayer')}(${printString(name, document.style)}, ${variable})`
  const { start = 0, end = 0, isSpread } = findBare() ?? {}
  const flattens = document.root.callee === 'defineConfig' || isWrapped(document)
  document.replaceText(splice(document.text, start, end, flattens && !isSpread ? call : `...${call}`))
}

export function findHelperCalls(document: ConfigDocument): Entry[] {
  return findEntries(document, ({ value }) => TEAM_HELPER.test(value.callee ?? ''))
}

function placeInFlat(document: ConfigDocument, { names, guess }: TeamPlacement): GuessedBlock[] {
  for (const name of names) wrapInHelper(document, name)
  const [first] = findHelperCalls(document)
  if (!first) return []
  const above = findGuessedBlocks(document, guess)
    .filter(block => (document.at(block.path)?.start ?? 0) > first.member.start)
  removeGuessed(document, above)
  for (const [offset, { files, rules }] of above.entries()) {
    document.insert(first.list, { files, rules }, { index: first.index + offset, comment: STYLE_COMMENT })
  }
  return above
}

/** The entries of `extends` that name one of the packages, in full or by the short name. */
export function findExtendedPackages(document: ConfigDocument, names: string[]): Entry[] {
  const spellings = names.flatMap(name => [name, name.replace(/\/eslint-config$|eslint-config-/, '')])
  return findEntries(document, ({ value }, list) => {
    const literal = value.callee === 'require.resolve' ? value.members[0]?.value.literal : value.literal
    return list.at(-1) === 'extends' && spellings.includes(toPackageName(String(literal)))
  })
}

function writeStyleFile(config: ConfigDocument, blocks: GuessedBlock[], draft: Draft): void {
  const file = path.join(path.dirname(config.file), STYLE_FILE)
  const overrides = blocks.map(({ files = ['*'], rules }) => ({ files, rules }))
  const text = draft.read(file)
  if (text !== undefined) {
    const document = openConfig(file, text)
    for (const block of overrides) document.insert(['overrides'], block, { comment: STYLE_COMMENT })
    draft.write(file, document.text)
    return
  }
  // A pattern for all files would make a flat config pick them all up, should the project move to one.
  const [general] = blocks.filter(({ files }) => !files)
  const others = overrides.filter((_block, index) => blocks[index] !== general)
  const content = {
    rules: general && new Commented(STYLE_COMMENT, general.rules),
    overrides: others.length > 0 ? others.map(block => new Commented(STYLE_COMMENT, block)) : undefined,
  }
  const lead = 'module.exports = '
  const statement = printStatement(lead + printJs(content, config.style, '', lead.length), config.style)
  const reason = `${path.basename(config.file)} extends this file first, so the team's rules win over it.`
  draft.write(file, `// ${reason}\n${statement}\n`)
}

/** JSON has no comment to tell whose a rule is, so this goes by what the file held before this run. */
function createAuthorTest({ file, language }: ConfigDocument): (rule: string) => boolean {
  const text = readText(file)
  if (text === undefined) return () => false
  const before = openConfig(file, text)
  const known = new Set(findOwnRules(before).map(({ rule }) => rule))
  const extended = before.at(['extends'])?.source ?? ''
  const hadLayers = /stratalint|\.layers\./.test(extended)
  const isOfOldRelease = language === 'json' && hadLayers && !extended.includes(TEAM_ENTRY)
  return rule => !known.has(rule) || (isOfOldRelease && /^(?:@stylistic|vue)\//.test(rule))
}

function placeInEslintrc(document: ConfigDocument, { names, guess, draft }: TeamPlacement): GuessedBlock[] {
  const last = findExtendedPackages(document, names).at(-1)
  if (!last) return []
  const findIndex = (list: Path, entry: string): number => (
    document.at(list)?.members.findIndex(({ value }) => value.literal === entry) ?? -1
  )
  const present = findIndex(last.list, TEAM_ENTRY)
  if (present < last.index) {
    document.insert(last.list, TEAM_ENTRY, { index: last.index + 1 })
    if (present >= 0) document.remove([...last.list, present])
  }

  const guessed = findGuessedBlocks(document, guess, createAuthorTest(document))
  if (guessed.length === 0) return []
  removeGuessed(document, guessed)
  writeStyleFile(document, guessed, draft)
  const [first = last] = findExtendedPackages(document, names)
  const entry = `./${STYLE_FILE}`
  if (findIndex(first.list, entry) < 0) document.insert(first.list, entry, { index: first.index })
  return guessed
}

/** Gives a note where rules that the config held before this run have moved. */
export function placeTeam(file: string, format: ConfigFormat, placement: TeamPlacement): string[] {
  const { names, draft } = placement
  const document = openConfig(file, draft.read(file) ?? '')
  const moved = format === 'flat' ? placeInFlat(document, placement) : placeInEslintrc(document, placement)
  draft.write(file, document.text)

  const before = readText(file) ?? ''
  const rules = new Set(moved.flatMap(block => Object.keys(block.rules)).filter(rule => before.includes(rule)))
  if (rules.size === 0) return []
  return [`The style that was guessed for this project won over the rules of ${names.join(' and ')}. `
    + `It now gives way to them: ${[...rules].join(', ')}.`]
}

/** Before a move to flat config, which then imports the `replaced` packages as any flat config does. */
export function detachTeam(file: string, replaced: string[], draft: Draft): void {
  const document = openConfig(file, draft.read(file) ?? '')
  const findNext = (): Entry | undefined => findExtendedPackages(document, replaced)[0]
    ?? findEntries(document, ({ value }) => value.literal === TEAM_ENTRY)[0]
  for (let entry = findNext(); entry; entry = findNext()) document.remove([...entry.list, entry.index])
  draft.write(file, document.text)
}
