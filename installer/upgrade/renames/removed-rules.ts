import { STYLISTIC, TYPESCRIPT_PLUGIN } from '../../../configs/releases'
import { asRecord } from '../../../project/json'
import { type MapOptions, renameKey, TS, without } from './options'
import type { Since } from './versions'

export interface Successor {
  rule: string
  /** By default the options stay as they are. */
  options?: MapOptions
}

export interface Removal {
  since: Since
  to: Successor[]
  /** The successors do other work too, so turning the old rule off says nothing about them. */
  isPartial?: boolean
  /** The old rule is only deprecated, but presets have moved on to the successor. */
  remains?: boolean
  /** What to use, where no setting has the same effect. */
  advice?: string
}

type Row = Omit<Removal, 'since'>

const none: MapOptions = () => []
const first: MapOptions = options => options.slice(0, 1)

function gone(advice?: string): Row {
  return { to: [], advice }
}

function renamed(rule: string, options?: MapOptions): Row {
  return { to: [{ rule, options }] }
}

/** The rule became a part of `rule`. */
function folded(rule: string, options = none): Row {
  return { to: [{ rule, options }], isPartial: true }
}

/** The rules that one release of a plugin removed. */
function release(prefix: string, since: Since, rows: Record<string, Row>): Record<string, Removal> {
  const removals: Record<string, Removal> = {}
  for (const [name, row] of Object.entries(rows)) removals[prefix + name] = { since, ...row }
  return removals
}

const NAMING = gone(`${TS}naming-convention`)
const WRAPPER_TYPES = ['String', 'Boolean', 'Number', 'Symbol', 'BigInt', 'Object']
const BANNED_BY_DEFAULT = [...WRAPPER_TYPES, 'object', 'Function', '{}']

/** A part of ban-types applies unless the user lifted its bans. */
function banTypesPart(rule: string, types: string[]): Successor {
  return {
    rule: TS + rule,
    options: ([option]) => {
      const { types: bans, extendDefaults } = asRecord(option)
      const hasDefaults = extendDefaults !== false
      const isBanned = (type: string): boolean => Boolean(asRecord(bans)[type] ?? hasDefaults)
      return types.some(isBanned) ? [] : undefined
    },
  }
}

const ownBans: MapOptions = ([option]) => {
  const bans = Object.entries(asRecord(asRecord(option).types))
    .filter(([type, ban]) => ban !== false && !BANNED_BY_DEFAULT.includes(type))
    .map(([type, ban]) => [type, ban ?? true] as const)
  return bans.length > 0 ? [{ types: Object.fromEntries(bans) }] : undefined
}

/** The formatting rules that typescript-eslint had up to 7, and that core has too. */
export const TYPESCRIPT_FORMATTING = [
  'block-spacing', 'brace-style', 'comma-dangle', 'comma-spacing', 'func-call-spacing', 'indent',
  'key-spacing', 'keyword-spacing', 'lines-around-comment', 'lines-between-class-members',
  'no-extra-parens', 'no-extra-semi', 'object-curly-spacing', 'padding-line-between-statements',
  'quotes', 'semi', 'space-before-blocks', 'space-before-function-paren', 'space-infix-ops',
]

/** Those that core does not have. */
export const TYPE_FORMATTING = ['member-delimiter-style', 'type-annotation-spacing']

const TYPESCRIPT_ONLY_OPTIONS = [
  'enums', 'generics', 'tuples', 'exceptAfterOverload',
  'allowEnumStart', 'allowEnumEnd', 'allowInterfaceStart', 'allowInterfaceEnd',
  'allowModuleStart', 'allowModuleEnd', 'allowTypeStart', 'allowTypeEnd',
]

