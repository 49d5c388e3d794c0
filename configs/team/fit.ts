// Makes a team's rules work on top of the layers that the project uses. It runs as the config loads,
// so it holds for whatever version of the team's package is installed.
import { asRecord } from '../../project/json'
import { LAYERS } from '../catalog'
import { isDecided } from '../compose/give-way'
import { isEnabled } from '../compose/settings'
import type { RuleSetting, RuleSettings } from '../config-types'
import { readActiveSkips, turnOffListed } from '../old-problems'
import { findRule } from '../render/fit-rules'
import { fitOptions } from '../render/fit-options'
import type { Loader, RuleModule } from '../render/plugins'
import { listPreparedBlocks } from '../render/prepare'
import { parseRuleName } from '../rule-name'
import { toEslintrcName } from '../stand-ins'

/** A part of the files that a block of the team's is for. */
export interface FileKinds {
  /** Patterns for the name of a file. */
  names: string[]
  except: string[]
}

/** `Selection` is how a format says which files a block is for. */
export interface TeamBlock<Selection> {
  selection: Selection
  kinds?: FileKinds
  rules: RuleSettings
}

export interface FitOptions {
  loader: Loader
  /** For a layer made with `defineLayer`, the prefixes of the plugins that it brings. */
  ownPlugins?: string[]
}

/** What the layers of this config have set up. */
interface Beneath {
  enabled: Set<string>
  prefixes: Set<string>
  /** For the files that they read as TypeScript. */
  typeScriptNames: string[]
  hasTypes: boolean
  loader: Loader
}

const TYPESCRIPT = '@typescript-eslint'
/** Such a file describes code that lives elsewhere, so the layers are lenient with it. */
const DECLARATION_NAMES = ['*.d.*']

function findPrefix(rule: string): string {
  return toEslintrcName(parseRuleName(rule).prefix)
}

function inspectLayers(loader: Loader): Beneath {
  const blocks = listPreparedBlocks()
  const enabled = blocks
    .flatMap(({ rules = {} }) => Object.keys(rules).filter(rule => isEnabled(rules[rule])))
  const extensions = blocks
    .filter(({ only, rules }) => !only && isEnabled(rules?.[`${TYPESCRIPT}/no-unused-vars`]))
    .flatMap(block => block.extensions)
  return {
    enabled: new Set(enabled),
    prefixes: new Set(enabled.map(findPrefix)),
    typeScriptNames: [...new Set(extensions)].map(extension => `*.${extension}`),
    hasTypes: blocks.some(({ parserOptions }) => parserOptions.projectService ?? parserOptions.project),
    loader,
  }
}

function needsTypes(module: RuleModule | undefined): boolean {
  return Boolean(asRecord(asRecord(module?.meta).docs).requiresTypeChecking)
}

/** The version of a core rule that understands TypeScript, if it can run on every such file. */
function findTwin(rule: string, beneath: Beneath): { name: string, module: RuleModule } | undefined {
  if (beneath.typeScriptNames.length === 0 || findPrefix(rule)) return undefined
  const name = `${TYPESCRIPT}/${rule}`
  const module = findRule(name, beneath.loader)
  if (!module || needsTypes(module)) return undefined
  return module.meta?.deprecated && !beneath.enabled.has(name) ? undefined : { name, module }
}

function turnOff(rules: string[]): RuleSettings {
  return Object.fromEntries(rules.map(rule => [rule, 'off']))
}

/** Our rules whose job the team decides under another name, as `semi` does for `@stylistic/semi`. */
function listReplaced(rules: RuleSettings, { enabled }: Beneath): string[] {
  const decided = new Map(Object.entries(rules))
  return [...enabled].filter(rule => !decided.has(rule) && isDecided(rule, decided))
}

function copyToTwins(rules: RuleSettings, beneath: Beneath): RuleSettings {
  const twins: RuleSettings = {}
  for (const [rule, setting] of Object.entries(rules)) {
    const twin = findTwin(rule, beneath)
    if (!twin) continue
    const [severity, ...options] = [setting].flat()
    twins[twin.name] = [severity, ...fitOptions(options, twin.module)] as RuleSetting
  }
  return twins
}

