import { asRecord } from '../../project/json'
import type { FlatConfig, RuleSettings } from '../config-types'
import { parseRuleName } from '../rule-name'
import { findDefaultOptions } from './default-options'
import type { Plugins } from './plugins'
import { hasOptions, isEnabled, isLayerBlock, pickSelection } from './settings'
import { listExtendingRules, listTwins } from './twins'

/** What presets call our plugins, for the versions that do not carry their package's name. */
const KNOWN_RENAMES: Record<string, string> = {
  ts: '@typescript-eslint',
  typescript: '@typescript-eslint',
  style: '@stylistic',
  stylistic: '@stylistic',
}

function readPackageName(plugin: unknown): unknown {
  return asRecord(asRecord(plugin).meta).name
}

/** For each prefix under which the user has renamed a plugin, its usual one. */
function findRenames(theirs: Plugins, ours: Plugins): Map<string, string> {
  const renames = new Map(Object.entries(KNOWN_RENAMES))
  for (const [prefix, plugin] of theirs) {
    const name = readPackageName(plugin)
    const [usual] = [...ours].find(([, other]) => (
      other === plugin || (name !== undefined && readPackageName(other) === name)
    )) ?? []
    if (usual) renames.set(prefix, usual)
  }
  return renames
}

/** The settings of a block, under the usual prefixes. */
function undoRenames(block: FlatConfig, renames: Map<string, string>): Map<string, unknown> {
  return new Map(Object.entries(block.rules ?? {}).map(([rule, setting]) => {
    const { prefix, shortName } = parseRuleName(rule)
    const usual = renames.get(prefix)
    return [usual ? `${usual}/${shortName}` : rule, setting]
  }))
}

/** Whether the `decided` settings settle the job of `rule`, under any of its names. */
export function isDecided(rule: string, decided: Map<string, unknown>): boolean {
  if (decided.has(rule) || listTwins(rule).some(twin => decided.has(twin))) return true
  // Presets turn a plugin's version off where it cannot run, which says nothing of the core rule.
  return listExtendingRules(rule).some(extending => isEnabled(decided.get(extending)))
}

function listRules(blocks: FlatConfig[], matches: (setting: unknown) => boolean): Set<string> {
  const entries = blocks.flatMap(block => Object.entries(block.rules ?? {}))
  return new Set(entries.filter(([, setting]) => matches(setting)).map(([rule]) => rule))
}

/**
 * Blocks to go between the layers and the user's `own`. On the files of each of the user's blocks,
 * they turn off our rules that it decides under another name. They also take our options back from
 * a rule that it sets by severity alone, since ESLint would keep them.
 */
export function giveWay(
  layers: FlatConfig[],
  own: FlatConfig[],
  plugins: { theirs: Plugins, ours: Plugins },
): FlatConfig[] {
  const renames = findRenames(plugins.theirs, plugins.ours)
  const enabled = listRules(layers, isEnabled)
  const withOptions = listRules(layers.filter(isLayerBlock), hasOptions)

  return own.flatMap((block) => {
    if (!block.rules) return []
    const decided = undoRenames(block, renames)
    const rules: RuleSettings = {}
    for (const rule of enabled) {
      const setting: unknown = block.rules[rule]
      if (setting === undefined) {
        if (isDecided(rule, decided)) rules[rule] = 'off'
      } else if (isEnabled(setting) && !hasOptions(setting) && withOptions.has(rule)) {
        rules[rule] = ['off', ...findDefaultOptions(rule) ?? []]
      }
    }
    if (Object.keys(rules).length === 0) return []
    return { name: 'stratalint/give-way', ...pickSelection(block), rules }
  })
}
