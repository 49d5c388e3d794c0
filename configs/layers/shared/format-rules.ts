import { type CodeStyle, HOUSE_STYLE } from '../../code-style'
import { type LayerRules, safeFix } from '../../fix-mark'
import {
  ATTRIBUTE_TEXT,
  ENDS_WRAPPED_SCRIPT,
  HIDES_MISSING_SEMICOLON,
  JOINS_COMMENT,
  JOINS_STATEMENTS,
  NUMERIC_KEY,
  SPLITS_EXCUSED_LINE,
  TEMPLATE_TYPE,
  TYPE_PARAMETER_COMMA,
  VISIBLE_SPACE,
} from './format-hazards'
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

/**
 * The rules that depend on the project's style.
 * Every supported plugin version takes these options.
 */
export function buildStyleRules(style: CodeStyle): Record<keyof CodeStyle, LayerRules> {
  const { semicolons, quotes, indent } = style
  return {
    semicolons: {
      '@stylistic/semi': safeFix(
        ['error', semicolons ? 'always' : 'never'],
        JOINS_STATEMENTS,
        ENDS_WRAPPED_SCRIPT,
      ),
    } satisfies Rules,
    quotes: {
      '@stylistic/quotes': safeFix(['error', quotes, { avoidEscape: true }]),
    } satisfies Rules,
    indent: {
      '@stylistic/indent': safeFix(
        ['error', indent, { SwitchCase: 1, ignoredNodes: FREELY_INDENTED }],
      ),
    } satisfies Rules,
  }
}

export function buildDelimiterRules({ semicolons }: CodeStyle): LayerRules {
  return {
    '@stylistic/member-delimiter-style': safeFix(['error', {
      multiline: { delimiter: semicolons ? 'semi' : 'none', requireLast: semicolons },
      singleline: { delimiter: semicolons ? 'semi' : 'comma', requireLast: false },
    }], JOINS_STATEMENTS),
  } satisfies Rules
}

const house = buildStyleRules(HOUSE_STYLE)

/** What a formatter would decide, and so what the `prettier` layer switches off. */
export const FORMAT_RULES: LayerRules = {
  ...house.semicolons,
  ...house.quotes,
  ...house.indent,
  '@stylistic/comma-dangle': safeFix(['error', {
    arrays: 'always-multiline',
    objects: 'always-multiline',
    imports: 'always-multiline',
    exports: 'always-multiline',
    functions: 'always-multiline',
    importAttributes: 'always-multiline',
    enums: 'always-multiline',
    tuples: 'always-multiline',
    // TSX needs the comma in `<T,>`,
    // and TypeScript refuses one in `import()` unless it emits modern modules.
    generics: 'ignore',
    dynamicImports: 'ignore',
  }], TYPE_PARAMETER_COMMA),
  '@stylistic/quote-props': safeFix(['error', 'as-needed'], NUMERIC_KEY),
  '@stylistic/brace-style': safeFix(
    ['error', '1tbs', { allowSingleLine: true }],
    SPLITS_EXCUSED_LINE,
  ),
  '@stylistic/padded-blocks': safeFix(['error', 'never']),

  '@stylistic/arrow-parens': safeFix(['error', 'as-needed', { requireForBlockBody: true }]),
  '@stylistic/implicit-arrow-linebreak': safeFix(['error', 'beside']),
  '@stylistic/no-confusing-arrow': safeFix(['error', { allowParens: true }]),
  '@stylistic/no-mixed-operators': ['error', { groups: [['&&', '||']] }],

  '@stylistic/arrow-spacing': safeFix('error'),
  '@stylistic/block-spacing': safeFix('error'),
  '@stylistic/comma-spacing': safeFix('error'),
  '@stylistic/comma-style': safeFix('error'),
  '@stylistic/computed-property-spacing': safeFix('error'),
  '@stylistic/function-call-spacing': safeFix('error', HIDES_MISSING_SEMICOLON),
  '@stylistic/key-spacing': safeFix('error', JOINS_COMMENT),
  '@stylistic/keyword-spacing': safeFix('error'),
  '@stylistic/object-curly-spacing': safeFix(
    ['error', 'always'],
    JOINS_COMMENT,
    SPLITS_EXCUSED_LINE,
  ),
  '@stylistic/rest-spread-spacing': safeFix('error'),
  '@stylistic/semi-spacing': safeFix('error'),
  '@stylistic/space-before-blocks': safeFix('error'),
  '@stylistic/space-before-function-paren': safeFix(['error', {
    anonymous: 'always',
    named: 'never',
    asyncArrow: 'always',
  }]),
  '@stylistic/space-in-parens': safeFix('error'),
  '@stylistic/space-infix-ops': safeFix('error'),
  '@stylistic/space-unary-ops': safeFix('error'),
  '@stylistic/template-curly-spacing': safeFix('error'),
  '@stylistic/no-whitespace-before-property': safeFix('error'),
  '@stylistic/no-multi-spaces': safeFix(['error', { ignoreEOLComments: true }]),

  '@stylistic/eol-last': safeFix('error'),
  '@stylistic/no-trailing-spaces': safeFix('error', VISIBLE_SPACE, ATTRIBUTE_TEXT),
  '@stylistic/no-multiple-empty-lines': safeFix(
    ['error', { max: 2, maxBOF: 0, maxEOF: 0 }],
    ATTRIBUTE_TEXT,
    TEMPLATE_TYPE,
  ),
} satisfies Rules

export const TYPE_FORMAT_RULES: LayerRules = {
  ...buildDelimiterRules(HOUSE_STYLE),
  '@stylistic/type-annotation-spacing': safeFix('error', JOINS_COMMENT),
} satisfies Rules

export const FORMAT_RULES_OFF: LayerRules = Object.fromEntries(
  Object.keys({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES }).map(rule => [rule, 'off']),
)
