import { expect, test } from 'vitest'
import { readCases, score } from '../../bench/bug-set.mjs'

test('every case of the benchmark gives a buggy file and a different, fixed one', () => {
  const cases = readCases()
  expect(cases).toHaveLength(99)
  expect(cases.filter(({ buggy, fixed }) => buggy === fixed)).toEqual([])
  expect(cases.find(({ file }) => file === 'fits.ts')).toMatchObject({
    buggy: expect.stringMatching(/^export .*\{\n {2}return guests < seats\n\}\n$/),
    fixed: expect.stringMatching(/^export .*\{\n {2}return guests <= seats\n\}\n$/),
  })
})

test('a rule finds a bug when the fix silences it, and strictly when it reports no fixed file', () => {
  expect(score([
    { buggy: ['exact'], fixed: [] },
    { buggy: ['style'], fixed: [] },
    { buggy: ['style', 'style'], fixed: ['style'] },
    { buggy: [], fixed: [] },
  ])).toMatchObject({ found: 2, foundStrictly: 1, onFixed: ['style'], fixedFiles: 1 })
})
