// A declaration file, so that the build publishes nothing of it: these imports are optional peers.
import type { RuleOptions as StylisticOptions } from '@stylistic/eslint-plugin'
import type { ESLintRules } from 'eslint/rules'
import type { RuleOptions as VueRules } from 'eslint-plugin-vue/dist/eslint-typegen'
import type { Marked } from '../../fix-mark'

type Level = 'off' | 'warn' | 'error'
type Setting<Options> = Level | (Options extends readonly unknown[] ? [Level, ...Options] : never)
type OptionsOfEntry<Entry> = Entry extends readonly [unknown, ...infer Options] ? Options : never

/**
 * The rules of a plugin, for the file of the layer that needs it. `Names` is mostly
 * `keyof typeof plugin.rules`. A rule that `Options` does not list takes a severity alone.
 */
export type PluginRules<Prefix extends string, Names, Options = object> = {
  [Name in Names & string as `${Prefix}/${Name}`]: Name extends keyof Options
    ? Setting<Options[Name]>
    : Level
}

/** The rules of a plugin that publishes the type of each entry, as eslint-typegen writes them. */
export type TypedRules<Entries> = {
  [Name in keyof Entries as string extends Name ? never : Name]: Setting<OptionsOfEntry<Entries[Name]>>
}

// The package's `exports` hide the files that hold its rule names and option types.
type TypescriptRuleName
  = keyof typeof import('../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules')
interface TypescriptRuleModules {
  'ban-ts-comment': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/ban-ts-comment'
  )
  'dot-notation': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/dot-notation'
  )
  'no-empty-object-type': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-empty-object-type'
  )
  'no-floating-promises': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-floating-promises'
  )
  'no-misused-promises': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-misused-promises'
  )
  'no-misused-spread': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-misused-spread'
  )
  'no-namespace': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-namespace'
  )
  'no-unused-expressions': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-unused-expressions'
  )
  'no-unused-vars': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-unused-vars'
  )
  'no-use-before-define': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/no-use-before-define'
  )
  'only-throw-error': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/only-throw-error'
  )
  'require-array-sort-compare': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/require-array-sort-compare'
  )
  'return-await': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/return-await'
  )
  'switch-exhaustiveness-check': typeof import(
    '../../../node_modules/@typescript-eslint/eslint-plugin/dist/rules/switch-exhaustiveness-check'
  )
}
type OptionsOfRule<Rule> = Rule extends { defaultOptions?: infer Options } ? NonNullable<Options> : never
type TypescriptOptions = {
  [Name in keyof TypescriptRuleModules]: OptionsOfRule<TypescriptRuleModules[Name]['default']>
}

interface ImportOptions {
  first: []
  'no-duplicates': [{ considerQueryString?: boolean }]
  'no-mutable-exports': []
  'no-namespace': []
  'prefer-default-export': []
}

/** The rules that several layers set. */
type SharedRules = (
  & TypedRules<ESLintRules>
  & TypedRules<VueRules>
  & { [Name in keyof StylisticOptions]: Setting<StylisticOptions[Name]> }
  & PluginRules<'import-x', keyof ImportOptions, ImportOptions>
  & PluginRules<'@typescript-eslint', TypescriptRuleName, TypescriptOptions>
)

type MayBeMarked<Settings> = { [Name in keyof Settings]?: Settings[Name] | Marked<Settings[Name]> }

/** The rules that a layer may set, with their options: the shared ones, and its own plugins'. */
export type Rules<Own = unknown> = MayBeMarked<SharedRules & Own>
