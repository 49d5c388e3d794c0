import type { RuleOptions } from 'eslint-plugin-svelte/lib/rule-types.js'
import type { CodeStyle } from '../code-style'
import { type LayerRules, unsafeFix } from '../fix-mark'
import { declareLayer } from '../layer'
import { BASE_RULES } from './base'
import { browser, BUNDLER_BLOCK } from './browser'
import { MARKUP_EXCEPTIONS, RUNE_EXCEPTIONS } from './shared/component-rules'
import type { Rules, TypedRules } from './shared/rule-types'
import { SYNTAX_PARSER, TYPESCRIPT_RULES } from './typescript'

/** The rules for scripts that misread a component. */
const SCRIPT_EXCEPTIONS: LayerRules = {
  ...MARKUP_EXCEPTIONS,
  ...RUNE_EXCEPTIONS,
  // Before runes, `export let` declares a prop and `items = items` announces a change.
  'import-x/no-mutable-exports': 'off',
  'no-self-assign': 'off',
  // The markup and the `$:` statements run after the script, wherever they stand.
  'no-use-before-define': 'off',
  '@typescript-eslint/no-use-before-define': 'off',
  // ESLint sees `<script module>` and `<script>` as one program, with imports in its middle.
  'import-x/first': 'off',
  // These take a `<script>` for a block, and the markup for code.
  'no-inner-declarations': 'off',
  '@stylistic/indent': 'off',
  '@stylistic/no-multi-spaces': 'off',
} satisfies Rules

/** The plugin knows the installed Svelte, and runs a rule only on the majors that it is for. */
const COMPONENT_RULES: LayerRules = {
  'svelte/comment-directive': 'error',
  'svelte/no-at-debug-tags': 'error',
  'svelte/no-bind-value-on-checkable-inputs': 'error',
  'svelte/no-dupe-else-if-blocks': 'error',
  'svelte/no-dupe-on-directives': 'error',
  'svelte/no-dupe-style-properties': 'error',
  'svelte/no-dupe-use-directives': 'error',
  'svelte/no-export-load-in-svelte-module-in-kit-pages': 'error',
  'svelte/no-not-function-handler': 'error',
  'svelte/no-object-in-text-mustaches': 'error',
  'svelte/no-shorthand-style-property-overrides': 'error',
  'svelte/no-store-async': 'error',
  'svelte/require-store-reactive-access': unsafeFix(
    'error',
    'The fix reads the value of the store, where the code read the store itself.',
  ),
  'svelte/valid-each-key': 'error',
  'svelte/valid-prop-names-in-kit-pages': 'error',

  // Correct code does each of these now and then.
  'svelte/infinite-reactive-loop': 'warn',
  'svelte/no-at-html-tags': 'warn',
  'svelte/no-dom-manipulating': 'warn',
  'svelte/no-inspect': 'warn',
  'svelte/no-raw-special-elements': unsafeFix(
    'warn',
    'The template of an email needs a real `<head>` and `<body>`.',
  ),
  'svelte/no-reactive-reassign': ['warn', { props: false }],
  // The plugin's list of properties is older than the browsers.
  'svelte/no-unknown-style-directive-property': 'warn',
} satisfies Rules<TypedRules<RuleOptions>>

function listUnfitStyleRules({ semicolons, quotes }: CodeStyle): string[] {
  const rules = ['indent']
  // It would also ask for a semicolon in the tag `{const total = 1}`.
  if (semicolons) rules.push('semi')
  // It would also ask for double quotes inside those of `class="a {on ? 'b' : 'c'}"`.
  if (quotes === 'double') rules.push('quotes')
  return rules
}

export const svelte = declareLayer({
  name: 'svelte',
  tier: 'Framework',
  order: 182,
  summary: 'Svelte components',
  includes: [browser],
  packages: {
    'eslint-plugin-svelte': [
      {
        tested: '3.24.1',
        keeps: '^3.0.0',
        needs: { eslint: '>=8.57.1' },
        esm: true,
        since: { eslint: '10', version: '3.15.0' },
      },
      { tested: '2.46.1', keeps: '^2.35.0', needs: { eslint: '8 - 9' } },
    ],
    'svelte-eslint-parser': [
      { tested: '1.13.0', keeps: '^1.0.0', needs: { 'eslint-plugin-svelte': '3' }, esm: true },
      { tested: '0.43.0', keeps: '>=0.33.0 <1', needs: { 'eslint-plugin-svelte': '2' } },
    ],
  },
  suggestedBy: [
    { label: 'SvelteKit', packages: ['@sveltejs/kit'], isWhole: true },
    {
      label: 'Svelte',
      packages: ['svelte'],
      isUsed: facts => 'svelte' in facts.all && facts.hasFiles('svelte'),
    },
  ],
  styleExceptions: {
    files: ['**/*.svelte'],
    listRules: listUnfitStyleRules,
  },
  ignoredFolders: ['.svelte-kit'],
  editorExtensions: ['svelte.svelte-vscode'],
  blocks: [
    BUNDLER_BLOCK,
    {
      name: 'svelte',
      extensions: ['svelte'],
      lints: 'component',
      parser: { module: 'svelte-eslint-parser', needs: ['svelte-eslint-parser'] },
      // `svelte/comment-directive` only marks the comments in markup; the processor acts on them.
      processor: 'svelte/svelte',
      sourceType: 'module',
      rules: { ...BASE_RULES, ...SCRIPT_EXCEPTIONS, ...COMPONENT_RULES },
    },
    {
      // Here and not in `typescript`, so that the two layers may come in either order.
      name: 'svelte/typescript',
      extensions: ['svelte'],
      optionalPlugin: '@typescript-eslint',
      scriptParser: SYNTAX_PARSER,
      rules: { ...TYPESCRIPT_RULES, ...SCRIPT_EXCEPTIONS },
    },
    {
      // In a repository of many packages, TypeScript's plugin may be there for another one.
      name: 'svelte/javascript',
      extensions: ['svelte'],
      when: 'untyped',
      rules: { 'no-undef': 'error' } satisfies Rules,
    },
    {
      name: 'svelte/server',
      only: { folders: ['server'], stems: ['+server', '*.server', '*.remote'] },
      globalSets: ['nodeBuiltin'],
    },
  ],
})
