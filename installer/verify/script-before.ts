import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { ConfigFormat } from '../../project/eslint'
import type { EffectiveConfig, RuleMove } from '../upgrade/context'
import type { Survey } from './survey'

/** A rule that reports on a file, or that is on for a file which was not reached in time. */
export interface Problem {
  file: string
  rule: string
  severity: number
  isGuess: boolean
}

/** These choose the files for ESLint in their own ways. */
const LINTING_TOOLS = /\b(?:next|expo|ng|nx|nuxt|vue-cli-service|react-scripts|craco)\b/

export function listProblems({ configs, found, isComplete }: Survey): Problem[] {
  const problems = [...found].flatMap(([file, rules]) => (
    [...rules].map(([rule, severity]) => ({ file, rule, severity, isGuess: false }))
  ))
  if (isComplete) return problems
  const guesses = Object.entries(configs).flatMap(([file, { rules }]) => (
    Object.entries(rules).map(([rule, [severity]]) => ({ file, rule, severity, isGuess: true }))
  ))
  return [...problems, ...guesses.filter(({ severity }) => severity > 0)]
}

export function isOn(rule: string, config: EffectiveConfig | undefined, atLeast = 1): boolean {
  return (config?.rules[rule]?.[0] ?? 0) >= atLeast
}

/** What the scripts of one folder checked and reported before this run. */
export class ScriptBefore {
  /** The configs that were sampled, by each extension that the scripts checked. */
  private readonly checked = new Map<string, EffectiveConfig[]>()

  constructor(
    private readonly survey: Survey,
    private readonly setUp: { format: ConfigFormat, scripts: string[], moves: RuleMove[] },
  ) {
    const samples = Object.entries(survey.configs)
      .filter(([, { isLinted, rules }]) => isLinted || Object.keys(rules).length > 0)
    const selectConfigs = (extension: string): EffectiveConfig[] => (
      samples.filter(([file]) => path.extname(file) === extension).map(([, config]) => config)
    )
    for (const extension of new Set(samples.map(([file]) => path.extname(file)))) {
      const configs = selectConfigs(extension)
      if (this.isPickedUp(extension, configs, selectConfigs('.js'))) this.checked.set(extension, configs)
    }
  }

  /** Whether they checked some files, and none with the extension of this one. */
  isNewKind(file: string): boolean {
    return this.checked.size > 0 && !this.checked.has(path.extname(file))
  }

  hadRule(rule: string): boolean {
    const names = this.listNames(rule)
    return [...this.checked.values()].flat().some(config => names.some(name => isOn(name, config)))
  }

  /**
   * A warning that has become an error is new. Where the file was not linted both times, a rule that
   * was on for it counts as reporting.
   */
  reported({ file, rule, severity, isGuess }: Problem): 'yes' | 'maybe' | 'no' {
    const ofItsKind = this.checked.get(path.extname(file))
    if (!ofItsKind) return 'no'
    const names = this.listNames(rule)
    const found = isGuess ? undefined : this.survey.found.get(file)
    if (found) return names.some(name => (found.get(name) ?? 0) >= severity) ? 'yes' : 'no'

    const own = this.survey.configs[file]
    const answers = (own ? [own] : ofItsKind)
      .map(config => names.some(name => isOn(name, config, severity)))
    if (answers.every(Boolean)) return 'yes'
    return answers.some(Boolean) ? 'maybe' : 'no'
  }

  private listNames(rule: string): string[] {
    return [rule, ...this.setUp.moves.filter(({ to }) => to.includes(rule)).map(({ from }) => from)]
  }

  /**
   * An `.eslintrc` has a config for any file, but `eslint .` picks up only `.js` files and those that
   * an override or the command names.
   */
  private isPickedUp(extension: string, configs: EffectiveConfig[], ofJs: EffectiveConfig[]): boolean {
    const { format, scripts } = this.setUp
    if (format === 'flat' || extension === '.js') return true
    const commands = scripts.filter(script => /\beslint\b/.test(script))
    if (commands.some(command => command.split(/\W/).includes(extension.slice(1)))) return true
    if (commands.length === 0 || scripts.some(script => LINTING_TOOLS.test(script))) {
      return configs.some(({ isLinted }) => isLinted)
    }
    const isLikeJs = ({ rules, parser }: EffectiveConfig): boolean => (
      ofJs.some(other => other.parser === parser && isDeepStrictEqual(other.rules, rules))
    )
    return !configs.every(isLikeJs)
  }
}