export const REMOVED_RULES: Record<string, Removal> = {
  ...release('', ['eslint', '1'], {
    'generator-star': folded('generator-star-spacing', ([side]) => [
      { start: 'after', middle: 'both' }[String(side)] ?? 'before',
    ]),
    'global-strict': folded('strict', ([mode]) => [mode === 'always' ? 'global' : 'function']),
    'no-comma-dangle': folded('comma-dangle', () => ['never']),
    'no-empty-class': folded('no-empty-character-class'),
    'no-extra-strict': gone('strict'),
    'no-reserved-keys': folded('quote-props', () => [
      'as-needed',
      { keywords: true, unnecessary: false },
    ]),
    'no-space-before-semi': folded('semi-spacing'),
    'no-wrap-func': folded('no-extra-parens', () => ['functions']),
    'space-after-function-name': folded('space-before-function-paren', ([mode = 'never']) => [
      { named: mode, anonymous: 'ignore', asyncArrow: 'ignore' },
    ]),
    'space-before-function-parentheses': folded('space-before-function-paren', first),
    'space-in-brackets': {
      to: [
        { rule: 'object-curly-spacing', options: first },
        { rule: 'array-bracket-spacing', options: first },
        { rule: 'computed-property-spacing', options: first },
      ],
      isPartial: true,
    },
    'space-unary-word-ops': folded('space-unary-ops'),
    'spaced-line-comment': folded('spaced-comment', options => options),
  }),
  ...release('', ['eslint', '2'], {
    'no-arrow-condition': folded('no-confusing-arrow'),
    'no-empty-label': folded('no-labels', () => [{ allowLoop: true, allowSwitch: true }]),
    'space-after-keywords': folded('keyword-spacing', ([mode]) => [{ after: mode !== 'never' }]),
    'space-before-keywords': folded('keyword-spacing', ([mode]) => [{ before: mode !== 'never' }]),
    'space-return-throw-case': folded('keyword-spacing'),
  }),
  ...release('', ['eslint', '9'], {
    'require-jsdoc': gone('eslint-plugin-jsdoc'),
    'valid-jsdoc': gone('eslint-plugin-jsdoc'),
  }),

  ...release(TS, [TYPESCRIPT_PLUGIN, '2'], {
    'no-angle-bracket-type-assertion': folded(`${TS}consistent-type-assertions`, () => [
      { assertionStyle: 'as' },
    ]),
    'no-object-literal-type-assertion': folded(`${TS}consistent-type-assertions`, () => [
      { assertionStyle: 'as', objectLiteralTypeAssertions: 'never' },
    ]),
    'no-triple-slash-reference': renamed(`${TS}triple-slash-reference`, none),
    'prefer-interface': renamed(`${TS}consistent-type-definitions`, () => ['interface']),
  }),
  ...release(TS, [TYPESCRIPT_PLUGIN, '3'], {
    'ban-ts-ignore': renamed(`${TS}ban-ts-comment`, () => [
      { 'ts-ignore': true, 'ts-expect-error': false, 'ts-nocheck': false },
    ]),
    camelcase: folded('camelcase', without('genericType')),
    'class-name-casing': NAMING,
    'generic-type-naming': NAMING,
    'interface-name-prefix': NAMING,
    'member-naming': NAMING,
    'no-untyped-public-signature': folded(`${TS}explicit-module-boundary-types`),
  }),
  ...release(TS, [TYPESCRIPT_PLUGIN, '5'], {
    'no-unused-vars-experimental': folded(`${TS}no-unused-vars`),
  }),
  ...release(TS, [TYPESCRIPT_PLUGIN, '6'], {
    'no-duplicate-imports': gone('import-x/no-duplicates'),
    'no-implicit-any-catch': gone('useUnknownInCatchVariables in tsconfig.json'),
    'no-parameter-properties': renamed(`${TS}parameter-properties`, renameKey('allows', 'allow')),
    'sort-type-union-intersection-members': renamed(`${TS}sort-type-constituents`),
  }),
  ...release(TS, [TYPESCRIPT_PLUGIN, '8'], {
    'ban-types': {
      to: [
        banTypesPart('no-empty-object-type', ['{}']),
        banTypesPart('no-unsafe-function-type', ['Function']),
        banTypesPart('no-wrapper-object-types', WRAPPER_TYPES),
        { rule: `${TS}no-restricted-types`, options: ownBans },
      ],
    },
    'no-empty-interface': { ...renamed(`${TS}no-empty-object-type`), remains: true },
    'no-throw-literal': renamed(`${TS}only-throw-error`),
    'no-useless-template-literals': renamed(`${TS}no-unnecessary-template-expression`),
    'no-var-requires': { ...renamed(`${TS}no-require-imports`), remains: true },
    // These rows count only where the project has no @stylistic.
    ...Object.fromEntries(TYPE_FORMATTING.map(name => [name, gone(STYLISTIC)])),
    ...Object.fromEntries(TYPESCRIPT_FORMATTING.map(name => [
      name,
      name === 'padding-line-between-statements'
        ? gone(STYLISTIC)
        : folded(name, without(...TYPESCRIPT_ONLY_OPTIONS)),
    ])),
  }),

  ...release('vue/', ['eslint-plugin-vue', '9'], {
    'experimental-script-setup-vars': gone(),
    'name-property-casing': renamed('vue/component-definition-name-casing'),
    'no-confusing-v-for-v-if': folded('vue/no-use-v-if-with-v-for', () => [
      { allowUsingIterationVar: true },
    ]),
    'no-unregistered-components': renamed('vue/no-undef-components'),
  }),
  ...release('vue/', ['eslint-plugin-vue', '10'], {
    'component-tags-order': renamed('vue/block-order'),
    'no-invalid-model-keys': renamed('vue/valid-model-definition'),
    'no-ref-object-destructure': renamed('vue/no-ref-object-reactivity-loss'),
    'no-setup-props-destructure': renamed('vue/no-setup-props-reactivity-loss'),
    'script-setup-uses-vars': gone(),
    'v-on-function-call': gone('vue/v-on-handler-style'),
  }),

  ...release('react/', ['eslint-plugin-react', '7'], {
    'jsx-quotes': folded('jsx-quotes', ([kind]) => [
      kind === 'single' ? 'prefer-single' : 'prefer-double',
    ]),
    'jsx-sort-prop-types': renamed('react/sort-prop-types'),
    'no-comment-textnodes': renamed('react/jsx-no-comment-textnodes'),
    'require-extension': gone('import-x/extensions'),
    'wrap-multilines': renamed('react/jsx-wrap-multilines'),
  }),

  ...release('jest/', ['eslint-plugin-jest', '23'], {
    'no-empty-title': folded('jest/valid-title'),
  }),
  ...release('jest/', ['eslint-plugin-jest', '24'], {
    'no-test-callback': renamed('jest/no-done-callback'),
  }),
  ...release('jest/', ['eslint-plugin-jest', '25'], {
    'lowercase-name': renamed('jest/prefer-lowercase-title'),
    'no-expect-resolves': gone('jest/no-restricted-matchers'),
    'no-truthy-falsy': gone('jest/no-restricted-matchers'),
    'no-try-expect': renamed('jest/no-conditional-expect'),
    'prefer-inline-snapshots': gone('jest/no-restricted-matchers'),
    'prefer-to-be-null': folded('jest/prefer-to-be'),
    'prefer-to-be-undefined': folded('jest/prefer-to-be'),
    'valid-describe': renamed('jest/valid-describe-callback'),
  }),
  ...release('jest/', ['eslint-plugin-jest', '27'], { 'no-jest-import': gone() }),
  ...release('jest/', ['eslint-plugin-jest', '28'], {
    'no-if': renamed('jest/no-conditional-in-test'),
  }),

  ...release('n/', ['eslint-plugin-n', '17'], {
    'no-unsupported-features': gone('n/no-unsupported-features/es-syntax'),
    shebang: renamed('n/hashbang'),
  }),
}
