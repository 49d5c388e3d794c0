import { isDeepStrictEqual } from 'node:util'
import { STYLISTIC } from '../../../configs/releases'
import type { UpgradeContext } from '../context'
import { toCoreName, isDeprecatedInStylistic, listRivals, toStylisticName, toStylisticOptions } from './formatting'
import { OPTION_CHANGES } from './options'
import { REMOVED_RULES, type Removal } from './removed-rules'
import { isOff, type Setting } from './settings'
import { hasReached, isBefore, describeRelease } from './versions'

/** What takes the place of one entry. The old name is among them where it stays. */
export interface Mapping {
  entries: [string, Setting][]
  reason: string
}

/** What the user's configs say, all of them together. */
export interface UserChoices {
  /** The rules that some entry turns on. */
  on: Set<string>
  /** Whether a preset that they extend may turn a formatting rule on. */
  presetMaySet: (rule: string) => boolean
}

const OFF: Setting = { severity: 'off', options: [] }
const MOVED = 'formatting rules have moved to @stylistic'

export function leavesNodePlugin({ before, after, format }: UpgradeContext): boolean {
  // A flat config may register eslint-plugin-n under the name `node`.
  return 'eslint-plugin-n' in after && !('eslint-plugin-node' in after) && (format === 'eslintrc' || 'eslint-plugin-node' in before)
}

/** Says what becomes of a rule under the versions that the plan installs. */
export class RuleMapper {
  /** Once the project has our layers, a formatting rule of core is there because the user wants it. */
  private readonly movesFormatting: boolean

  constructor(private readonly context: UpgradeContext, private readonly choices: UserChoices) {
    const { before, after } = context
    this.movesFormatting = STYLISTIC in after && !(STYLISTIC in before && 'eslint-config-stratalint' in before)
  }

  /** Undefined where the entry stays as it is. `withOptions` has the rules that the user gave options further up. */
  map(rule: string, setting: Setting, withOptions: Set<string>): Mapping | undefined {
    const step = this.node(rule, setting)
      ?? this.formatting(rule, setting, withOptions.has(rule))
      ?? this.removed(rule, setting)
      ?? this.options(rule, setting)
    if (!step) return undefined
    const entries = step.entries.flatMap(([name, value]): Mapping['entries'] => (
      (name === rule ? undefined : this.map(name, value, withOptions)?.entries) ?? [[name, value]]
    ))
    return isDeepStrictEqual(entries, [[rule, setting]]) ? undefined : { entries, reason: step.reason }
  }

  /** The names that a disable comment needs to silence what `rule` silenced. */
  listNewNames(rule: string, stillOn: Set<string>): string[] {
    const renamed = this.node(rule, OFF)?.entries[0]?.[0]
    if (renamed) return this.listNewNames(renamed, stillOn)
    const removal = this.findRemoval(rule)
    const stylistic = toStylisticName(rule)
    if (stylistic && STYLISTIC in this.context.after && (removal || this.movesFormatting)) {
      const names = stillOn.has(stylistic) ? [stylistic] : listRivals(rule, this.context.after)
      if (removal) return names.length > 0 ? names : [stylistic]
      return names.length === 0 || stillOn.has(rule) || this.presetKeepsOn(rule) ? [rule, ...names] : names
    }
    if (!removal) return [rule]
    if (removal.remains && !isBefore(this.context.before, removal.since)) return [rule]
    // The part of ban-types that holds the user's own bans is on only where they have some.
    const successors = removal.to.filter(({ rule: name, options }) => !options || options([]) || stillOn.has(name))
    return [...removal.remains ? [rule] : [], ...successors.flatMap(({ rule: name }) => this.listNewNames(name, stillOn))]
  }

  private findRemoval(rule: string): Removal | undefined {
    const removal = Object.hasOwn(REMOVED_RULES, rule) ? REMOVED_RULES[rule] : undefined
    return removal && hasReached(this.context.after, removal.since) ? removal : undefined
  }

  private listBaselineSettings(rule: string): [number, ...unknown[]][] {
    return Object.values(this.context.baseline ?? {}).flatMap(({ rules }) => (rules[rule] ? [rules[rule]] : []))
  }

  private presetKeepsOn(rule: string): boolean {
    if (!this.choices.presetMaySet(rule)) return false
    // An entry of the user's hides that of the preset, and may cover only some files.
    return !this.context.baseline || this.listBaselineSettings(rule).some(([severity]) => severity > 0)
  }

