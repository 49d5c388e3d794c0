import { type HookName, takesInput } from '../tasks'
import { ConfigManager, type ConfigTarget } from './config-manager'
import { editConfig, removeWithParents } from './edit-config'
import { runFirst } from './shell'
import { retireCommand } from './takeover/retire'

const UNSAFE_TO_FOLLOW = /\b(?:cd|pushd|exit|exec)\b|[;&|]/

/**
 * Last is best, after any formatter. But nothing can safely follow a command that changes folder
 * or hides a failure.
 */
function joinCommands(theirs: string, ours: string, hook: HookName): string {
  if (theirs.trim() === '') return ours
  if (takesInput(hook) || /[#\n]/.test(theirs)) return `${runFirst(ours, hook)}; ${theirs}`
  if (UNSAFE_TO_FOLLOW.test(theirs.replaceAll('&&', ''))) return `${ours} && (${theirs})`
  return `${theirs} && ${ours}`
}

function stripOurCommand(command: string, ours: string, hook: HookName): string {
  if (command === ours) return ''
  const opening = `${ours} && (`
  if (command.startsWith(opening) && command.endsWith(')')) return command.slice(opening.length, -1)
  return command
    .replace(`${runFirst(ours, hook)}; `, '')
    .replace(` && ${ours}`, '')
    .replace(`${ours} && `, '')
}

/** Writes back what `change` makes of the hook's command. An empty one is removed. */
function editCommand(target: ConfigTarget, change: (command: string) => string): void {
  const { config: { base, file }, hook, draft } = target
  const keys = [...base, base[0] === 'scripts' ? hook.replaceAll('-', '') : hook]
  editConfig(draft, file, (document) => {
    const node = document.at(keys)
    if (node && typeof node.literal !== 'string') document.refuse(node, 'is not a plain string')
    const spread = document.at(base)?.members.find(member => member.isSpread)
    if (!node && spread) document.refuse(spread, `may hold a ${hook} hook`)

    const command = String(node?.literal ?? '')
    const changed = change(command)
    if (changed === command) return
    if (changed === '') removeWithParents(document, keys)
    else document.set(keys, changed)
  })
}

/** The edits of a config that gives each hook one shell command. */
export abstract class CommandManager extends ConfigManager {
  /** The shell text with which the manager hands over the hook's arguments. */
  protected abstract readonly hookArguments: string

  protected addCall(target: ConfigTarget): string[] {
    const { call, hook } = target
    const ours = this.buildCommand(target)
    editCommand(target, command => (
      command.includes(call) ? command : joinCommands(command, ours, hook)
    ))
    return []
  }

  protected removeCall(target: ConfigTarget): void {
    editCommand(target, command => stripOurCommand(command, this.buildCommand(target), target.hook))
  }

  protected removeEslint(target: ConfigTarget): string[] {
    const { config, hook } = target
    const ours = this.buildCommand(target)
    const notes: string[] = []
    editCommand(target, (command) => {
      const theirs = stripOurCommand(command, ours, hook)
      const retired = retireCommand(target, theirs, config)
      notes.push(...retired.notes)
      return retired.rest === theirs ? command : joinCommands(retired.rest, ours, hook)
    })
    return notes
  }

  private buildCommand({ call, hook }: ConfigTarget): string {
    return hook === 'pre-commit' ? call : `${call} ${this.hookArguments}`
  }
}
