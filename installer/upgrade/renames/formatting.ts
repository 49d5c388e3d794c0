import { listDeclaredRules } from '../../../configs/catalog'
import { STYLISTIC } from '../../../configs/releases'
import { isOff, STAND_INS } from '../../../configs/stand-ins'
import { Code } from '../../../project/edit/print-js'
import { editObject, isFields, TS } from './options'
import { TYPE_FORMATTING, TYPESCRIPT_FORMATTING } from './removed-rules'
import { hasReached, type Versions } from './versions'

/** Core's formatting rules, each with a first option that spells out its default if it has one. */
export const CORE_FORMATTING: Record<string, unknown> = {
  'array-bracket-newline': { multiline: true },
  'array-bracket-spacing': 'never',
  'array-element-newline': 'always',
  'arrow-parens': 'always',
  'arrow-spacing': {},
  'block-spacing': 'always',
  'brace-style': '1tbs',
  'comma-dangle': 'never',
  'comma-spacing': {},
  'comma-style': 'last',
  'computed-property-spacing': 'never',
  'dot-location': 'object',
  'eol-last': 'always',
  'func-call-spacing': 'never',
  'function-call-argument-newline': 'always',
  'function-paren-newline': 'multiline',
  'generator-star-spacing': 'before',
  'implicit-arrow-linebreak': 'beside',
  indent: 4,
  'jsx-quotes': 'prefer-double',
  'key-spacing': {},
  'keyword-spacing': {},
  'line-comment-position': 'above',
  'linebreak-style': 'unix',
  'lines-around-comment': {},
  'lines-between-class-members': 'always',
  'max-len': 80,
  'max-statements-per-line': {},
  'multiline-comment-style': 'starred-block',
  'multiline-ternary': 'always',
  'new-parens': 'always',
  'newline-per-chained-call': {},
  'no-confusing-arrow': {},
  'no-extra-parens': 'all',
  'no-extra-semi': undefined,
  'no-floating-decimal': undefined,
  'no-mixed-operators': {},
  'no-mixed-spaces-and-tabs': false,
  'no-multi-spaces': {},
  'no-multiple-empty-lines': { max: 2 },
  'no-tabs': {},
  'no-trailing-spaces': {},
  'no-whitespace-before-property': undefined,
  'nonblock-statement-body-position': 'beside',
  'object-curly-newline': { consistent: true },
  'object-curly-spacing': 'never',
  'object-property-newline': {},
  'one-var-declaration-per-line': 'initializations',
  'operator-linebreak': 'after',
  'padded-blocks': 'always',
  'padding-line-between-statements': undefined,
  'quote-props': 'always',
  quotes: 'double',
  'rest-spread-spacing': 'never',
  semi: 'always',
  'semi-spacing': {},
  'semi-style': 'last',
  'space-before-blocks': 'always',
  'space-before-function-paren': 'always',
  'space-in-parens': 'never',
  'space-infix-ops': {},
  'space-unary-ops': {},
  'spaced-comment': 'always',
  'switch-colon-spacing': {},
  'template-curly-spacing': 'never',
  'template-tag-spacing': 'never',
  'wrap-iife': 'outside',
  'wrap-regex': undefined,
  'yield-star-spacing': 'after',
}

/** @stylistic 6 deprecates these for list-style, which no setting makes the same. */
const LIST_RULES = [
  'array-bracket-newline', 'array-bracket-spacing', 'array-element-newline',
  'function-call-argument-newline', 'function-paren-newline', 'object-curly-newline',
  'object-curly-spacing', 'object-property-newline',
]

const RETIRED_PARENS_OPTIONS = ['enforceForArrowConditionals', 'enforceForNewInMemberExpressions']

export function toCoreName(rule: string): string {
  return rule.startsWith(TS) ? rule.slice(TS.length) : rule
}

