import { type LayerRules, safeFix, unsafeFix } from '../fix-mark'
import { PROPERTY_ORDER } from './property-order'

export type StyleRules = LayerRules<unknown>

const TAILWIND_AT_RULES = [
  'apply', 'config', 'custom-variant', 'plugin', 'reference', 'responsive', 'screen', 'slot', 'source',
  'tailwind', 'theme', 'utility', 'variant', 'variants',
]
const POSTCSS_AT_RULES = [
  'add-mixin', 'custom-selector', 'define-mixin', 'extend', 'mixin', 'mixin-content', 'nest',
  'unocss', 'value',
]
const BUILD_AT_RULES = [...TAILWIND_AT_RULES, ...POSTCSS_AT_RULES]
const SCOPING_PSEUDO_CLASSES = ['deep', 'export', 'global', 'import', 'local', 'slotted']

// A function may be one that a build step replaces: theme(), v-bind(), a Sass function.
const NOT_FOR_BROWSERS = /\(|\d[ru]px\b/i
const COMPUTED = /[^\w\s.,%-]|\s-\s|\d[ru]px\b/i

/** Rules that catch a real bug in every syntax. None is about layout, which is Prettier's business. */
export const BUG_RULES: StyleRules = {
  'block-no-empty': [true, { ignore: ['comments'] }],
  'color-no-invalid-hex': true,
  'custom-property-no-missing-var-function': true,
  'declaration-block-no-duplicate-custom-properties': true,
  // A repeat with another value is a fallback for older browsers.
  'declaration-block-no-duplicate-properties': unsafeFix([true, {
    ignore: ['consecutive-duplicates-with-different-values'],
    ignoreProperties: ['composes'],
    disableFix: true,
  }], 'The fix would remove the earlier value, which may be a fallback, so the config switches it off.'),
  'declaration-block-no-shorthand-property-overrides': true,
  'declaration-property-value-no-unknown': [true, {
    ignoreProperties: { '/.+/': [NOT_FOR_BROWSERS] },
  }],
  'font-family-no-duplicate-names': true,
  'function-calc-no-unspaced-operator': unsafeFix(true, 'A declaration that browsers ignored starts to apply.'),
  'function-linear-gradient-no-nonstandard-direction': true,
  'keyframe-block-no-duplicate-selectors': true,
  'keyframe-declaration-no-important': true,
  'media-feature-name-no-unknown': true,
  'named-grid-areas-no-invalid': true,
  'no-duplicate-at-import-rules': true,
  'no-irregular-whitespace': true,
  'property-no-unknown': [true, {
    ignoreProperties: ['composes'],
    ignoreSelectors: [':export', /^:import/],
  }],
  'selector-anb-no-unmatchable': true,
  'selector-pseudo-class-no-unknown': [true, {
    ignorePseudoClasses: [...SCOPING_PSEUDO_CLASSES, 'target-current'],
  }],
  'selector-pseudo-element-no-unknown': [true, {
    ignorePseudoElements: ['column', 'ng-deep', 'v-deep', 'v-global', 'v-slotted'],
  }],
  'string-no-newline': true,
  'unit-no-unknown': [true, { ignoreUnits: ['rpx', 'upx'], ignoreFunctions: ['v-bind', 'theme'] }],
}

export const ORDER_RULES: StyleRules = { 'order/properties-order': safeFix([PROPERTY_ORDER]) }

/** What a preprocessor makes legal. */
export const PLAIN_CSS_RULES: StyleRules = {
  'at-rule-no-unknown': [true, { ignoreAtRules: BUILD_AT_RULES }],
  'no-invalid-double-slash-comments': true,
  'no-invalid-position-at-import-rule': [true, { ignoreAtRules: BUILD_AT_RULES }],
}

export const PREPROCESSOR_RULES: StyleRules = {
  ...Object.fromEntries(Object.keys(PLAIN_CSS_RULES).map(rule => [rule, null])),
  'declaration-property-value-no-unknown': [true, { ignoreProperties: { '/.+/': [COMPUTED] } }],
  // Sass takes a string over several lines in an interpolation or a map.
  'string-no-newline': null,
}

/** `@value` makes any word a value. */
export const CSS_MODULE_RULES: StyleRules = { 'declaration-property-value-no-unknown': null }
