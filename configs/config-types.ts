// These are the published types. They stand alone, so that they compile whichever optional peers are installed.

export type Severity = 'off' | 'warn' | 'error' | 0 | 1 | 2
export type RuleSetting = Severity | [Severity, ...unknown[]]
export type RuleSettings = Record<string, RuleSetting>

export type FileMatcher = string | ((file: string) => boolean)

/* eslint-disable @typescript-eslint/no-explicit-any -- each ESLint major types these fields in its own way */
export interface FlatConfig {
  name?: string
  files?: (string | string[])[]
  ignores?: any[]
  plugins?: Record<string, any>
  languageOptions?: any
  linterOptions?: any
  processor?: any
  settings?: Record<string, unknown>
  rules?: Record<string, any>
}
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface EslintrcOverride {
  files: string[]
  excludedFiles?: string[]
  env?: Record<string, boolean>
  globals?: Record<string, boolean>
  plugins?: string[]
  parser?: string
  parserOptions?: Record<string, unknown>
  processor?: string
  rules?: RuleSettings
}

export interface EslintrcConfig {
  plugins: string[]
  ignorePatterns?: string[]
  reportUnusedDisableDirectives: boolean
  settings?: Record<string, unknown>
  overrides: EslintrcOverride[]
}
