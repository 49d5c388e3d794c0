import { dormantFix, type LayerRules, unsafeFix } from '../../fix-mark'
import type { Rules } from './rule-types'

const REVIVES = 'Vue 3 ignores the old form, so the fix revives code that has not been running.'
const SHARES_DATA = 'The instances stop sharing one object, and a call that '
  + 'returns a function is wrapped too.'

/** For a component of either major, in any kind of file. */
export const VUE_BUG_RULES: LayerRules = {
  'vue/jsx-uses-vars': 'error',
  'vue/no-arrow-functions-in-watch': 'error',
  'vue/no-async-in-computed-properties': 'error',
  'vue/no-child-content': 'error',
  'vue/no-computed-properties-in-data': 'error',
  'vue/no-dupe-keys': 'error',
  'vue/no-dupe-v-else-if': 'error',
  'vue/no-duplicate-attributes': 'error',
  'vue/no-export-in-script-setup': 'error',
  // Vue's manual allows a change inside a prop where parent and child are closely tied.
  'vue/no-mutating-props': ['error', { shallowOnly: true }],
  // Vue reads `a < b` and `?a=1&copy=2` as their authors mean them.
  'vue/no-parsing-error': ['error', {
    'invalid-first-character-of-tag-name': false,
    'missing-semicolon-after-character-reference': false,
  }],
  // A plugin may add an option whose name is close to one of Vue's.
  'vue/no-potential-component-option-typo': ['warn', { presets: ['all'] }],
  'vue/no-ref-as-operand': unsafeFix(
    'error',
    'The code then uses the value where it used the ref itself.',
  ),
  // The component works as long as every caller passes the prop.
  'vue/no-required-prop-with-default': dormantFix(
    'warn',
    'It fixes nothing unless it is told to, since either the default or the requirement may be meant.',
  ),
  'vue/no-reserved-component-names': ['error', { htmlElementCaseSensitive: true }],
  'vue/no-reserved-keys': 'error',
  'vue/no-side-effects-in-computed-properties': 'error',
  'vue/no-template-key': 'error',
  'vue/no-textarea-mustache': 'error',
  'vue/no-this-in-before-route-enter': 'error',
  // The rule does not see what a mixin or a plugin adds.
  'vue/no-undef-properties': 'warn',
  'vue/no-unused-components': 'error',
  'vue/no-unused-vars': ['error', { ignorePattern: '^_' }],
  'vue/no-use-computed-property-like-method': 'error',
  'vue/no-use-v-if-with-v-for': 'error',
  'vue/no-useless-template-attributes': 'error',
  'vue/no-v-text-v-html-on-component': ['error', {
    allow: ['component'],
    ignoreElementNamespaces: true,
  }],
  'vue/prop-name-casing': ['error', 'camelCase'],
  'vue/require-component-is': 'error',
  'vue/require-prop-type-constructor': unsafeFix(
    'error',
    'The string becomes a name, which may not be defined.',
  ),
  'vue/require-render-return': 'error',
  'vue/require-v-for-key': 'error',
  'vue/require-valid-default-prop': 'error',
  'vue/return-in-computed-property': 'error',
  'vue/return-in-emits-validator': 'error',
  'vue/use-v-on-exact': 'error',
  'vue/valid-attribute-name': 'error',
  'vue/valid-define-emits': 'error',
  'vue/valid-define-props': 'error',
  'vue/valid-next-tick': unsafeFix('error', 'The fix calls a function that was only named.'),
  'vue/valid-template-root': 'error',
  'vue/valid-v-bind': 'error',
  'vue/valid-v-cloak': 'error',
  'vue/valid-v-else': 'error',
  'vue/valid-v-else-if': 'error',
  'vue/valid-v-for': 'error',
  'vue/valid-v-html': 'error',
  'vue/valid-v-if': 'error',
  'vue/valid-v-model': 'error',
  'vue/valid-v-on': 'error',
  'vue/valid-v-once': 'error',
  'vue/valid-v-pre': 'error',
  'vue/valid-v-show': 'error',
  'vue/valid-v-slot': ['error', { allowModifiers: true }],
  'vue/valid-v-text': 'error',
} satisfies Rules

/** A component hands these to its root element, which knows them by no other name. */
const DOM_PROPERTIES = [
  'HTML', 'autoFocus', 'className', 'colSpan', 'contentEditable', 'innerText', 'maxLength',
  'readOnly', 'rowSpan', 'tabIndex', 'textContent',
]

