// The layers make ESLint pick up kinds of file that the user's config never saw. Its blocks that
// name no kind would then give those files a parser, or ask for types, that they cannot have.
import { asRecord } from '../../project/json'
import type { FlatConfig, RuleSettings } from '../config-types'
import { withoutUndefined } from '../render/prepare'
import { parseRuleName } from '../rule-name'
import type { Plugins } from './plugins'
import { isEnabled, isLayerBlock } from './settings'

/** What the user's config says about a file of any kind. */
interface General {
  parser?: unknown
  parserOptions: Record<string, unknown>
  rules: RuleSettings
}

const PICKED_UP_BY_DEFAULT = '**/*.{js,mjs,cjs}'
/** ESLint lints no file just because such a pattern matches it. */
const UNIVERSAL = /^\*$|^!|\/\*{1,2}$/

/** The last is the narrowest, in the lists of patterns that must all match. */
function findKindPattern(entry: unknown): unknown {
  return [entry].flat().findLast(pattern => typeof pattern !== 'string' || !UNIVERSAL.test(pattern))
}

function readGeneralSettings(own: FlatConfig[]): General {
  const general: General = { parserOptions: {}, rules: {} }
  for (const { files, languageOptions, rules } of own) {
    if (files?.every(findKindPattern)) continue
    general.parser = languageOptions?.parser ?? general.parser
    Object.assign(general.parserOptions, languageOptions?.parserOptions)
    Object.assign(general.rules, rules)
  }
  return general
}

function readsTypeScript(parser: unknown): boolean {
  return /typescript|stratalint\/typed/.test(String(asRecord(asRecord(parser).meta).name))
}

function turnOffTypedRules({ rules }: General, plugins: Plugins): RuleSettings {
  const typed = Object.keys(rules).filter((rule) => {
    const { prefix, shortName } = parseRuleName(rule)
    const meta = plugins.get(prefix)?.rules?.[shortName]?.meta
    return asRecord(asRecord(meta).docs).requiresTypeChecking
  })
  return Object.fromEntries(typed.map(rule => [rule, 'off']))
}

/** A rule that our block turns off misreads its files. Its stand-in takes the user's setting. */
function replaceUnfitRules({ rules: ours = {} }: FlatConfig, general: General): RuleSettings {
  const rules: RuleSettings = {}
  for (const [rule, setting] of Object.entries(general.rules)) {
    if (!isEnabled(setting) || !(rule in ours) || isEnabled(ours[rule])) continue
    rules[rule] = 'off'
    const standIn = `@typescript-eslint/${rule}`
    if (standIn in ours && !(standIn in general.rules)) rules[standIn] = setting
  }
  return rules
}

/** A rule such as `eol-last` would report each inline template, and its fix would end the string. */
function turnOffScriptRules({ rules }: General): RuleSettings {
  const forScripts = Object.keys(rules).filter(rule => !rule.startsWith('@angular-eslint/template/'))
  return Object.fromEntries(forScripts.map(rule => [rule, 'off']))
}

/** Undefined where the user's settings suit the files of our block. */
function protectFiles(block: FlatConfig, general: General, plugins: Plugins): FlatConfig | undefined {
  const { parser, parserOptions } = asRecord(block.languageOptions)
  // With `--ext`, such a config has been linting TypeScript without naming it.
  if (readsTypeScript(parser) && readsTypeScript(general.parser)) return undefined

  const isTyped = Boolean(general.parserOptions.project || general.parserOptions.projectService)
  const rules = {
    ...(parser ? replaceUnfitRules(block, general) : {}),
    ...turnOffTypedRules(general, plugins),
    ...(asRecord(parserOptions).isAngularTemplate ? turnOffScriptRules(general) : {}),
  }
  const hasOtherParser = Boolean(parser && general.parser)
  if (!isTyped && !hasOtherParser && Object.keys(rules).length === 0) return undefined
  const options = { project: false, projectService: false, ...asRecord(parserOptions) }
  return { languageOptions: withoutUndefined({ parser, parserOptions: options }), rules }
}

/** Blocks to go above the user's `own`, for the files that only the layers pick up. */
export function protectNewFiles(
  layers: FlatConfig[],
  own: FlatConfig[],
  plugins: Plugins,
): FlatConfig[] {
  const general = readGeneralSettings(own)
  const pickedUp = own.flatMap(({ files = [] }) => files.map(findKindPattern)).filter(Boolean)
  const readers = layers.filter(block => (
    isLayerBlock(block) && (block.linterOptions ?? block.languageOptions?.parserOptions?.projectService)
  ))
  return readers.flatMap((block) => {
    const protection = protectFiles(block, general, plugins)
    if (!protection) return []
    const ignores = [...block.ignores ?? [], PICKED_UP_BY_DEFAULT, ...pickedUp]
    const selection = withoutUndefined({ files: block.files, ignores })
    return { name: `${block.name}/new-files`, ...selection, ...protection }
  })
}
