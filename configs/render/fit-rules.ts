import type { RuleSetting, RuleSettings } from '../config-types'
import { isOff, STAND_INS, type StandIn } from '../stand-ins'
import { fitOptions, isTooOld } from './fit-options'
import { loadPeer } from './peers'
import { type Format, prefixOf, providerOf, type RuleModule, rulesOf } from './plugins'

interface Target {
  format: Format
  /** Whether the files hold TypeScript. */
  typed: boolean
}

function shortName(rule: string): string {
  return rule.slice(rule.indexOf('/') + 1)
}

function findRule(rule: string, format: Format): RuleModule | undefined {
  const prefix = prefixOf(rule)
  if (prefix) return rulesOf(prefix, format)[shortName(rule)]
  return loadPeer<{ builtinRules: Map<string, RuleModule> }>('eslint/use-at-your-own-risk').builtinRules.get(rule)
}

/** The rules that could do the job of `rule` with the plugins that are installed, best first. */
function candidatesFor(rule: string, { typed }: Target): StandIn[] {
  const standIn = STAND_INS[rule]
  const candidates = standIn ? [{ rule }, standIn] : [{ rule }]
  const prefix = prefixOf(rule)
  const provider = providerOf(prefix)
  if (provider === prefix) return candidates.filter(candidate => prefixOf(candidate.rule) === prefix)
  if (provider) return [{ rule: `${provider}/${shortName(rule)}` }]
  // Core's rule takes `import type` for a duplicate.
  if (prefix === 'import-x') return standIn && !typed ? [standIn] : []
  const inCore = candidates.map(candidate => ({ ...candidate, rule: shortName(candidate.rule) }))
  return typed ? [...inCore.map(core => ({ ...core, rule: `@typescript-eslint/${core.rule}` })), ...inCore] : inCore
}

function switchOn(rule: string, setting: RuleSetting, target: Target): RuleSettings {
  const [severity, ...declaredOptions] = Array.isArray(setting) ? setting : [setting]
  const isStoodIn = providerOf(prefixOf(rule)) !== prefixOf(rule)
  for (const { rule: name, options = declaredOptions } of candidatesFor(rule, target)) {
    const module = findRule(name, target.format)
    // ESLint 8 marks all its formatting rules as deprecated, yet they are the only ones that some projects can have.
    if (!module || (module.meta?.deprecated && !isStoodIn) || isTooOld(name, module)) continue
    const fitted = fitOptions(options, module)
    const replacesCore = isStoodIn && prefixOf(name) === '@typescript-eslint'
    return { ...(replacesCore && { [shortName(name)]: 'off' }), [name]: fitted.length > 0 ? [severity, ...fitted] : severity }
  }
  // A single-file component has been given the JavaScript stand-in by its framework layer.
  return isStoodIn ? switchOff(STAND_INS[rule]?.rule) : {}
}

/** ESLint does not look up a rule that is off, so this needs no plugin. */
function switchOff(rule: string | undefined): RuleSettings {
  return rule ? { [rule]: 'off', ...switchOff(STAND_INS[rule]?.rule) } : {}
}

/** The declared rules as the installed ESLint and plugins know them. One that they lack is mapped or left out. */
export function fitRules(rules: RuleSettings, target: Target): RuleSettings {
  return Object.fromEntries(Object.entries(rules).flatMap(([rule, setting]) => (
    Object.entries(isOff(setting) ? switchOff(rule) : switchOn(rule, setting, target))
  )))
}
