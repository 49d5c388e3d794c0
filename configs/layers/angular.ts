import type classPlugin from '@angular-eslint/eslint-plugin'
import type templatePlugin from '@angular-eslint/eslint-plugin-template'
import { type LayerRules, unsafeFix } from '../fix-mark'
import { declareLayer } from '../layer'
import { type Release, TYPESCRIPT_PARSER } from '../release'
import { browser } from './browser'
import type { PluginRules, Rules } from './shared/rule-types'
import { TEST_FILES } from './test'

interface TemplateOptions {
  eqeqeq: [{ allowNullOrUndefined?: boolean }]
  'no-duplicate-attributes': [{ allowStylePrecedenceDuplicates?: boolean }]
}

type AngularRules = Rules<
  & PluginRules<'@angular-eslint', keyof typeof classPlugin.rules>
  & PluginRules<'@angular-eslint/template', keyof typeof templatePlugin.rules, TemplateOptions>
>

const TEMPLATE_PARSER = '@angular-eslint/template-parser'

// The rest are pages, such as src/index.html. The first also matches the processor's inline templates.
const TEMPLATE_PATHS = ['**/*.component.html', '**/src/!(assets|public|static)/**/*.html']

// From 18 on, the plugins share the utilities of the project's typescript-eslint.
const WITH_UTILITIES = { [TYPESCRIPT_PARSER]: '>=7.11.0' }

const MAJORS: Release[] = [
  { tested: '22.8.0', keeps: '^22.0.0', needs: { eslint: '9 - 10', [TYPESCRIPT_PARSER]: '8' } },
  {
    tested: '21.4.0',
    keeps: '^21.0.0',
    needs: { eslint: '8 - 10', ...WITH_UTILITIES },
    since: { eslint: '10', version: '21.3.0' },
  },
  { tested: '20.7.0', keeps: '^20.0.0', needs: { eslint: '8 - 9', ...WITH_UTILITIES } },
  { tested: '19.8.1', keeps: '^19.0.0', needs: { eslint: '8 - 9', ...WITH_UTILITIES } },
  { tested: '18.4.3', keeps: '^18.0.0', needs: { eslint: '8 - 9', ...WITH_UTILITIES } },
  { tested: '17.5.3', keeps: '^17.0.0', needs: { eslint: '8' } },
  { tested: '16.3.1', keeps: '15 - 16', needs: { eslint: '8' } },
  { tested: '14.4.0', keeps: '13 - 14', needs: { eslint: '8' } },
]

// Each major holds the compiler of that Angular, which decides what a template may say.
const PARSER_RELEASES = MAJORS.map(release => ({ ...release, follows: '@angular/core' }))
const PLUGIN_RELEASES = PARSER_RELEASES.map(release => ({
  ...release,
  needs: { ...release.needs, [TEMPLATE_PARSER]: release.keeps },
}))

const CLASS_RULES: LayerRules = {
  '@angular-eslint/computed-must-return': 'error',
  '@angular-eslint/contextual-decorator': 'error',
  '@angular-eslint/contextual-lifecycle': 'error',
  '@angular-eslint/no-duplicates-in-metadata-arrays': 'warn',
  // The rule cannot see that a constructor calls the method.
  '@angular-eslint/no-implicit-take-until-destroyed': 'warn',
  // It does harm only where the native event bubbles up to the component.
  '@angular-eslint/no-output-native': 'warn',
  '@angular-eslint/require-lifecycle-on-prototype': 'error',
} satisfies AngularRules

const TEMPLATE_RULES: LayerRules = {
  '@angular-eslint/template/alt-text': 'error',
  '@angular-eslint/template/banana-in-box': unsafeFix(
    'error',
    'The binding starts to work, so the field and the property change each other from then on.',
  ),
  '@angular-eslint/template/eqeqeq': unsafeFix(
    ['error', { allowNullOrUndefined: true }],
    'With `==`, a string also equals an object that converts to it.',
  ),
  // Angular merges `class` with `[class]`, and `style` with `[style]`.
  '@angular-eslint/template/no-duplicate-attributes': ['error', {
    allowStylePrecedenceDuplicates: true,
  }],
  // To treat "no value yet" as false is often what the author wants.
  '@angular-eslint/template/no-negated-async': 'warn',
  // The inner tag may be in an <ng-template> that is shown somewhere else.
  '@angular-eslint/template/no-nested-tags': 'warn',
  '@angular-eslint/template/valid-aria': 'error',
} satisfies AngularRules

export const angular = declareLayer({
  name: 'angular',
  tier: 'Framework',
  order: 196,
  summary: 'Angular classes and templates',
  includes: [browser],
  packages: {
    [TEMPLATE_PARSER]: PARSER_RELEASES,
    '@angular-eslint/eslint-plugin-template': PLUGIN_RELEASES,
    '@angular-eslint/eslint-plugin': PLUGIN_RELEASES,
  },
  suggestedBy: [{ label: 'Angular', packages: ['@angular/core'] }],
  styleExceptions: { files: TEMPLATE_PATHS, listRules: () => ['indent', 'quotes'] },
  ignoredFolders: ['.angular'],
  editorExtensions: ['angular.ng-template'],
  blocks: [
    {
      name: 'angular',
      extensions: ['ts'],
      processor: '@angular-eslint/template/extract-inline-html',
      rules: CLASS_RULES,
    },
    {
      name: 'angular/tests',
      extensions: ['ts'],
      only: TEST_FILES,
      // A test replaces a hook with a spy.
      rules: { '@angular-eslint/require-lifecycle-on-prototype': 'off' } satisfies AngularRules,
    },
    {
      name: 'angular/pages',
      extensions: ['html'],
      parser: { module: 'angular-page', isOwn: true, needs: [] },
    },
    {
      name: 'angular/templates',
      extensions: ['html'],
      lints: 'page',
      paths: TEMPLATE_PATHS,
      parser: { module: 'angular-template', isOwn: true, needs: [TEMPLATE_PARSER, 'typescript'] },
      // The parser of the html layer reads this, where that layer comes later.
      parserOptions: { isAngularTemplate: true },
      rules: TEMPLATE_RULES,
    },
  ],
})
