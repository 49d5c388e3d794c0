// What a team declares. These types are published, so they import none of our inner ones.
import type { Rule } from 'eslint'
import type { FlatConfig, RuleSetting, RuleSettings } from '../config-types'

/** A setting, with what `stratalint explain` and the gate should know of the rule. */
export interface DescribedRule {
  setting: RuleSetting
  /** Why the team wants it so, in a sentence or two. */
  reason: string
  /** Code that the rule reports, and code that it accepts. */
  examples?: { bad: string, good: string, file?: string }
  /** Whether the program means the same after the rule's fix. The hook applies only safe fixes. */
  fix?: 'safe' | 'unsafe'
}

export interface CustomRule extends DescribedRule {
  rule: Rule.RuleModule
}

/** Defaults for the `stratalint` key of each project's package.json. */
export interface LayerSettings {
  maxFileSize?: number
  worker?: boolean
  branchPattern?: string
  stats?: false | { enabled?: boolean, endpoint?: string, sampleRate?: number }
}

export interface LayerDeclaration {
  /** That of the package. The custom rules of `eslint-config-acme` are named `acme/...`. */
  name: string
  /** The rules of ESLint and its plugins that the team sets. */
  rules?: Record<string, RuleSetting | DescribedRule>
  /** The team's own rules, by their name without the prefix. */
  customRules?: Record<string, CustomRule>
  /** Other settings for some files. Start each pattern with two stars, so both formats agree on it. */
  overrides?: { files: string[], rules: RuleSettings }[]
  /** By prefix, the plugins that no layer of stratalint has. Each must be a peer of the package. */
  plugins?: Record<string, object>
  settings?: LayerSettings
}

export interface TeamLayer {
  name: string
  /** Every rule that has a reason, by its full name. */
  described: Record<string, DescribedRule>
  /** The export of `NAME/flat`. */
  flat: FlatConfig[]
  /** The main export: the config for an .eslintrc, and the plugin of the custom rules. */
  eslintrc: object
  /** Saves the settings and fix marks in `dir`, where a commit reads them without running the layer. */
  saveSettings: (dir?: string) => void
  /** Lints each example, and throws on the first thing that is wrong with the layer. */
  test: () => void
}

/** Both configs of a layer lead back to it. A project may hold another copy of this module. */
export const DECLARED = Symbol.for('stratalint.teamLayer')

/** Undefined for a package in the plain form. */
export function findDeclaredLayer(exported: unknown): TeamLayer | undefined {
  return Reflect.get(Object(exported), DECLARED) as TeamLayer | undefined
}

/** The prefix of a package's custom rules: its name as `extends` may shorten it. */
export function toRulePrefix(packageName: string): string {
  return packageName
    .replace(/\/eslint-(?:config|plugin)$/, '')
    .replace(/(?<=^|\/)eslint-(?:config|plugin)-/, '')
}
