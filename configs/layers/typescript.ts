import { dormantFix, type Hazard, type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import { type Block, declareLayer, type Parser, TS_EXTENSIONS } from '../layer'
import { type Release, TYPESCRIPT_ESLINT_8, TYPESCRIPT_PARSER, TYPESCRIPT_PLUGIN } from '../release'
import { base, BASE_RULES, SOLID_BLOCK } from './base'
import { USE_BEFORE_DEFINE } from './shared/bug-rules'
import { buildRuneModuleBlock } from './shared/component-rules'
import { UNUSED_EXPRESSIONS, UNUSED_VARS } from './shared/convention-rules'
import { FORMAT_RULES_OFF, TYPE_FORMAT_RULES } from './shared/format-rules'
import type { Rules } from './shared/rule-types'

const PARSER_RELEASES: Release[] = [
  {
    tested: '8.76.0',
    keeps: '^8.0.0',
    needs: { eslint: '8 - 10', typescript: TYPESCRIPT_ESLINT_8 },
    since: { eslint: '10', version: '8.56.0' },
  },
  { tested: '7.18.0', keeps: '^7.0.0', needs: { eslint: '8', typescript: '>=4.7.4 <5.6.0' } },
  { tested: '6.21.0', keeps: '^6.21.0', needs: { eslint: '8', typescript: '>=4.3.5 <5.4.0' } },
  { tested: '5.62.0', keeps: '^5.62.0', needs: { eslint: '8', typescript: '>=3.3.1 <5.2.0' } },
]

const PLUGIN_RELEASES: Release[] = PARSER_RELEASES.map(release => ({
  ...release,
  needs: { ...release.needs, [TYPESCRIPT_PARSER]: release.keeps },
}))

export const SYNTAX_PARSER: Parser = {
  module: TYPESCRIPT_PARSER,
  needs: [TYPESCRIPT_PARSER, 'typescript'],
  typescript: 'syntax',
}

const OPTIONAL_CHAIN: Hazard = {
  reason: 'Without the `!` in `user!?.name`, the type of the result includes `undefined`.',
  appliesTo: ({ text, reported: [start, end] }) => !text.slice(start, end + 1).endsWith('!!'),
}

// An interface that extends a library's must repeat its type parameters by name,
// such as `T` and `TData`.
const UNUSED_NAMES = {
  ...UNUSED_VARS,
  varsIgnorePattern: `${UNUSED_VARS.varsIgnorePattern}|^(T[A-Z][a-z]+|[A-Z])$`,
}

export const TYPESCRIPT_RULES: LayerRules = {
  ...BASE_RULES,
  ...TYPE_FORMAT_RULES,

  // The compiler checks these,
  // and knows of ambient names and of a type that shares its name with a value.
  'no-redeclare': 'off',
  'no-undef': 'off',
  // The compiler checks these too,
  // and sees through `extends (Base as Mixin)` and a `switch` that covers every case.
  'constructor-super': 'off',
  'getter-return': 'off',
  // The compiler refuses arithmetic on `undefined`, and sees when `a?.b[a?.b.length - 1]` is safe.
  'no-unsafe-optional-chaining': ['error', { disallowArithmeticOperators: false }],
  // Without types, it refuses `reject(error as Error)`.
  'prefer-promise-reject-errors': 'off',
  // A setter alone is how Angular and Lit react to an input.
  'accessor-pairs': 'off',
  // Only types tell whether a dot would compile:
  // not on a private member, nor always on an index signature.
  'dot-notation': 'off',
  // Without types,
  // these refuse `throw error as Error` and a callback whose `switch` covers every case.
  'no-throw-literal': 'warn',
  'array-callback-return': 'warn',
  // The compiler refuses `cause` where `lib` is older than ES2022.
  'preserve-caught-error': 'warn',
  // The rule takes the body of a namespace for a block.
  'no-inner-declarations': ['warn', 'functions', { blockScopedFunctions: 'disallow' }],

  'default-param-last': 'off',
  // A Redux reducer takes `(state = initial, action)`.
  '@typescript-eslint/default-param-last': 'warn',
  'no-array-constructor': 'off',
  '@typescript-eslint/no-array-constructor': unsafeFix(
    'error',
    'The compiler takes `new Array()` for `any[]`, but `[]` may be '
      + '`never[]`; and `Array` may be an import.',
  ),
  'no-dupe-class-members': 'off',
  '@typescript-eslint/no-dupe-class-members': 'error',
  'no-useless-constructor': 'off',
  // Dependency injection reads the types of its parameters,
  // and it may make a protected constructor public.
  '@typescript-eslint/no-useless-constructor': 'warn',
  'no-unused-expressions': 'off',
  '@typescript-eslint/no-unused-expressions': ['error', UNUSED_EXPRESSIONS],
  'no-unused-vars': 'off',
  '@typescript-eslint/no-unused-vars': dormantFix(
    ['error', UNUSED_NAMES],
    'It fixes nothing unless it is told to remove imports, and an import may have side effects.',
  ),
  'no-use-before-define': 'off',
  '@typescript-eslint/no-use-before-define': ['error', {
    ...USE_BEFORE_DEFINE,
    enums: false,
    typedefs: false,
  }],

  '@typescript-eslint/adjacent-overload-signatures': 'error',
  '@typescript-eslint/ban-ts-comment': ['error', {
    'ts-expect-error': 'allow-with-description',
    'ts-ignore': true,
  }],
  '@typescript-eslint/no-confusing-non-null-assertion': 'error',
  '@typescript-eslint/no-duplicate-enum-values': 'error',
  '@typescript-eslint/no-empty-object-type': ['warn', { allowInterfaces: 'always' }],
  '@typescript-eslint/no-explicit-any': dormantFix(
    'warn',
    'It fixes nothing unless it is told to write `unknown`, which the '
      + 'compiler lets no code use unchecked.',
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

  // TypeScript's handbook uses these:
  // to add types to a class or a function, for mixins, and in decorators.
  '@typescript-eslint/no-namespace': ['warn', { allowDeclarations: true }],
  '@typescript-eslint/no-unsafe-declaration-merging': 'warn',
  '@typescript-eslint/no-unsafe-function-type': 'warn',
} satisfies Rules

/**
 * Astro's plugin lints each `<script>` as a TypeScript file, in a folder named as the component.
 * The block is in this layer, which would otherwise undo it.
 */
const ASTRO_SCRIPTS_BLOCK: Block = {
  name: 'typescript/astro-scripts',
  extensions: ['ts'],
  only: { folders: ['*.astro'] },
  rules: {
    // The plugin takes the indentation off, and a fix that crosses a line would not put it back.
    ...FORMAT_RULES_OFF,
    // A script with `is:inline` is a classic one. The page may call its functions,
    // and the snippets of analytics services work only as they are written.
    'no-var': 'warn',
    'prefer-rest-params': 'warn',
    '@typescript-eslint/no-unused-vars': ['warn', UNUSED_NAMES],
  } satisfies Rules,
}

export const typescript = declareLayer({
  name: 'typescript',
  tier: 'TypeScript',
  order: 200,
  summary: 'TypeScript files',
  includes: [base],
  packages: { [TYPESCRIPT_PARSER]: PARSER_RELEASES, [TYPESCRIPT_PLUGIN]: PLUGIN_RELEASES },
  blocks: [
    {
      name: 'typescript',
      extensions: TS_EXTENSIONS,
      lints: 'script',
      parser: SYNTAX_PARSER,
      sourceType: 'module',
      rules: TYPESCRIPT_RULES,
    },
    SOLID_BLOCK,
    buildRuneModuleBlock('typescript', 'ts'),
    ASTRO_SCRIPTS_BLOCK,
    {
      name: 'typescript/declarations',
      extensions: TS_EXTENSIONS,
      only: { stems: ['*.d', '*.d.*'] },
      // A declaration file describes code that lives elsewhere, as that code is.
      rules: {
        camelcase: 'off',
        'no-unassigned-vars': 'off',
        'no-var': 'off',
        'one-var': 'off',
        'import-x/no-mutable-exports': 'off',
        '@typescript-eslint/no-empty-object-type': 'off',
        '@typescript-eslint/no-explicit-any': 'off',
        '@typescript-eslint/no-misused-new': 'off',
        '@typescript-eslint/no-unsafe-declaration-merging': 'off',
        '@typescript-eslint/no-unsafe-function-type': 'off',
        '@typescript-eslint/no-unused-vars': 'off',
        '@typescript-eslint/no-use-before-define': 'off',
        '@typescript-eslint/no-wrapper-object-types': 'off',
      } satisfies Rules,
    },
  ],
})
