import { COMMON_FLAGS, type Declaration, type Flag, nameActions } from './command'

/** A name, and what it stands for. */
export type Row = readonly [string, string]

const WIDTH = 80

export const VERSION_ROW: Row = ['-v, --version', 'Print the version.']

export function describeUsage({ name, operands, flags }: Declaration): string {
  const options = Object.keys(flags).length > 0 ? ' [options]' : ''
  return `stratalint ${name}${options} ${operands}`
}

function describeFlag({ does, choices = [], isList, isRepeatable, byDefault }: Flag): string {
  return [
    does,
    choices.length > 1 && `It takes ${isList ? 'any' : 'one'} of ${choices.join(', ')}.`,
    isRepeatable && !isList && 'It may be repeated.',
    byDefault && `By default ${byDefault}.`,
  ].filter(Boolean).join(' ')
}

export function listFlags(flags: Declaration['flags']): Row[] {
  return Object.entries(flags).map(([name, flag]) => {
    const words = [flag.short && `-${flag.short},`, `--${name}`, flag.value]
    return [words.filter(Boolean).join(' '), describeFlag(flag)]
  })
}

export function listActions({ actions = {} }: Declaration): Row[] {
  return Object.entries(actions).map(([name, { operands = '', does }]) => (
    [`${name} ${operands}`.trim(), does]
  ))
}

export function wrap(text: string, indent = 0, width = WIDTH): string {
  const lines = text.match(new RegExp(`\\S.{0,${width - indent - 1}}(?= |$)`, 'g')) ?? []
  return lines.join(`\n${' '.repeat(indent)}`)
}

function formatTable(title: string, rows: readonly Row[]): string {
  const indent = Math.max(...rows.map(([name]) => name.length)) + 4
  const lines = rows.map(([name, text]) => `  ${name}`.padEnd(indent) + wrap(text, indent))
  return [`${title}:`, ...lines].join('\n')
}

/** `launcher` is what starts stratalint, such as `npx stratalint`. */
export function listExampleLines(examples: Declaration['examples'], launcher: string): string[] {
  return Object.entries(examples).flatMap(([line, does]) => [`# ${does}`, `${launcher} ${line}`])
}

function formatExamples(examples: Declaration['examples'], launcher: string): string {
  return ['Examples:', ...listExampleLines(examples, launcher)].join('\n  ')
}

export function formatHelp(command: Declaration, launcher: string): string {
  const actionsTitle = `${nameActions(command).replace(/^./, first => first.toUpperCase())}s`
  return [
    `Usage: ${describeUsage(command)}`,
    ...command.description.map(paragraph => wrap(paragraph)),
    ...command.actions ? [formatTable(actionsTitle, listActions(command))] : [],
    formatTable('Options', listFlags({ ...command.flags, ...COMMON_FLAGS })),
    formatExamples(command.examples, launcher),
  ].join('\n\n')
}

export function formatMainHelp(commands: readonly Row[], launcher: string): string {
  return [
    'Usage: stratalint COMMAND [options]',
    'Layered ESLint rules, and a commit hook that blocks only what a change adds.\n'
    + 'To start, run init in your project.',
    formatTable('Commands', commands),
    formatTable('Options', [...listFlags(COMMON_FLAGS), VERSION_ROW]),
    formatExamples({
      'init --dry-run': 'See what adopting it would change',
      init: 'Adopt it',
      'help check': 'See the options and examples of a command',
    }, launcher),
  ].join('\n\n')
}
