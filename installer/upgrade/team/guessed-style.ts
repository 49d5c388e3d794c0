// Tells the rules that were written for the project's guessed style from those that the user chose.
import { isDeepStrictEqual } from 'node:util'
import type { CodeStyle } from '../../../configs/code-style'
import { LAYER_NAMES } from '../../../configs/layer-names'
import { type LooseRule, styleOverrides } from '../../../configs/style-overrides'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, type SyntaxNode, toData, walk } from '../../../project/edit/node'
import { removeStyleComments, STYLE_COMMENTS } from '../../config-source/model'

/** What was seen of the project's code. */
export interface Guess {
  style: CodeStyle
  looseRules: readonly LooseRule[]
}

/** The guessed rules of one block. */
export interface GuessedBlock {
  /** That of its `rules`. */
  path: Path
  files?: unknown
  rules: Record<string, unknown>
}

/** An .eslintrc extends it, since rules of its own would win over the team's. */
export const STYLE_FILE = '.eslintrc.style.cjs'

function hasTypeScriptRule(rules: string[]): boolean {
  return rules.some(rule => rule.startsWith('@typescript-eslint/'))
}

function listEnabled(rules: Record<string, unknown>): string[] {
  return Object.keys(rules).filter(rule => rules[rule] !== 'off')
}

/** The config itself was printed in the style that was guessed at the time. */
function listGuesses({ style, looseRules }: Guess, document: ConfigDocument): Record<string, unknown>[] {
  const layers = LAYER_NAMES.filter(layer => layer !== 'prettier')
  return [style, document.style]
    .flatMap(each => [true, false].flatMap(stylistic => [
      ...styleOverrides(each, { layers, stylistic }),
      ...styleOverrides(each, { layers, stylistic, loose: looseRules }),
    ]))
    .map(({ rules }) => rules)
}

function listRuleTables(document: ConfigDocument): [Path, SyntaxNode][] {
  return [...walk(document.root)].filter(([keys, { kind }]) => keys.at(-1) === 'rules' && kind === 'object')
}

/** The rules from each comment of ours to the end of its block, and the block of their twins after it. */
function listCommentedSpans(document: ConfigDocument): [start: number, end: number][] {
  const tables = listRuleTables(document).map(([, node]) => node)
  const comments = [...document.text.matchAll(/(?:\/\/|#) (.*)/g)]
    .filter(([, text = '']) => STYLE_COMMENTS.includes(text))
  return comments.flatMap(({ index }) => {
    const [first, next] = tables.filter(({ end }) => end > index)
    if (!first) return []
    const usesCoreRules = !first.source.includes('@stylistic/')
    const isPair = usesCoreRules && next && hasTypeScriptRule(next.members.map(({ key }) => String(key)))
    return [[index, isPair ? next.end : first.end]]
  })
}

/**
 * The rules under our comment that still say what was guessed: one that the user has edited is
 * theirs. `isOurs` speaks for a rule that has no comment, as in JSON.
 */
export function findGuessedBlocks(
  document: ConfigDocument,
  guess: Guess,
  isOurs: (rule: string) => boolean = () => false,
): GuessedBlock[] {
  const guesses = listGuesses(guess, document)
  const spans = listCommentedSpans(document)
  return listRuleTables(document).flatMap(([path, { members }]) => {
    // Only the block for TypeScript turns a core rule off in favour of its twin.
    const isForTypeScript = hasTypeScriptRule(members.map(({ key }) => String(key)))
    const candidates = guesses.filter(rules => isForTypeScript || !hasTypeScriptRule(listEnabled(rules)))
    const guessed = members
      .filter(({ key, start }) => isOurs(String(key)) || spans.some(([from, to]) => start > from && start < to))
      .map(({ key, value }) => [String(key), toData(value)] as const)
      .filter(([rule, setting]) => candidates.some(rules => isDeepStrictEqual(rules[rule], setting)))
    const files = toData(document.at([...path.slice(0, -1), 'files']))
    if (guessed.length === 0 || typeof files === 'symbol') return []
    return { path, files, rules: Object.fromEntries(guessed) }
  })
}

/** The text without our comment, from the line above `start` to `end`. */
function dropComment(text: string, start: number, end: number): string {
  const from = text.lastIndexOf('\n', text.lastIndexOf('\n', start) - 1) + 1
  return text.slice(0, from) + removeStyleComments(text.slice(from, end)) + text.slice(end)
}

/** Takes the rules out, and with the last of them their block. `keepsComment` is for those that stay. */
export function removeGuessed(
  document: ConfigDocument,
  blocks: GuessedBlock[],
  { keepsComment = false } = {},
): void {
  for (const { path, rules } of blocks.toReversed()) {
    const block = path.slice(0, -1)
    const table = document.at(path)
    if (!table) continue
    const isEmptied = table.members.length === Object.keys(rules).length
    const holder = document.at(block.slice(0, -1))?.members[Number(block.at(-1))]
    const start = holder?.start ?? document.root.members.find(({ key }) => key === 'rules')?.start ?? table.start
    if (isEmptied || !keepsComment) document.replaceText(dropComment(document.text, start, table.end))

    const isBare = document.at(block)?.members.every(({ key }) => key === 'rules' || key === 'files')
    if (!isEmptied) Object.keys(rules).forEach(rule => document.remove([...path, rule]))
    else if (isBare && block.length > 0) document.remove(block)
    else document.set(path, {})
  }
}
