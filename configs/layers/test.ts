import { declareLayer } from '../layer'
import type { NodeRules } from './node'
import type { Rules } from './shared/rule-types'

const FOCUSED = 'A focused test keeps all the others from running.'

export const TEST_FILES = {
  folders: [
    'test', 'tests', 'spec', '__tests__', '__mocks__', '__fixtures__', 'e2e', 'cypress',
    'playwright',
  ],
  stems: [
    '*.{test,spec,cy,e2e}', '*[-_]test', '*[-_]spec', '*.{test,spec}-d', 'test',
    '{jest,vitest,test}[.-]setup', 'setupTests',
  ],
}

export const BROWSER_TEST_FILES = { folders: ['cypress', 'e2e', 'playwright'], stems: ['*.{cy,e2e}'] }

export const test = declareLayer({
  name: 'test',
  tier: 'Adaptation',
  order: 300,
  summary: 'Jest, Vitest, Mocha and Cypress files',
  includes: [],
  appliesTo: ({ testRunners }) => testRunners.length > 0,
  blocks: [
    {
      name: 'test',
      only: TEST_FILES,
      globalSets: ['jest', 'vitest', 'mocha', 'jasmine', 'node'],
      rules: {
        'no-restricted-properties': [
          'error',
          { object: 'describe', property: 'only', message: FOCUSED },
          { object: 'it', property: 'only', message: FOCUSED },
          { object: 'test', property: 'only', message: FOCUSED },
        ],
        // Mocha passes its context as `this`,
        // Chai asserts with getters, and mocks are set up above imports.
        'prefer-arrow-callback': 'off',
        'no-unused-expressions': 'off',
        '@typescript-eslint/no-unused-expressions': 'off',
        'import-x/first': 'off',
        // Playwright and Vitest fixtures must destructure their first parameter, even to nothing.
        'no-empty-pattern': 'off',
        // A mock replaces a global or an export,
        // and stands in for a class or a generator with an empty one.
        'no-global-assign': 'off',
        'no-import-assign': 'off',
        'no-useless-constructor': 'off',
        '@typescript-eslint/no-useless-constructor': 'off',
        'require-yield': 'off',
        // Tests feed odd values to the code on purpose.
        'no-new-wrappers': 'off',
        'no-proto': 'off',
        'no-sparse-arrays': 'off',
        'no-template-curly-in-string': 'off',
        'no-throw-literal': 'off',
        'no-unassigned-vars': 'off',
        'prefer-promise-reject-errors': 'off',
        'n/handle-callback-err': 'off',
        '@typescript-eslint/only-throw-error': 'off',
        '@typescript-eslint/ban-ts-comment': 'off',
        '@typescript-eslint/no-explicit-any': 'off',
      } satisfies NodeRules,
    },
    {
      name: 'test/types',
      only: { stems: ['*.{test,spec}-d'] },
      // A test of types declares values only for the compiler to check.
      rules: { '@typescript-eslint/no-unused-vars': 'off' } satisfies Rules,
    },
    {
      name: 'test/cypress',
      only: BROWSER_TEST_FILES,
      globalSets: ['browser'],
      globals: ['cy', 'Cypress'],
    },
  ],
})
