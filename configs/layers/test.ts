import type { Layer } from '../layer'
import type { Rules } from './rule-types'

const FOCUSED = 'A focused test keeps all the others from running.'

export const test: Layer = {
  brings: [],
  blocks: [
    {
      name: 'test',
      only: {
        folders: ['test', 'tests', 'spec', '__tests__', '__mocks__', 'e2e', 'cypress'],
        stems: ['*.test', '*.spec', '*.cy', '*[-_]test', '*[-_]spec', 'test', '{jest,vitest,test}[.-]setup', 'setupTests'],
      },
      globalSets: ['jest', 'vitest', 'mocha', 'node'],
      rules: {
        'no-restricted-properties': [
          'error',
          { object: 'describe', property: 'only', message: FOCUSED },
          { object: 'it', property: 'only', message: FOCUSED },
          { object: 'test', property: 'only', message: FOCUSED },
        ],
        // Mocha passes its context as `this`, Chai asserts with getters, and mocks are set up above imports.
        'prefer-arrow-callback': 'off',
        'no-unused-expressions': 'off',
        '@typescript-eslint/no-unused-expressions': 'off',
        'import-x/first': 'off',
        // Playwright and Vitest fixtures must destructure their first parameter, even to nothing.
        'no-empty-pattern': 'off',
        '@typescript-eslint/no-explicit-any': 'off',
      } satisfies Rules,
    },
    { name: 'test/cypress', only: { folders: ['cypress', 'e2e'], stems: ['*.cy'] }, globalSets: ['browser'], globals: ['cy', 'Cypress'] },
  ],
}
