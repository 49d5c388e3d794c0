import type { CheckOptions } from '../../gate/check'
import { UserError } from '../../project/errors'
import { parseArguments } from '../command'

export interface CheckFlags extends CheckOptions {
  format: string
  maxWarnings: number
}

function parseMaxWarnings(value = '-1'): number {
  // As in ESLint, -1 is no limit.
  if (value === '-1') return Infinity
  if (/^\d+$/.test(value)) return Number(value)
  throw new UserError(`--max-warnings takes a whole number, not "${value}". Try --max-warnings 0.`)
}

/**
 * `parseArgs` knows no option whose value may be left out, nor one that takes a negative number.
 */
function joinValues(args: string[]): string[] {
  return args.flatMap((arg, index) => {
    if (arg === '--since' && (args[index + 1] ?? '-').startsWith('-')) return '--since='
    if (arg === '--max-warnings' && args[index + 1] === '-1') return '--max-warnings=-1'
    return arg === '-1' && args[index - 1] === '--max-warnings' ? [] : arg
  })
}

function chooseMode({ since, all }: { since?: string, all?: boolean }): CheckFlags['mode'] {
  if (since === undefined) return all ? 'all' : 'staged'
  if (all) throw new UserError('--since and --all do not go together. Give one of them.')
  return 'since'
}

function chooseFixes(values: { fix?: boolean, 'fix-unsafe'?: boolean }): CheckFlags['fix'] {
  if (values['fix-unsafe']) return 'all'
  return values.fix ? 'safe' : 'none'
}

export function parseCheckFlags(args: string[]): CheckFlags {
  const { values } = parseArguments('check', {
    args: joinValues(args),
    options: {
      since: { type: 'string' },
      all: { type: 'boolean' },
      fix: { type: 'boolean', default: false },
      'fix-unsafe': { type: 'boolean' },
      format: { type: 'string', short: 'f', default: 'stylish' },
      'no-worker': { type: 'boolean' },
      'max-warnings': { type: 'string' },
    },
  })
  const mode = chooseMode(values)
  const fix = chooseFixes(values)
  if (fix !== 'none' && mode !== 'staged') {
    throw new UserError(`--fix works on staged changes only, not with --${mode}. `
      + 'Run "eslint --fix" on the files instead.')
  }
  return {
    mode,
    ref: values.since || undefined,
    fix,
    format: values.format,
    worker: !values['no-worker'],
    maxWarnings: parseMaxWarnings(values['max-warnings']),
  }
}
