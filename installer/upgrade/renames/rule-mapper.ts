import { isDeepStrictEqual } from 'node:util'
import { STYLISTIC } from '../../../configs/releases'
import { OWN_NAME } from '../../../project/own-package'
import type { UpgradeContext } from '../context'
import {
  isDeprecatedInStylistic,
  listRivals,
  toCoreName,
  toStylisticName,
  toStylisticOptions,
} from './formatting'
import { OPTION_CHANGES, TS } from './options'
import { REMOVED_RULES, type Removal } from './removed-rules'
import { isOff, type Setting } from './settings'
import { hasReached, isBefore, describeRelease } from './versions'

export type Entry = [rule: string, setting: Setting]

/** What takes the place of one entry. The old name is among them where it stays. */
export interface Mapping {
  entries: Entry[]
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
export const NODE_PLUGIN_REPLACED = 'eslint-plugin-n takes the place of eslint-plugin-node'

/** The entry stays as it is, and `others` are turned off beside it. */
function keepEntry(entry: Entry, others: string[] = []): Mapping {
  return { entries: [entry, ...others.map((name): Entry => [name, OFF])], reason: MOVED }
}

function describeRemoval({ since, to, advice }: Removal): string {
  const reason = `${describeRelease(since)} ${to.length > 0 ? 'replaced' : 'removed'} it`
  return advice ? `${reason} (see ${advice})` : reason
}

export function leavesNodePlugin({ before, after, format }: UpgradeContext): boolean {
  if (!('eslint-plugin-n' in after) || 'eslint-plugin-node' in after) return false
  // A flat config may register eslint-plugin-n under the name `node`.
  return format === 'eslintrc' || 'eslint-plugin-node' in before
}

/** Says what becomes of a rule under the versions that the plan installs. */
export class RuleMapper {
  /** Once the project has our layers, a formatting rule of core is the user's own choice. */
  private readonly movesFormatting: boolean

  constructor(private readonly context: UpgradeContext, private readonly choices: UserChoices) {
    const { before, after } = context
    const hadLayers = STYLISTIC in before && OWN_NAME in before
    this.movesFormatting = STYLISTIC in after && !hadLayers
  }

  /** Undefined where the entry stays. `withOptions` are the rules that got options further up. */
  map(rule: string, setting: Setting, withOptions: Set<string>): Mapping | undefined {
    const step = this.mapNodeRule(rule, setting)
      ?? this.mapFormattingRule(rule, setting, withOptions.has(rule))
      ?? this.mapRemovedRule(rule, setting)
      ?? this.mapOptions(rule, setting)
    if (!step) return undefined
    // A successor may have been replaced in its turn.
    const entries = step.entries.flatMap(([name, value]): Entry[] => {
      const next = name === rule ? undefined : this.map(name, value, withOptions)
      return next?.entries ?? [[name, value]]
    })
    if (isDeepStrictEqual(entries, [[rule, setting]])) return undefined
    return { entries, reason: step.reason }
  }

  /** The names that a disable comment needs to silence what `rule` silenced. */
  listNewNames(rule: string, stillOn: Set<string>): string[] {
    const renamed = this.mapNodeRule(rule, OFF)?.entries[0]?.[0]
    if (renamed) return this.listNewNames(renamed, stillOn)
    const removal = this.findRemoval(rule)
    const stylistic = toStylisticName(rule)
    if (stylistic && STYLISTIC in this.context.after && (removal || this.movesFormatting)) {
      const names = stillOn.has(stylistic) ? [stylistic] : listRivals(rule, this.context.after)
      if (removal) return names.length > 0 ? names : [stylistic]
      const keepsOldName = names.length === 0 || stillOn.has(rule) || this.presetKeepsOn(rule)
      return keepsOldName ? [rule, ...names] : names
    }
    if (!removal) return [rule]
    if (removal.remains && !isBefore(this.context.before, removal.since)) return [rule]
    // The part of ban-types that holds the user's own bans is on only where they have some.
    const successors = removal.to
      .filter(({ rule: name, options }) => !options || options([]) || stillOn.has(name))
      .flatMap(({ rule: name }) => this.listNewNames(name, stillOn))
    return removal.remains ? [rule, ...successors] : successors
  }

  private findRemoval(rule: string): Removal | undefined {
    const removal = Object.hasOwn(REMOVED_RULES, rule) ? REMOVED_RULES[rule] : undefined
    return removal && hasReached(this.context.after, removal.since) ? removal : undefined
  }

  private listBaselineSettings(rule: string): [number, ...unknown[]][] {
    const configs = Object.values(this.context.baseline ?? {})
    return configs.map(({ rules }) => rules[rule]).filter(setting => setting !== undefined)
  }

