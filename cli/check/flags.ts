import type { CheckOptions } from '../../gate/options'
import { UserError } from '../../project/errors'
import { declareCommand } from '../command'
import { parseArguments } from '../parse-arguments'

const DEFAULT_FORMAT = 'stylish'

export const declaration = declareCommand({
  name: 'check',
  operands: '[FILE...]',
  description: [
    'Reports the problems that the staged changes below this folder introduce, and exits with 1 '
    + 'if one is an error. Old problems block nothing. Given files or folders, it checks the '
    + 'uncommitted changes in them, as --changed does.',
  ],
  flags: {
    changed: {
      does: 'Check the work tree, with untracked files, against HEAD or the base of --since.',
    },
    since: {
      value: '[REF]',
      does: 'Check the commits since the merge base with REF. Without REF, find the base from the '
        + 'CI job or the main branch.',
    },
    all: { does: 'Lint every file, and end with the totals by rule and what to fix first.' },
    rule: {
      value: 'NAME',
      isRepeatable: true,
      does: 'Report and fix only this rule.',
      byDefault: 'every rule counts',
    },
    fix: {
      does: 'Apply the safe fixes of introduced problems. With --since it needs --changed, and with '
        + '--all it needs --rule. Only a check of the staged changes stages its fixes.',
    },
    'fix-unsafe': { does: 'Also apply the fixes that may change what the code does.' },
    format: {
      short: 'f',
      value: 'NAME',
      does: 'Print the report as stylish, json, github, gitlab or sarif, or with an ESLint formatter.',
      byDefault: `it is ${DEFAULT_FORMAT}`,
    },
    'max-warnings': {
      value: 'N',
      does: 'Fail on more than N introduced warnings, or with --all on more than N in all.',
      byDefault: 'there is no limit, as with -1',
    },
    'no-worker': { does: 'Load ESLint in this process, and start no worker.' },
  },
  examples: {
    check: 'Check what is staged, as the commit hook does',
    'check --changed --fix': 'Check your uncommitted work, and fix what is safe to fix',
    'check --since origin/main': 'Check a branch',
    'check --all --rule prefer-const --fix': 'Fix the old problems of one rule',
  },
})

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
  const { values, operands: names } = parseArguments(declaration, args)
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
    format: values.format ?? DEFAULT_FORMAT,
    worker: !values['no-worker'],
    maxWarnings: parseMaxWarnings(values['max-warnings']),
  }
}
