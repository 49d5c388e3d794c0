import { type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import type { Rules } from './rule-types'

export const UNUSED_VARS = {
  args: 'after-used',
  // Express tells an error handler by its four parameters, the last of which often goes unused.
  argsIgnorePattern: '^_|^next$',
  caughtErrors: 'all',
  caughtErrorsIgnorePattern: '^_',
  destructuredArrayIgnorePattern: '^_',
  ignoreRestSiblings: true,
  // Marks a value that exists only for its type.
  varsIgnorePattern: '^_',
} as const

export const UNUSED_EXPRESSIONS = { allowShortCircuit: true, allowTaggedTemplates: true, allowTernary: true } as const

// TypeScript can be set to demand the brackets in process.env['HOME'].
export const DOT_NOTATION = { allowPattern: '^[A-Z][A-Z0-9_]+$' } as const

export const THIS_ALIAS = {
  selector: 'VariableDeclarator[id.type="Identifier"][init.type="ThisExpression"]',
  message: 'Use an arrow function instead of keeping `this` in a variable.',
} as const

/** How the house style uses the language. */
export const CONVENTION_RULES: LayerRules = {
  'no-var': unsafeFix('error', 'Other scripts of a page may declare the same name, or read it from `window`.'),
  'prefer-const': safeFix(['error', { destructuring: 'all', ignoreReadBeforeAssign: true }]),
  'one-var': ['error', 'never'],
  'no-unused-vars': ['error', UNUSED_VARS],
  'no-unused-expressions': ['error', UNUSED_EXPRESSIONS],

  'no-object-constructor': 'error',
  'object-shorthand': 'error',
  'prefer-object-spread': 'error',
  'no-useless-rename': 'error',
  'no-useless-computed-key': ['error', { enforceForClassMembers: true }],
  'no-useless-constructor': 'error',
  'no-array-constructor': 'error',
  'array-callback-return': 'error',

  'prefer-template': 'error',
  'no-useless-concat': 'error',
  'no-multi-str': 'error',
  'no-useless-escape': 'error',

  'default-param-last': 'error',
  'prefer-rest-params': 'error',
  'prefer-spread': 'error',
  'no-param-reassign': ['error', { props: false }],
  'no-inner-declarations': ['error', 'functions', { blockScopedFunctions: 'disallow' }],
  'prefer-arrow-callback': ['error', { allowNamedFunctions: true }],
  'no-restricted-syntax': ['error', THIS_ALIAS],

  'import-x/first': 'error',
  'import-x/no-duplicates': 'error',
  'import-x/no-mutable-exports': 'error',

  eqeqeq: ['error', 'always', { null: 'ignore' }],
  'dot-notation': ['error', DOT_NOTATION],
  'prefer-exponentiation-operator': 'error',
  'no-nested-ternary': 'error',
  'no-unneeded-ternary': 'error',

  curly: ['error', 'multi-line'],
  'no-else-return': 'error',
  'no-case-declarations': 'error',
  'no-new-wrappers': 'error',
  radix: 'error',

  // Names that come from an API or a library are not the author's to choose.
  camelcase: ['error', {
    properties: 'never',
    ignoreDestructuring: true,
    ignoreGlobals: true,
    ignoreImports: true,
    allow: ['^UNSAFE_', '^unstable_'],
  }],
  // Decorators and factories such as express.Router() are capitalised and called without `new`.
  'new-cap': ['error', { newIsCap: true, capIsNew: false, properties: false }],
} satisfies Rules
