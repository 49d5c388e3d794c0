import { expect, it } from 'vitest'
import { summarize } from '../../stats/summarize'
import { PERIODS } from '../../stats/summary'
import { seededRandom } from '../support/seeded-random.mjs'
import { broke, check, NOW, survey } from './dashboard-events.mjs'

const summed = (events, query) => summarize(events, { period: '30', now: NOW, ...query })

it('grades at each boundary', () => {
  const gradeAt = errors => summed([check({ errors })]).grades.indexOf(1)
  expect([0, 1, 9, 10, 99, 100, 1000, 1001].map(gradeAt)).toEqual([0, 1, 1, 2, 2, 3, 3, 4])
})

it('counts an id once, as it first arrived', () => {
  expect(summed([check({ id: 'a' }), check({ id: 'a', errors: 1 })]).totals).toEqual({ checks: 1, gated: 1, passed: 1 })
})

it('starts a period at midnight and a week on Monday, in UTC, and keeps a clock that is ahead', () => {
  const times = ['03-11T23:59:59.999', '03-12T00:00:00', '03-15T23:59:59.999', '03-16T00:00:00', '03-19T01:00:00']
  const { days, weeks } = summed(times.map(time => check({ time: Date.parse(`2026-${time}Z`) })), { period: '7' })
  expect(days.map(({ day }) => day)).toEqual(['2026-03-12', '2026-03-15', '2026-03-16', '2026-03-19'])
  expect(weeks).toEqual([{ week: '2026-03-09', gated: 2, passed: 2 }, { week: '2026-03-16', gated: 2, passed: 2 }])
})

it('scales by the sample rate, and rounds the sum', () => {
  const summary = summed([1, 2, 3].map(() => check({ sampleRate: 0.3, rules: broke('semi', 1, 2) })))
  expect(summary.totals).toEqual({ checks: 10, gated: 10, passed: 0 })
  expect(summary.brokenRules).toEqual([{ rule: 'semi', errors: 10, warnings: 20 }])
})

it('leaves check --all out of the pass rate and the broken rules', () => {
  expect(summed([survey({}, { rules: broke('semi', 12) })]))
    .toMatchObject({ totals: { checks: 1, gated: 0, passed: 0 }, weeks: [], brokenRules: [], grades: [0, 0, 1, 0, 0] })
})

it('ranks 15 rules by count and then by name, whatever they are called', () => {
  const names = ['constructor', '__proto__', 'Z', ...'zyxwvutsrqpon']
  const { brokenRules } = summed([
    ...names.map(name => check({ rules: broke(name, 1) })),
    check({ rules: broke('z', 0, 1) }),
  ])
  expect(brokenRules.map(({ rule }) => rule)).toEqual(['z', 'Z', '__proto__', 'constructor', ...'nopqrstuvwx'])
})

it('takes the state of the code from each project\'s latest survey', () => {
  const summary = summed([
    survey({ turnedOff: ['too-old'] }, { project: 'old', daysAgo: 30, errors: 500 }),
    survey({ turnedOff: ['mended'] }, { daysAgo: 2, errors: 40 }),
    survey(
      { lines: 500, turnedOff: ['semi'], disabledInline: { eqeqeq: 9 } },
      { project: 'api', daysAgo: 1, warnings: 5, sampleRate: 0.5 },
    ),
    survey({ changed: ['semi'], disabledInline: { semi: 2, none: 0 } }, { id: 'b', errors: 10 }),
    survey({ turnedOff: ['loses-the-tie'] }, { id: 'a', errors: 20 }),
  ])
  expect(summary.overriddenRules).toEqual([
    { rule: 'semi', turnedOff: 1, changed: 1, disabledInline: 2 },
    { rule: 'eqeqeq', turnedOff: 0, changed: 0, disabledInline: 9 },
  ])
  expect(summary.density.map(Object.values))
    .toEqual([['2026-03-16', 40, 1000], ['2026-03-17', 45, 1500], ['2026-03-18', 15, 1500]])
})

it('marks the outdated and the silent, whatever the query', () => {
  const { projects } = summed([
    check({ project: 'a', toolVersion: '1.10.0', daysAgo: 29.9 }),
    check({ project: 'b', toolVersion: '1.9.0', daysAgo: 30 }),
    check({ project: 'b', toolVersion: '3.0.0', daysAgo: 31 }),
    check({ project: 'c', toolVersion: '2.0.0-rc.1' }),
    check({ project: 'd', toolVersion: 'local' }),
  ], { project: 'a', period: '7' })
  expect(projects.map(({ name, isOutdated, isSilent, checks }) => [name, isOutdated, isSilent, checks]))
    .toEqual([['a', false, false, 0], ['b', true, true, 0], ['c', false, false, 1], ['d', false, false, 1]])
})

it.each(PERIODS)('adds up, in any order and with repeats, over the period %s', (period) => {
  const { below, pick } = seededRandom(PERIODS.indexOf(period))
  const events = Array.from({ length: 300 }, () => pick([check, fields => survey({ lines: below(900) }, fields)])({
    project: pick(['a', 'b', 'c']),
    daysAgo: below(pick([10, 500])),
    sampleRate: pick([1, 0.5, 0.25]),
    rules: broke(pick(['x', 'y']), pick([0, below(2000)])),
  }))
  const summary = summed(events, { period })
  const parts = [
    summary.grades,
    summary.days.map(day => day.checks),
    [...'abc'].map(project => summed(events, { period, project }).totals.checks),
  ]
  expect(summary.totals.checks).toBeGreaterThan(0)
  for (const part of parts) expect(part.reduce((sum, checks) => sum + checks)).toBe(summary.totals.checks)
  expect(summed([...events.toReversed(), ...events], { period })).toEqual(summary)
})
