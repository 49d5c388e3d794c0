import { withoutMarks } from '../fix-mark'
import { assertPeers, peerFile } from '../render/peers'
import { BUG_RULES, CSS_MODULE_RULES, ORDER_RULES, PLAIN_CSS_RULES, PREPROCESSOR_RULES } from './rules'
import { safeOrder } from './safe-order'
import { less, scss, vue } from './syntaxes'

assertPeers('The stylelint config of stratalint', ['stylelint-order'])

export = {
  plugins: [peerFile('stylelint-order'), safeOrder] as unknown[],
  rules: withoutMarks({ ...BUG_RULES, ...PLAIN_CSS_RULES, ...ORDER_RULES }),
  overrides: [
    { files: ['*.scss', '**/*.scss'], customSyntax: scss, rules: withoutMarks(PREPROCESSOR_RULES) },
    { files: ['*.less', '**/*.less'], customSyntax: less, rules: withoutMarks(PREPROCESSOR_RULES) },
    { files: ['*.vue', '**/*.vue'], customSyntax: vue, rules: withoutMarks(PREPROCESSOR_RULES) },
    { files: ['*.module.css', '**/*.module.css'], rules: withoutMarks(CSS_MODULE_RULES) },
  ],
}