/** The rule looks for each anywhere in a name, and takes no pattern. */
const LISTENER_PREFIXES = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map(letter => `on${letter}`)

// The type that the plugin publishes for this option accepts no string.
const CAMEL_CASE_ONLY = [...DOM_PROPERTIES, ...LISTENER_PREFIXES] as never[]

const WEB_COMPONENTS = '/^(?:calcite|cds|fast|fluent|ion|md|mdui|sl|sp|swiper|ui5|vaadin|wa)-/'

/**
 * For single-file components alone:
 * a script registers the components of libraries, under their names.
 */
export const VUE_NAME_RULES: LayerRules = {
  'vue/attribute-hyphenation': unsafeFix(
    ['error', 'always', { ignore: CAMEL_CASE_ONLY, ignoreTags: [WEB_COMPONENTS] }],
    'Only a declared prop has both spellings. `$attrs` and web '
      + 'components get the name as it is written.',
  ),
  'vue/component-definition-name-casing': unsafeFix(
    ['error', 'PascalCase'],
    'Other code finds a component by its exact name, as `<KeepAlive include>` does.',
  ),
  'vue/match-component-file-name': ['error', { extensions: ['vue'], shouldMatchCase: false }],
  'vue/multi-word-component-names': ['error', { ignores: ['App', 'Index', 'index'] }],
} satisfies Rules

export const VUE3_RULES: LayerRules = {
  'vue/no-deprecated-data-object-declaration': unsafeFix('error', SHARES_DATA),
  'vue/no-deprecated-delete-set': 'error',
  'vue/no-deprecated-destroyed-lifecycle': unsafeFix('error', REVIVES),
  'vue/no-deprecated-dollar-listeners-api': 'error',
  'vue/no-deprecated-dollar-scopedslots-api': unsafeFix('error', REVIVES),
  'vue/no-deprecated-events-api': 'error',
  'vue/no-deprecated-filter': 'error',
  'vue/no-deprecated-functional-template': 'error',
  'vue/no-deprecated-html-element-is': 'error',
  'vue/no-deprecated-inline-template': 'error',
  'vue/no-deprecated-model-definition': 'error',
  'vue/no-deprecated-props-default-this': 'error',
  'vue/no-deprecated-router-link-tag-prop': 'error',
  'vue/no-deprecated-scope-attribute': unsafeFix('error', REVIVES),
  // On any element but <template>, `slot` may be meant for a web component.
  'vue/no-deprecated-slot-attribute': unsafeFix(
    ['error', { ignore: ['/^(?!template$)/i'] }],
    REVIVES,
  ),
  'vue/no-deprecated-slot-scope-attribute': unsafeFix('error', REVIVES),
  'vue/no-deprecated-v-bind-sync': unsafeFix('error', REVIVES),
  'vue/no-deprecated-v-is': 'error',
  'vue/no-deprecated-v-on-native-modifier': 'error',
  'vue/no-deprecated-v-on-number-modifiers': unsafeFix('error', REVIVES),
  'vue/no-deprecated-vue-config-keycodes': 'error',
  'vue/no-expose-after-await': 'error',
  'vue/no-lifecycle-after-await': 'error',
  'vue/no-lone-template': ['error', { ignoreAccessible: true }],
  'vue/no-reserved-props': ['error', { vueVersion: 3 }],
  'vue/no-v-for-template-key-on-child': 'error',
  'vue/no-watch-after-await': 'error',
  'vue/prefer-import-from-vue': unsafeFix(
    'error',
    'The package may not depend on `vue`, or on the same version of it.',
  ),
  // An event that is not declared still reaches its listener.
  'vue/require-explicit-emits': 'warn',
  'vue/require-slots-as-functions': 'error',
  'vue/require-toggle-inside-transition': 'error',
  'vue/valid-define-options': 'error',
  'vue/valid-v-memo': 'error',
} satisfies Rules

export const VUE2_RULES: LayerRules = {
  'vue/no-shared-component-data': unsafeFix('error', SHARES_DATA),
  'vue/no-custom-modifiers-on-v-model': 'error',
  'vue/no-multiple-template-root': 'error',
  'vue/no-reserved-props': ['error', { vueVersion: 2 }],
  // Mixins and properties that are set on `this` alone are everyday code in Vue 2.
  'vue/no-undef-properties': 'off',
  'vue/no-v-for-template-key': 'error',
  'vue/no-v-model-argument': 'error',
  'vue/valid-model-definition': 'error',
  'vue/valid-v-bind-sync': 'error',
} satisfies Rules
