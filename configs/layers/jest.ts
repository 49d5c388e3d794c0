import { declareLayer } from '../layer'
import { TYPESCRIPT_ESLINT_8, TYPESCRIPT_PLUGIN } from '../release'
import { JEST_RULES, listRunnerBlocks, VITEST_RULES } from './shared/runner-rules'

export const jest = declareLayer({
  name: 'jest',
  tier: 'Adaptation',
  order: 302,
  summary: 'Jest assertions that check nothing',
  includes: [],
  packages: {
    // Before 27 it takes the `expect` of Chai or Playwright for Jest's.
    'eslint-plugin-jest': [
      {
        tested: '29.18.2',
        keeps: '^29.0.0',
        needs: {
          eslint: '8 - 10',
          node: '^20.12.0 || ^22.0.0 || >=24',
          typescript: TYPESCRIPT_ESLINT_8,
          [TYPESCRIPT_PLUGIN]: '8',
        },
        since: { eslint: '10', version: '29.13.0' },
      },
      {
        tested: '28.14.0',
        keeps: '^28.0.0',
        needs: { eslint: '8 - 9', typescript: TYPESCRIPT_ESLINT_8, [TYPESCRIPT_PLUGIN]: '6 - 8' },
      },
      {
        tested: '27.9.0',
        keeps: '^27.0.0',
        needs: { eslint: '8', typescript: '<7', [TYPESCRIPT_PLUGIN]: '5 - 7' },
      },
    ],
  },
  appliesTo: ({ testRunners }) => testRunners.includes('Jest'),
  isOptional: true,
  // None of these rules asks for Jest's version, which the plugin throws for where it finds none.
  blocks: listRunnerBlocks('jest', JEST_RULES, VITEST_RULES),
})
