import { dormantFix, type Hazard, type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import { type Layer, TS_EXTENSIONS } from '../layer'
import { BASE_RULES } from './base'
import { DOT_NOTATION, UNUSED_EXPRESSIONS, UNUSED_VARS } from './convention-rules'
import { TYPE_FORMAT_RULES } from './format-rules'
import type { Rules } from './rule-types'
import { SFC_EXCEPTIONS, TYPED_SFC_BLOCKS } from './vue'

const OPTIONAL_CHAIN: Hazard = {
  reason: 'Without the `!` in `user!?.name`, the type of the result includes `undefined`.',
  appliesTo: ({ text, reported: [start, end] }) => !text.slice(start, end + 1).endsWith('!!'),
}

// An interface that extends a library's must repeat its type parameters by name, such as `T` and `TData`.
const UNUSED_NAMES = { ...UNUSED_VARS, varsIgnorePattern: `${UNUSED_VARS.varsIgnorePattern}|^(T[A-Z][a-z]+|[A-Z])$` }

const TYPESCRIPT_RULES: LayerRules = {
  ...BASE_RULES,
  ...TYPE_FORMAT_RULES,

  // The compiler checks these, and knows of ambient names and of a type that shares its name with a value.
  'no-redeclare': 'off',
  'no-undef': 'off',
  // The compiler checks these too, and sees through `extends (Base as Mixin)` and a `switch` that covers every case.
  'constructor-super': 'off',
  'getter-return': 'off',
  // Only types tell whether a dot would compile: not on a private member, nor always on an index signature.
  'dot-notation': 'off',
  // Without types, these refuse `throw error as Error` and a callback whose `switch` covers every case.
  'no-throw-literal': 'warn',
  'array-callback-return': 'warn',
  // The rule takes the body of a namespace for a block.
  'no-inner-declarations': ['warn', 'functions', { blockScopedFunctions: 'disallow' }],

  'default-param-last': 'off',
  // A Redux reducer takes `(state = initial, action)`.
  '@typescript-eslint/default-param-last': 'warn',
  'no-array-constructor': 'off',
  '@typescript-eslint/no-array-constructor': unsafeFix(
    'error',
    'The compiler takes `new Array()` for `any[]`, but `[]` may be `never[]`; and `Array` may be an import.',
  ),
  'no-dupe-class-members': 'off',
  '@typescript-eslint/no-dupe-class-members': 'error',
  'no-useless-constructor': 'off',
  // Dependency injection reads the types of its parameters, and it may make a protected constructor public.
  '@typescript-eslint/no-useless-constructor': 'warn',
  'no-unused-expressions': 'off',
  '@typescript-eslint/no-unused-expressions': ['error', UNUSED_EXPRESSIONS],
  'no-unused-vars': 'off',
  '@typescript-eslint/no-unused-vars': dormantFix(
    ['error', UNUSED_NAMES],
    'It fixes nothing unless it is told to remove imports, and an import may have side effects.',
  ),

  '@typescript-eslint/adjacent-overload-signatures': 'error',
  '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': 'allow-with-description', 'ts-ignore': true }],
  '@typescript-eslint/no-duplicate-enum-values': 'error',
  '@typescript-eslint/no-empty-object-type': ['warn', { allowInterfaces: 'always' }],
  '@typescript-eslint/no-explicit-any': dormantFix(
    'warn',
    'It fixes nothing unless it is told to write `unknown`, which the compiler lets no code use unchecked.',
  ),
  '@typescript-eslint/no-extra-non-null-assertion': safeFix('error', OPTIONAL_CHAIN),
  '@typescript-eslint/no-misused-new': 'error',
  '@typescript-eslint/no-non-null-asserted-nullish-coalescing': 'error',
  '@typescript-eslint/no-non-null-asserted-optional-chain': 'error',
  '@typescript-eslint/no-wrapper-object-types': unsafeFix(
    'error',
    'The new type takes fewer values: a number is an `Object`, but not an `object`.',
  ),
  '@typescript-eslint/prefer-as-const': safeFix('error'),

  // TypeScript's handbook uses these: to add types to a class or a function, for mixins, and in decorators.
  '@typescript-eslint/no-namespace': ['warn', { allowDeclarations: true }],
  '@typescript-eslint/no-unsafe-declaration-merging': 'warn',
  '@typescript-eslint/no-unsafe-function-type': 'warn',
} satisfies Rules

