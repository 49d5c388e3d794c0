import { TYPESCRIPT_PLUGIN } from '../../../configs/releases'
import { Code } from '../../../project/edit/print-js'
import { isRecord } from '../../../project/json'
import type { Since } from './versions'

export const TS = '@typescript-eslint/'

type Fields = Record<string, unknown>

/** Gives a successor's options, or undefined if it should be off. A computed part is `Code`. */
export type MapOptions = (options: unknown[]) => unknown[] | undefined

export function isFields(value: unknown): value is Fields {
  return isRecord(value) && !(value instanceof Code)
}

export function editObject(edit: (fields: Fields) => Fields): (options: unknown[]) => unknown[] {
  return options => options.map(option => (isFields(option) ? edit(option) : option))
}

function omit(fields: Fields, keys: string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)))
}

export function without(...keys: string[]): MapOptions {
  return editObject(fields => omit(fields, keys))
}

export function renameKey(
  from: string,
  to: string,
  map = (value: unknown): unknown => value,
): MapOptions {
  return editObject((fields) => {
    if (!(from in fields)) return fields
    return { [to]: map(fields[from]), ...omit(fields, [from]) }
  })
}

export interface OptionChange {
  rule: string
  since: Since
  map: MapOptions
  /** Completes "ESLint 9 ...". */
  what: string
  /** Only a default changed, so a project that is on that version has chosen the new one. */
  isDefault?: boolean
}

const CAUGHT_ERRORS = {
  map: editObject(fields => ({ ...fields, caughtErrors: fields.caughtErrors ?? 'none' })),
  what: 'checks caught errors unless told not to',
  isDefault: true,
}

function dropOptions(rule: string, since: Since, keys: string[]): OptionChange {
  return { rule, since, map: without(...keys), what: `no longer takes ${keys.join(' or ')}` }
}

function limitOptions(rule: string, since: Since, count: number): OptionChange {
  return {
    rule,
    since,
    map: options => options.slice(0, count),
    what: 'rejects the surplus options that were ignored before',
  }
}

export const OPTION_CHANGES: OptionChange[] = [
  { rule: 'no-unused-vars', since: ['eslint', '9'], ...CAUGHT_ERRORS },
  limitOptions('no-constructor-return', ['eslint', '9'], 0),
  limitOptions('no-sequences', ['eslint', '9'], 1),
  limitOptions('func-names', ['eslint', '10'], 2),
  {
    rule: 'no-invalid-regexp',
    since: ['eslint', '10'],
    map: editObject((fields) => {
      if (!Array.isArray(fields.allowConstructorFlags)) return fields
      return { ...fields, allowConstructorFlags: [...new Set(fields.allowConstructorFlags)] }
    }),
    what: 'rejects a flag that is listed twice',
  },
  { rule: '@typescript-eslint/no-unused-vars', since: [TYPESCRIPT_PLUGIN, '8'], ...CAUGHT_ERRORS },
  dropOptions(
    `${TS}strict-boolean-expressions`,
    [TYPESCRIPT_PLUGIN, '3'],
    ['allowNullable', 'allowSafe', 'ignoreRhs'],
  ),
  dropOptions(
    `${TS}no-unnecessary-condition`,
    [TYPESCRIPT_PLUGIN, '3'],
    ['ignoreRhs', 'checkArrayPredicates'],
  ),
  dropOptions(`${TS}prefer-nullish-coalescing`, [TYPESCRIPT_PLUGIN, '4'], ['forceSuggestionFixer']),
  dropOptions(`${TS}prefer-optional-chain`, [TYPESCRIPT_PLUGIN, '4'], ['suggestInsteadOfAutofix']),
  dropOptions(
    `${TS}explicit-module-boundary-types`,
    [TYPESCRIPT_PLUGIN, '6'],
    ['shouldTrackReferences'],
  ),
  {
    rule: '@typescript-eslint/restrict-plus-operands',
    since: [TYPESCRIPT_PLUGIN, '6'],
    map: renameKey('checkCompoundAssignments', 'skipCompoundAssignments', value => (
      value instanceof Code ? new Code(`!(${value.text})`) : !value
    )),
    what: 'replaced checkCompoundAssignments with skipCompoundAssignments',
  },
  {
    rule: 'vue/max-attributes-per-line',
    since: ['eslint-plugin-vue', '8'],
    map: editObject((fields) => {
      const entries = Object.entries(fields).map(([key, value]) => (
        [key, isFields(value) ? omit(value, ['allowFirstLine']) : value] as const
      ))
      return Object.fromEntries(entries)
    }),
    what: 'moved allowFirstLine to the rule vue/first-attribute-linebreak',
  },
]
