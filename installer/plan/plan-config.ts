import path from 'node:path'
import { isLayerName, type LayerName, sortLayers } from '../../configs/layer-names'
import { UserError } from '../../project/errors'
import { ESLINTRC_FILE, printEslintrc } from '../config-source/eslintrc'
import { FLAT_CONFIG_FILE, printFlatConfig } from '../config-source/flat'
import { buildConfigModel, listLayers } from '../config-source/model'
import { CONVENTIONS } from '../conventions'
import type { Draft } from '../../project/draft'
import type { Scope } from '../facts'
import type { Options } from '../options'
import { planAdoptedScopes } from '../upgrade/adopted-scopes'
import { readAdoptionRecord, writeAdoptionRecord } from '../upgrade/adoption-record'
import { type ExistingSetUp, findExistingSetUp } from '../upgrade/existing'
import { type PlannedUpgrade, planUpgrade } from '../upgrade/plan-upgrade'
import { readLayerLists } from '../upgrade/stack-layers'
import type { LayerList } from '../upgrade/stack/layer-lists'
import { planTslint } from '../upgrade/tslint'
import { estimateVersion } from '../versions/constraints'
import type { Resolution } from '../versions/resolve'
import { STYLISTIC } from '../../configs/releases'
import type { ProjectState, RootState } from './project-state'

/** What the config is to hold, which the versions are then chosen for. */
export interface ConfigIntent {
  existing?: ExistingSetUp
  scopes: Scope[]
  /** Defined once the config has layers of ours: those that join them. */
  additions?: [string, LayerName][]
  /** The config names our layers in a way that cannot be followed, as inside a function. It is left alone. */
  isHandMade?: boolean
  notes: string[]
}

function chosenScopes(root: RootState, { layers, layersByScope = {} }: Options): Scope[] {
  const orBase = (chosen: LayerName[]): LayerName[] => (chosen.length > 0 ? sortLayers(chosen) : ['base'])
  if (!layers) return root.scopes.map(scope => ({ ...scope, layers: orBase(layersByScope[scope.dir] ?? scope.layers) }))
  return [{
    dir: root.dir,
    layers: orBase(layers),
    found: [...new Set(root.scopes.flatMap(({ found }) => found))],
    samples: root.scopes.flatMap(({ samples }) => samples),
  }]
}

/** A config that cannot be parsed is reported when it comes to be edited, with the lines to add by hand. */
function readableLists(file: string, { format }: ExistingSetUp, draft: Draft): LayerList[] {
  try {
    return readLayerLists(file, format, draft)
  } catch (error) {
    if (error instanceof UserError) return []
    throw error
  }
}

export function intendConfig(survey: ProjectState, root: RootState, options: Options, draft: Draft): ConfigIntent {
  const existing = findExistingSetUp(root)
  const extra = options.with?.flatMap(name => CONVENTIONS[name].layer ?? []) ?? []
  const scopes = chosenScopes(root, options).map(scope => ({ ...scope, layers: sortLayers([...scope.layers, ...extra]) }))
  if (!existing?.top) return { existing, scopes, notes: [] }
  const file = path.join(survey.root, existing.top)
  const lists = readableLists(file, existing, draft)
  if (lists.length > 0) {
    const isAskedFor = options.layers ?? options.layersByScope
    const offered = isAskedFor ? [] : [...readAdoptionRecord(path.dirname(file), draft).offered]
    const declined = new Map(offered.map(([dir, layers]) => [dir, layers.filter(layer => !extra.includes(layer as LayerName))]))
    return { existing, ...planAdoptedScopes(root, scopes, lists, declined) }
  }
  const named = [...draft.read(file)?.matchAll(/(?<=['"](?:eslint-config-)?stratalint\/(?:flat\/)?)[\w-]+/g) ?? []].flat().filter(isLayerName)
  return named.length > 0
    ? { existing, scopes: chosenScopes(root, { ...options, layers: named }), additions: [], isHandMade: true, notes: [] }
    : { existing, scopes, notes: [] }
}

function versionsAround(root: RootState, { choices }: Resolution): Record<'before' | 'after', Record<string, string>> {
  const before = Object.fromEntries(Object.entries(root.dependencies).map(([name, dependency]) => [name, estimateVersion(dependency) ?? dependency.spec]))
  const chosen = Object.fromEntries(choices.map(({ name, version, spec }) => [name, version ?? spec]))
  const current = Object.fromEntries(choices.filter(({ action }) => action === 'keep').map(({ name }) => [name, String(chosen[name])]))
  const isRemoved = (name: string): boolean => choices.some(choice => choice.name === name && choice.action === 'remove')
  return { before: { ...before, ...current }, after: Object.fromEntries(Object.entries({ ...before, ...chosen }).filter(([name]) => !isRemoved(name))) }
}

function writeConfig(survey: ProjectState, root: RootState, intent: ConfigIntent, resolution: Resolution, options: Options, draft: Draft): PlannedUpgrade {
  const { existing, scopes, additions } = intent
  const dir = path.join(survey.root, root.dir)
  const versions = versionsAround(root, resolution)
  const choices = { scopes, team: root.team, houseStyle: options.houseStyle, stylistic: STYLISTIC in versions.after }
  const isFlat = (existing?.format ?? resolution.format) === 'flat'
  const configFile = existing?.top ? path.join(survey.root, existing.top) : path.join(dir, isFlat ? FLAT_CONFIG_FILE : ESLINTRC_FILE)
  const untouched = { configFile, needs: [], notes: [], blockers: [] }
  if (!existing) {
    const model = buildConfigModel(root, choices)
    draft.write(configFile, isFlat ? printFlatConfig(model, resolution.eslint) : printEslintrc(model))
    return untouched
  }
  if (isFlat && resolution.format === 'eslintrc') {
    return { ...untouched, blockers: [`${existing.top ?? existing.nested[0]} is a flat config, which cannot be turned back into .eslintrc. Leave out --config-format eslintrc.`] }
  }
  if (intent.isHandMade && existing.format === resolution.format) return untouched
  if (!existing.top) draft.write(configFile, isFlat ? 'export default [\n]\n' : 'module.exports = {\n  root: true,\n}\n')
  return planUpgrade({
    dir,
    facts: root,
    draft,
    configFiles: [configFile, ...existing.nested.map(file => path.join(survey.root, file))],
    format: existing.format,
    targetFormat: resolution.format,
    ...versions,
    baseline: root.baseline,
  }, { ...choices, additions })
}

/** Writes a new config, or edits the one that is there. */
export function planConfig(survey: ProjectState, root: RootState, intent: ConfigIntent, resolution: Resolution, options: Options, draft: Draft): PlannedUpgrade {
  const dir = path.join(survey.root, root.dir)
  const planned = writeConfig(survey, root, intent, resolution, options, draft)
  const notes = [...intent.notes, ...planned.notes]
  if (intent.existing && !intent.additions && !root.baseline) {
    notes.push('The project\'s own ESLint is not installed or does not load, so the rules of its presets were not taken into account.')
  }
  writeAdoptionRecord(dir, root.scopes.map(scope => ({ ...scope, dir: path.posix.relative(root.dir, scope.dir) || '.' })), draft)
  const tslint = intent.additions ? [] : planTslint({ dir, facts: root, draft }, listLayers(intent.scopes)).notes
  return { ...planned, notes: [...notes, ...tslint] }
}
