import { type CodeStyle, HOUSE_STYLE } from '../code-style'
import type { LayerRules } from '../fix-mark'
import type { Rules } from './rule-types'

// The indent rules of different versions disagree about these, and misjudge decorated members.
const FREELY_INDENTED = [
  'TemplateLiteral *',
  'TSUnionType',
  'TSIntersectionType',
  'TSTypeParameterInstantiation',
  'FunctionExpression > .params[decorators.length > 0]',
  'PropertyDefinition[decorators.length > 0] > .key',
  'FunctionExpression > .params > Decorator',
]

/** The rules that depend on each habit of a project. Every supported plugin version takes these options. */
export function habitRules({ semicolons, quotes, indent }: CodeStyle): Record<keyof CodeStyle, LayerRules> {
  return {
    semicolons: { '@stylistic/semi': ['error', semicolons ? 'always' : 'never'] } satisfies Rules,
    quotes: { '@stylistic/quotes': ['error', quotes, { avoidEscape: true }] } satisfies Rules,
    indent: { '@stylistic/indent': ['error', indent, { SwitchCase: 1, ignoredNodes: FREELY_INDENTED }] } satisfies Rules,
  }
}

export function memberDelimiterRules({ semicolons }: CodeStyle): LayerRules {
  return {
    '@stylistic/member-delimiter-style': ['error', {
      multiline: { delimiter: semicolons ? 'semi' : 'none', requireLast: semicolons },
      singleline: { delimiter: semicolons ? 'semi' : 'comma', requireLast: false },
    }],
  } satisfies Rules
}

export function templateIndentRules({ indent }: CodeStyle): LayerRules {
  return { 'vue/html-indent': ['error', indent, { alignAttributesVertically: false }] } satisfies Rules
}

const house = habitRules(HOUSE_STYLE)

/** What a formatter would decide, and so what the `prettier` layer switches off. */
export const FORMAT_RULES: LayerRules = {
  ...house.semicolons,
  ...house.quotes,
  ...house.indent,
  '@stylistic/comma-dangle': ['error', 'always-multiline'],
  '@stylistic/quote-props': ['error', 'as-needed'],
  '@stylistic/brace-style': ['error', '1tbs', { allowSingleLine: true }],
  '@stylistic/padded-blocks': ['error', 'never'],

  '@stylistic/arrow-parens': ['error', 'as-needed', { requireForBlockBody: true }],
  '@stylistic/implicit-arrow-linebreak': ['error', 'beside'],
  '@stylistic/no-confusing-arrow': ['error', { allowParens: true }],
  '@stylistic/no-mixed-operators': ['error', { groups: [['&&', '||']] }],

  '@stylistic/arrow-spacing': 'error',
  '@stylistic/block-spacing': 'error',
  '@stylistic/comma-spacing': 'error',
  '@stylistic/comma-style': 'error',
  '@stylistic/computed-property-spacing': 'error',
  '@stylistic/function-call-spacing': 'error',
  '@stylistic/key-spacing': 'error',
  '@stylistic/keyword-spacing': 'error',
  '@stylistic/object-curly-spacing': ['error', 'always'],
  '@stylistic/rest-spread-spacing': 'error',
  '@stylistic/semi-spacing': 'error',
  '@stylistic/space-before-blocks': 'error',
  '@stylistic/space-before-function-paren': ['error', { anonymous: 'always', named: 'never', asyncArrow: 'always' }],
  '@stylistic/space-in-parens': 'error',
  '@stylistic/space-infix-ops': 'error',
  '@stylistic/space-unary-ops': 'error',
  '@stylistic/template-curly-spacing': 'error',
  '@stylistic/no-whitespace-before-property': 'error',
  '@stylistic/no-multi-spaces': ['error', { ignoreEOLComments: true }],

  '@stylistic/eol-last': 'error',
  '@stylistic/no-trailing-spaces': 'error',
  '@stylistic/no-multiple-empty-lines': ['error', { max: 2, maxBOF: 0, maxEOF: 0 }],
} satisfies Rules

export const TYPE_FORMAT_RULES: LayerRules = {
  ...memberDelimiterRules(HOUSE_STYLE),
  '@stylistic/type-annotation-spacing': 'error',
} satisfies Rules
