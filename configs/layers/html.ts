import { type LayerRules, unsafeFix } from '../fix-mark'
import { declareLayer } from '../layer'
import { BUG_RULES } from './shared/bug-rules'
import { MISTAKES } from './shared/mistakes'

/** None asks for an element that a fragment may leave to another file, and none is about layout. */
const MARKUP_RULES: LayerRules = {
  '@html-eslint/no-abstract-roles': 'error',
  '@html-eslint/no-aria-hidden-body': 'error',
  '@html-eslint/no-aria-hidden-on-focusable': 'error',
  '@html-eslint/no-duplicate-attrs': 'error',
  '@html-eslint/no-duplicate-id': 'error',
  // A server's template may choose between two tags, or fill in a value.
  '@html-eslint/no-duplicate-in-head': 'warn',
  '@html-eslint/no-invalid-entity': 'warn',
  '@html-eslint/no-invalid-role': 'warn',
  '@html-eslint/no-nested-interactive': 'warn',
  '@html-eslint/no-non-scalable-viewport': 'error',
  '@html-eslint/no-obsolete-tags': 'error',
  '@html-eslint/no-positive-tabindex': 'error',
  '@html-eslint/require-doctype': unsafeFix(
    'error',
    'A doctype ends quirks mode, which changes the layout of the page.',
  ),
  '@html-eslint/require-img-alt': ['error', { substitute: [
    '[alt]', '[attr.alt]', ':alt', 'v-bind:alt', 'x-bind:alt', 'th:alt', 'ng-attr-alt',
  ] }],
  '@html-eslint/require-lang': 'error',
}

const NOT_FOR_PAGES = [
  // This rule reads the whole text, and prose may well hold a no-break space.
  'no-irregular-whitespace',
  // Other scripts and the handlers in attributes share the variables of an inline script.
  'no-unassigned-vars', 'no-use-before-define', 'no-useless-assignment',
]

const SCRIPT_RULES: LayerRules = {
  ...Object.fromEntries(Object.entries(BUG_RULES).filter(([rule]) => !NOT_FOR_PAGES.includes(rule))),
  'no-restricted-syntax': ['error', ...MISTAKES],
}

export const html = declareLayer({
  name: 'html',
  tier: 'Adaptation',
  order: 320,
  summary: 'Markup and inline scripts',
  includes: [],
  packages: {
    '@html-eslint/parser': [{ tested: '0.69.0', keeps: '>=0.69.0', needs: {} }],
    '@html-eslint/eslint-plugin': [{ tested: '0.69.0', keeps: '>=0.69.0', needs: {} }],
  },
  blocks: [{
    name: 'html',
    extensions: ['html', 'htm'],
    lints: 'page',
    sourceType: 'module',
    parser: { module: 'html', isOwn: true, needs: ['@html-eslint/parser'] },
    // The angular layer's parser for pages reads this, where that layer comes later.
    parserOptions: { isHtmlPage: true },
    globalSets: ['builtin', 'browser'],
    rules: { ...SCRIPT_RULES, ...MARKUP_RULES },
  }],
})
