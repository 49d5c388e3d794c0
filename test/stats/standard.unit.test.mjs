import { expect, it } from 'vitest'
import { summarize } from '../../stats/summarize'
import { seededRandom } from '../support/seeded-random.mjs'
import { broke, check, NOW, survey } from './dashboard-events.mjs'

const summed = (events, query) => summarize(events, { period: '30', now: NOW, ...query })

/** A survey a day up to today. A step such as `a5` has the rule set `a`, and 5 problems of one rule. */
function history(steps, project = 'web') {
  return steps.split(' ').map((step, at, { length }) => (
    survey({ ruleSet: step[0] }, { project, daysAgo: length - 1 - at, rules: broke('semi', Number(step.slice(1))) })
  ))
}

it('sorts the projects by their version of each team package', () => {
  const using = (project, teamPackages, daysAgo) => check({ project, revision: 2, teamPackages, daysAgo })
  const { teamPackages } = summed([
    using('a', { acme: '1.9.0' }, 3),
    using('a', { acme: '1.10.0' }),
    using('b', { acme: '1.9.0' }, 90),
    using('c', { acme: '2.0.0-rc.1', constructor: 'local' }),
    using('d', {}),
    check({ project: 'e' }),
  ], { project: 'a' })
  expect(teamPackages.map(Object.values)).toEqual([
    ['acme', '2.0.0-rc.1', 'current', ['c']],
    ['acme', '1.10.0', 'current', ['a']],
    ['acme', '1.9.0', 'behind', ['b']],
    ['acme', null, 'missing', ['d']],
    ['acme', null, 'unknown', ['e']],
    ['constructor', 'local', 'current', ['c']],
    ['constructor', null, 'missing', ['a', 'b', 'd']],
    ['constructor', null, 'unknown', ['e']],
  ])
})

it('names the projects behind every rule that is turned off, and those that 0.1 measured', () => {
  const { overrides, overriddenRules } = summed([
    survey({ turnedOff: ['semi', ...'abcdefghijklmnopqrst'] }, { revision: 2 }),
    survey({ changed: ['semi'], disabledInline: { semi: 2 } }, { project: 'api' }),
  ])
  expect([overrides.length, overriddenRules.length]).toEqual([21, 15])
  expect(overrides[0].projects).toEqual([
    { name: 'api', turnedOff: false, changed: true, disabledInline: 2, includesTeam: false },
    { name: 'web', turnedOff: true, changed: false, disabledInline: 0, includesTeam: true },
  ])
})

it.each([
  ['one check is no trend', 'a9', [9, null]],
  ['debt is paid', 'a9 a12 a4', [4, -5]],
  ['debt is paid off', 'a9 a0', [0, -9]],
  ['a clean rule gains debt', 'a0 a3 b3', [3, 3]],
  ['another rule is turned on', 'a9 b4', [4, -5]],
  ['the rule is turned on', 'a0 a0 b50', [50, null]],
  ['the rule is turned on, then paid', 'a0 b50 b40 c30', [30, -20]],
  ['the rule is turned off', 'a9 a9 b0', undefined],
  ['the rule is turned off and on again', 'a9 b0 a9', [9, null]],
])('debt when %s', (_title, steps, expected) => {
  const [row] = summed(history(steps)).debt
  expect(row && [row.problems, row.change]).toEqual(expected)
})

it('adds the problems of a project that joins, but no rise', () => {
  expect(summed([...history('a9 a4'), ...history('a500', 'api')]).debt).toEqual([{
    rule: 'semi',
    problems: 504,
    change: -5,
    projects: [{ name: 'api', problems: 500, change: null }, { name: 'web', problems: 4, change: -5 }],
  }])
})

it('compares within the period, and within a day', () => {
  const events = [[7, 100], [0.2, 9], [0.1, 4]].map(([daysAgo, count]) => (
    survey({}, { daysAgo, rules: broke('semi', count) })
  ))
  expect(['7', '30'].map(period => summed(events, { period }).debt[0].change)).toEqual([-5, -96])
})

it('gives the last count less the first for a rule that always has problems', () => {
  const { below, pick } = seededRandom(1)
  for (let round = 0; round < 100; round++) {
    const counts = Array.from({ length: 2 + below(10) }, () => 1 + below(50))
    const [{ change }] = summed(history(counts.map(count => pick([...'aab']) + count).join(' '))).debt
    expect(change).toBe(counts.at(-1) - counts[0])
  }
})
