// Run by the build: joins the written entries with what the layers and the plugins say.
import fs from 'node:fs'
import type { Rule } from 'eslint'
import { builtinRules } from 'eslint/use-at-your-own-risk'
import { findFixMark } from '../configs/fix-marks'
import { STAND_INS } from '../configs/stand-ins'
import { loadPlugin, prefixOf } from '../configs/render/plugins'
import { readEntries } from './entries'
import { type FixDoc, INDEX_FILE, type RuleDoc, UPSTREAM_FILE } from './rule-doc'
import { findExampleSetting, groupSettingsByRule } from './settings'

function metaOf(rule: string): Rule.RuleMetaData {
  const prefix = prefixOf(rule)
  const module = prefix ? loadPlugin(prefix, 'eslintrc').rules[rule.slice(prefix.length + 1)] : builtinRules.get(rule)
  if (!module) throw new Error(`rules-docs/topics has an entry for ${rule}, and there is no such rule.`)
  return (module.meta ?? {}) as Rule.RuleMetaData
}

/** The rules of this plugin do not name their pages. */
const REACT_NATIVE_PAGES = 'https://github.com/intellicode/eslint-plugin-react-native/blob/HEAD/docs/rules/'

function pageOf(rule: string): string | undefined {
  return prefixOf(rule) === 'react-native' ? `${rule.replace('react-native/', REACT_NATIVE_PAGES)}.md` : metaOf(rule).docs?.url
}

function describeFix(rule: string): FixDoc {
  const mark = findFixMark(rule)
  if (mark?.safe) return { kind: 'safe', caveats: mark.hazards.map(({ reason }) => reason) }
  if (mark && !mark.isDormant) return { kind: 'unsafe', caveats: [mark.reason] }
  return { kind: metaOf(rule).hasSuggestions ? 'suggestion' : 'none', caveats: [] }
}

const byRule = groupSettingsByRule()
const docs = readEntries().map((entry): RuleDoc => {
  const { rule, layer } = entry
  return {
    ...entry,
    id: [rule.replace('@', '').replaceAll('/', '--'), ...layer ? [layer] : []].join('.'),
    setting: findExampleSetting(entry, byRule),
    settings: byRule.get(rule) ?? [],
    standIn: STAND_INS[rule]?.rule,
    fixable: Boolean(metaOf(rule).fixable),
    fix: describeFix(rule),
    url: pageOf(rule),
  }
})
fs.writeFileSync(INDEX_FILE, JSON.stringify(docs))

const pluginRules = [...new Set([...byRule.keys()].map(prefixOf))].filter(Boolean)
  .flatMap(prefix => Object.keys(loadPlugin(prefix, 'eslintrc').rules).map(name => `${prefix}/${name}`))
const pages = [...builtinRules.keys(), ...pluginRules].map(rule => [rule, pageOf(rule) ?? ''])
fs.writeFileSync(UPSTREAM_FILE, JSON.stringify(Object.fromEntries(pages)))
