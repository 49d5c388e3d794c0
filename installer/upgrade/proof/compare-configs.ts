import { isRecord } from '../../../project/json'
import type { EffectiveConfig, EffectiveConfigs, RuleMove } from '../context'

type Setting = EffectiveConfig['rules'][string]
type Difference = Omit<RuleChange, 'own' | 'findings'>

/** What the plan knows that explains a difference between the configs before and after. */
export interface ProofBasis {
  /** Undefined when the old config could not be run. */
  baseline?: EffectiveConfigs
  /** The rules that the user's own files name. */
  ownRules: string[]
  moves: RuleMove[]
  /** The options that our layers give each rule. */
  ourOptions: Record<string, unknown[]>
}

export interface RuleChange {
  rule: string
  change: 'added' | 'renamed' | 'changed' | 'removed'
  /** The new names of a renamed rule. */
  to?: string[]
  reason?: string
  /** Whether the user set it, and not a preset. */
  own: boolean
  /** In the code as it is today, under the new config. */
  findings: number
}

export interface Proof {
  /** How many real files had their config compared. None when the old config could not be run. */
  filesCompared: number
  /** How many rules that were on have the same effect as before. */
  kept: number
  rules: RuleChange[]
  /** The files that ESLint checked before, and no longer does. */
  uncovered: string[]
}

/** Why a rule differs, where the plan did not move it. */
export const REASONS = {
  own: 'the new config sets it differently',
  preset: 'the preset that set it has changed',
  ourOptions: 'it was set with no options, and takes those of our layers',
}

/** ESLint versions fill in different defaults, so options count as kept when nothing is lost. */
function isWithin(part: unknown, whole: unknown): boolean {
  if (Array.isArray(part)) {
    return Array.isArray(whole) && part.every((item, index) => isWithin(item, whole[index]))
  }
  if (isRecord(part)) {
    if (!isRecord(whole)) return false
    return Object.entries(part).every(([key, item]) => isWithin(item, whole[key]))
  }
  return part === whole
}

function isOn(setting: Setting | undefined): setting is Setting {
  return setting !== undefined && setting[0] > 0
}

function listRulesOn({ rules }: EffectiveConfig): string[] {
  return Object.keys(rules).filter(rule => isOn(rules[rule]))
}

/** Whether the options of our layers show through a setting that had none of its own. */
function takesOurOptions(rule: string, before: Setting, now: Setting, basis: ProofBasis): boolean {
  const ours = basis.ourOptions[rule] ?? []
  const isPinned = basis.ownRules.includes(rule) && now.length === 2 && typeof now[1] !== 'object'
  if (ours.length === 0 || isPinned) return false
  return isWithin(ours, now.slice(1)) && !isWithin(ours, before.slice(1))
}

function compareRule(
  rule: string,
  before: Setting,
  after: EffectiveConfig,
  basis: ProofBasis,
): Difference | undefined {
  const now = after.rules[rule]
  const move = basis.moves.find(({ from }) => from === rule)
  const usualReason = basis.ownRules.includes(rule) ? REASONS.own : REASONS.preset
  const reason = move?.reason ?? usualReason

  if (!isOn(now)) {
    const usualSuccessors = [`@typescript-eslint/${rule}`, rule.replace(/^node\//, 'n/')]
    const candidates = [...move?.to ?? [], ...usualSuccessors]
    const to = [...new Set(candidates)].filter(name => isOn(after.rules[name]))
    if (to.length === 0) return { rule, change: 'removed', reason }
    return { rule, change: 'renamed', to, reason: move?.reason ?? 'a plugin has taken its job over' }
  }
  if (takesOurOptions(rule, before, now, basis)) {
    return { rule, change: 'changed', reason: REASONS.ourOptions }
  }
  return isWithin(before, now) ? undefined : { rule, change: 'changed', reason }
}

/** The rules that were on, and what became of those that differ now. */
interface Comparison {
  wereOn: Set<string>
  differences: Map<string, Difference>
}

/** With no baseline, all that is known is the rules that the user wrote and what the plan did. */
function compareWrittenRules({ ownRules, moves }: ProofBasis): Comparison {
  const differences = new Map<string, Difference>()
  for (const { from: rule, to, reason } of moves) {
    if (to.length === 0) differences.set(rule, { rule, change: 'removed', reason })
    else if (to.includes(rule)) differences.set(rule, { rule, change: 'changed', reason })
    else differences.set(rule, { rule, change: 'renamed', to, reason })
  }
  return { wereOn: new Set(ownRules), differences }
}

function compareWithBaseline(basis: ProofBasis, after: EffectiveConfigs): Comparison {
  const wereOn = new Set<string>()
  const differences = new Map<string, Difference>()
  for (const [file, before] of Object.entries(basis.baseline ?? {})) {
    const now = after[file]
    if (!before.isLinted || !now?.isLinted) continue
    for (const [rule, setting] of Object.entries(before.rules)) {
      if (!isOn(setting)) continue
      wereOn.add(rule)
      const difference = differences.get(rule) ?? compareRule(rule, setting, now, basis)
      if (difference) differences.set(rule, difference)
    }
  }
  return { wereOn, differences }
}

export function compareConfigs(
  basis: ProofBasis,
  after: EffectiveConfigs,
  findingsByRule: Record<string, number>,
): Proof {
  const { baseline } = basis
  const { wereOn, differences } = baseline
    ? compareWithBaseline(basis, after)
    : compareWrittenRules(basis)
  const areOn = new Set(Object.values(after).flatMap(listRulesOn))
  const successors = new Set([...differences.values()].flatMap(({ to = [] }) => to))
  const added = [...areOn]
    .filter(rule => !wereOn.has(rule) && !successors.has(rule))
    .map((rule): Difference => ({ rule, change: 'added' }))

  const rules = [...differences.values(), ...added].map((difference): RuleChange => {
    const names = difference.to ?? [difference.rule]
    const findings = names.reduce((sum, name) => sum + (findingsByRule[name] ?? 0), 0)
    return { ...difference, own: basis.ownRules.includes(difference.rule), findings }
  })
  rules.sort((one, other) => other.findings - one.findings || one.rule.localeCompare(other.rule))

  const linted = Object.keys(baseline ?? {}).filter(file => baseline?.[file]?.isLinted)
  const uncovered = linted.filter(file => !after[file]?.isLinted)
  const kept = [...wereOn].filter(rule => !differences.has(rule) && areOn.has(rule))
  return { filesCompared: linted.length - uncovered.length, kept: kept.length, rules, uncovered }
}
