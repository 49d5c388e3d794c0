import { joinForAnyShell, joinForSh, stripOurCommand } from './command-line'
import { ConfigManager, type ConfigTarget } from './config-manager'
import { editConfig, removeWithParents } from './edit-config'
import { retireCommand } from './takeover/retire'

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
  /** The text with which sh hands over the hook's arguments. */
  protected abstract readonly hookArguments: string
  /** On Windows it may run its commands in cmd.exe. Our script then finds the arguments itself. */
  protected readonly usesCmd: boolean = false

  protected addCall(target: ConfigTarget): string[] {
    editCommand(target, command => (command.includes(target.call) ? command : this.join(command, target)))
    return []
  }

  /** Release 0.1 wrote for sh under every manager. */
  protected override upgradeCall(target: ConfigTarget): void {
    const ours = this.buildShCommand(target)
    editCommand(target, (command) => {
      const theirs = stripOurCommand(command, ours, target.hook)
      return joinForSh(theirs, ours, target.hook) === command ? this.join(theirs, target) : command
    })
  }

  protected removeCall(target: ConfigTarget): void {
    editCommand(target, command => this.strip(command, target))
  }

  protected removeEslint(target: ConfigTarget): string[] {
    const notes: string[] = []
    editCommand(target, (command) => {
      const theirs = this.strip(command, target)
      const retired = retireCommand(target, theirs, target.config)
      notes.push(...retired.notes)
      return retired.rest === theirs ? command : this.join(retired.rest, target)
    })
    return notes
  }

  private buildShCommand({ call, hook }: ConfigTarget): string {
    return hook === 'pre-commit' ? call : `${call} ${this.hookArguments}`
  }

  private join(theirs: string, target: ConfigTarget): string {
    if (this.usesCmd) return joinForAnyShell(theirs, target.call, target.hook)
    return joinForSh(theirs, this.buildShCommand(target), target.hook)
  }

  private strip(command: string, target: ConfigTarget): string {
    const { call, hook } = target
    return stripOurCommand(stripOurCommand(command, this.buildShCommand(target), hook), call, hook)
  }
}
