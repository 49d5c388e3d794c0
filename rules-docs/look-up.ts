import fs from 'node:fs'
import { diffChars } from 'diff/lib/diff/character.js'
import { listAliases } from '../configs/layers/stand-ins'
import { readRuleDocs, type RuleDoc, UPSTREAM_FILE } from './rule-doc'

export type LookUp
  = | { kind: 'ours', docs: [RuleDoc, ...RuleDoc[]] }
    | { kind: 'other', url?: string }
    | { kind: 'unknown', suggestions: string[] }

const MOST_SUGGESTIONS = 4

/** Where plugins that no layer uses, but many projects do, keep the page of a rule. */
const PAGES: Record<string, string> = {
  import: 'https://github.com/import-js/eslint-plugin-import/blob/main/docs/rules/',
  jest: 'https://github.com/jest-community/eslint-plugin-jest/blob/main/docs/rules/',
  'jsx-a11y': 'https://github.com/jsx-eslint/eslint-plugin-jsx-a11y/blob/main/docs/rules/',
  promise: 'https://github.com/eslint-community/eslint-plugin-promise/blob/main/docs/rules/',
  unicorn: 'https://github.com/sindresorhus/eslint-plugin-unicorn/blob/main/docs/rules/',
}

const shortName = (rule: string): string => rule.slice(rule.lastIndexOf('/') + 1)
const prefixOf = (rule: string): string => rule.slice(0, Math.max(0, rule.lastIndexOf('/')))

/** The names that the rule goes by in a project, which depend on its plugins. */
export function namesOf({ rule }: RuleDoc): string[] {
  return [rule, ...listAliases(rule)]
}

/** The distance if order did not count: never above the real one, and quick enough to rule out most names. */
function unorderedDistance(one: string, other: string): number {
  const unmatched = [...one]
  let added = 0
  for (const character of other) {
    const index = unmatched.indexOf(character)
    if (index < 0) added += 1
    else unmatched.splice(index, 1)
  }
  return added + unmatched.length
}

/** How many characters have to be added or taken away; Infinity beyond `limit`. */
function distance(one: string, other: string, limit: number): number {
  if (Math.abs(one.length - other.length) > limit || unorderedDistance(one, other) > limit) return Infinity
  const changes = diffChars(one, other, { maxEditLength: limit })
  return changes?.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0) ?? Infinity
}

function suggestionsFor(name: string, ours: string[], others: string[]): string[] {
  const wanted = name.toLowerCase()
  const limit = Math.min(5, Math.max(2, Math.round(shortName(wanted).length / 3)))
  const scoreOf = (rule: string): number => Math.min(
    distance(wanted, rule, limit),
    distance(shortName(wanted), shortName(rule), limit) + 0.5,
    wanted.length > 3 && rule.includes(wanted) ? limit : Infinity,
  )
  return [...new Set([...ours, ...others])].map(rule => ({ rule, score: scoreOf(rule) + (ours.includes(rule) ? 0 : 1) }))
    .filter(({ score }) => score < Infinity)
    .sort((one, other) => one.score - other.score)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ rule }) => rule)
}

export function lookUp(name: string): LookUp {
  const docs = readRuleDocs()
  const upstream = new Map(Object.entries(JSON.parse(fs.readFileSync(UPSTREAM_FILE, 'utf8')) as Record<string, string>))
  const byShortName = upstream.has(name) ? [] : docs.filter(doc => shortName(doc.rule) === name)
  const found = docs.find(doc => doc.rule === name) ?? docs.find(doc => namesOf(doc).includes(name)) ?? byShortName[0]
  if (found) return { kind: 'ours', docs: [found, ...docs.filter(doc => doc.rule === found.rule && doc !== found)] }
  if (upstream.has(name)) return { kind: 'other', url: upstream.get(name) || undefined }

  const prefix = prefixOf(name)
  if (Object.hasOwn(PAGES, prefix)) return { kind: 'other', url: `${PAGES[prefix]}${encodeURIComponent(shortName(name))}.md` }
  return { kind: 'unknown', suggestions: suggestionsFor(name, docs.map(({ rule }) => rule), [...upstream.keys()]) }
}

/** Each rule's reason, under every name that it goes by. A rule's own name wins over another's alias. */
export function ruleReasons(): Record<string, string> {
  const docs = readRuleDocs().toReversed()
  return Object.fromEntries([
    ...docs.flatMap(doc => namesOf(doc).map(name => [name, doc.reason] as const)),
    ...docs.map(({ rule, reason }) => [rule, reason] as const),
  ])
}
