import type { RuleSetting, RuleSettings } from '../config-types'
import { parseRuleName } from '../rule-name'
import { isOff, listAliases, STAND_INS, type StandIn } from '../stand-ins'
import { fitOptions, isTooOld } from './fit-options'
import { loadPeer } from './peers'
import { findProvider, type Loader, loadPlugin, type RuleModule } from './plugins'

interface Target {
  loader: Loader
  /** Whether the files hold TypeScript. */
  isTypeScript: boolean
}

interface CoreRules {
  builtinRules: Map<string, RuleModule>
}

export function findRule(rule: string, loader: Loader): RuleModule | undefined {
  const { prefix, shortName } = parseRuleName(rule)
  if (prefix) return loadPlugin(prefix, loader).rules[shortName]
  return loadPeer<CoreRules>('eslint/use-at-your-own-risk').builtinRules.get(rule)
}

/** The rules that could do the job of `rule` with the plugins that are installed, best first. */
function listCandidates(rule: string, { isTypeScript }: Target): StandIn[] {
  const { prefix, shortName } = parseRuleName(rule)
  const standIn = STAND_INS[rule]
  const candidates = standIn ? [{ rule }, standIn] : [{ rule }]

  const provider = findProvider(prefix)
  if (provider === prefix) {
    return candidates.filter(candidate => parseRuleName(candidate.rule).prefix === prefix)
  }
  if (provider) return [{ rule: `${provider}/${shortName}` }]
  // Core's rule takes `import type` for a duplicate.
  if (prefix === 'import-x') return standIn && !isTypeScript ? [standIn] : []

  const inCore = candidates.map(each => ({ ...each, rule: parseRuleName(each.rule).shortName }))
  if (!isTypeScript) return inCore
  const inTypeScript = inCore.map(each => ({ ...each, rule: `@typescript-eslint/${each.rule}` }))
  return [...inTypeScript, ...inCore]
}

function switchOn(rule: string, setting: RuleSetting, target: Target): RuleSettings {
  const [severity, ...declaredOptions] = Array.isArray(setting) ? setting : [setting]
  const { prefix } = parseRuleName(rule)
  const lacksPlugin = findProvider(prefix) !== prefix

  for (const { rule: name, options = declaredOptions } of listCandidates(rule, target)) {
    const module = findRule(name, target.loader)
    if (!module || isTooOld(name, module)) continue
    // ESLint 8 deprecates all its formatting rules, yet some projects can have no others.
    if (module.meta?.deprecated && !lacksPlugin) continue

    const settings: RuleSettings = {}
    const chosen = parseRuleName(name)
    if (lacksPlugin && chosen.prefix === '@typescript-eslint') settings[chosen.shortName] = 'off'
    const fitted = fitOptions(options, module)
    settings[name] = fitted.length > 0 ? [severity, ...fitted] : severity
    return settings
  }
  // A single-file component has been given the JavaScript stand-in by its framework layer.
  return lacksPlugin ? switchOff(STAND_INS[rule]?.rule) : {}
}

/** ESLint does not look up a rule that is off, so this needs no plugin. */
function switchOff(rule: string | undefined): RuleSettings {
  if (!rule) return {}
  const { prefix } = parseRuleName(rule)
  const substitutes = findProvider(prefix) === prefix ? [] : listAliases(rule)
  const settings: RuleSettings = Object.fromEntries([rule, ...substitutes].map(name => [name, 'off']))
  return { ...settings, ...switchOff(STAND_INS[rule]?.rule) }
}

/** The rules as the installed ESLint and plugins know them. One they lack is mapped or left out. */
export function fitRules(rules: RuleSettings, target: Target): RuleSettings {
  const fitted: RuleSettings = {}
  for (const [rule, setting] of Object.entries(rules)) {
    Object.assign(fitted, isOff(setting) ? switchOff(rule) : switchOn(rule, setting, target))
  }
  return fitted
}
