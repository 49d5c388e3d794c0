import { afterAll, describe, expect, test } from 'vitest'
import { STAND_INS } from '../../configs/stand-ins'
import { parseTopic, readEntries } from '../../rules-docs/entries'
import { ExampleLinter } from '../../rules-docs/example-linter'
import { readRuleDocs } from '../../rules-docs/rule-doc'
import { findExampleSetting, groupSettingsByRule } from '../../rules-docs/settings'

const entries = readEntries()
const byRule = groupSettingsByRule()
const linter = new ExampleLinter()
afterAll(() => linter.close())

test('every rule that a layer turns on has examples for each set of options that it is given', () => {
  const keyOf = (rule, { options }) => `${rule} ${JSON.stringify(options)}`
  const documented = entries
    .filter(entry => entry.examples && findExampleSetting(entry, byRule))
    .map(entry => keyOf(entry.rule, findExampleSetting(entry, byRule)))
  const on = [...byRule].flatMap(([rule, settings]) => (
    settings.filter(({ severity }) => severity !== 'off').map(setting => keyOf(rule, setting))
  ))
  expect([...new Set(on)].filter(key => !documented.includes(key))).toEqual([])
  expect(documented.filter((key, index) => documented.indexOf(key) !== index)).toEqual([])
})

test('an entry has examples if and only if its rule is on, and every rule has an upstream page', () => {
  expect(
    entries
      .filter(entry => Boolean(entry.examples) !== Boolean(findExampleSetting(entry, byRule)))
      .map(({ rule }) => rule),
  ).toEqual([])
  const docs = readRuleDocs()
  expect(new Set(docs.map(({ id }) => id)).size).toBe(entries.length)
  expect(docs.filter(({ url }) => !url?.startsWith('https://')).map(({ rule }) => rule)).toEqual([])
})

test('a malformed entry is refused with its place', () => {
  expect(() => parseTopic('# Topic\n\n## no-var\n\nWhy.\n\n```js bad\nvar a\n```\n', 'topic.md'))
    .toThrow(/topic\.md: "no-var"/)
})

const tested = entries.filter(entry => entry.examples && findExampleSetting(entry, byRule))
describe.each([...new Set(tested.map(({ topic }) => topic))])('%s', (topic) => {
  test.each(tested.filter(entry => entry.topic === topic).map(entry => [entry.rule, entry]))(
    '%s',
    async (rule, entry) => {
      const { layer } = findExampleSetting(entry, byRule)
      const [bad, good] = [
        await linter.lint(entry.examples.bad, layer, rule),
        await linter.lint(entry.examples.good, layer),
      ]
      const tripped = bad.map(({ ruleId, message }) => (ruleId === STAND_INS[rule]?.rule ? rule : (ruleId ?? message)),
      )
      if (entry.examples.bad.isWithoutRule) {
        expect(bad.filter(({ ruleId }) => ruleId)).not.toEqual([])
        expect(await linter.lint(entry.examples.bad, layer)).toEqual([])
      } else {
        expect(tripped).toContain(rule)
      }
      expect(good.map(({ ruleId, message }) => `${ruleId}: ${message}`)).toEqual([])
    },
  )
})
