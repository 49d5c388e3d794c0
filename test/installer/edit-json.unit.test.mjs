import { parse } from 'jsonc-parser'
import { expect, test } from 'vitest'
import { insertJson, setJson } from '../../project/edit/json'
import { seededRandom } from '../support/seeded-random.mjs'

test.for([
  ['{}', ['a', 'b'], 1, '{\n  "a": {\n    "b": 1\n  }\n}'],
  ['{"a":1}', ['b'], [1, 2], '{"a":1, "b": [1, 2]}'],
  ['{\n\t"a": [1, 2] // why\n}', ['b'], 2, '{\n\t"a": [1, 2], // why\n\t"b": 2\n}'],
  ['{\r\n  "a": 1,\r\n}', ['b'], 2, '{\r\n  "a": 1,\r\n  "b": 2,\r\n}'],
  ['{\n  "a": 1,\n  "b": 2\n}', ['b'], undefined, '{\n  "a": 1\n}'],
  ['{\n  // about a\n  "a": 1,\n  "b": 2\n}', ['a'], undefined, '{\n  // about a\n  "b": 2\n}'],
  ['{ "a": 1.0 }', ['a'], 1, '{ "a": 1.0 }'],
])('%j at %j set to %j', ([text, path, value, expected]) => {
  expect(setJson(text, path, value)).toBe(expected)
})

test('a new member goes above the comment of the next one', () => {
  expect(setJson('{\n  "a": 1, // a\n  // about c\n  "c": 3\n}', ['b'], 2, { sorted: true }))
    .toBe('{\n  "a": 1, // a\n  "b": 2,\n  // about c\n  "c": 3\n}')
  expect(insertJson('{ "list": [\n  // first\n  "b"\n] }', ['list'], 0, 'a'))
    .toBe('{ "list": [\n  "a",\n  // first\n  "b"\n] }')
})

test('an edit changes that one value, and loses no comment', () => {
  for (let seed = 0; seed < 500; seed++) {
    const { pick, chance, below } = seededRandom(seed)
    let comments = 0
    const gap = () => (chance(0.2) ? ` /* c${comments++}, */ ` : '') +
      pick(['', ' ', '\n  ', '\r\n\t', chance(0.3) ? ` // c${comments++},\n` : ''])
    const keys = ['a', 'b', 'c', 'd'].filter(() => chance(0.6))
    const members = keys.map(key => `${gap()}"${key}": ${pick(['1', '"x,}"', '[1, 2]'])}${gap()}`)
    const text = `{${members.join(',')}${keys.length > 0 && chance(0.2) ? ',' : ''}${gap()}}`
    const [key, value] = [pick(['a', 'bb', 'c', 'z']), pick([undefined, below(9), { nested: ['$&'] }])]

    const edited = setJson(text, [key], value, { sorted: chance(0.5) })
    const errors = []
    expect(parse(edited, errors, { allowTrailingComma: true }), `seed ${seed}`)
      .toEqual({ ...parse(text), [key]: value })
    expect(errors, `seed ${seed}`).toEqual([])
    expect(edited.match(/c\d+/g), `seed ${seed}`).toEqual(text.match(/c\d+/g))
  }
})
