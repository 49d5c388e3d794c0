import type { LayerRules } from '../fix-mark'
import { type Layer, SCRIPT_EXTENSIONS } from '../layer'
import { THIS_ALIAS } from './convention-rules'
import { FORMAT_RULES, TYPE_FORMAT_RULES } from './format-rules'
import type { Rules } from './rule-types'
import { TEMPLATE_FORMAT_RULES } from './vue'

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

export const strict: Layer = {
  brings: [],
  blocks: [{
    name: 'strict',
    rules: {
      'no-restricted-syntax': [
        'error',
        THIS_ALIAS,
        { selector: 'ForInStatement', message: 'Use Object.keys() or Object.entries() with an array method.' },
        { selector: 'ForOfStatement[await=false]', message: 'Use an array method.' },
        { selector: ':function[generator=true]', message: 'Use an array or an async function instead of a generator.' },
        {
          selector: 'CallExpression[arguments.length=3]:matches([callee.name="get"], '
            + '[callee.object.name=/^(_|lodash)$/][callee.property.name="get"])',
          message: 'The default of lodash\'s get does not cover null. Use ?? instead.',
        },
      ],
      'no-param-reassign': ['error', { props: true }],
      'prefer-destructuring': ['error', {
        VariableDeclarator: { array: true, object: true },
        AssignmentExpression: { array: false, object: false },
      }],
      'class-methods-use-this': ['error', { exceptMethods: ['render'] }],
      'no-underscore-dangle': ['error', { allow: ['__dirname', '__filename'], enforceInMethodNames: true }],
      'id-length': ['error', { min: 2, properties: 'never', exceptions: ['_', '$'] }],
      'import-x/prefer-default-export': 'error',
      'import-x/no-namespace': 'error',
      '@stylistic/line-comment-position': ['error', { position: 'above' }],
      '@stylistic/lines-around-comment': ['error', {
        beforeBlockComment: true,
        beforeLineComment: true,
        allowArrayStart: true,
        allowBlockStart: true,
        allowClassStart: true,
        allowEnumStart: true,
        allowInterfaceStart: true,
        allowModuleStart: true,
        allowObjectStart: true,
        allowTypeStart: true,
      }],
      '@stylistic/multiline-comment-style': ['error', 'starred-block'],
      '@stylistic/padding-line-between-statements': [
        'error',
        { blankLine: 'always', prev: 'block-like', next: '*' },
        { blankLine: 'any', prev: ['case', 'default'], next: '*' },
      ],
    } satisfies Rules,
  }],
}

// Older versions of eslint-config-prettier do not know the @stylistic names.
const FORMATTING_OFF: LayerRules = Object.fromEntries([
  ...Object.keys({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES, ...TEMPLATE_FORMAT_RULES }),
  '@stylistic/lines-around-comment',
].map(rule => [rule, 'off']))

export const prettier: Layer = {
  brings: [],
  yieldsToPrettier: true,
  blocks: [{ name: 'prettier', extensions: [...SCRIPT_EXTENSIONS, 'wxs'], rules: FORMATTING_OFF }],
}
