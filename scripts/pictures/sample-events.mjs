// A month of checks by a made-up team. The seed and the date are fixed, so the figures never change.
import { EVENT_REVISION, EVENT_VERSION, gradeErrors } from '../../dist/stats/event.js'
import { DAY_MS } from '../../dist/stats/summary.js'
import { ownVersion } from '../../dist/project/own-package.js'
import { seededRandom } from '../../test/support/seeded-random.mjs'

export const NOW = Date.parse('2026-03-20T18:00:00Z')

const DAYS = 30
const RULES = ['no-unused-vars', 'eqeqeq', 'react/jsx-key', 'no-undef', 'no-param-reassign']
const PROJECTS = [
  { name: 'acme/shop', lines: 84_000, debt: 900, team: '1.4.0', turnedOff: [] },
  { name: 'acme/admin', lines: 41_000, debt: 620, team: '1.4.0', turnedOff: ['no-param-reassign'] },
  { name: 'acme/api', lines: 36_000, debt: 240, team: '1.3.1', turnedOff: ['camelcase'] },
  { name: 'acme/design-system', lines: 12_000, debt: 40, team: '1.4.0', turnedOff: [] },
]

/** `counts` has the errors of each rule, as pairs. */
function makeEvent(project, daysAgo, counts, fields) {
  const errors = counts.reduce((sum, [, count]) => sum + count, 0)
  return {
    version: EVENT_VERSION,
    revision: EVENT_REVISION,
    time: NOW - daysAgo * DAY_MS,
    project: project.name,
    toolVersion: ownVersion(),
    teamPackages: { 'eslint-config-acme': project.team },
    mode: 'staged',
    files: 3,
    durationMs: 400,
    passed: errors === 0,
    grade: gradeErrors(errors),
    errors,
    warnings: 0,
    rules: Object.fromEntries(counts.map(([rule, count]) => [rule, { errors: count, warnings: 0 }])),
    sampleRate: 1,
    ...fields,
  }
}

function makeCommits(project, daysAgo, random) {
  const isWeekend = [0, 6].includes(new Date(NOW - daysAgo * DAY_MS).getUTCDay())
  const length = isWeekend ? random.below(2) : 5 + random.below(12)
  return Array.from({ length }, () => {
    const isRefused = random.chance(0.08 + daysAgo / 200)
    const counts = isRefused ? [[random.pick(RULES), 1 + random.below(3)]] : []
    return makeEvent(project, daysAgo, counts)
  })
}

function makeNightlyCheck(project, daysAgo, random) {
  const { lines, debt, turnedOff } = project
  const left = debt * (0.75 + (daysAgo + random.next() * 3) / 130)
  const counts = RULES
    .map((rule, index) => [rule, Math.ceil(left / 2 ** (index + 1))])
    .filter(([rule]) => !turnedOff.includes(rule))
  const code = { lines, turnedOff, changed: [], disabledInline: {} }
  return makeEvent(project, daysAgo, counts, { mode: 'all', code })
}

export function makeSampleEvents() {
  const random = seededRandom(1)
  const events = []
  for (let daysAgo = DAYS - 1; daysAgo >= 0; daysAgo--) {
    for (const project of PROJECTS) {
      events.push(...makeCommits(project, daysAgo, random), makeNightlyCheck(project, daysAgo, random))
    }
  }
  return events.map((event, index) => ({ ...event, id: `sample-${index}` }))
}
