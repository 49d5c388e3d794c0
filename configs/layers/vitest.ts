import { declareLayer } from '../layer'
import { JEST_RULES, listRunnerBlocks, VITEST_RULES } from './shared/runner-rules'

export const vitest = declareLayer({
  name: 'vitest',
  tier: 'Adaptation',
  order: 304,
  summary: 'Vitest assertions that check nothing',
  includes: [],
  packages: {
    // The next release asks for Node 22 and TypeScript 6.
    '@vitest/eslint-plugin': [{
      tested: '1.6.27',
      keeps: '^1.1.0',
      needs: { eslint: '8 - 10', typescript: '>=5.0.0 <6.1.0' },
      exact: true,
    }],
  },
  // The plugin's old package would be a second one under the same name.
  appliesTo: ({ testRunners, all }) => testRunners.includes('Vitest') && !('eslint-plugin-vitest' in all),
  isOptional: true,
  // It takes the place of the jest layer's rules, so it has to know Jest's imports too.
  settings: isInstalled => (
    isInstalled('eslint-plugin-jest') ? { vitest: { vitestImports: ['@jest/globals'] } } : {}
  ),
  blocks: listRunnerBlocks('vitest', VITEST_RULES, JEST_RULES),
})
