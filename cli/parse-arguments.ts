// Not with Node's parseArgs, which knows no value that may be left out or is a negative number,
// and reads `-fix` as `-f ix`.
import { didYouMean } from '../project/did-you-mean'
import { UserError } from '../project/errors'
import { COMMON_FLAGS, type Declaration, type Flag, nameActions } from './command'
import { GUESSES } from './guesses'

type Item<Declared> = Declared extends { choices: readonly (infer Choice)[] } ? Choice : string
type Value<Declared> = Declared extends { isList: true } | { isRepeatable: true }
  ? Item<Declared>[]
  : Declared extends { value: string } ? Item<Declared> : true

export interface Arguments<Flags> {
  /** Only the flags that were given. One whose value was left out has an empty one. */
  values: { -readonly [Name in keyof Flags]?: Value<Flags[Name]> }
  operands: string[]
}

export function parseChoice<Choice extends string | number>(
  noun: string,
  choices: readonly Choice[],
  typed: string,
): Choice {
  const choice = choices.find(candidate => String(candidate) === typed)
  if (choice !== undefined) return choice
  const hint = didYouMean(typed, choices.map(String), GUESSES)
    ?? `The valid ones are ${choices.join(', ')}.`
  throw new UserError(`Unknown ${noun} ${JSON.stringify(typed)}. ${hint}`)
}

export function splitList(list: string): string[] {
  return list.replace(/,\s*$/, '').split(',').map(name => name.trim())
}

/** Whatever follows `--` is an operand, however it looks. */
export function dropAfterDashes(args: readonly string[]): readonly string[] {
  return args.includes('--') ? args.slice(0, args.indexOf('--')) : args
}

function isFlag(arg: string): boolean {
  return /^-\D/.test(arg)
}

function suggestHelp({ name }: Declaration): string {
  return `Run "stratalint help ${name}" to see what it takes.`
}

/** `attached` is the value in `--format=json` or `-fjson`. */
function findFlag(arg: string, command: Declaration): { name: string, flag: Flag, attached?: string } {
  const flags = Object.entries({ ...command.flags, ...COMMON_FLAGS })
  const [typed = arg, afterEquals] = arg.split(/=(.*)/s)
  const lacksDash = flags.some(([name]) => typed === `-${name}`)
  for (const [name, flag] of flags) {
    const short = flag.short && `-${flag.short}`
    if (typed === `--${name}` || typed === short) return { name, flag, attached: afterEquals }
    if (short && flag.value && !lacksDash && arg.startsWith(short)) {
      return { name, flag, attached: arg.slice(short.length) }
    }
  }
  const hint = didYouMean(typed, flags.map(([name]) => `--${name}`), GUESSES) ?? suggestHelp(command)
  throw new UserError(`Unknown option ${JSON.stringify(typed)}. ${hint}`)
}

/** Takes the flag's value from the start of `rest`, unless it is attached. */
function takeValue(name: string, { value }: Flag, attached: string | undefined, rest: string[]): string {
  const text = attached ?? (rest[0] === undefined || isFlag(rest[0]) ? undefined : rest.shift())
  if (text !== undefined || value?.startsWith('[')) return text ?? ''
  throw new UserError(`--${name} needs a value. Write it as --${name} ${value}.`)
}

function parseValue(name: string, flag: Flag, text: string, earlier: unknown): unknown {
  const { choices, noun = `value for --${name}`, isList, isRepeatable } = flag
  const items = (isList ? splitList(text) : [text])
    .map(item => (choices ? parseChoice(noun, choices, item) : item))
  if (isRepeatable) return [earlier ?? [], items].flat()
  return isList ? items : items[0]
}

/** `form` is the command with its action, and `declared` is what has to follow that. */
function checkOperands(command: Declaration, form: string, declared: string, given: string[]): void {
  const words = declared.split(' ').filter(Boolean)
  const required = words.filter(word => !word.startsWith('['))
  if (given.length < required.length || (required.length > 0 && given[0] === '')) {
    const example = Object.keys(command.examples).find(line => line.startsWith(form))
    throw new UserError(`${form} needs ${required.join(' ')}, as in "stratalint ${example}".`)
  }
  if (given.length > words.length && !declared.includes('...')) {
    const extra = JSON.stringify(given[words.length])
    throw new UserError(`Unexpected argument ${extra}. ${suggestHelp(command)}`)
  }
}

export function parseArguments<Declared extends Declaration>(
  command: Declared,
  args: readonly string[],
): Arguments<Declared['flags']> {
  const values: Record<string, unknown> = {}
  const operands: string[] = []
  const rest = [...args]
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === '--') {
      operands.push(...rest.splice(0))
    } else if (isFlag(arg)) {
      const { name, flag, attached } = findFlag(arg, command)
      if (!flag.value && attached !== undefined) {
        throw new UserError(`--${name} takes no value. Give it alone, or leave it out.`)
      }
      values[name] = !flag.value || parseValue(name, flag, takeValue(name, flag, attached, rest), values[name])
    } else {
      operands.push(arg)
    }
  }

  const [first, ...others] = operands
  if (command.actions && first !== undefined) {
    const action = parseChoice(nameActions(command), Object.keys(command.actions), first)
    checkOperands(command, `${command.name} ${action}`, command.actions[action]?.operands ?? '', others)
  } else {
    checkOperands(command, command.name, command.operands, operands)
  }
  return { values: values as Arguments<Declared['flags']>['values'], operands }
}
