import { expect, test } from 'vitest'
import { turnOffListed } from '../../configs/old-problems'
import { parseSkips, printSkips, skipsOldProblems } from '../../project/old-problems'

test.for([
  [{}, false],
  [{ npm_lifecycle_event: 'npx' }, false],
  [{ npm_lifecycle_event: 'eslint' }, true],
  [{ CI: 'false' }, false],
  [{ CI: 'true', STRATALINT_OLD_PROBLEMS: 'show' }, false],
  [{ npm_lifecycle_event: 'lint' }, true],
  [{ NODE_RUN_SCRIPT_NAME: 'lint' }, true],
  [{ npm_lifecycle_event: 'npx', CI: '1' }, true],
  [{ TF_BUILD: 'True' }, true],
  [{ npm_lifecycle_event: 'npx', NODE_ENV: 'production' }, true],
  [{ STRATALINT_OLD_PROBLEMS: 'skip' }, true],
])('in %j, whether ESLint skips old problems is %s', ([env, skips]) => {
  expect(skipsOldProblems(env)).toBe(skips)
})

test('the list is sorted, and is read with other line endings and through a merge conflict', () => {
  const text = printSkips({ rule: ['no-var', 'eqeqeq', 'no-var'], override: ['semi'], ignore: ['my app/*.ts'] })
  const merged = `${text}<<<<<<< HEAD\nrule curly\n=======\nrule yoda\n>>>>>>> other\n`.replaceAll('\n', '\r\n')
  expect(parseSkips(merged))
    .toEqual({ rule: ['eqeqeq', 'no-var', 'curly', 'yoda'], override: ['semi'], ignore: ['my app/*.ts'] })
  expect(printSkips(parseSkips())).toBeUndefined()
})

test('a listed rule is skipped under its TypeScript name too, so a file can be renamed', () => {
  const ours = [{ 'no-unused-vars': 'error', eqeqeq: 'error' }, { '@typescript-eslint/no-unused-vars': ['warn', {}] }]
  expect(turnOffListed(ours, parseSkips('rule no-unused-vars\nrule no-bitwise')))
    .toEqual({ 'no-unused-vars': 'off', '@typescript-eslint/no-unused-vars': 'off' })
})
