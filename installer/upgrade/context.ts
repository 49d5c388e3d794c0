import type { Draft } from '../../project/draft'
import type { ConfigFormat } from '../../project/eslint'
import type { InstallRoot } from '../facts'

/** The config that ESLint works out for one file. */
export interface EffectiveConfig {
  /** Each as `[severity, ...options]`, with a numeric severity. It includes those of presets. */
  rules: Record<string, [number, ...unknown[]]>
  /** The package name of the parser; undefined for ESLint's own. */
  parser?: string
  /** Whether the project's own ESLint checks the file: it is not ignored, and can be parsed. */
  isLinted: boolean
}

/** By path from the install root, for one real file of each scope, extension and nested config. */
export type EffectiveConfigs = Record<string, EffectiveConfig>

/** What every step of an upgrade works from. Paths are absolute, and files go through `draft`. */
export interface UpgradeContext {
  /** The folder of the install root. */
  dir: string
  facts: InstallRoot
  draft: Draft
  /** The configs in use today, the top one first. A package.json stands for its `eslintConfig`. */
  configFiles: string[]
  format: ConfigFormat
  targetFormat: ConfigFormat
  /** The version of each direct dependency now and after the plan. An absent one has no key. */
  before: Record<string, string>
  after: Record<string, string>
  /** Undefined when the project's old ESLint is not installed or does not load. */
  baseline?: EffectiveConfigs
}

/** What became of a rule that the user set. */
export interface RuleMove {
  from: string
  /** Empty for a rule that is gone; `[from]` where only its options changed. */
  to: string[]
  /** Completes "because ...", such as `ESLint 7 removed it`. */
  reason: string
}

/** Whole sentences. A step that cannot edit safely throws a `UserError` that names the place. */
export interface StepOutcome {
  notes: string[]
  blockers: string[]
}
