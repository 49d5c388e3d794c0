// ESLint refuses two objects under one prefix, and an update can give a preset a copy of its own.
import { asRecord } from '../../project/json'
import type { FlatConfig, RuleSetting, RuleSettings } from '../config-types'
import { fitOptions, isTooOld } from '../render/fit-options'
import type { Plugin } from '../render/plugins'
import { parseRuleName } from '../rule-name'
import { isEnabled } from './settings'

export type Plugins = Map<string, Plugin>

function mergeCopies(first: Plugin, second: Plugin): Plugin {
  return { ...second, ...first, rules: { ...second.rules, ...first.rules } }
}

/**
 * The plugin of each prefix. A config may give different files different copies. Ours are for all
 * files, so such copies become one.
 */
export function collectPlugins(blocks: readonly FlatConfig[]): Plugins {
  const copies = new Map<string, Set<Plugin>>()
  for (const block of blocks) {
    for (const [prefix, plugin] of Object.entries(asRecord(block.plugins))) {
      copies.set(prefix, (copies.get(prefix) ?? new Set<Plugin>()).add(plugin as Plugin))
    }
  }
  return new Map([...copies].map(([prefix, all]) => [prefix, [...all].reduce(mergeCopies)]))
}

/** The block with `plugins` in place of its own of the same prefix. It is copied only on need. */
export function replacePlugins(block: FlatConfig, plugins: Plugins): FlatConfig {
  const own = Object.entries(asRecord(block.plugins))
  const replaced = own.map(([prefix, plugin]) => [prefix, plugins.get(prefix) ?? plugin])
  const isSame = replaced.every(([, plugin], index) => plugin === own[index]?.[1])
  return isSame ? block : { ...block, plugins: Object.fromEntries(replaced) }
}

/** Undefined where the plugin lacks the rule. */
function fitSetting(rule: string, setting: RuleSetting, plugin: Plugin): RuleSetting | undefined {
  const module = plugin.rules?.[parseRuleName(rule).shortName]
  if (!module || isTooOld(rule, module)) return undefined
  if (!Array.isArray(setting)) return setting
  const [severity, ...options] = setting
  return [severity, ...fitOptions(options, module)]
}

/** The block with only the rules and options that `plugins` know, which may be older than ours. */
export function fitToPlugins(block: FlatConfig, plugins: Plugins): FlatConfig {
  if (!block.rules) return block
  const rules: RuleSettings = {}
  for (const [rule, setting] of Object.entries<RuleSetting>(block.rules)) {
    const plugin = plugins.get(parseRuleName(rule).prefix)
    const fitted = plugin && isEnabled(setting) ? fitSetting(rule, setting, plugin) : setting
    if (fitted !== undefined) rules[rule] = fitted
  }
  return { ...block, rules }
}
