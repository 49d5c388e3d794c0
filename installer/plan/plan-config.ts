import path from 'node:path'
import { STYLISTIC } from '../../configs/releases'
import { relativePath } from '../../project/paths'
import { ESLINTRC_FILE, printEslintrc } from '../config-source/eslintrc'
import { FLAT_CONFIG_FILE, printFlatConfig } from '../config-source/flat'
import { buildConfigModel, listLayers } from '../config-source/model'
import type { InstallRoot } from '../facts'
import { writeAdoptionRecord } from '../upgrade/adoption-record'
import type { UpgradeContext } from '../upgrade/context'
import { type PlannedUpgrade, planUpgrade } from '../upgrade/plan-upgrade'
import { planTslint } from '../upgrade/tslint'
import { estimateVersion } from '../versions/constraints'
import type { Resolution } from '../versions/resolve'
import type { ConfigIntent } from './config-intent'
import { describeTeam, planTeamConfigs } from './plan-team'
import type { RootContext } from './root-context'

const EMPTY_ESLINTRC = 'module.exports = {\n  root: true,\n}\n'
const NO_BASELINE = 'The project\'s own ESLint is not installed or does not load, '
  + 'so the rules of its presets were not taken into account.'

function listVersions(
  root: InstallRoot,
  { choices }: Resolution,
): Pick<UpgradeContext, 'before' | 'after'> {
  const before: Record<string, string> = {}
  for (const [name, dependency] of Object.entries(root.dependencies)) {
    before[name] = estimateVersion(dependency) ?? dependency.spec
  }
  const after = new Map(Object.entries(before))
  for (const { name, version, spec, action } of choices) {
    if (action === 'keep') before[name] = version ?? spec
    if (action === 'remove') after.delete(name)
    else after.set(name, version ?? spec)
  }
  return { before, after: Object.fromEntries(after) }
}

function writeConfig(
  context: RootContext,
  intent: ConfigIntent,
  resolution: Resolution,
): PlannedUpgrade {
  const { state, root, dir, options, draft } = context
  const { existing, scopes, additions } = intent
  const { before, after } = listVersions(root, resolution)
  const { houseStyle } = options
  const choices = { scopes, team: root.team, houseStyle, stylistic: STYLISTIC in after }
  const isFlat = (existing?.format ?? resolution.format) === 'flat'
  const newFile = path.join(dir, isFlat ? FLAT_CONFIG_FILE : ESLINTRC_FILE)
  const configFile = existing?.top ? path.join(state.root, existing.top) : newFile
  const noUpgrade = { configFile, needs: [], notes: [], blockers: [] }

  if (!existing) {
    const model = buildConfigModel(root, choices)
    draft.write(configFile, isFlat ? printFlatConfig(model, resolution.eslint) : printEslintrc(model))
    return noUpgrade
  }
  if (isFlat && resolution.format === 'eslintrc') {
    const blocker = `${existing.top ?? existing.nested[0]} is a flat config, `
      + 'which cannot be turned back into .eslintrc. Leave out --config-format eslintrc.'
    return { ...noUpgrade, blockers: [blocker] }
  }
  if (intent.isHandMade && existing.format === resolution.format) return noUpgrade

  if (!existing.top) {
    const model = buildConfigModel(root, choices)
    draft.write(configFile, isFlat ? printFlatConfig(model, resolution.eslint) : EMPTY_ESLINTRC)
  }
  const upgradeContext: UpgradeContext = {
    dir,
    facts: root,
    draft,
    configFiles: [configFile, ...existing.nested.map(file => path.join(state.root, file))],
    format: existing.format,
    targetFormat: resolution.format,
    before,
    after,
    baseline: root.baseline,
  }
  return planUpgrade(upgradeContext, { ...choices, additions })
}

/** Writes a new config, or edits the one that is there. */
export function planConfig(
  context: RootContext,
  intent: ConfigIntent,
  resolution: Resolution,
): PlannedUpgrade {
  const { state, root, dir, draft } = context
  const planned = writeConfig(context, intent, resolution)
  const nested = intent.existing?.nested.map(file => path.join(state.root, file)) ?? []
  const teamNotes = planTeamConfigs(context, [planned.configFile, ...nested], resolution.format)
  const offered = root.scopes.map(scope => ({
    dir: relativePath(root.dir, scope.dir),
    layers: scope.layers.filter(layer => !intent.leftOut?.includes(layer)),
  }))
  writeAdoptionRecord(dir, offered, draft, describeTeam(context).packages.map(({ entry }) => entry))

  const notes = [...intent.notes, ...planned.notes, ...teamNotes]
  const isFirstAdoption = !intent.additions
  if (isFirstAdoption) {
    // A flat config's presets are taken into account each time that it loads.
    if (intent.existing?.format === 'eslintrc' && !root.baseline) notes.push(NO_BASELINE)
    notes.push(...planTslint({ dir, facts: root, draft }, listLayers(intent.scopes)).notes)
  }
  return { ...planned, notes }
}