export const typescript: Layer = {
  brings: ['base'],
  blocks: [
    {
      name: 'typescript',
      extensions: TS_EXTENSIONS,
      lints: true,
      parser: 'typescript',
      sourceType: 'module',
      rules: TYPESCRIPT_RULES,
    },
    {
      name: 'typescript/declarations',
      extensions: TS_EXTENSIONS,
      only: { stems: ['*.d', '*.d.*'] },
      // A declaration file describes code that lives elsewhere, as that code is.
      rules: {
        camelcase: 'off',
        'no-var': 'off',
        'one-var': 'off',
        'import-x/no-mutable-exports': 'off',
        '@typescript-eslint/no-empty-object-type': 'off',
        '@typescript-eslint/no-explicit-any': 'off',
        '@typescript-eslint/no-misused-new': 'off',
        '@typescript-eslint/no-unsafe-declaration-merging': 'off',
        '@typescript-eslint/no-unsafe-function-type': 'off',
        '@typescript-eslint/no-unused-vars': 'off',
        '@typescript-eslint/no-wrapper-object-types': 'off',
      } satisfies Rules,
    },
  ],
}

export const typescriptReact: Layer = {
  brings: ['typescript'],
  blocks: [{
    name: 'typescript-react',
    extensions: TS_EXTENSIONS,
    // The compiler checks props, attributes and the names of components, and knows those that a library adds.
    rules: {
      'react/jsx-no-undef': 'off',
      'react/no-unknown-property': 'off',
      'react/prop-types': 'off',
    } satisfies Rules,
  }],
}

export const typescriptVue: Layer = {
  brings: ['typescript'],
  blocks: [{
    name: 'typescript-vue',
    extensions: ['vue'],
    lints: true,
    parser: 'vue',
    scriptParser: 'typescript',
    sourceType: 'module',
    rules: { ...TYPESCRIPT_RULES, ...SFC_EXCEPTIONS },
  }, ...TYPED_SFC_BLOCKS],
}

// Node's test runner waits for the promises that these return.
const NODE_TESTS = { from: 'package' as const, package: 'node:test', name: ['describe', 'it', 'suite', 'test'] }

// React Router, Remix and TanStack Router leave a loader by throwing one of these.
const ROUTER_SIGNALS = ['Response', 'DataWithResponseInit', 'Redirect', 'NotFoundError']

/** Each of these is silent on a value of type `any`, which is every value in a file that no tsconfig holds. */
const TYPED_RULES: LayerRules = {
  '@typescript-eslint/await-thenable': 'error',
  '@typescript-eslint/no-array-delete': 'error',
  '@typescript-eslint/no-base-to-string': 'error',
  '@typescript-eslint/no-floating-promises': ['error', { allowForKnownSafeCalls: [NODE_TESTS] }],
  '@typescript-eslint/no-for-in-array': 'error',
  // An async event handler, route or `ngOnInit` is ordinary code, though its caller expects no result.
  '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
  '@typescript-eslint/no-unsafe-unary-minus': 'error',
  '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
  'dot-notation': 'off',
  '@typescript-eslint/dot-notation': unsafeFix(['error', {
    ...DOT_NOTATION,
    allowPrivateClassPropertyAccess: true,
    allowProtectedClassPropertyAccess: true,
    allowIndexSignaturePropertyAccess: true,
  }], 'Without `noImplicitAny`, the compiler allows an undeclared property in brackets, but not after a dot.'),
  'no-throw-literal': 'off',
  '@typescript-eslint/only-throw-error': ['error', {
    allow: ROUTER_SIGNALS,
    allowThrowingAny: true,
    allowThrowingUnknown: true,
  }],
} satisfies Rules

export const typescriptChecked: Layer = {
  brings: ['typescript'],
  blocks: [
    { name: 'typescript-checked', extensions: TS_EXTENSIONS, parser: 'typed', rules: TYPED_RULES },
    { name: 'typescript-checked/vue', extensions: ['vue'], scriptParser: 'typed', rules: TYPED_RULES },
  ],
}
