// Most findings sit on the code that is wrong, and move with it. These are the rules whose findings
// do not.
import type { Finding } from '../linters/linter'
import { memoize } from '../../project/memoize'

/** Matches a rule by its name, with any plugin's prefix or none. */
function matchRules(...names: string[]): (finding: Finding) => boolean {
  const pattern = new RegExp(`(?:^|/)(?:${names.join('|')})$`)
  const matches = memoize((ruleId: string) => pattern.test(ruleId))
  return ({ ruleId }) => matches(ruleId ?? '')
}

/** Reported at whichever line happens to cross the limit or come first. */
export const isAboutFile = matchRules(
  'max-lines', 'max-classes-per-file', 'max-dependencies', 'eol-last', 'unambiguous', 'unicode-bom',
)

/** About a whole line, whose code may be wrapped or joined. */
export const isAboutLine = matchRules('max-len', 'max-line-length', 'max-statements-per-line')

/** Reported once for several statements in a row, at the first. */
export const isAboutStatements = matchRules('no-unreachable')

/** Reported once for a chain of operands, which may grow or shrink at either end. */
export const isAboutChain = matchRules('prefer-template')

/** Reported somewhere in a function's head, and just where depends on the function's form. */
export const isAboutFunction = matchRules(
  '(?:cognitive-)?complexity', 'max-lines-per-function', 'max-statements', 'max-params',
  'max-nested-callbacks', 'consistent-return', 'array-callback-return', 'getter-return', 'require-await',
  'require-yield', 'no-empty-function', 'no-loop-func', 'explicit-function-return-type',
  'explicit-module-boundary-types', 'promise-function-async', 'display-name', 'no-multi-comp',
  'no-unstable-nested-components', 'require-jsdoc', 'return-in-computed-property',
)

/**
 * Reported at one of several neighbours, often naming another. Which one depends on their order.
 */
export const isAboutOrder = matchRules(
  '(?:.+-)?order(?:-.+)?', '(?:.+-)?sort-.+', 'simple-import-sort/.+', 'member-ordering', 'first', 'one-var',
  'vars-on-top', 'newline-after-import', 'adjacent-overload-signatures', 'grouped-accessor-pairs',
  'no-descending-specificity',
)

/** Reported at the later of two twins, wherever the other is. */
export const isAboutTwins = matchRules('.*no-dupe-.+', '.*no-duplicate.*', 'no-redeclare')

/** These name something outside the file. Another name there is another mistake, not a rename. */
export const isAboutOutsideName = matchRules(
  '.*(?:undef|unresolved|restricted|deprecat|unsupported|missing|extraneous|unknown).*', 'no-alert', 'named',
)

export const isAboutIndent = matchRules('(?:.+-)?indent(?:-.+)?')
export const isAboutNumber = matchRules('no-magic-numbers')
export const isAboutUnusedVariable = matchRules('no-unused-vars')