  private node(rule: string, setting: Setting): Mapping | undefined {
    if (!rule.startsWith('node/') || !leavesNodePlugin(this.context)) return undefined
    return { entries: [[rule.replace('node/', 'n/'), setting]], reason: 'eslint-plugin-n takes the place of eslint-plugin-node' }
  }

  /** The options in force for an entry; undefined where they cannot be told. */
  private findOptionsInForce(rule: string, { options }: Setting): unknown[] | undefined {
    if (options?.length !== 0 || !this.choices.presetMaySet(rule)) return options
    // A bare severity keeps the options of the preset beneath.
    const [first, ...others] = this.listBaselineSettings(rule).map(([, ...inherited]) => inherited)
    return first && others.every(other => isDeepStrictEqual(other, first)) ? first : undefined
  }

  private formatting(rule: string, setting: Setting, hasOwnOptions: boolean): Mapping | undefined {
    const { after } = this.context
    const name = toStylisticName(rule)
    const isGone = this.findRemoval(rule) !== undefined
    if (!name || !(STYLISTIC in after) || !(isGone || this.movesFormatting)) return undefined
    const kept: Mapping = { entries: [[rule, setting]], reason: MOVED }
    const silenced = (names: string[]): Mapping => ({ ...kept, entries: [...kept.entries, ...names.map((each): [string, Setting] => [each, OFF])] })
    const rivals = listRivals(rule, after)

    if (isOff(setting)) {
      // `semi: off` only makes way for `@typescript-eslint/semi`, where that is the one in use.
      const twin = rule === toCoreName(rule) ? `@typescript-eslint/${rule}` : toCoreName(rule)
      if (this.choices.on.has(twin) && !this.choices.on.has(rule)) return kept
      return silenced(this.choices.on.has(rule) && !isDeprecatedInStylistic(rule, after) ? [name] : rivals)
    }
    // A preset further on, such as Prettier's, turns it off, and may not know the new name.
    const inBaseline = this.listBaselineSettings(rule)
    if (!isGone && this.context.format === 'flat' && inBaseline.length > 0 && inBaseline.every(([severity]) => severity === 0)) return kept

    const inheritsOwn = setting.options?.length === 0 && hasOwnOptions
    const inForce = this.findOptionsInForce(rule, setting) ?? (isGone ? setting.options : undefined)
    const options = inheritsOwn ? [] : inForce && toStylisticOptions(rule, inForce, after)
    if (!isGone && (!options || isDeprecatedInStylistic(rule, after))) return silenced(rivals)
    const entries: Mapping['entries'] = [[name, { ...setting, options: options ?? setting.options }]]
    if (!isGone && this.choices.presetMaySet(rule)) entries.push([rule, OFF])
    return { entries, reason: MOVED }
  }

  private removed(rule: string, setting: Setting): Mapping | undefined {
    const removal = this.findRemoval(rule)
    if (!removal) return undefined
    const { since, to, advice, isPartial, remains } = removal
    if (remains && !(isOff(setting) && isBefore(this.context.before, since))) return undefined
    const reason = `${describeRelease(since)} ${to.length > 0 ? 'replaced' : 'removed'} it${advice ? ` (see ${advice})` : ''}`
    if (isOff(setting)) {
      if (isPartial || to.length === 0) return undefined
      const entries = to.map(({ rule: name }): [string, Setting] => [name, { severity: setting.severity, options: [] }])
      return { entries: remains ? [[rule, setting], ...entries] : entries, reason }
    }
    const entries = to.map(({ rule: name, options: map }): [string, Setting] => {
      if (!map || !setting.options) return [name, setting]
      const options = map(setting.options)
      return [name, options ? { ...setting, options } : OFF]
    })
    return { entries, reason }
  }

  private options(rule: string, setting: Setting): Mapping | undefined {
    const { before, after } = this.context
    const change = OPTION_CHANGES.find(each => each.rule === rule && hasReached(after, each.since))
    if (!change || !setting.options || isOff(setting) || (change.isDefault && !isBefore(before, change.since))) return undefined
    return { entries: [[rule, { ...setting, options: change.map(setting.options) }]], reason: `${describeRelease(change.since)} ${change.what}` }
  }
}
