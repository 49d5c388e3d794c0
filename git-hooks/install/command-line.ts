// How our call joins the one shell command that a manager's config gives a hook.
import { type HookName, takesInput } from '../tasks'
import { KEEP_INPUT_FLAG, REPLAY_INPUT_FLAG, runFirst } from './shell'

const UNSAFE_TO_FOLLOW = /\b(?:cd|pushd|exit|exec)\b|[;&|]/
const COMMENT_OR_LINES = /(?:^|[\s;&|])#|\n/

function chain(theirs: string, ours: string): string {
  const isUnsafe = UNSAFE_TO_FOLLOW.test(theirs.replaceAll('&&', ''))
  return isUnsafe ? `${ours} && (${theirs})` : `${theirs} && ${ours}`
}

/** Cmd.exe cannot read input twice, so our script keeps it and then prints it for their command. */
function passInputOn(ours: string): string {
  return `${ours} ${KEEP_INPUT_FLAG} && ${ours} ${REPLAY_INPUT_FLAG} | `
}

/**
 * Last is best, after any formatter. But nothing can safely follow a command that changes folder
 * or hides a failure.
 */
export function joinForSh(theirs: string, ours: string, hook: HookName): string {
  if (theirs.trim() === '') return ours
  if (takesInput(hook) || /[#\n]/.test(theirs)) return `${runFirst(ours, hook)}; ${theirs}`
  return chain(theirs, ours)
}

/** The same, in words that sh and cmd.exe read alike. */
export function joinForAnyShell(theirs: string, ours: string, hook: HookName): string {
  // A comment or a second line cannot stand in parentheses, and never worked in cmd.exe.
  if (theirs.trim() === '' || COMMENT_OR_LINES.test(theirs)) return joinForSh(theirs, ours, hook)
  return takesInput(hook) ? `${passInputOn(ours)}(${theirs})` : chain(theirs, ours)
}

/** Takes off the parentheses of `(a)`, but not those of `(a) && (b)`. */
function unwrap(command: string): string {
  const inner = /^\((.*)\)$/.exec(command)?.[1]
  return inner === undefined || /^[^(]*\)/.test(inner) ? command : inner
}

/** Undoes either way of joining. A call that the user has given other arguments stays. */
export function stripOurCommand(command: string, ours: string, hook: HookName): string {
  const opening = [passInputOn(ours), `${ours} && `].find(text => command.startsWith(text))
  if (opening) return unwrap(command.slice(opening.length))
  return command
    .replace(`${runFirst(ours, hook)}; `, '')
    .split(' && ')
    .filter(part => part !== ours)
    .join(' && ')
}
