import { type DeclaredRule, LAYERS, listDeclaredRules } from '../configs/catalog'
import type { LayerName } from '../configs/layer-names'
import { TYPESCRIPT_RULES } from '../configs/layers/typescript'
import { isOff } from '../configs/stand-ins'
import type { Entry } from './entries'

/** How one layer sets a rule. */
export interface LayerSetting {
  layer: LayerName
  severity: 'off' | 'warn' | 'error'
  options: unknown[]
}

export type SettingsByRule = Map<string, LayerSetting[]>

function isRepeat(setting: LayerSetting, earlier: LayerSetting): boolean {
  if (earlier.layer !== setting.layer && earlier.layer !== 'base') return false
  return earlier.severity === setting.severity
    && JSON.stringify(earlier.options) === JSON.stringify(setting.options)
}

/** A framework that reads its components as TypeScript repeats these, and stands before them. */
function isTakenFromTypeScript({ layer, block, rule }: DeclaredRule): boolean {
  if (LAYERS[layer].tier !== 'Framework' || !block.scriptParser) return false
  return block.rules?.[rule] === TYPESCRIPT_RULES[rule]
}

/** In stacking order. A layer that only repeats a setting for its own files is left out. */
export function groupSettingsByRule(): SettingsByRule {
  const byRule: SettingsByRule = new Map()
  const declared = listDeclaredRules().filter(each => !isTakenFromTypeScript(each))
  for (const { rule, layer, setting } of declared) {
    const [level, ...options] = Array.isArray(setting) ? setting : [setting]
    const severity = isOff(setting) ? 'off' : level as LayerSetting['severity']
    const own: LayerSetting = { layer, severity, options }
    const known = byRule.get(rule) ?? []
    if (!known.some(earlier => isRepeat(own, earlier))) byRule.set(rule, [...known, own])
  }
  return byRule
}

/** The setting that an entry's examples are written for. Undefined if no layer turns the rule on. */
export function findExampleSetting(entry: Entry, byRule: SettingsByRule): LayerSetting | undefined {
  const enabled = byRule.get(entry.rule)?.filter(({ severity }) => severity !== 'off') ?? []
  return entry.layer ? enabled.findLast(({ layer }) => layer === entry.layer) : enabled[0]
}
