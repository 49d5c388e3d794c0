// An old text meets only the rules that reported on the new one.
import { Linter } from 'eslint'
import react from 'eslint-plugin-react'
import { expect, test } from 'vitest'
import { createRuleFilter, listLocalRules } from '../../gate/linters/eslint/rule-filter'
import { seededRandom } from '../support/seeded-random.mjs'
import { compareTexts } from './support.mjs'

const RULES = {
  'no-undef': 2,
  'no-unused-vars': 2,
  'prefer-const': 2,
  eqeqeq: 2,
  'no-debugger': 1,
  'react/jsx-uses-vars': 2,
  'react/jsx-no-undef': 2,
}
const LINES = [
  name => `let ${name} = 1`,
  name => `void <${name} />`,
  name => `void (${name} == 1)`,
  name => `void (${name} == 2) // eslint-disable-line`,
  () => 'debugger',
  () => '// eslint-disable-next-line eqeqeq',
  () => '// eslint-disable-next-line',
]
const eslint = new Linter()
const CONFIG = {
  plugins: { react },
  languageOptions: { sourceType: 'script', parserOptions: { ecmaFeatures: { jsx: true } } },
  rules: RULES,
}

function lint(text, rules) {
  const runs = createRuleFilter(rules)
  return eslint.verify(text, CONFIG, { ruleFilter: ({ ruleId }) => runs(ruleId) })
}

function makeChange(seed) {
  const random = seededRandom(seed)
  const newLine = () => random.pick(LINES)(random.pick(['A', 'B', 'C', 'D', 'E']))
  const files = [0, 1].map(() => Array.from({ length: 5 }, newLine))
  const print = () => Object.fromEntries(files.map((lines, index) => [`${index}.js`, `${lines.join('\n')}\n`]))
  const texts = [print()]
  for (let step = 0; step < 2; step++) {
    const [from, to] = [random.pick(files), random.pick(files)]
    const taken = from.splice(random.below(from.length), 1)
    to.splice(random.below(to.length + 1), 0, ...random.pick([taken, [], [newLine()]]))
    texts.push(print())
  }
  return texts
}

/** The second comparison stands for a round of fixes, which may raise other rules. */
async function compareTwice([before, after, fixed], lintOne) {
  const { comparer, files } = await compareTexts(before, after, RULES, lintOne)
  const again = await comparer.compare(files.map(({ source }) => ({ ...source, text: fixed[source.path] })))
  return [files, again]
}

test('the report is the same as when the old text meets every rule', async () => {
  let narrowed = 0
  const lintNeeded = ({ text, neededRules }) => {
    if (neededRules) narrowed += 1
    return lint(text, neededRules)
  }
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 200); seed++) {
    const change = makeChange(seed)
    const expected = await compareTwice(change, ({ text }) => lint(text))
    expect(await compareTwice(change, lintNeeded), `seed ${seed}`).toEqual(expected)
  }
  expect(narrowed).toBeGreaterThan(50)
})

test.for(['no-unused-vars', 'prefer-const'])('a problem of %s that a marking rule hid is new', async (rule) => {
  const [before, after] = [{ 'a.js': 'let A = 1\nvoid <A />\n' }, { 'a.js': 'let A = 1\n' }]
  const lintOne = ({ text, neededRules }) => lint(text, neededRules).filter(({ ruleId }) => ruleId === rule)
  expect((await compareTexts(before, after, RULES, lintOne)).introduced).toEqual(['a.js:1'])
})

test.for([
  ['eqeqeq', ['import-x/no-unresolved', 'own/marker'], true],
  ['no-unused-vars', ['import-x/no-unresolved', 'react/jsx-uses-vars'], true],
  ['no-unused-vars', ['own/marker'], false],
  ['import-x/no-unresolved', [], false],
  ['@next/next/no-html-link-for-pages', [], false],
  ['own/rule', [], false],
])('%s beside %j may be remembered: %s', ([rule, others, expected]) => {
  expect(listLocalRules([rule], [rule, ...others]) !== undefined).toBe(expected)
})
