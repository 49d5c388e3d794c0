import { describeClash } from '../../configs/catalog'
import { LAYER_NAMES } from '../../configs/layer-names'
import { HOOK_CHOICES } from '../../git-hooks/install'
import { CONFIG_FORMATS, type Options } from '../../installer/options'
import { ESLINT_MAJORS } from '../../configs/releases'
import { CONVENTION_NAMES, DEFAULT_CONVENTIONS } from '../../project/conventions'
import { UserError } from '../../project/errors'
import { PACKAGE_MANAGERS } from '../../project/lockfile-names'
import type { Declaration } from '../command'
import { parseArguments } from '../parse-arguments'
import { requireCommas } from './commas'

export interface Flags {
  /** At least one. */
  dirs: [string, ...string[]]
  yes: boolean
  dryRun: boolean
  json: boolean
  options: Options
}

/** The flags of `init` and `upgrade`. */
export const INSTALL_FLAGS = {
  yes: { short: 'y', does: 'Take the defaults and ask nothing. Without a terminal, nothing is asked anyway.' },
  'dry-run': { does: 'Print the plan with its diffs, and change nothing.' },
  json: { does: 'Print the plan as JSON, and ask nothing.' },
  layers: {
    value: 'A,B',
    choices: LAYER_NAMES,
    noun: 'layer',
    isList: true,
    does: 'Use these layers for the whole project.',
    byDefault: 'they are detected for each folder',
  },
  with: {
    value: 'A,B',
    choices: CONVENTION_NAMES,
    noun: 'convention',
    isList: true,
    isRepeatable: true,
    does: 'Add these conventions.',
    byDefault: 'only oxlint is added, where the project has it',
  },
  without: {
    value: DEFAULT_CONVENTIONS.join(),
    choices: DEFAULT_CONVENTIONS,
    isList: true,
    isRepeatable: true,
    does: 'Do not run the project\'s oxlint at commit.',
  },
  extends: {
    value: 'PACKAGE',
    isRepeatable: true,
    does: 'Stack a team\'s own config on the layers: a name with an optional range or tag, a folder '
      + 'or a tarball.',
  },
  'config-format': {
    value: 'FORMAT',
    choices: CONFIG_FORMATS,
    does: 'Write the config in this format.',
    byDefault: 'a new config is flat on ESLint 9 and 10, and eslintrc on ESLint 8',
  },
  eslint: {
    value: 'MAJOR',
    choices: ESLINT_MAJORS,
    does: 'Use this major version of ESLint.',
    byDefault: 'a project stays on its own, 6 and 7 go to 8, and one without ESLint gets the newest that fits',
  },
  'package-manager': {
    value: 'NAME',
    choices: PACKAGE_MANAGERS,
    noun: 'package manager',
    does: 'Install with this package manager.',
    byDefault: 'it is the one in the packageManager field, or else the one whose lockfile the project has',
  },
  hooks: {
    value: 'KIND',
    choices: HOOK_CHOICES,
    does: 'Choose how the git hook is installed.',
    byDefault: 'it is auto, which joins the project\'s hook manager, or else writes a plain git hook',
  },
  'house-style': {
    does: 'Use the semicolons, quotes and indentation of the layers.',
    byDefault: 'the project keeps its existing style',
  },
  'no-install': { does: 'Write the files, but install and verify nothing.' },
  from: {
    value: 'SPEC',
    does: 'Depend on stratalint through this npm spec.',
    byDefault: 'the running copy is packed into .stratalint/, for you to commit',
  },
  force: { does: 'Go ahead although one of the project\'s packages holds ESLint back.' },
} as const satisfies Declaration['flags']

export function parseFlags(
  declaration: Declaration & { flags: typeof INSTALL_FLAGS },
  args: string[],
): Flags {
  requireCommas(declaration, args)
  const { values, operands: [dir = '.', ...moreDirs] } = parseArguments(declaration, args)
  if (values.from?.trim() === '') {
    throw new UserError('--from is empty. Give an npm spec, such as a version range or a tarball.')
  }
  const clash = values.layers && describeClash(values.layers)
  if (clash) throw new UserError(clash)
  const both = values.without?.find(name => values.with?.includes(name))
  if (both) throw new UserError(`--with and --without both name ${both}. Leave one of them out.`)
  return {
    dirs: [dir, ...moreDirs],
    yes: values.yes ?? false,
    dryRun: values['dry-run'] ?? false,
    json: values.json ?? false,
    options: {
      layers: values.layers,
      configFormat: values['config-format'],
      eslint: values.eslint,
      packageManager: values['package-manager'],
      hooks: values.hooks,
      with: values.with,
      without: values.without,
      extends: values.extends ?? [],
      houseStyle: values['house-style'] ?? false,
      install: !values['no-install'],
      from: values.from,
      force: values.force ?? false,
    },
  }
}