/** The core rules that would misread TypeScript. A team that turns a twin off has chosen the core rule. */
function listMisreading(rules: RuleSettings, beneath: Beneath): string[] {
  return Object.keys(rules).filter((rule) => {
    if (!isEnabled(rules[rule])) return false
    // The compiler does its job, and knows the names of types.
    if (rule === 'no-undef') return true
    const twin = findTwin(rule, beneath)
    return twin !== undefined && isEnabled(rules[twin.name] ?? 'error')
  })
}

/** One layer serves all of a team's projects, so it may name rules of layers that this one lacks. */
function listUnavailable(rules: RuleSettings, beneath: Beneath, ownPlugins: string[]): string[] {
  const ofAllLayers = Object.values(LAYERS)
    .flatMap(layer => layer.blocks)
    .flatMap(block => Object.keys(block.rules ?? {}))
  const known = new Set(ofAllLayers.map(findPrefix))
  return Object.keys(rules).filter((rule) => {
    const prefix = findPrefix(rule)
    if (!prefix || !known.has(prefix) || ownPlugins.includes(prefix)) return false
    if (!beneath.prefixes.has(prefix)) return true
    return prefix === TYPESCRIPT && !beneath.hasTypes && needsTypes(findRule(rule, beneath.loader))
  })
}

/**
 * Splits a block of a layer made with `defineLayer` into what this project can run and what it
 * cannot. Its rules for TypeScript keep to such files.
 */
function splitBlock<Selection>(
  { selection, rules }: TeamBlock<Selection>,
  beneath: Beneath,
  ownPlugins: string[],
): Record<'usable' | 'unusable', TeamBlock<Selection>[]> {
  const unavailable = listUnavailable(rules, beneath, ownPlugins)
  const available = Object.entries(rules).filter(([rule]) => !unavailable.includes(rule))
  const general = available.filter(([rule]) => findPrefix(rule) !== TYPESCRIPT)
  const typed = Object.fromEntries(available.filter(([rule]) => findPrefix(rule) === TYPESCRIPT))
  const names = beneath.typeScriptNames
  return {
    usable: [
      { selection, rules: Object.fromEntries(general) },
      { selection, kinds: { names, except: [] }, rules: typed },
    ],
    unusable: [
      { selection, rules: turnOff(unavailable) },
      { selection, kinds: { names: ['*'], except: names }, rules: turnOff(Object.keys(typed)) },
    ],
  }
}

function hasEffect({ kinds, rules }: TeamBlock<unknown>): boolean {
  return kinds?.names.length !== 0 && Object.keys(rules).length > 0
}

/** The blocks to go below and above the team's. Twins go below, so the team can set one itself. */
export function fitTeamBlocks<Selection>(
  blocks: TeamBlock<Selection>[],
  { loader, ownPlugins }: FitOptions,
): Record<'below' | 'above', TeamBlock<Selection>[]> {
  const beneath = inspectLayers(loader)
  const typeScript = { names: beneath.typeScriptNames, except: [] }
  const typeScriptCode = { ...typeScript, except: DECLARATION_NAMES }
  const parts = blocks.map(block => (
    ownPlugins ? splitBlock(block, beneath, ownPlugins) : { usable: [block], unusable: [] }
  ))

  const below = parts.flatMap(({ usable }) => usable).flatMap(block => [
    { ...block, rules: turnOff(listReplaced(block.rules, beneath)) },
    { ...block, kinds: typeScriptCode, rules: copyToTwins(block.rules, beneath) },
  ])
  const misreading = blocks.map(block => (
    { ...block, kinds: typeScript, rules: turnOff(listMisreading(block.rules, beneath)) }
  ))
  // A package script skips the team's rules that have old problems, as it does ours.
  const skips = readActiveSkips()
  const skipped = [...below, ...blocks]
    .map(block => ({ ...block, rules: turnOffListed([block.rules], skips) }))
  const above = [...misreading, ...parts.flatMap(({ unusable }) => unusable), ...skipped]
  return { below: below.filter(hasEffect), above: above.filter(hasEffect) }
}
