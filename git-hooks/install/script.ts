import { shellQuote } from '../../project/edit/shell'
import { UserError } from '../../project/errors'
import { isRecord } from '../../project/json'
import { type HookName, takesInput } from '../tasks'
import {
  ABSOLUTE_MESSAGE_FILE,
  CHOOSE_FIX,
  FUNCTIONS,
  KEEP_INPUT,
  READ_INPUT_FLAG,
  readArguments,
  REPLAY_INPUT,
  runKeptHook,
  SAVE_INPUT,
} from './shell'
import type { Entry } from './types'

/** Every format lists its packages in the same way, so an older script is read and written anew. */
const FORMAT_VERSION = 2
export const SHEBANG = '#!/bin/sh\n'
const BLOCK = /^# stratalint hook, format (\d+)\b[^]*?^# end of the stratalint hook\r?$\n?/m

/** The generated script. What stands around our block is someone else's, and is kept. */
export interface Script {
  before: string
  entries: Entry[]
  after: string
}

export const EMPTY_SCRIPT: Script = { before: SHEBANG, entries: [], after: '' }

function isEntry(value: unknown): value is Entry {
  if (!isRecord(value)) return false
  const { dir, declared, skip = [] } = value
  const isTaskList = Array.isArray(skip) && skip.every(task => typeof task === 'string')
  return typeof dir === 'string' && typeof declared === 'boolean' && isTaskList
}

function parseEntries(block: string): Entry[] | undefined {
  try {
    const entries: unknown = JSON.parse(/# packages: ([^\n]*)/.exec(block)?.[1] ?? '')
    return Array.isArray(entries) && entries.every(isEntry) ? entries : undefined
  } catch {
    return undefined
  }
}

/** Undefined when the text is not a script of ours. */
export function parseScript(text: string | undefined, file: string): Script | undefined {
  if (text === undefined || !/^# stratalint hook, format /m.test(text)) return undefined
  const match = BLOCK.exec(text)
  if (match && Number(match[1]) > FORMAT_VERSION) {
    throw new UserError(`${file} was written by a newer stratalint. `
      + 'Upgrade this package\'s copy and run the command again.')
  }
  const entries = match && parseEntries(match[0])
  if (!match || !entries) {
    throw new UserError(`${file} is damaged. `
      + 'Delete it, then run "stratalint hooks install" in each package.')
  }
  const end = match.index + match[0].length
  return { before: text.slice(0, match.index), entries, after: text.slice(end) }
}

export function hasEntry({ entries }: Script, { dir }: Entry): boolean {
  return entries.some(entry => entry.dir === dir)
}

export function withoutEntry(script: Script, { dir }: Entry): Script {
  return { ...script, entries: script.entries.filter(entry => entry.dir !== dir) }
}

export function withEntry(script: Script, entry: Entry): Script {
  const entries = [...withoutEntry(script, entry).entries, entry]
  entries.sort((one, other) => (one.dir < other.dir ? -1 : 1))
  return { ...script, entries }
}

/** What others have added to the script, as a script of its own. */
export function extractAdditions({ before, after }: Script): string | undefined {
  return (before + after).trim() === SHEBANG.trim() ? undefined : before + after
}

/** The arguments of each run of `stratalint` for one package. */
function listArguments(hook: HookName, { lintStaged, skip = [] }: Entry): string[] {
  if (hook === 'pre-commit') {
    // Git gives this hook no arguments, and the check would refuse any that another caller adds.
    const check = 'check $stratalint_fix'
    return lintStaged ? ['hooks run pre-commit', check] : [check]
  }
  const flags = skip.map(task => shellQuote(`--skip=${task}`))
  return [['hooks run', hook, ...flags, '"$@"'].join(' ')]
}

function renderEntry(hook: HookName, entry: Entry): string {
  const start = `stratalint_run ${shellQuote(entry.dir)} ${entry.declared ? 'declared' : 'inherited'}`
  const commands = listArguments(hook, entry).map(args => (
    takesInput(hook) ? `${REPLAY_INPUT} | ${start} ${args}` : `${start} ${args} </dev/null`
  ))
  return `${commands.join(' && ')} || stratalint_status=$?`
}

/** A script that `chains` is the hook itself, and first runs the one that it displaced. */
export function renderScript(
  { before, entries, after }: Script,
  hook: HookName,
  { chains }: { chains: boolean },
): string {
  const lines = [
    `# stratalint hook, format ${FORMAT_VERSION}. `
    + 'Change it with "stratalint hooks install" and "stratalint hooks remove".',
    `# packages: ${JSON.stringify(entries)}`,
    '',
    FUNCTIONS,
    '',
  ]
  const mayKeepInput = !chains && takesInput(hook)
  if (mayKeepInput) lines.push(READ_INPUT_FLAG)
  if (!chains && hook !== 'pre-commit') lines.push(readArguments(hook))
  if (takesInput(hook)) lines.push(SAVE_INPUT)
  if (chains) lines.push(runKeptHook(hook), '')
  if (hook.endsWith('-msg')) lines.push(ABSOLUTE_MESSAGE_FILE)
  if (hook === 'pre-commit') lines.push(CHOOSE_FIX)
  lines.push(
    'stratalint_status=0',
    ...entries.map(entry => renderEntry(hook, entry)),
    '[ $stratalint_status = 0 ] || exit $stratalint_status',
    ...mayKeepInput ? [KEEP_INPUT] : [],
    '# end of the stratalint hook',
  )
  return `${before}${lines.join('\n')}\n${after}`
}
