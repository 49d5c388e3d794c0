import { type LayerRules, unsafeFix } from '../fix-mark'
import { declareLayer, type Parser, TS_EXTENSIONS } from '../layer'
import { DOT_NOTATION } from './shared/convention-rules'
import type { Rules } from './shared/rule-types'
import { SYNTAX_PARSER, typescript } from './typescript'

const TYPED_PARSER: Parser = {
  module: 'typed',
  isOwn: true,
  needs: SYNTAX_PARSER.needs,
  typescript: 'types',
}

// Node's test runner waits for the promises that these return.
const NODE_TESTS = {
  from: 'package' as const,
  package: 'node:test',
  name: ['describe', 'it', 'suite', 'test'],
}

// React Router, Remix and TanStack Router leave a loader by throwing one of these.
const ROUTER_SIGNALS = ['Response', 'DataWithResponseInit', 'Redirect', 'NotFoundError']

/**
 * Each of these is silent on a value of type `any`,
 * which is every value in a file that no tsconfig holds.
 */
const TYPED_RULES: LayerRules = {
  '@typescript-eslint/await-thenable': 'error',
  '@typescript-eslint/no-array-delete': 'error',
  '@typescript-eslint/no-base-to-string': 'error',
  '@typescript-eslint/no-floating-promises': ['error', { allowForKnownSafeCalls: [NODE_TESTS] }],
  '@typescript-eslint/no-for-in-array': 'error',
  // An async event handler, route or `ngOnInit` is ordinary code,
  // though its caller expects no result.
  '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
  // Code may want only the fields of an instance.
  '@typescript-eslint/no-misused-spread': ['warn', { allow: ['string'] }],
  '@typescript-eslint/no-unsafe-unary-minus': 'error',
  // It also reports a list of `any`, which may well hold strings.
  '@typescript-eslint/require-array-sort-compare': ['warn', { ignoreStringArrays: true }],
  '@typescript-eslint/return-await': unsafeFix(
    ['error', 'error-handling-correctness-only'],
    'With `await`, the `catch` starts to see the rejection, and the `finally` runs later.',
  ),
  '@typescript-eslint/switch-exhaustiveness-check': ['error', {
    considerDefaultExhaustiveForUnions: true,
  }],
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

export const typescriptChecked = declareLayer({
  name: 'typescript-checked',
  tier: 'TypeScript',
  order: 290,
  summary: 'Rules that need types',
  includes: [typescript],
  blocks: [
    {
      name: 'typescript-checked',
      extensions: TS_EXTENSIONS,
      parser: TYPED_PARSER,
      rules: TYPED_RULES,
    },
    {
      name: 'typescript-checked/vue',
      extensions: ['vue'],
      scriptParser: TYPED_PARSER,
      rules: TYPED_RULES,
    },
  ],
})
