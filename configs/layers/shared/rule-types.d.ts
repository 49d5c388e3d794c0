// A declaration file, so that the build publishes nothing of it: these imports are optional peers.
import type { RuleOptions as StylisticOptions } from '@stylistic/eslint-plugin'
import type { ESLintRules } from 'eslint/rules'
import type react from 'eslint-plugin-react'
import type reactHooks from 'eslint-plugin-react-hooks'
import type { RuleOptions as VueRules } from 'eslint-plugin-vue/dist/eslint-typegen'
import type { Marked } from '../../fix-mark'

// The package's `exports` hide the files that hold its rule names and option types.
type TypescriptRuleName = keyof typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules')
interface TypescriptRuleModules {
  'ban-ts-comment': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/ban-ts-comment')
  'dot-notation': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/dot-notation')
  'no-empty-object-type': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-empty-object-type')
  'no-floating-promises': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-floating-promises')
  'no-misused-promises': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-misused-promises')
  'no-namespace': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-namespace')
  'no-unused-expressions': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-unused-expressions')
  'no-unused-vars': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-unused-vars')
  'only-throw-error': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/only-throw-error')
  'switch-exhaustiveness-check': typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/switch-exhaustiveness-check')
}

/** These plugins publish no option types. A rule that is not listed here takes a severity alone. */
interface ReactOptions {
  'jsx-key': [{ checkFragmentShorthand?: boolean, checkKeyMustBeforeSpread?: boolean, warnOnDuplicates?: boolean }]
  'no-unknown-property': [{ ignore?: string[] }]
  'prop-types': [{ skipUndeclared?: boolean }]
}
interface ReactNativeOptions {
  'no-inline-styles': []
  'no-raw-text': [{ skip?: string[] }]
  'no-unused-styles': []
}
interface NodeOptions {
  'no-deprecated-api': []
  'no-exports-assign': []
  'no-new-require': []
  'no-path-concat': []
  'no-unsupported-features/es-builtins': []
  'no-unsupported-features/node-builtins': [{ allowExperimental?: boolean, ignores?: string[] }]
}

type Level = 'off' | 'warn' | 'error'
type Setting<Options> = Level | (Options extends readonly unknown[] ? [Level, ...Options] : never)
type OptionsOfEntry<Entry> = Entry extends readonly [unknown, ...infer Options] ? Options : never
type OptionsOfRule<Rule> = Rule extends { defaultOptions?: infer Options } ? NonNullable<Options> : never

type Prefixed<Prefix extends string, Names, Options> = {
  [Name in Names & string as `${Prefix}/${Name}`]: Name extends keyof Options ? Setting<Options[Name]> : Level
}
type FromEntries<Entries> = {
  [Name in keyof Entries as string extends Name ? never : Name]: Setting<OptionsOfEntry<Entries[Name]>>
}

interface ImportOptions {
  first: []
  'no-duplicates': [{ considerQueryString?: boolean }]
  'no-mutable-exports': []
  'no-namespace': []
  'prefer-default-export': []
}
type TypescriptOptions = {
  [Name in keyof TypescriptRuleModules]: OptionsOfRule<TypescriptRuleModules[Name]['default']>
}

/** Every rule that a layer may set, with the options that it takes. */
export type Rules = { [Name in keyof Settings]?: Settings[Name] | Marked<Settings[Name]> }

type Settings = (
  & FromEntries<ESLintRules>
  & FromEntries<VueRules>
  & { [Name in keyof StylisticOptions]: Setting<StylisticOptions[Name]> }
  & Prefixed<'import-x', keyof ImportOptions, ImportOptions>
  & Prefixed<'@typescript-eslint', TypescriptRuleName, TypescriptOptions>
  & Prefixed<'react', keyof typeof react.rules, ReactOptions>
  & Prefixed<'react-hooks', keyof typeof reactHooks.rules, object>
  & Prefixed<'react-native', keyof ReactNativeOptions, ReactNativeOptions>
  & Prefixed<'n', keyof NodeOptions, NodeOptions>
)
