import type { CheckOptions } from '../../gate/options'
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
  const end = args.includes('--') ? args.indexOf('--') : args.length
  return args.flatMap((arg, index) => {
    if (index >= end) return arg
    if (arg === '--since' && (args[index + 1] ?? '-').startsWith('-')) return '--since='
    if (arg === '--max-warnings' && args[index + 1] === '-1') return '--max-warnings=-1'
    return arg === '-1' && args[index - 1] === '--max-warnings' ? [] : arg
  })
}

function chooseMode(
  { since, all, changed }: { since?: string, all?: boolean, changed?: boolean },
  names: string[],
): CheckFlags['mode'] {
  if (all && (changed || since !== undefined)) {
    const other = changed ? '--changed' : '--since'
    throw new UserError(`${other} and --all do not go together. Give one of them.`)
  }
  if (all) return 'all'
  if (changed || names.length > 0) return 'changed'
  return since === undefined ? 'staged' : 'since'
}

function chooseFixes(values: { fix?: boolean, 'fix-unsafe'?: boolean }): CheckFlags['fix'] {
  if (values['fix-unsafe']) return 'all'
  return values.fix ? 'safe' : 'none'
}

export function parseCheckFlags(args: string[]): CheckFlags {
  const { values, positionals: names } = parseArguments('check', {
    args: joinValues(args),
    allowPositionals: true,
    options: {
      since: { type: 'string' },
      all: { type: 'boolean' },
      changed: { type: 'boolean' },
      rule: { type: 'string', multiple: true },
      fix: { type: 'boolean', default: false },
      'fix-unsafe': { type: 'boolean' },
      format: { type: 'string', short: 'f', default: 'stylish' },
      'no-worker': { type: 'boolean' },
      'max-warnings': { type: 'string' },
    },
  })
  const mode = chooseMode(values, names)
  const fix = chooseFixes(values)
  if (fix !== 'none' && mode === 'since') {
    throw new UserError('--fix cannot change the commits that --since checks. '
      + 'Add --changed to fix the files in the work tree.')
  }
  if (fix !== 'none' && mode === 'all' && !values.rule) {
    throw new UserError('With --all, --fix pays off one rule at a time. Name it with --rule.')
  }
  return {
    mode,
    since: values.since === undefined ? undefined : { ref: values.since || undefined },
    rules: values.rule,
    names,
    fix,
    format: values.format,
    worker: !values['no-worker'],
    maxWarnings: parseMaxWarnings(values['max-warnings']),
  }
}
