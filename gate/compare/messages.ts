// Decides whether the messages of two findings of one rule, in one place, tell of the same problem.
import type { Finding } from '../linters/linter'
import { splitIntoKeys } from './document'
import type { Renames } from './renames'
import {
  isAboutFunction,
  isAboutIndent,
  isAboutNumber,
  isAboutOrder,
  isAboutOutsideName,
  isAboutUnusedVariable,
} from './rule-kinds'

const COUNT = /(?<![\p{L}\p{N}_$#.])\d+(?![\p{L}\p{N}_$]|\.\d)/gu
const FUNCTION = /\b(?:(?:static|private|async|generator|arrow) )*(?:function|method|getter|setter)\b(?: '[^']*')?/gi
const QUOTED = /'[^']+'/g

/**
 * Counts and line numbers change, and a function changes its form, while a problem stays what it
 * was.
 */
function listWords(finding: Finding): string[] {
  let { message } = finding
  // The React Compiler goes on to quote the file's path and the lines around the problem.
  if (finding.ruleId?.startsWith('react-hooks/')) message = message.replace(/\n[^]*/, '')
  if (!isAboutNumber(finding)) message = message.replace(COUNT, '0').replace(/\b0 (\w+?)s\b/g, '0 $1')
  if (!isAboutOutsideName(finding)) message = message.replace(FUNCTION, 'function')
  // Formatters change the case of CSS, where it means nothing.
  if (finding.ruleId?.startsWith('stylelint/')) message = message.toLowerCase()
  return splitIntoKeys(message)
}

export function isSameProblem(before: Finding, after: Finding, getRenames: () => Renames): boolean {
  // Their wording tells the function's form, the kind of white space or the neighbour. The problem
  // is the same.
  if (isAboutFunction(after) || isAboutIndent(after)) return before.messageId === after.messageId
  if (isAboutOrder(after)) return true

  const isSameWord = (old: string, word: string | undefined): boolean => {
    if (word === undefined || old === word) return old === word
    return !isAboutOutsideName(after) && (getRenames().get(old)?.has(word) ?? false)
  }
  const areSameWords = (old: string[], words: string[]): boolean => (
    old.length === words.length && old.every((word, index) => isSameWord(word, words[index]))
  )
  if (areSameWords(listWords(before), listWords(after))) return true

  // A list of names may shrink or change its order, as when one of two missing dependencies is
  // added.
  const oldNames = (before.message.match(QUOTED) ?? []).map(splitIntoKeys)
  const names = (after.message.match(QUOTED) ?? []).map(splitIntoKeys)
  if (before.messageId !== after.messageId || names.length === 0) return false
  if (!names.every(name => oldNames.some(old => areSameWords(old, name)))) return false
  const listOtherWords = (finding: Finding): string => finding.message.replace(QUOTED, '')
  return names.length < oldNames.length
    || isAboutUnusedVariable(after)
    || listOtherWords(before) === listOtherWords(after)
}
