import path from 'node:path'
import { isExecutable, isLink, isPresent } from '../../project/disk'
import { shellQuote } from '../../project/edit/shell'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import { makeExecutableStep } from './local-hook'
import { EMPTY_SCRIPT, hasEntry, parseScript, renderScript, type Script, withEntry, withoutEntry } from './script'
import { runFirst } from './shell'
import type { Outcome, Target } from './types'

// A hook that the team commits stays theirs: it gains one line, which calls a generated script beside it.

const CALL = /^.*\bsh .*stratalint-[\w-]+\.sh.* # stratalint\r?$\n?/m
/** The lines that must stay first: the interpreter, and the one with which husky 5 to 8 starts. */
const PREAMBLE = /^(?:[^]*?^(?:\.|source) .*husky\.sh.*$\r?\n?|#!.*$\r?\n?)?/m
const OTHER_LANGUAGE = /^#!(?!.*\b(?:ba|da|k|z)?sh\b)|\0/

export interface CommittedHook {
  dir: string
  /** How a new hook file starts. Empty where the manager runs the file with sh, so that it need not be executable. */
  header: string
}

const scriptFile = (dir: string, { hook }: Target): string => path.join(dir, `stratalint-${hook}.sh`)

/** Puts `line` ahead of the hook's own commands, where no `exit` or `exec` passes it by and the last status stays theirs. */
export function insertFirst(text: string, line: string): string {
  const preamble = PREAMBLE.exec(text)?.[0] ?? ''
  const ending = detectLineEnding(text)
  const gap = preamble === '' || preamble.endsWith('\n') ? '' : ending
  return `${preamble}${gap}${line}${ending}${text.slice(preamble.length)}`
}

/** A formatter goes first, so that the check sees what is committed. Only where a failing line ends the hook, as under husky. */
function insertCall(text: string, line: string, { endsOnFailure }: { endsOnFailure: boolean }): string {
  const formatter = [...text.matchAll(/^[\w./ @:=-]*\b(?:lint-staged|nano-staged|pretty-quick|prettier)\b[^\\|&\r\n]*$/gm)].at(-1)
  const end = formatter ? formatter.index + formatter[0].length : 0
  const isStraight = !/\b(?:cd|pushd|exit|exec|if|case|for|while|until|set)\b|[{]|<</.test(text.slice(0, end).replace(/^#.*/gm, ''))
  if (!formatter || !endsOnFailure || !isStraight) return insertFirst(text, line)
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

/** Says what became of the script, which goes with its last entry. Undefined when it has no such entry. */
export function removeFromScript(target: Target, script: string): 'kept' | 'deleted' | undefined {
  const { hook, entry, draft } = target
  const current = parseScript(draft.read(script), script)
  if (!hasEntry(current, entry)) return undefined
  const rest = withoutEntry(current, entry)
  if (rest.entries.length > 0) {
    draft.write(script, renderScript(rest, hook, { chains: false }))
    return 'kept'
  }
  draft.remove(script)
  setLineEndingRule(target, script, { wanted: false })
  return 'deleted'
}

export function addToCommittedHook(target: Target, { dir, header }: CommittedHook): Partial<Outcome> {
  const { facts, hook, draft } = target
  const script = scriptFile(dir, target)
  addToScript(target, script)

  const file = path.join(dir, hook)
  const shown = relativePath(facts.root, file)
  const text = draft.read(file)
  const call = `sh ${shellQuote(`./${relativePath(facts.root, script)}`)}`
  if (!text?.includes(path.basename(script))) {
    if (isLink(file) || OTHER_LANGUAGE.test(text ?? '')) {
      const reason = `Commits are not checked yet, because ${shown} ${isLink(file) ? 'is a link' : 'is not a shell script'}.`
      return { active: false, notes: [`${reason} Make it run ${call} and fail when that fails.`] }
    }
    const line = `${runFirst(hook === 'pre-commit' ? call : `${call} "$@"`, hook)} # stratalint`
    const endsOnFailure = hook === 'pre-commit' && (header === '' || header.includes('husky.sh'))
    draft.write(file, insertCall(text ?? header, line, { endsOnFailure }), { executable: header !== '' })
  }
  if (!header || !isPresent(file) || isExecutable(file)) return {}
  // A hook that was committed from Windows often lacks the bit.
  return {
    notes: [`Git passed over ${shown} because it was not executable. Now it is, so its own commands run too; commit that.`],
    afterInstall: [makeExecutableStep(file)],
  }
}

export function removeFromCommittedHook(target: Target, { dir, header }: CommittedHook): Partial<Outcome> | undefined {
  const { facts, hook, draft } = target
  const script = scriptFile(dir, target)
  const fate = removeFromScript(target, script)
  if (fate !== 'deleted') return fate && {}
  const file = path.join(dir, hook)
  const text = draft.read(file)?.replace(CALL, '')
  if (text === undefined) return {}
  if (text === header) draft.remove(file)
  else draft.write(file, text)
  const name = path.basename(script)
  return text.includes(name) ? { notes: [`Take the call of ${name} out of ${relativePath(facts.root, file)}.`] } : {}
}