  private presetKeepsOn(rule: string): boolean {
    if (!this.choices.presetMaySet(rule)) return false
    if (!this.context.baseline) return true
    // An entry of the user's hides that of the preset, and may cover only some files.
    return this.listBaselineSettings(rule).some(([severity]) => severity > 0)
  }

  private mapNodeRule(rule: string, setting: Setting): Mapping | undefined {
    if (!rule.startsWith('node/') || !leavesNodePlugin(this.context)) return undefined
    return { entries: [[rule.replace('node/', 'n/'), setting]], reason: NODE_PLUGIN_REPLACED }
  }

  /** The options in force for an entry; undefined where they cannot be told. */
  private findOptionsInForce(rule: string, { options }: Setting): unknown[] | undefined {
    if (options?.length !== 0 || !this.choices.presetMaySet(rule)) return options
    // A bare severity keeps the options of the preset beneath.
    const [first, ...others] = this.listBaselineSettings(rule).map(([, ...inherited]) => inherited)
    return first && others.every(other => isDeepStrictEqual(other, first)) ? first : undefined
  }

  /** A preset further on, such as Prettier's, turns it off, and may not know the new name. */
  private isTurnedOffLater(rule: string): boolean {
    const settings = this.listBaselineSettings(rule)
    if (this.context.format !== 'flat' || settings.length === 0) return false
    return settings.every(([severity]) => severity === 0)
  }

  /** The rules to turn off beside a formatting rule that the user turned off. */
  private listAlsoOff(rule: string, stylisticName: string): string[] {
    const { after } = this.context
    const { on } = this.choices
    if (on.has(rule)) {
      return isDeprecatedInStylistic(rule, after) ? listRivals(rule, after) : [stylisticName]
    }
    // `semi: off` only makes way for `@typescript-eslint/semi`, where that is the one in use.
    const twin = rule.startsWith(TS) ? toCoreName(rule) : TS + rule
    return on.has(twin) ? [] : listRivals(rule, after)
  }

  private mapFormattingRule(
    rule: string,
    setting: Setting,
    hasOwnOptions: boolean,
  ): Mapping | undefined {
    const { after } = this.context
    const name = toStylisticName(rule)
    const isGone = this.findRemoval(rule) !== undefined
    if (!name || !(STYLISTIC in after) || !(isGone || this.movesFormatting)) return undefined
    const entry: Entry = [rule, setting]
    if (isOff(setting)) return keepEntry(entry, this.listAlsoOff(rule, name))
    if (!isGone && this.isTurnedOffLater(rule)) return keepEntry(entry)

    const inheritsOwn = setting.options?.length === 0 && hasOwnOptions
    const inForce = this.findOptionsInForce(rule, setting) ?? (isGone ? setting.options : undefined)
    const options = inheritsOwn ? [] : inForce && toStylisticOptions(rule, inForce, after)
    const canMove = options !== undefined && !isDeprecatedInStylistic(rule, after)
    if (!isGone && !canMove) return keepEntry(entry, listRivals(rule, after))

    const entries: Entry[] = [[name, { ...setting, options: options ?? setting.options }]]
    if (!isGone && this.choices.presetMaySet(rule)) entries.push([rule, OFF])
    return { entries, reason: MOVED }
  }

  private mapRemovedRule(rule: string, setting: Setting): Mapping | undefined {
    const removal = this.findRemoval(rule)
    if (!removal) return undefined
    const { since, to, isPartial, remains } = removal
    if (remains && !(isOff(setting) && isBefore(this.context.before, since))) return undefined
    const reason = describeRemoval(removal)
    if (isOff(setting)) {
      if (isPartial || to.length === 0) return undefined
      const off: Setting = { severity: setting.severity, options: [] }
      const entries = to.map(({ rule: name }): Entry => [name, off])
      return { entries: remains ? [[rule, setting], ...entries] : entries, reason }
    }
    const entries = to.map(({ rule: name, options: map }): Entry => {
      if (!map || !setting.options) return [name, setting]
      const options = map(setting.options)
      return [name, options ? { ...setting, options } : OFF]
    })
    return { entries, reason }
  }

  private mapOptions(rule: string, setting: Setting): Mapping | undefined {
    const { before, after } = this.context
    const change = OPTION_CHANGES.find(each => each.rule === rule && hasReached(after, each.since))
    if (!change || !setting.options || isOff(setting)) return undefined
    if (change.isDefault && !isBefore(before, change.since)) return undefined
    return {
      entries: [[rule, { ...setting, options: change.map(setting.options) }]],
      reason: `${describeRelease(change.since)} ${change.what}`,
    }
  }
}
