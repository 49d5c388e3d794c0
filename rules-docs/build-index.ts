// Run by the build: joins the written entries with what the layers and the plugins say.
import fs from 'node:fs'
import type { Rule } from 'eslint'
import { builtinRules } from 'eslint/use-at-your-own-risk'
import { findFixMark } from '../configs/fix-marks'
import { LAYER_LIST } from '../configs/layer-names'
import { findRule } from '../configs/render/fit-rules'
import { loadPlugin } from '../configs/render/plugins'
import { parseRuleName } from '../configs/rule-name'
import { STAND_INS } from '../configs/stand-ins'
import { type Entry, readEntries } from './entries'
import { type FixDoc, INDEX_FILE, type RuleDoc, UPSTREAM_FILE } from './rule-doc'
import { findExampleSetting, groupSettingsByRule } from './settings'

const settingsByRule = groupSettingsByRule()

function readMeta(rule: string): Rule.RuleMetaData {
  const module = findRule(rule, 'eslintrc')
  if (!module) {
    throw new Error(`rules-docs/topics has an entry for ${rule}, and there is no such rule.`)
  }
  return (module.meta ?? {}) as Rule.RuleMetaData
}

function findPage(rule: string): string | undefined {
  const { prefix, shortName } = parseRuleName(rule)
  const folder = LAYER_LIST.map(layer => layer.rulePages?.[prefix]).find(Boolean)
  const page = LAYER_LIST.map(layer => layer.rulePages?.[rule]).find(Boolean)
  return folder ? `${folder}${shortName}.md` : page ?? readMeta(rule).docs?.url
}

function describeFix(rule: string): FixDoc {
  const mark = findFixMark(rule)
  if (mark?.safe) return { kind: 'safe', caveats: mark.hazards.map(({ reason }) => reason) }
  if (mark && !mark.isDormant) return { kind: 'unsafe', caveats: [mark.reason] }
  return { kind: readMeta(rule).hasSuggestions ? 'suggestion' : 'none', caveats: [] }
}

function describeRule(entry: Entry): RuleDoc {
  const { rule, layer } = entry
  const slug = rule.replace('@', '').replaceAll('/', '--')
  return {
    ...entry,
    id: layer ? `${slug}.${layer}` : slug,
    setting: findExampleSetting(entry, settingsByRule),
    settings: settingsByRule.get(rule) ?? [],
    standIn: STAND_INS[rule]?.rule,
    fixable: Boolean(readMeta(rule).fixable),
    fix: describeFix(rule),
    url: findPage(rule),
  }
}

/** Every rule of ESLint and of the layers' plugins, whether a layer sets it or not. */
function listUpstreamRules(): string[] {
  const prefixes = new Set([...settingsByRule.keys()].map(rule => parseRuleName(rule).prefix))
  const pluginRules = [...prefixes].filter(Boolean).flatMap((prefix) => {
    const { rules } = loadPlugin(prefix, 'eslintrc')
    return Object.keys(rules).map(name => `${prefix}/${name}`)
  })
  return [...builtinRules.keys(), ...pluginRules]
}

const pages = listUpstreamRules().map(rule => [rule, findPage(rule) ?? ''])
fs.writeFileSync(INDEX_FILE, JSON.stringify(readEntries().map(describeRule)))
fs.writeFileSync(UPSTREAM_FILE, JSON.stringify(Object.fromEntries(pages)))
