import { describeClash } from '../../configs/catalog'
import { LAYER_NAMES, type LayerName } from '../../configs/layer-names'
import { HOOK_CHOICES } from '../../git-hooks/install'
import { CONFIG_FORMATS, type Options } from '../../installer/options'
import { ESLINT_MAJORS } from '../../configs/releases'
import { CONVENTION_NAMES, type ConventionName, DEFAULT_CONVENTIONS } from '../../project/conventions'
import { UserError } from '../../project/errors'
import { PACKAGE_MANAGERS } from '../../project/lockfile-names'
import { parseArguments } from '../command'

export interface Flags {
  /** At least one. */
  dirs: [string, ...string[]]
  yes: boolean
  dryRun: boolean
  json: boolean
  options: Options
}

export const FLAGS_USAGE = `  -y, --yes                  take the defaults and ask nothing
  --dry-run                  print the plan with its diffs and change nothing
  --json                     print the plan as JSON and ask nothing
  --layers a,b               these layers for the whole project, in place of the detected ones
  --config-format FORMAT     ${CONFIG_FORMATS.join(' or ')}
  --eslint MAJOR             ${ESLINT_MAJORS.join(', ')}
  --package-manager NAME     ${PACKAGE_MANAGERS.join(', ')}
  --hooks KIND               ${HOOK_CHOICES.join(', ')}
  --with a,b                 ${CONVENTION_NAMES.slice(0, 7).join(', ')},
                             ${CONVENTION_NAMES.slice(7).join(', ')}
  --without oxlint           do not run the project's oxlint at commit; by default it runs
  --extends PACKAGE          stack a team's own config (name, folder or tarball) on the layers
  --house-style              write no overrides for the project's semicolons, quotes and indentation
  --no-install               write the files, but install and verify nothing
  --from SPEC                depend on this npm spec, not on a packed copy in .stratalint/
  --force                    go ahead although one of the project's packages holds ESLint back`

function parseName<Value extends string | number>(
  what: string,
  valid: readonly Value[],
  given: string,
): Value {
  const value = valid.find(candidate => String(candidate) === given)
  if (value !== undefined) return value
  throw new UserError(`Unknown ${what} "${given}". The valid ones are ${valid.join(', ')}.`)
}

function parseValue<Value extends string | number>(
  flag: string,
  valid: readonly Value[],
  given: string | undefined,
): Value | undefined {
  return given === undefined ? undefined : parseName(`value for ${flag}`, valid, given)
}

function splitNames(list: string): string[] {
  return list.replace(/,\s*$/, '').split(',').map(name => name.trim())
}

function parseLayers(list: string): LayerName[] {
  const layers = splitNames(list).map(name => parseName('layer', LAYER_NAMES, name))
  const clash = describeClash(layers)
  if (clash) throw new UserError(clash)
  return layers
}

type ListFlag = 'with' | 'without'

function parseConventions(lists: Partial<Record<ListFlag, string[]>>): Pick<Options, ListFlag> {
  const parse = (flag: ListFlag, valid: readonly ConventionName[]): ConventionName[] | undefined => (
    lists[flag]?.flatMap(splitNames).map(name => parseName(`name for --${flag}`, valid, name))
  )
  const added = parse('with', CONVENTION_NAMES)
  const removed = parse('without', DEFAULT_CONVENTIONS)
  const both = removed?.find(name => added?.includes(name))
  if (both) throw new UserError(`--with and --without both name ${both}. Leave one of them out.`)
  return { with: added, without: removed }
}

export function parseFlags(command: string, args: string[]): Flags {
  const { values, positionals } = parseArguments(command, {
    args,
    allowPositionals: true,
    options: {
      yes: { type: 'boolean', short: 'y', default: false },
      'dry-run': { type: 'boolean', default: false },
      json: { type: 'boolean', default: false },
      layers: { type: 'string' },
      'config-format': { type: 'string' },
      eslint: { type: 'string' },
      'package-manager': { type: 'string' },
      hooks: { type: 'string' },
      with: { type: 'string', multiple: true },
      without: { type: 'string', multiple: true },
      extends: { type: 'string', multiple: true },
      'house-style': { type: 'boolean', default: false },
      'no-install': { type: 'boolean', default: false },
      from: { type: 'string' },
      force: { type: 'boolean', default: false },
    },
  })
  if (positionals.length > 1 && command !== 'upgrade') {
    throw new UserError(`${command} takes one folder, not ${positionals.length}. Run it once for each.`)
  }
  if (values.from?.trim() === '') {
    throw new UserError('--from is empty. Give an npm spec, such as a version range or a tarball.')
  }
  return {
    dirs: [positionals[0] ?? '.', ...positionals.slice(1)],
    yes: values.yes,
    dryRun: values['dry-run'],
    json: values.json,
    options: {
      layers: values.layers === undefined ? undefined : parseLayers(values.layers),
      configFormat: parseValue('--config-format', CONFIG_FORMATS, values['config-format']),
      eslint: parseValue('--eslint', ESLINT_MAJORS, values.eslint),
      packageManager: parseValue('--package-manager', PACKAGE_MANAGERS, values['package-manager']),
      hooks: parseValue('--hooks', HOOK_CHOICES, values.hooks),
      ...parseConventions(values),
      extends: values.extends ?? [],
      houseStyle: values['house-style'],
      install: !values['no-install'],
      from: values.from,
      force: values.force,
    },
  }
}
