// A fix is safe when the program means the same afterwards:
// to the runtime, the compiler and the bundler.
import type { RuleSetting } from './config-types'

/** One fix that a rule offers, and the file that it would change. */
export interface FixSite {
  /** With forward slashes. */
  path: string
  text: string
  /** Offsets in `text` of the code that the rule reports. */
  reported: [start: number, end: number]
  fix: { range: [start: number, end: number], text: string }
  message: string
  messageId?: string
}

/** A kind of file or code in which a fix that is otherwise safe may change the program. */
export interface Hazard {
  /** A whole sentence that says where and why. `explain` and the site show it. */
  reason: string
  appliesTo: (site: FixSite) => boolean
}

export type FixMark
  = | { safe: true, hazards: Hazard[] }
    | { safe: false, reason: string, isDormant?: true }

/** A rule's setting in a layer, with the verdict on its fix. */
export interface Marked<Setting> {
  setting: Setting
  fix: FixMark
}

/** The rules of a block. One that can fix is marked where a layer first turns it on. */
export type LayerRules<Setting = RuleSetting> = Record<string, Setting | Marked<Setting>>

/** The hook applies this rule's fixes, except where one of `hazards` applies. */
export function safeFix<const Setting>(setting: Setting, ...hazards: Hazard[]): Fixable<Setting> {
  return { setting: setting as Writable<Setting>, fix: { safe: true, hazards } }
}

/** Only `--fix-unsafe` applies this rule's fixes. `reason` is a whole sentence. */
export function unsafeFix<const Setting>(setting: Setting, reason: string): Fixable<Setting> {
  return { setting: setting as Writable<Setting>, fix: { safe: false, reason } }
}

/**
 * For a rule that says it can fix,
 * but does so only with options that the layers do not give it.
 */
export function dormantFix<const Setting>(setting: Setting, reason: string): Fixable<Setting> {
  return { setting: setting as Writable<Setting>, fix: { safe: false, reason, isDormant: true } }
}

/**
 * A `const` type parameter keeps literals apart,
 * but also makes lists read-only, which no rule's type accepts.
 */
type Writable<Value> = Value extends object
  ? { -readonly [Key in keyof Value]: Writable<Value[Key]> }
  : Value

type Fixable<Setting> = Marked<Writable<Setting>>

export function isMarked<Setting>(declared: Setting | Marked<Setting>): declared is Marked<Setting> {
  if (typeof declared !== 'object' || declared === null) return false
  return 'fix' in declared && 'setting' in declared
}

/** The settings alone, as the linter takes them. */
export function withoutMarks<Setting>(rules: LayerRules<Setting>): Record<string, Setting> {
  return Object.fromEntries(Object.entries(rules).map(([rule, declared]) => (
    [rule, isMarked(declared) ? declared.setting : declared]
  )))
}
