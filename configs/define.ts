// A team's package loads this with every config, so it loads no layer and no plugin.
import path from 'node:path'
import { isRecord } from '../project/json'
import { parseSettings } from '../project/settings'
import { LAYER_SETTINGS_FILE, LAYER_SETTINGS_VERSION } from '../project/team-packages'
import { writeAtomically } from '../project/write-atomically'
import type { FlatConfig, RuleSetting, RuleSettings } from './config-types'
import { toEslintrcName } from './stand-ins'
import {
  DECLARED,
  type DescribedRule,
  type LayerDeclaration,
  type TeamLayer,
  toRulePrefix,
} from './team/declaration'

export type { FlatConfig } from './config-types'
export type { CustomRule, DescribedRule, LayerDeclaration, LayerSettings, TeamLayer } from './team/declaration'

const FIELDS = ['name', 'rules', 'customRules', 'overrides', 'plugins', 'settings']
const SETTINGS = ['stats', 'branchPattern', 'maxFileSize', 'worker']

function isDescribed(entry: RuleSetting | DescribedRule): entry is DescribedRule {
  return isRecord(entry)
}

function mapValues<From, To>(table: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]))
}

function assertValid(declaration: LayerDeclaration): void {
  const { name, rules = {}, customRules = {} } = declaration
  if (typeof name !== 'string' || name === '') throw new TypeError('defineLayer needs the package\'s name.')
  const refuse = (why: string): never => {
    throw new TypeError(`The layer ${name} ${why}.`)
  }
  const unknown = Object.keys(declaration).find(key => !FIELDS.includes(key))
  if (unknown) refuse(`has the unknown field "${unknown}". The fields are ${FIELDS.join(', ')}`)
  const setting = Object.keys(declaration.settings ?? {}).find(key => !SETTINGS.includes(key))
  if (setting) refuse(`cannot set "${setting}". It can give defaults for ${SETTINGS.join(', ')}`)
  for (const [rule, entry] of Object.entries({ ...rules, ...customRules })) {
    if (!isDescribed(entry)) continue
    if (entry.setting === undefined || !entry.reason) refuse(`needs a setting and a reason for ${rule}`)
    const isMarkValid = [undefined, 'safe', 'unsafe'].includes(entry.fix)
    if (!isMarkValid) refuse(`must mark the fix of ${rule} as safe or unsafe`)
  }
  for (const [rule, entry] of Object.entries(customRules)) {
    if (typeof entry.rule?.create !== 'function') refuse(`needs an ESLint rule in customRules["${rule}"].rule`)
  }
}

/** The fix of a custom rule is unsafe until the team says otherwise. A twin shares its rule's mark. */
function listFixMarks(described: TeamLayer['described']): Record<string, boolean> {
  const marks: Record<string, boolean> = {}
  for (const [rule, entry] of Object.entries(described)) {
    if (!entry.fix && !('rule' in entry)) continue
    marks[rule] = entry.fix === 'safe'
    if (!rule.includes('/')) marks[`@typescript-eslint/${rule}`] ??= entry.fix === 'safe'
  }
  return marks
}

function saveSettings(dir: string, { name, settings }: LayerDeclaration, fixes: object): void {
  const checked = parseSettings({ ...settings, fixes }, `the layer ${name}`)
  const text = JSON.stringify({ version: LAYER_SETTINGS_VERSION, settings: checked }, null, 2)
  writeAtomically(path.resolve(dir, LAYER_SETTINGS_FILE), Buffer.from(`${text}\n`))
}

/**
 * An .eslintrc finds a plugin only as the main export of a package, so the project installs the
 * package under a plugin's name too, and one object serves as both. Each has a `rules` of its own:
 * ESLint reads a config's enumerable keys, and asks a plugin for its `rules` by name.
 */
function buildEslintrc(blocks: FlatConfig[], plugins: string[], customRules: object): object {
  const overrides = blocks.map(({ files = ['*'], rules = {} }) => ({
    files,
    rules: Object.fromEntries(Object.entries(rules).map(([rule, setting]) => [toEslintrcName(rule), setting])),
  }))
  return Object.defineProperty({ plugins, overrides }, 'rules', { value: customRules })
}

/** Makes the configs of both formats from one declaration. */
export function defineLayer(declaration: LayerDeclaration): TeamLayer {
  assertValid(declaration)
  const { name, rules = {}, customRules = {}, overrides = [] } = declaration
  const prefix = toRulePrefix(name)
  const entries = { ...rules }
  for (const [shortName, entry] of Object.entries(customRules)) entries[`${prefix}/${shortName}`] = entry

  const plugin = { meta: { name }, rules: mapValues(customRules, entry => entry.rule) }
  const plugins = { ...declaration.plugins }
  if (Object.keys(customRules).length > 0) plugins[prefix] = plugin
  const settings: RuleSettings = mapValues(entries, entry => (isDescribed(entry) ? entry.setting : entry))
  const blocks: FlatConfig[] = [{ rules: settings }, ...overrides]
  const described = Object.fromEntries(Object.entries(entries).filter(([, entry]) => isDescribed(entry)))

  const layer: TeamLayer = {
    name,
    described: described as TeamLayer['described'],
    flat: [{ plugins }, ...blocks],
    eslintrc: buildEslintrc(blocks, Object.keys(plugins), plugin.rules),
    saveSettings: (dir = '.') => saveSettings(dir, declaration, listFixMarks(layer.described)),
    test: () => (require('./team/test-layer') as { testLayer: (layer: TeamLayer) => void }).testLayer(layer),
  }
  for (const config of [layer.flat, layer.eslintrc]) Object.defineProperty(config, DECLARED, { value: layer })
  return layer
}
