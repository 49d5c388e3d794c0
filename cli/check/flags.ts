import { UserError } from '../../project/errors'
import { parseArguments } from '../command'

export interface CheckFlags {
  mode: 'staged' | 'since' | 'all'
  /** Undefined when `--since` is left to find the base. */
  ref?: string
  fix: 'none' | 'safe' | 'all'
  worker: boolean
  format: string
  maxWarnings: number
}

function parseMaxWarnings(value = '-1'): number {
  // As in ESLint, -1 is no limit.
  if (value === '-1') return Infinity
  if (/^\d+$/.test(value)) return Number(value)
  throw new UserError(`--max-warnings takes a whole number, not "${value}". Try --max-warnings 0.`)
}

/** `parseArgs` knows no option whose value may be left out, nor one that takes a negative number. */
function joinValues(args: string[]): string[] {
  return args.flatMap((arg, index) => {
    if (arg === '--since' && (args[index + 1] ?? '-').startsWith('-')) return '--since='
    if (arg === '--max-warnings' && args[index + 1] === '-1') return '--max-warnings=-1'
    return arg === '-1' && args[index - 1] === '--max-warnings' ? [] : arg
  })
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
  const { since, all, format } = values
  const unlessUnsafe = values.fix ? 'safe' : 'none'
  const fix = values['fix-unsafe'] ? 'all' : unlessUnsafe
  if (all && since !== undefined) throw new UserError('--since and --all do not go together. Give one of them.')
  const unlessAll = since === undefined ? 'staged' : 'since'
  const mode = all ? 'all' : unlessAll
  if (fix !== 'none' && mode !== 'staged') {
    throw new UserError(`--fix works on staged changes only, not with --${mode}. Run "eslint --fix" on the files instead.`)
  }
  return { mode, ref: since || undefined, fix, format, worker: !values['no-worker'], maxWarnings: parseMaxWarnings(values['max-warnings']) }
}
