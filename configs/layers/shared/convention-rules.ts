import { type LayerRules, safeFix, unsafeFix } from '../../fix-mark'
import {
  AMBIENT_DECLARATION,
  ASSIGNED_ELSEWHERE,
  CHECKED_ACCESS,
  CHECKED_CONDITION,
  CONSTRUCTOR_PROPERTY,
  CONTINUES_LINE_ABOVE,
  GENERIC_CALLBACK,
  HELD_RESOURCE,
  LITERAL_TYPE,
  LOOSE_TYPEOF,
  PROTOTYPE_KEY,
  TYPE_ASSERTION,
  UNKNOWN_CALLER,
  WXS_SCRIPT,
} from './code-hazards'
import { MISTAKES } from './mistakes'
import type { Rules } from './rule-types'

export const UNUSED_VARS = {
  args: 'after-used',
  // Express tells an error handler by its four parameters, the last of which often goes unused.
  argsIgnorePattern: '^_|^next$',
  caughtErrors: 'all',
  caughtErrorsIgnorePattern: '^_',
  destructuredArrayIgnorePattern: '^_',
  ignoreRestSiblings: true,
  ignoreUsingDeclarations: true,
  // Marks a value that exists only for its type.
  varsIgnorePattern: '^_',
} as const

export const UNUSED_EXPRESSIONS = {
  allowShortCircuit: true,
  allowTaggedTemplates: true,
  allowTernary: true,
  enforceForJSX: true,
} as const

// TypeScript can be set to demand the brackets in process.env['HOME'].
export const DOT_NOTATION = { allowPattern: '^[A-Z][A-Z0-9_]+$' } as const

export const THIS_ALIAS = {
  selector: 'VariableDeclarator[id.type="Identifier"][init.type="ThisExpression"]',
  message: 'Use an arrow function instead of keeping `this` in a variable.',
} as const

/** How the house style uses the language. */
export const CONVENTION_RULES: LayerRules = {
  'no-var': unsafeFix(
    'error',
    'Other scripts of a page may declare the same name, or read it from `window`.',
  ),
  'prefer-const': safeFix(
    ['error', { destructuring: 'all', ignoreReadBeforeAssign: true }],
    ASSIGNED_ELSEWHERE,
    LITERAL_TYPE,
  ),
  'one-var': safeFix(['error', 'never'], AMBIENT_DECLARATION),
  'no-unused-vars': ['error', UNUSED_VARS],
  'no-unused-expressions': ['error', UNUSED_EXPRESSIONS],

  'no-object-constructor': 'error',
  // A function that becomes a method can no longer be called with `new`,
  // so only `strict` asks for methods.
  'object-shorthand': safeFix(
    ['error', 'properties'],
    CONSTRUCTOR_PROPERTY,
    PROTOTYPE_KEY,
    WXS_SCRIPT,
  ),
  'prefer-object-spread': unsafeFix(
    'error',
    'Spread calls no inherited setter such as `__proto__`, and has another type.',
  ),
  'no-useless-rename': safeFix('error'),
  'no-useless-computed-key': safeFix(['error', { enforceForClassMembers: true }]),
  'no-useless-constructor': 'error',
  'no-array-constructor': safeFix('error'),
  'array-callback-return': 'error',

  'prefer-template': unsafeFix(
    'error',
    'A template converts an object with `toString`, while `+` tries `valueOf` first.',
  ),
  'no-useless-concat': 'error',
  'no-multi-str': 'error',
  'no-useless-escape': 'error',

  // A Redux reducer is `(state = initialState, action)`.
  'default-param-last': 'warn',
  'prefer-rest-params': 'error',
  'prefer-spread': 'error',
  'no-param-reassign': ['error', { props: false }],
  'no-inner-declarations': ['error', 'functions', { blockScopedFunctions: 'disallow' }],
  'prefer-arrow-callback': safeFix(
    ['error', { allowNamedFunctions: true }],
    UNKNOWN_CALLER,
    GENERIC_CALLBACK,
    WXS_SCRIPT,
  ),
  'no-restricted-syntax': ['error', THIS_ALIAS, ...MISTAKES],

  'import-x/first': unsafeFix(
    'error',
    'Compiled to CommonJS, an import that moves up runs before the code that set it up.',
  ),
  // To a bundler, './icon.svg?url' and './icon.svg?raw' are two modules.
  'import-x/no-duplicates': unsafeFix(
    ['error', { considerQueryString: true }],
    'Merging can mix type imports with value imports, or join two '
      + 'paths that only share their types.',
  ),
  'import-x/no-mutable-exports': 'error',

  eqeqeq: safeFix(['error', 'always', { null: 'ignore' }], LOOSE_TYPEOF),
  'dot-notation': safeFix(['error', DOT_NOTATION], CHECKED_ACCESS),
  'prefer-exponentiation-operator': safeFix(
    'error',
    CONTINUES_LINE_ABOVE,
    TYPE_ASSERTION,
    WXS_SCRIPT,
  ),
  'no-nested-ternary': 'error',
  'no-unneeded-ternary': safeFix(['error', { defaultAssignment: false }], CHECKED_CONDITION),

  curly: safeFix(['error', 'multi-line']),
  'no-else-return': safeFix('error', HELD_RESOURCE),
  'no-case-declarations': 'error',
  'no-new-wrappers': 'error',
  radix: 'error',

  // Names that come from an API or a library are not the author's to choose.
  camelcase: ['error', {
    properties: 'never',
    ignoreDestructuring: true,
    ignoreGlobals: true,
    ignoreImports: true,
    allow: ['^UNSAFE_', '^unstable_', '^[eE]xperimental_', '^__'],
  }],
  // Decorators and factories such as express.Router() are capitalised and called without `new`.
  'new-cap': ['error', {
    newIsCap: true,
    capIsNew: false,
    properties: false,
    // Libraries such as jsPDF and p5, and the usual names for a class that is passed in.
    newIsCapExceptionPattern: '^(?:[a-z]+[A-Z]{2}\\w*|p5|ctor|cls|klass|clazz|constructor)$',
  }],
} satisfies Rules
