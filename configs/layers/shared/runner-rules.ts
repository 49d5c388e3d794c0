// The plugins for Jest and Vitest skip a `test` or `expect` that another package exports, as
// Playwright, Chai and node:test do. Both take a global one for their own.
import { type LayerRules, unsafeFix } from '../../fix-mark'
import type { Block } from '../../layer'
import { BROWSER_TEST_FILES, TEST_FILES } from '../test'
import type { PluginRules, Rules } from './rule-types'
import { turnOff } from './turn-off'

/** Neither plugin publishes the types of its options. */
interface RunnerOptions {
  'no-identical-title': []
  'no-standalone-expect': [{ additionalTestBlockFunctions?: string[] }]
  'no-test-prefixes': []
  'require-awaited-expect-poll': []
  'valid-expect': [{ maxArgs?: number }]
  'valid-expect-in-promise': []
}

type RunnerRules<Prefix extends string> = Rules<PluginRules<Prefix, keyof RunnerOptions, RunnerOptions>>

const HOOKS = { additionalTestBlockFunctions: ['afterAll', 'afterEach', 'beforeAll', 'beforeEach'] }
const AWAITS = 'An assertion that is awaited at last may fail, and what follows it runs later.'

export const JEST_RULES: LayerRules = {
  'jest/no-identical-title': 'warn',
  // The rule takes some helpers for code outside a test.
  'jest/no-standalone-expect': ['warn', HOOKS],
  // For `fit` and `fdescribe`. The test layer reports `.only`, whatever the runner.
  'jest/no-test-prefixes': unsafeFix('warn', 'The file may import `fit` and not `it`.'),
  // jest-expect-message adds the second argument.
  'jest/valid-expect': unsafeFix(['error', { maxArgs: 2 }], AWAITS),
  'jest/valid-expect-in-promise': 'error',
} satisfies RunnerRules<'jest'>

export const VITEST_RULES: LayerRules = {
  'vitest/no-identical-title': unsafeFix('warn', 'A title is also the key of its snapshots.'),
  'vitest/no-standalone-expect': ['warn', HOOKS],
  'vitest/require-awaited-expect-poll': 'error',
  // A warning, since it also reports `expect(a).to.be.true` and `expectTypeOf<T>(a)`, which work.
  'vitest/valid-expect': unsafeFix(['warn', { maxArgs: 2 }], AWAITS),
  'vitest/valid-expect-in-promise': 'error',
} satisfies RunnerRules<'vitest'>

/** `rival` are the other runner's rules. With both layers, the later one checks the tests. */
export function listRunnerBlocks(name: 'jest' | 'vitest', rules: LayerRules, rival: LayerRules): Block[] {
  const shortNames = Object.keys(rules).map(rule => rule.slice(name.length))
  const repeated = Object.entries(rival).filter(([rule]) => shortNames.some(end => rule.endsWith(end)))
  return [
    {
      name,
      only: TEST_FILES,
      globalSets: [name],
      rules: { ...turnOff(Object.fromEntries(repeated)), ...rules },
    },
    // Cypress has an `expect` among its globals too, which is Chai's.
    { name: `${name}/browser-tests`, only: BROWSER_TEST_FILES, rules: turnOff(rules) },
  ]
}
