// A hook that the team commits stays theirs. It gains one line, which calls our script beside it.
import path from 'node:path'
import { isExecutable, isLink, isPresent } from '../../project/disk'
import { shellQuote } from '../../project/edit/shell'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import { planMakeExecutable } from './local-hook'
import {
  EMPTY_SCRIPT,
  hasEntry,
  parseScript,
  renderScript,
  type Script,
  withEntry,
  withoutEntry,
} from './script'
import { runFirst } from './shell'
import type { Outcome, Target } from './types'

const CALL = /^.*\bsh .*stratalint-[\w-]+\.sh.* # stratalint\r?$\n?/m
/** The lines that must stay first: the interpreter, and the one with which husky 5 to 8 starts. */
const PREAMBLE = /^(?:[^]*?^(?:\.|source) .*husky\.sh.*$\r?\n?|#!.*$\r?\n?)?/m
const OTHER_LANGUAGE = /^#!(?!.*\b(?:ba|da|k|z)?sh\b)|\0/
const FORMATTER = /^[\w./ @:=-]*\b(?:lint-staged|nano-staged|pretty-quick|prettier)\b[^\\|&\r\n]*$/gm
const CONTROL_FLOW = /\b(?:cd|pushd|exit|exec|if|case|for|while|until|set)\b|[{]|<</

export interface CommittedHook {
  dir: string
  /** How a new hook file starts. Empty where the manager runs it with sh, whatever its mode. */
  header: string
}

function locateScript(dir: string, { hook }: Target): string {
  return path.join(dir, `stratalint-${hook}.sh`)
}

/** Ahead of the hook's own commands, no `exit` skips the line and the last status stays theirs. */
export function insertFirst(text: string, line: string): string {
  const preamble = PREAMBLE.exec(text)?.[0] ?? ''
  const ending = detectLineEnding(text)
  const gap = preamble === '' || preamble.endsWith('\n') ? '' : ending
  return `${preamble}${gap}${line}${ending}${text.slice(preamble.length)}`
}

/** After a formatter, the check sees what is committed. Falls back on the top of the hook. */
function insertAfterFormatter(text: string, line: string): string {
  const formatter = [...text.matchAll(FORMATTER)].at(-1)
  if (!formatter) return insertFirst(text, line)
  const end = formatter.index + formatter[0].length
  const codeBefore = text.slice(0, end).replace(/^#.*/gm, '')
  if (CONTROL_FLOW.test(codeBefore)) return insertFirst(text, line)
  return text.slice(0, end) + detectLineEnding(text) + line + text.slice(end)
}

/** A checkout with CRLF would break the script, so git is told to leave its line endings alone. */
function setLineEndingRule({ draft }: Target, script: string, { wanted }: { wanted: boolean }): void {
  const file = path.join(path.dirname(script), '.gitattributes')
  const rule = `${path.basename(script)} text eol=lf`
  const text = draft.read(file) ?? ''
  if (text.includes(rule) === wanted) return
  const line = rule + detectLineEnding(text)
  const edited = wanted ? line + text : text.replace(line, '')
  if (edited === '') draft.remove(file)
  else draft.write(file, edited)
}

export function addToScript(target: Target, script: string, empty: Script = EMPTY_SCRIPT): void {
  const { hook, entry, draft } = target
  const current = parseScript(draft.read(script), script) ?? empty
  draft.write(script, renderScript(withEntry(current, entry), hook, { chains: false }))
  setLineEndingRule(target, script, { wanted: true })
}

/** Says what became of the script, which goes with its last entry. Undefined if it has none of ours. */
export function removeFromScript(target: Target, script: string): 'kept' | 'deleted' | undefined {
  const { hook, entry, draft } = target
  const current = parseScript(draft.read(script), script)
  if (!current || !hasEntry(current, entry)) return undefined
  const rest = withoutEntry(current, entry)
  if (rest.entries.length > 0) {
    draft.write(script, renderScript(rest, hook, { chains: false }))
    return 'kept'
  }
  draft.remove(script)
  setLineEndingRule(target, script, { wanted: false })
  return 'deleted'
}

/** Gives a note if the hook cannot take the call. */
function insertCall(target: Target, { dir, header }: CommittedHook): string | undefined {
  const { facts, hook, draft } = target
  const script = locateScript(dir, target)
  const file = path.join(dir, hook)
  const text = draft.read(file) ?? header
  if (text.includes(path.basename(script))) return undefined

  const call = `sh ${shellQuote(`./${relativePath(facts.root, script)}`)}`
  if (isLink(file) || OTHER_LANGUAGE.test(text)) {
    const cause = isLink(file) ? 'is a link' : 'is not a shell script'
    return `Commits are not checked yet, because ${relativePath(facts.root, file)} ${cause}. `
      + `Make it run ${call} and fail when that fails.`
  }
  const line = `${runFirst(hook === 'pre-commit' ? call : `${call} "$@"`, hook)} # stratalint`
  // Only where a failing line ends the hook, as under husky, may ours follow one of theirs.
  const endsOnFailure = header === '' || header.includes('husky.sh')
  const insert = hook === 'pre-commit' && endsOnFailure ? insertAfterFormatter : insertFirst
  draft.write(file, insert(text, line), header ? { executable: true } : {})
  return undefined
}

export function addToCommittedHook(target: Target, committed: CommittedHook): Partial<Outcome> {
  const { dir, header } = committed
  addToScript(target, locateScript(dir, target))
  const refusal = insertCall(target, committed)
  if (refusal) return { active: false, notes: [refusal] }

  const file = path.join(dir, target.hook)
  if (!header || !isPresent(file) || isExecutable(file)) return {}
  // A hook that was committed from Windows often lacks the bit.
  const note = `Git ignored ${relativePath(target.facts.root, file)} because it was not executable. `
    + 'Now it is, so its own commands run too; commit that.'
  return { notes: [note], afterInstall: [planMakeExecutable(file)] }
}

export function removeFromCommittedHook(
  target: Target,
  { dir, header }: CommittedHook,
): Partial<Outcome> | undefined {
  const { facts, hook, draft } = target
  const script = locateScript(dir, target)
  const fate = removeFromScript(target, script)
  if (fate === undefined) return undefined
  if (fate === 'kept') return {}
  const file = path.join(dir, hook)
  const text = draft.read(file)?.replace(CALL, '')
  if (text === undefined) return {}
  if (text === header) draft.remove(file)
  else draft.write(file, text)
  const name = path.basename(script)
  if (!text.includes(name)) return {}
  return { notes: [`Take the call of ${name} out of ${relativePath(facts.root, file)}.`] }
}
