import { expect, test } from 'vitest'
import { listProblems, ScriptBefore } from '../../installer/verify/script-before'

const config = rules => ({ rules, isLinted: true })
const OWN = config({ semi: [2], 'no-console': [1], 'no-bitwise': [2] })

function createBefore(configs, { format = 'flat', scripts = ['eslint .'], found = new Map() } = {}) {
  const moves = [{ from: 'semi', to: ['@stylistic/semi'] }]
  return new ScriptBefore({ configs, found, isComplete: true }, { format, scripts, moves })
}

test.for([
  ['a.js', '@stylistic/semi', 2, false, 'yes'],
  ['a.js', 'no-console', 1, false, 'yes'],
  ['a.js', 'no-console', 2, false, 'no'],
  ['a.js', 'no-bitwise', 2, false, 'no'],
  ['a.js', 'no-bitwise', 2, true, 'yes'],
  ['a.js', 'eqeqeq', 2, true, 'no'],
  ['unreached.js', 'no-bitwise', 2, false, 'maybe'],
  ['a.ts', 'no-bitwise', 2, false, 'no'],
])('in %s, %s at severity %i (a guess: %s) was reported before: %s', ([file, rule, severity, isGuess, answer]) => {
  const found = new Map([['a.js', new Map([['semi', 2], ['no-console', 1]])]])
  const configs = { 'a.js': OWN, 'test/a.js': config({}), 'a.ts': { rules: {}, isLinted: false } }
  expect(createBefore(configs, { found }).reported({ file, rule, severity, isGuess })).toBe(answer)
})

test.for([
  [['eslint .'], OWN, true],
  [['eslint . --ext .js,.ts'], OWN, false],
  [['next lint'], OWN, false],
  [['eslint .'], config({ ...OWN.rules, 'no-undef': [0] }), false],
])('under an .eslintrc and the scripts %j, TypeScript with %j is newly linted: %s', ([scripts, ofTypes, isNew]) => {
  expect(createBefore({ 'a.js': OWN, 'a.ts': ofTypes }, { format: 'eslintrc', scripts }).isNewKind('b.ts')).toBe(isNew)
})

test('when files were not reached, every rule that is on may have problems', () => {
  const survey = { configs: { 'a.js': config({ semi: [2], curly: [0] }) }, found: new Map() }
  expect(listProblems({ ...survey, isComplete: true })).toEqual([])
  expect(listProblems({ ...survey, isComplete: false }))
    .toEqual([{ file: 'a.js', rule: 'semi', severity: 2, isGuess: true }])
})
