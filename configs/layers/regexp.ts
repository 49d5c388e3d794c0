import { unsafeFix } from '../fix-mark'
import { declareLayer } from '../layer'
import { NODE_LTS } from '../release'
import type { PluginRules, Rules } from './shared/rule-types'

/** The plugin's types name no rule. */
interface RegexpOptions {
  'no-dupe-disjunctions': []
  'no-empty-alternative': []
  'no-empty-lookarounds-assertion': []
  'no-escape-backspace': []
  'no-lazy-ends': []
  'no-missing-g-flag': []
  'no-obscure-range': [{ allowed?: string[] }]
  'no-optional-assertion': []
  'no-super-linear-backtracking': []
  'no-useless-assertions': []
  'no-useless-dollar-replacements': []
}

export const regexp = declareLayer({
  name: 'regexp',
  tier: 'Adaptation',
  order: 340,
  summary: 'Bugs in regular expressions',
  includes: [],
  packages: {
    'eslint-plugin-regexp': [
      // From 3.2 on, one of its dependencies asks for Node 22.
      {
        tested: '3.1.1',
        keeps: '^3.0.0',
        needs: { eslint: '>=9.38.0', node: NODE_LTS },
        exact: true,
        esm: true,
      },
      { tested: '2.10.0', keeps: '^2.0.0', needs: { eslint: '8 - 9' } },
    ],
  },
  appliesTo: () => true,
  isOptional: true,
  blocks: [{
    name: 'regexp',
    // None of these repeats one of ESLint's own rules for patterns, which `base` has.
    rules: {
      'regexp/no-empty-lookarounds-assertion': 'error',
      'regexp/no-missing-g-flag': unsafeFix(
        'error',
        'With the flag, every other use of the pattern starts where the last one ended.',
      ),
      'regexp/no-optional-assertion': 'error',
      'regexp/no-useless-dollar-replacements': 'error',
      // Warnings: a pattern that these report often does its job all the same.
      'regexp/no-dupe-disjunctions': 'warn',
      'regexp/no-empty-alternative': 'warn',
      'regexp/no-escape-backspace': 'warn',
      'regexp/no-lazy-ends': 'warn',
      // The ranges of other scripts, such as а-я, are meant as they stand.
      'regexp/no-obscure-range': ['warn', { allowed: ['alphanumeric', '\u00A1-\u{10FFFF}'] }],
      'regexp/no-super-linear-backtracking': unsafeFix(
        'warn',
        'The new pattern may put other text in its groups.',
      ),
      'regexp/no-useless-assertions': 'warn',
    } satisfies Rules<PluginRules<'regexp', keyof RegexpOptions, RegexpOptions>>,
  }],
})
