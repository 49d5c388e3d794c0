// The prompt packages are ES modules that only a run in a terminal needs, so each is loaded on use.
import path from 'node:path'
import { describeClash, LAYERS, withIncludedLayers } from '../../configs/catalog'
import { HOUSE_STYLE } from '../../configs/code-style'
import { LAYER_NAMES, type LayerName, sortLayers } from '../../configs/layer-names'
import type { HookChoice } from '../../git-hooks/install'
import { CONVENTIONS } from '../../installer/conventions'
import type { InstallRoot, Scope } from '../../installer/facts'
import type { Options } from '../../installer/options'
import type { Plan } from '../../installer/plan/plan'
import type { ProjectState } from '../../installer/plan/project-state'
import { CONVENTION_NAMES, type ConventionName } from '../../project/conventions'
import type { ConfigFormat } from '../../project/eslint'
import { readSettings } from '../../project/settings'
import { describeStyle } from './describe-plan'
import { alignColumns } from './layout'

interface Question<Value> {
  message: string
  choices: { value: Value, name: string }[]
  default: Value
}

interface Tick<Value> {
  value: Value
  name: string
  short: string
  checked: boolean
}

/** With more folders than this, one question stands for all of them. */
const FEW_SCOPES = 3

/** The rows that stay free for the question, its help, and what was found. */
const SPARE_ROWS = 8

/** Questions go to stderr with the rest of the progress, so that stdout holds only the result. */
const output = process.stderr

export async function askYesOrNo(message: string, signal: AbortSignal): Promise<boolean> {
  const { default: confirm } = await import('@inquirer/confirm')
  return confirm({ message, default: true }, { output, signal })
}

async function askOne<Value>(question: Question<Value>, signal: AbortSignal): Promise<Value> {
  const { default: select } = await import('@inquirer/select')
  return select(question, { output, signal })
}

function fitToScreen(choiceCount: number): { pageSize: number, loop: boolean } {
  return { pageSize: Math.min(choiceCount, Math.max(5, (output.rows || 24) - SPARE_ROWS)), loop: false }
}

/** The detected layers come first, since the whole list is longer than a screen. */
function listLayerChoices(detected: LayerName[]): Tick<LayerName>[] {
  const included = withIncludedLayers(detected).filter(name => !detected.includes(name))
  const names = [...new Set([...detected, ...included, ...LAYER_NAMES])]
  const lines = alignColumns(names.map(name => (
    [name, LAYERS[name].summary + (included.includes(name) ? ' (included above)' : '')]
  )))
  return names.map((value, index) => (
    { value, name: lines[index] ?? value, short: value, checked: detected.includes(value) }
  ))
}

async function askLayers(
  scopes: Scope[],
  signal: AbortSignal,
): Promise<Record<string, LayerName[]>> {
  if (scopes.length > FEW_SCOPES) {
    const question = `Take the layers that fit each of these ${scopes.length} folders?`
    if (await askYesOrNo(question, signal)) return {}
  }
  const { default: checkbox } = await import('@inquirer/checkbox')
  const answers: Record<string, LayerName[]> = {}
  for (const { dir, layers } of scopes) {
    const place = dir === '.' ? '' : ` for ${dir}/`
    const ticked = await checkbox<LayerName>({
      message: `Layers${place} (sets of rules; the detected ones are ticked)`,
      choices: listLayerChoices(layers),
      ...fitToScreen(LAYER_NAMES.length),
      required: true,
      validate: chosen => describeClash(chosen.map(({ value }) => value)) ?? true,
    }, { output, signal })
    answers[dir] = sortLayers(ticked)
  }
  return answers
}

