import { HOUSE_STYLE } from '../../configs/code-style'
import { LAYER_NAMES, type LayerName } from '../../configs/layer-names'
import { CONVENTIONS } from '../../installer/conventions'
import type { Scope } from '../../installer/facts'
import type { HookChoice } from '../../git-hooks/install'
import type { Options } from '../../installer/options'
import type { Plan } from '../../installer/plan/plan'
import type { ProjectState } from '../../installer/plan/project-state'
import { CONVENTION_NAMES, type ConventionName } from '../../project/conventions'
import type { ConfigFormat } from '../../project/eslint'
import { describeStyle } from './describe-plan'
import { clashIn } from './flags'

/** With more folders than this, one question stands for all of them. */
const FEW_SCOPES = 3

/** Questions go to stderr with the rest of the progress, so that stdout holds only the result. */
const contextOf = (signal: AbortSignal): { output: NodeJS.WriteStream, signal: AbortSignal } => ({ output: process.stderr, signal })

export async function askYesOrNo(message: string, signal: AbortSignal): Promise<boolean> {
  const { default: confirm } = await import('@inquirer/confirm')
  return confirm({ message, default: true }, contextOf(signal))
}

async function askOne<Value>(message: string, choices: [Value, string][], preset: Value, signal: AbortSignal): Promise<Value> {
  const { default: select } = await import('@inquirer/select')
  return select({ message, choices: choices.map(([value, name]) => ({ value, name })), default: preset }, contextOf(signal))
}

async function askLayers(scopes: Scope[], signal: AbortSignal): Promise<Record<string, LayerName[]>> {
  if (scopes.length > FEW_SCOPES && await askYesOrNo(`Take the layers that fit each of these ${scopes.length} folders?`, signal)) return {}
  const { default: checkbox } = await import('@inquirer/checkbox')
  const answers: [string, LayerName[]][] = []
  for (const { dir, layers } of scopes) {
    answers.push([dir, await checkbox<LayerName>({
      message: dir === '.' ? 'Layers' : `Layers for ${dir}/`,
      choices: LAYER_NAMES.map(value => ({ value, checked: layers.includes(value) })),
      pageSize: LAYER_NAMES.length,
      required: true,
      validate: chosen => clashIn(chosen.map(({ value }) => value)) ?? true,
    }, contextOf(signal))])
  }
  return Object.fromEntries(answers)
}

async function askConventions(present: readonly ConventionName[], signal: AbortSignal): Promise<ConventionName[]> {
  const choices = CONVENTION_NAMES.filter(name => !present.includes(name)).map(value => (
    { value, name: `${value.padEnd(13)}${CONVENTIONS[value].summary}`, short: value }
  ))
  if (choices.length === 0) return []
  const { default: checkbox } = await import('@inquirer/checkbox')
  return checkbox<ConventionName>({ message: 'Also set up', choices, pageSize: choices.length }, contextOf(signal))
}

/** Asks what the flags left open. `suggested` is the plan that the defaults give. */
export async function askOptions(survey: ProjectState, suggested: Plan, given: Options, signal: AbortSignal): Promise<Options> {
  const options = { ...given }
  const unconfigured = survey.installRoots.filter(({ eslintConfigFiles }) => eslintConfigFiles.length === 0)
  if (!given.layers) options.layersByScope = await askLayers(suggested.packages.flatMap(({ scopes }) => scopes), signal)

  const hasFlatConfig = suggested.packages.some(({ adoption, configFormat }) => adoption && configFormat === 'flat')
  if (!given.configFormat && given.eslint !== 10 && !hasFlatConfig) {
    const preset = suggested.packages[0]?.configFormat ?? 'flat'
    const format = await askOne<ConfigFormat>('Config format', [
      ['flat', 'flat: eslint.config.*, which every supported ESLint reads'],
      ['eslintrc', 'eslintrc: .eslintrc, on ESLint 8.57'],
    ], preset, signal)
    if (format !== preset) options.configFormat = format
  }

  const ownStyle = unconfigured
    .filter(({ scopes }) => scopes.some(({ dir, layers }) => !(given.layers ?? options.layersByScope?.[dir] ?? layers).includes('prettier')))
    .map(({ style }) => describeStyle(style))
    .find(style => style !== describeStyle(HOUSE_STYLE))
  if (ownStyle && !given.houseStyle) {
    options.houseStyle = await askOne('Code style', [
      [false, `keep the project's: ${ownStyle}`],
      [true, `take the house style: ${describeStyle(HOUSE_STYLE)}`],
    ], false, signal)
  }

  options.hooks ??= await askOne<HookChoice>('Check each commit', [
    ['auto', `yes, through ${suggested.packages[0]?.hook.manager ?? 'git'}`],
    ...suggested.packages[0]?.hook.manager === 'git' ? [['husky', 'yes, and set husky up'] satisfies [HookChoice, string]] : [],
    ['none', 'no hook'],
  ], 'auto', signal)
  options.with ??= await askConventions(suggested.packages[0]?.conventions ?? [], signal)
  return options
}
