import type { LayerRules } from '../fix-mark'
import { declareLayer, type FolderFacts, JS_EXTENSIONS } from '../layer'
import type { PluginRules, Rules } from './shared/rule-types'
import { turnOff } from './shared/turn-off'
import { TEST_FILES } from './test'

/** The plugin publishes no types. */
interface A11yOptions {
  'alt-text': []
  'aria-proptypes': []
  'aria-role': [{ ignoreNonDOM?: boolean }]
  'aria-unsupported-elements': []
  'autocomplete-valid': []
  'click-events-have-key-events': []
  'html-has-lang': []
  'iframe-has-title': []
  lang: []
  'no-aria-hidden-on-focusable': []
  'no-distracting-elements': []
  'role-has-required-aria-props': []
  scope: []
  'tabindex-no-positive': []
}

const RULES: LayerRules = {
  'jsx-a11y/alt-text': 'error',
  'jsx-a11y/aria-proptypes': 'error',
  // On a component, `role` may well be that of a user or of a chat message.
  'jsx-a11y/aria-role': ['error', { ignoreNonDOM: true }],
  'jsx-a11y/aria-unsupported-elements': 'error',
  'jsx-a11y/iframe-has-title': 'error',
  'jsx-a11y/lang': 'error',
  'jsx-a11y/no-distracting-elements': 'error',
  'jsx-a11y/scope': 'error',
  // Warnings: the attribute may come from a spread, and the key handler from another element.
  'jsx-a11y/click-events-have-key-events': 'warn',
  'jsx-a11y/html-has-lang': 'warn',
  'jsx-a11y/role-has-required-aria-props': 'warn',
  // Warnings: each is sometimes done on purpose.
  'jsx-a11y/autocomplete-valid': 'warn',
  'jsx-a11y/no-aria-hidden-on-focusable': 'warn',
  'jsx-a11y/tabindex-no-positive': 'warn',
} satisfies Rules<PluginRules<'jsx-a11y', keyof A11yOptions, A11yOptions>>

const JSX_EXTENSIONS = [...JS_EXTENSIONS, 'tsx']

/** Their JSX is not HTML. */
const OTHER_LAYERS = ['react-native', 'miniprogram']

function writesHtmlAsJsx({ layers, hasJsx, own, all }: FolderFacts): boolean {
  // The fork has the same rules under another name, so each problem would be reported twice.
  if ('ink' in own || 'eslint-plugin-jsx-a11y-x' in all) return false
  if (layers.some(layer => OTHER_LAYERS.includes(layer))) return false
  return layers.includes('react') || (hasJsx && layers.includes('browser'))
}

export const a11y = declareLayer({
  name: 'a11y',
  tier: 'Adaptation',
  order: 330,
  summary: 'Accessibility of JSX on the web',
  includes: [],
  packages: {
    // Not its fork for ESLint 10, whose rules have other names than those in users' comments.
    'eslint-plugin-jsx-a11y': [{
      tested: '6.10.2',
      keeps: '^6.5.0',
      needs: { eslint: '8 - 10' },
      shimmedOn: '10',
      since: { eslint: '>=9', version: '6.10.0' },
    }],
  },
  appliesTo: writesHtmlAsJsx,
  isOptional: true,
  blocks: [
    { name: 'a11y', extensions: JSX_EXTENSIONS, rules: RULES },
    // No user meets the markup of a test.
    { name: 'a11y/tests', extensions: JSX_EXTENSIONS, only: TEST_FILES, rules: turnOff(RULES) },
  ],
})
