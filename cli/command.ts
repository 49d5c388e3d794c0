// A command is declared once. The parser, the help and docs/commands.md all read the declaration.
export const EXIT = { fine: 0, problems: 1, failed: 2, interrupted: 130 } as const

export interface Flag {
  short?: string
  /** The name of its value, in brackets if that may be left out. Without it the flag takes none. */
  value?: string
  /** The values that it takes, and what one of them is called in an error. */
  choices?: readonly (string | number)[]
  noun?: string
  /** Whether the value is a list with commas. */
  isList?: true
  /** Whether the values of a repeated flag add up. Otherwise the last one counts. */
  isRepeatable?: true
  does: string
  /** Ends the sentence "By default ...". */
  byDefault?: string
}

export interface Action {
  operands?: string
  does: string
}

export interface Declaration {
  name: string
  /** As the help shows them: `DIR` is required, `[DIR]` is not, and `[DIR...]` may be many. */
  operands: string
  /** Paragraphs. */
  description: readonly string[]
  /** What the first operand may be. The other operands are then the action's. */
  actions?: Readonly<Record<string, Action>>
  flags: Readonly<Record<string, Flag>>
  /** What each does, by the words that follow `stratalint`. An error suggests the first. */
  examples: Readonly<Record<string, string>>
}

/** What each file in cli/commands exports. */
export interface Command {
  declaration: Declaration
  /** Resolves to the exit code. */
  run(args: string[]): Promise<number> | number
}

/** Every command takes these, and main.ts acts on them. */
export const COMMON_FLAGS: Declaration['flags'] = {
  debug: { does: 'Also print what a bug report needs, on stderr and without secrets.' },
  help: { short: 'h', does: 'Print the help.' },
}

/** Keeps the exact types of the flags, from which those of their values follow. */
export function declareCommand<const Declared extends Declaration>(declaration: Declared): Declared {
  return declaration
}

/** Such as `task`, for a command whose operand is `[TASK]`. */
export function nameActions({ operands }: Declaration): string {
  return operands.replace(/\W/g, '').toLowerCase()
}
