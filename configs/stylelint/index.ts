import { withoutMarks } from '../fix-mark'
import { assertPeers, resolvePeer } from '../render/peers'
import { BUG_RULES, CSS_MODULE_RULES, ORDER_RULES, PLAIN_CSS_RULES, PREPROCESSOR_RULES } from './rules'
import { safeOrder } from './safe-order'
import { less, scss, vue } from './syntaxes'

assertPeers('The stylelint config of stratalint', ['stylelint-order'])

const preprocessorRules = withoutMarks(PREPROCESSOR_RULES)

const plugins: unknown[] = [resolvePeer('stylelint-order'), safeOrder]
const rules = withoutMarks({ ...BUG_RULES, ...PLAIN_CSS_RULES, ...ORDER_RULES })
const overrides = [
  { files: ['*.scss', '**/*.scss'], customSyntax: scss, rules: preprocessorRules },
  { files: ['*.less', '**/*.less'], customSyntax: less, rules: preprocessorRules },
  { files: ['*.vue', '**/*.vue'], customSyntax: vue, rules: preprocessorRules },
  { files: ['*.module.css', '**/*.module.css'], rules: withoutMarks(CSS_MODULE_RULES) },
]

// Node finds the named exports that the types promise only in this form.
export = { plugins, rules, overrides }
