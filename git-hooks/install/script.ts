import { shellQuote } from '../../project/edit/shell'
import { UserError } from '../../project/errors'
import { isRecord } from '../../project/json'
import { ABSOLUTE_MESSAGE_FILE, CHOOSE_FIX, FUNCTIONS, REPLAY_INPUT, runKeptHook, SAVE_INPUT } from './shell'
import { type Entry, type HookName, takesInput } from './types'

const FORMAT_VERSION = 1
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
  return typeof dir === 'string' && typeof declared === 'boolean' && Array.isArray(skip) && skip.every(task => typeof task === 'string')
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
    throw new UserError(`${file} was written by a newer stratalint. Upgrade this package's copy and run the command again.`)
  }
  const entries = match && parseEntries(match[0])
  if (!match || !entries) {
    throw new UserError(`${file} is damaged. Delete it, then run "stratalint hooks install" in each package.`)
  }
  return { before: text.slice(0, match.index), entries, after: text.slice(match.index + match[0].length) }
}

export function hasEntry(script: Script | undefined, { dir }: Entry): script is Script {
  return script?.entries.some(entry => entry.dir === dir) === true
}

export function withoutEntry(script: Script, { dir }: Entry): Script {
  return { ...script, entries: script.entries.filter(entry => entry.dir !== dir) }
}

export function withEntry(script: Script, entry: Entry): Script {
  const entries = [...withoutEntry(script, entry).entries, entry].sort((one, other) => (one.dir < other.dir ? -1 : 1))
  return { ...script, entries }
}

/** What others have added to the script, as a script of its own. */
export function additionsTo({ before, after }: Script): string | undefined {
  return (before + after).trim() === SHEBANG.trim() ? undefined : before + after
}

/** The arguments of each run of `stratalint` for one package. */
function commandsOf(hook: HookName, { lintStaged, skip = [] }: Entry): string[] {
  if (hook !== 'pre-commit') return [['hooks run', hook, ...skip.map(task => shellQuote(`--skip=${task}`)), '"$@"'].join(' ')]
  // Git gives this hook no arguments, and the check would refuse any that another caller adds.
  return [...lintStaged ? ['hooks run pre-commit'] : [], 'check $stratalint_fix']
}

/** A script that `chains` is the hook itself, and first runs the one that it displaced. */
export function renderScript({ before, entries, after }: Script, hook: HookName, { chains }: { chains: boolean }): string {
  const [feed, closed] = takesInput(hook) ? [`${REPLAY_INPUT} | `, ''] : ['', ' </dev/null']
  const runs = entries.map((entry) => {
    const start = `${feed}stratalint_run ${shellQuote(entry.dir)} ${entry.declared ? 'declared' : 'inherited'}`
    return `${commandsOf(hook, entry).map(command => `${start} ${command}${closed}`).join(' && ')} || stratalint_status=$?`
  })
  const block = [
    `# stratalint hook, format ${FORMAT_VERSION}. Change it with "stratalint hooks install" and "stratalint hooks remove".`,
    `# packages: ${JSON.stringify(entries)}`,
    '',
    FUNCTIONS,
    '',
    ...takesInput(hook) ? [SAVE_INPUT] : [],
    ...chains ? [runKeptHook(hook), ''] : [],
    ...hook.endsWith('-msg') ? [ABSOLUTE_MESSAGE_FILE] : [],
    ...hook === 'pre-commit' ? [CHOOSE_FIX] : [],
    'stratalint_status=0',
    ...runs,
    '[ $stratalint_status = 0 ] || exit $stratalint_status',
    '# end of the stratalint hook',
  ]
  return `${before}${block.join('\n')}\n${after}`
}
