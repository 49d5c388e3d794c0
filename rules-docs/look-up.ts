import fs from 'node:fs'
import { listAliases } from '../configs/stand-ins'
import { parseRuleName } from '../configs/rule-name'
import { countTypos } from '../project/did-you-mean'
import { readRuleDocs, type RuleDoc, UPSTREAM_FILE } from './rule-doc'

export type LookUp
  = | { kind: 'ours', docs: [RuleDoc, ...RuleDoc[]] }
    | { kind: 'other', url?: string }
    | { kind: 'unknown', suggestions: string[] }

const MOST_SUGGESTIONS = 4

/** Where plugins that no layer uses, but many projects do, keep the page of a rule. */
const PAGES: Record<string, string> = {
  import: 'https://github.com/import-js/eslint-plugin-import/blob/main/docs/rules/',
  promise: 'https://github.com/eslint-community/eslint-plugin-promise/blob/main/docs/rules/',
  unicorn: 'https://github.com/sindresorhus/eslint-plugin-unicorn/blob/main/docs/rules/',
}

/** The names that the rule goes by in a project, which depend on its plugins. */
export function listRuleNames({ rule }: RuleDoc): string[] {
  return [rule, ...listAliases(rule)]
}

/** Lower is closer. Infinity where the rule is nothing like what was typed. */
function scoreRule(typed: string, rule: string): number {
  const byFullName = countTypos(typed, rule)
  const byShortName = countTypos(parseRuleName(typed).shortName, parseRuleName(rule).shortName) + 0.5
  const byPart = typed.length > 3 && rule.includes(typed) ? 2 : Infinity
  return Math.min(byFullName, byShortName, byPart)
}

function suggestRules(name: string, ours: string[], others: string[]): string[] {
  const scored = [...new Set([...ours, ...others])].map((rule) => {
    const penalty = ours.includes(rule) ? 0 : 1
    return { rule, score: scoreRule(name.toLowerCase(), rule) + penalty }
  })
  return scored
    .filter(({ score }) => score < Infinity)
    .sort((one, other) => one.score - other.score || one.rule.length - other.rule.length)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ rule }) => rule)
}

function readUpstreamPages(): Map<string, string> {
  const pages = JSON.parse(fs.readFileSync(UPSTREAM_FILE, 'utf8')) as Record<string, string>
  return new Map(Object.entries(pages))
}

export function lookUp(name: string): LookUp {
  const docs = readRuleDocs()
  const upstream = readUpstreamPages()

  let found = docs.find(doc => doc.rule === name)
  found ??= docs.find(doc => listRuleNames(doc).includes(name))
  if (!upstream.has(name)) found ??= docs.find(doc => doc.rule.endsWith(`/${name}`))
  if (found) {
    const otherEntries = docs.filter(doc => doc.rule === found.rule && doc !== found)
    return { kind: 'ours', docs: [found, ...otherEntries] }
  }
  if (upstream.has(name)) return { kind: 'other', url: upstream.get(name) || undefined }

  const { prefix, shortName } = parseRuleName(name)
  if (Object.hasOwn(PAGES, prefix)) {
    return { kind: 'other', url: `${PAGES[prefix]}${encodeURIComponent(shortName)}.md` }
  }
  const ours = docs.map(({ rule }) => rule)
  return { kind: 'unknown', suggestions: suggestRules(name, ours, [...upstream.keys()]) }
}

/** Each rule's reason, under every name that it goes by. Its own name wins over another's alias. */
export function readRuleReasons(): Record<string, string> {
  const docs = readRuleDocs().toReversed()
  return Object.fromEntries([
    ...docs.flatMap(doc => listRuleNames(doc).map(name => [name, doc.reason] as const)),
    ...docs.map(({ rule, reason }) => [rule, reason] as const),
  ])
}