/** Undefined where the suggestion stands, so that each package keeps the format that fits it. */
async function askFormat(
  { packages }: Plan,
  signal: AbortSignal,
): Promise<ConfigFormat | undefined> {
  const hasFlatConfig = packages.some(part => part.adoption && part.configFormat === 'flat')
  if (hasFlatConfig) return undefined
  const suggested = packages[0]?.configFormat ?? 'flat'
  const format = await askOne<ConfigFormat>({
    message: 'Config format',
    choices: [
      { value: 'flat', name: 'flat: eslint.config.*, which every supported ESLint reads' },
      { value: 'eslintrc', name: 'eslintrc: .eslintrc, on ESLint 8.57' },
    ],
    default: suggested,
  }, signal)
  return format === suggested ? undefined : format
}

/** Style matters only in a new config, and only for code that Prettier does not format. */
function needsStyle({ eslintConfigFiles, scopes }: InstallRoot, options: Options): boolean {
  return eslintConfigFiles.length === 0 && scopes.some((scope) => {
    const layers = options.layers ?? options.layersByScope?.[scope.dir] ?? scope.layers
    return !withIncludedLayers(layers).some(name => LAYERS[name].yieldsToPrettier)
  })
}

async function askHouseStyle(
  state: ProjectState,
  options: Options,
  signal: AbortSignal,
): Promise<boolean> {
  const houseStyle = describeStyle(HOUSE_STYLE)
  const ownStyle = state.installRoots
    .filter(root => needsStyle(root, options))
    .map(({ style }) => describeStyle(style))
    .find(style => style !== houseStyle)
  if (!ownStyle) return false
  return askOne({
    message: 'Code style',
    choices: [
      { value: false, name: `keep the project's: ${ownStyle}` },
      { value: true, name: `take stratalint's own: ${houseStyle}` },
    ],
    default: false,
  }, signal)
}

function askHooks({ packages }: Plan, signal: AbortSignal): Promise<HookChoice> {
  const manager = packages[0]?.hook.manager ?? 'git'
  const way = manager === 'git' ? 'with a git hook' : `through ${manager}`
  const choices: Question<HookChoice>['choices'] = [{ value: 'auto', name: `yes, ${way}` }]
  if (manager === 'git') choices.push({ value: 'husky', name: 'yes, and set husky up' })
  choices.push({ value: 'none', name: 'no hook' })
  return askOne<HookChoice>({ message: 'Check each commit', choices, default: 'auto' }, signal)
}

/** What the plan chooses by default is ticked, and is declined by taking the tick away. */
async function askConventions(
  { root, packages: [part] }: Plan,
  { without = [] }: Options,
  signal: AbortSignal,
): Promise<Pick<Options, 'with' | 'without'>> {
  const settled = [...readSettings(path.join(root, part?.dir ?? '.')).with, ...without]
  const choices = CONVENTION_NAMES.filter(name => !settled.includes(name)).map(name => ({
    value: name,
    name: `${name.padEnd(13)}${CONVENTIONS[name].summary}`,
    short: name,
    checked: part?.conventions.includes(name) ?? false,
  }))
  if (choices.length === 0) return {}
  const { default: checkbox } = await import('@inquirer/checkbox')
  const question = { message: 'Also set up', choices, ...fitToScreen(choices.length) }
  const ticked = await checkbox<ConventionName>(question, { output, signal })
  const defaults = choices.filter(({ checked }) => checked).map(({ value }) => value)
  return {
    with: ticked.filter(name => !defaults.includes(name)),
    without: [...without, ...defaults.filter(name => !ticked.includes(name))],
  }
}

/** Asks what the flags left open. `suggested` is the plan that the defaults give. */
export async function askOptions(
  state: ProjectState,
  suggested: Plan,
  given: Options,
  signal: AbortSignal,
): Promise<Options> {
  const options = { ...given }
  const scopes = suggested.packages.flatMap(part => part.suggestedScopes)
  if (!given.layers) options.layersByScope = await askLayers(scopes, signal)
  // ESLint 10 reads only flat config.
  if (given.eslint !== 10) options.configFormat ??= await askFormat(suggested, signal)
  options.houseStyle ||= await askHouseStyle(state, options, signal)
  options.hooks ??= await askHooks(suggested, signal)
  return options.with ? options : { ...options, ...await askConventions(suggested, options, signal) }
}
