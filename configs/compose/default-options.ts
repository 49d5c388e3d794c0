/** For each rule whose first option in our layers is no object, or one that `{}` does not reset. */
const FIRST_OPTIONS: Record<string, unknown> = {
  // Unlike the other rules of this name, it takes an object.
  '@angular-eslint/template/eqeqeq': {},
  'arrow-parens': 'always',
  'attribute-hyphenation': 'always',
  'brace-style': '1tbs',
  'comma-dangle': 'never',
  'component-definition-name-casing': 'PascalCase',
  'component-name-in-template-casing': 'PascalCase',
  curly: 'all',
  eqeqeq: 'always',
  'handle-callback-err': 'err',
  'html-indent': 2,
  'html-quotes': 'double',
  'implicit-arrow-linebreak': 'beside',
  indent: 4,
  'multiline-comment-style': 'starred-block',
  'no-inner-declarations': 'functions',
  'no-multiple-empty-lines': { max: 2 },
  'no-param-reassign': { props: false },
  'object-curly-spacing': 'never',
  'object-shorthand': 'always',
  'one-var': 'always',
  'padded-blocks': 'always',
  'prefer-destructuring': { array: true, object: true },
  'prop-name-casing': 'camelCase',
  'quote-props': 'always',
  quotes: 'double',
  'return-await': 'in-try-catch',
  semi: 'always',
  'space-before-function-paren': 'always',
  'spaced-comment': 'always',
}

/** Their options are a list of things to forbid, and no list says "nothing". */
const WITHOUT_NEUTRAL_OPTIONS = /^no-restricted-|padding-line-between-statements$/

/**
 * ESLint keeps the options of an earlier block when a later one gives a severity alone. These are
 * options under which `rule` acts as it does with none.
 */
export function findDefaultOptions(rule: string): unknown[] | undefined {
  if (WITHOUT_NEUTRAL_OPTIONS.test(rule)) return undefined
  const name = rule.slice(rule.lastIndexOf('/') + 1)
  return [FIRST_OPTIONS[rule] ?? FIRST_OPTIONS[name] ?? {}]
}
