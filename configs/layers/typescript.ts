import { type Hazard, type LayerRules, safeFix, unsafeFix } from '../fix-mark'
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

const TYPESCRIPT_RULES: LayerRules = {
  ...BASE_RULES,
  ...TYPE_FORMAT_RULES,

  // The compiler checks these, and knows of ambient names and of a type that shares its name with a value.
  'no-redeclare': 'off',
  'no-undef': 'off',

  'default-param-last': 'off',
  '@typescript-eslint/default-param-last': 'error',
  'no-array-constructor': 'off',
  '@typescript-eslint/no-array-constructor': unsafeFix(
    'error',
    'The compiler takes `new Array()` for `any[]`, but `[]` may be `never[]`; and `Array` may be an import.',
  ),
  'no-dupe-class-members': 'off',
  '@typescript-eslint/no-dupe-class-members': 'error',
  'no-useless-constructor': 'off',
  '@typescript-eslint/no-useless-constructor': 'error',
  'no-unused-expressions': 'off',
  '@typescript-eslint/no-unused-expressions': ['error', UNUSED_EXPRESSIONS],
  'no-unused-vars': 'off',
  '@typescript-eslint/no-unused-vars': unsafeFix(
    ['error', UNUSED_VARS],
    'It fixes nothing unless it is told to remove imports, and an import may have side effects.',
  ),

  '@typescript-eslint/adjacent-overload-signatures': 'error',
  '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': 'allow-with-description', 'ts-ignore': true }],
  '@typescript-eslint/no-duplicate-enum-values': 'error',
  '@typescript-eslint/no-empty-object-type': ['warn', { allowInterfaces: 'always' }],
  '@typescript-eslint/no-explicit-any': unsafeFix(
    'warn',
    'It fixes nothing unless it is told to write `unknown`, which the compiler lets no code use unchecked.',
  ),
  '@typescript-eslint/no-extra-non-null-assertion': safeFix('error', OPTIONAL_CHAIN),
  '@typescript-eslint/no-misused-new': 'error',
  '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
  '@typescript-eslint/no-non-null-asserted-nullish-coalescing': 'error',
  '@typescript-eslint/no-non-null-asserted-optional-chain': 'error',
  '@typescript-eslint/no-unsafe-declaration-merging': 'error',
  '@typescript-eslint/no-unsafe-function-type': 'error',
  '@typescript-eslint/no-wrapper-object-types': unsafeFix(
    'error',
    'The new type takes fewer values: a number is an `Object`, but not an `object`.',
  ),
  '@typescript-eslint/prefer-as-const': safeFix('error'),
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
      only: { stems: ['*.d'] },
      // A declaration file describes code that lives elsewhere, as that code is.
      rules: {
        camelcase: 'off',
        'no-var': 'off',
        'import-x/no-mutable-exports': 'off',
        '@typescript-eslint/no-empty-object-type': 'off',
        '@typescript-eslint/no-explicit-any': 'off',
        '@typescript-eslint/no-unused-vars': 'off',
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
    rules: { 'react/jsx-no-undef': 'off', 'react/no-unknown-property': 'off', 'react/prop-types': 'off' } satisfies Rules,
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

/** Each of these is silent on a value of type `any`, which is every value in a file that no tsconfig holds. */
const TYPED_RULES: LayerRules = {
  '@typescript-eslint/await-thenable': 'error',
  '@typescript-eslint/no-array-delete': 'error',
  '@typescript-eslint/no-base-to-string': 'error',
  '@typescript-eslint/no-floating-promises': 'error',
  '@typescript-eslint/no-for-in-array': 'error',
  // An async event handler is ordinary code, though its caller expects no result.
  '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: { arguments: false, attributes: false } }],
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
  '@typescript-eslint/only-throw-error': ['error', { allowThrowingAny: true, allowThrowingUnknown: true }],
} satisfies Rules

export const typescriptChecked: Layer = {
  brings: ['typescript'],
  blocks: [
    { name: 'typescript-checked', extensions: TS_EXTENSIONS, parser: 'typed', rules: TYPED_RULES },
    { name: 'typescript-checked/vue', extensions: ['vue'], scriptParser: 'typed', rules: TYPED_RULES },
  ],
}
