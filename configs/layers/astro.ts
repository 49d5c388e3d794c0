import { type Hazard, type LayerRules, unsafeFix } from '../fix-mark'
import { declareLayer } from '../layer'
import { TYPESCRIPT_PARSER } from '../release'
import { browser, BUNDLER_BLOCK } from './browser'
import { MARKUP_EXCEPTIONS } from './shared/component-rules'
import { readReplaced } from './shared/fix-sites'
import type { PluginRules, Rules } from './shared/rule-types'
import { SYNTAX_PARSER, typescript, TYPESCRIPT_RULES } from './typescript'

/** The plugin's types name no rule. */
type AstroRuleName
  = | 'missing-client-only-directive-value'
    | 'no-conflict-set-directives'
    | 'no-deprecated-astro-canonicalurl'
    | 'no-deprecated-astro-fetchcontent'
    | 'no-deprecated-astro-resolve'
    | 'no-deprecated-getentrybyslug'
    | 'no-prerender-export-outside-pages'
    | 'no-unused-define-vars-in-style'

const COMPONENT_RULES: LayerRules = {
  'astro/missing-client-only-directive-value': 'error',
  'astro/no-conflict-set-directives': 'error',
  'astro/no-deprecated-astro-canonicalurl': 'error',
  'astro/no-deprecated-astro-fetchcontent': unsafeFix(
    'error',
    '`Astro.glob()` gives a promise of entries of another shape, and Astro 6 has removed it too.',
  ),
  'astro/no-deprecated-astro-resolve': 'error',
  // It works up to Astro 5.
  'astro/no-deprecated-getentrybyslug': 'warn',
  // An integration may inject a route from any folder.
  'astro/no-prerender-export-outside-pages': 'warn',
  // The style of a child component may read the variable.
  'astro/no-unused-define-vars-in-style': 'warn',
} satisfies Rules<PluginRules<'astro', AstroRuleName>>

const SCRIPT_EXCEPTIONS: LayerRules = {
  ...MARKUP_EXCEPTIONS,
  // It would take the markup for JSX, whose white space means less.
  '@stylistic/indent': 'off',
  // Astro's own templates build a path with `+`, and escape a slash in a character class.
  'no-useless-escape': 'warn',
  'prefer-template': 'warn',
} satisfies Rules

const DEDENTED_SCRIPT: Hazard = {
  reason: 'In the `<script>` of an Astro component, a fix of several lines loses their '
    + 'indentation, even inside a template literal.',
  appliesTo: (site) => {
    if (!site.path.endsWith('.astro')) return false
    const before = site.text.slice(0, site.fix.range[0])
    const isInScript = before.lastIndexOf('<script') > before.lastIndexOf('</script')
    return isInScript && (readReplaced(site) + site.fix.text).includes('\n')
  },
}

const NEWER_NEEDS = {
  eslint: '10',
  node: '^22.22.3 || ^24.16.0 || >=26.3.0',
  [TYPESCRIPT_PARSER]: '>=8.61.0',
}

export const astro = declareLayer({
  name: 'astro',
  tier: 'Framework',
  order: 184,
  summary: 'Astro components',
  // The frontmatter and the scripts of a component are TypeScript in every project.
  includes: [browser, typescript],
  packages: {
    'eslint-plugin-astro': [
      { tested: '3.2.3', keeps: '^3.0.0', needs: NEWER_NEEDS, esm: true },
      { tested: '1.7.0', keeps: '^1.2.0', needs: { eslint: '8 - 10' } },
    ],
    'astro-eslint-parser': [
      { tested: '3.2.0', keeps: '^3.0.0', needs: { 'eslint-plugin-astro': '3' }, esm: true },
      { tested: '1.4.0', keeps: '^1.0.0', needs: { 'eslint-plugin-astro': '1' } },
    ],
  },
  suggestedBy: [{
    label: 'Astro',
    packages: ['astro'],
    isUsed: facts => 'astro' in facts.all && facts.hasFiles('astro'),
    isWhole: true,
  }],
  styleExceptions: { files: ['**/*.astro', '**/*.astro/*.ts'], listRules: () => ['indent'] },
  ignoredFolders: ['.astro'],
  editorExtensions: ['astro-build.astro-vscode'],
  fixHazards: [DEDENTED_SCRIPT],
  blocks: [
    BUNDLER_BLOCK,
    {
      name: 'astro',
      extensions: ['astro'],
      lints: 'component',
      parser: { module: 'astro-eslint-parser', needs: ['astro-eslint-parser'] },
      scriptParser: SYNTAX_PARSER,
      processor: 'astro/client-side-ts',
      sourceType: 'module',
      rules: { ...TYPESCRIPT_RULES, ...SCRIPT_EXCEPTIONS, ...COMPONENT_RULES },
    },
    {
      name: 'astro/server',
      only: { folders: ['actions', 'middleware', 'pages'], stems: ['middleware'] },
      globalSets: ['nodeBuiltin'],
    },
  ],
})