/** The name in @stylistic of a formatting rule of core or typescript-eslint. */
export function toStylisticName(rule: string): string | undefined {
  const name = toCoreName(rule)
  const isKnown = name === rule
    ? Object.hasOwn(CORE_FORMATTING, name)
    : TYPESCRIPT_FORMATTING.includes(name) || TYPE_FORMATTING.includes(name)
  if (!isKnown) return undefined
  return `@stylistic/${name === 'func-call-spacing' ? 'function-call-spacing' : name}`
}

export function isDeprecatedInStylistic(rule: string, after: Versions): boolean {
  return LIST_RULES.includes(toCoreName(rule)) && hasReached(after, [STYLISTIC, '6'])
}

let layerRules: Map<string, boolean> | undefined

/** The rules that some layer turns on, and whether it gives them options. */
function listLayerRules(): Map<string, boolean> {
  if (layerRules) return layerRules
  layerRules = new Map()
  for (const { rule, setting } of listDeclaredRules()) {
    if (isOff(setting)) continue
    layerRules.set(rule, layerRules.get(rule) || Array.isArray(setting))
  }
  return layerRules
}

/** The rules by which our layers check what `rule` checks. */
export function listRivals(rule: string, after: Versions): string[] {
  const name = toStylisticName(rule)
  if (!name || !listLayerRules().has(name)) return []
  if (!isDeprecatedInStylistic(rule, after)) return [name]
  return STAND_INS[name] ? [STAND_INS[name].rule] : []
}

/** A bare severity would take on the options of our layer, so the old default is written out. */
function spellOutDefaults(rule: string, options: unknown[]): unknown[] {
  if (options.length > 0) return options
  const name = toCoreName(rule)
  const layerGivesOptions = listLayerRules().get(toStylisticName(rule) ?? '')
  if (!layerGivesOptions && name !== 'dot-location') return options
  if (name === 'operator-linebreak') {
    return ['after', { overrides: { '?': 'before', ':': 'before' } }]
  }
  const option = TYPE_FORMATTING.includes(name) ? {} : CORE_FORMATTING[name]
  return option === undefined ? [] : [option]
}

function mapQuotesOptions(options: unknown[]): unknown[] | undefined {
  const [kind, settings = {}] = options
  if (settings === 'avoid-escape') return [kind, { avoidEscape: true }]
  if (!isFields(settings) || settings.allowTemplateLiterals instanceof Code) return undefined
  return editObject((fields) => {
    if (typeof fields.allowTemplateLiterals !== 'boolean') return fields
    return { ...fields, allowTemplateLiterals: fields.allowTemplateLiterals ? 'always' : 'never' }
  })(options)
}

const mapPropertyNewlineOptions = editObject((given) => {
  const { allowMultiplePropertiesPerLine: old, ...fields } = given
  if (old === undefined) return fields
  return { ...fields, allowAllPropertiesOnSameLine: fields.allowAllPropertiesOnSameLine || old }
})

/** Options with the same effect. Undefined where @stylistic has none, or `given` cannot be read. */
export function toStylisticOptions(
  rule: string,
  given: unknown[],
  after: Versions,
): unknown[] | undefined {
  const options = spellOutDefaults(rule, given)
  const [first, second = {}] = options
  switch (rule === `${TS}indent` ? rule : toCoreName(rule)) {
    case 'indent':
      if (!isFields(second)) return undefined
      // Core does not indent `case` unless it is told to.
      return [first ?? 4, { ...second, SwitchCase: second.SwitchCase ?? 0 }]
    case 'quotes':
      return hasReached(after, [STYLISTIC, '5']) ? mapQuotesOptions(options) : options
    case 'object-property-newline':
      return mapPropertyNewlineOptions(options)
    case 'no-multi-spaces':
      // Core looks only for spaces.
      return first === undefined || isFields(first) ? [{ ...first, includeTabs: false }] : undefined
    case 'eol-last':
      return first === 'unix' || first === 'windows' ? ['always'] : options
    case 'no-extra-parens':
      if (!hasReached(after, [STYLISTIC, '5'])) return options
      if (!isFields(second)) return undefined
      return RETIRED_PARENS_OPTIONS.some(key => key in second) ? undefined : options
    default:
      return options
  }
}
