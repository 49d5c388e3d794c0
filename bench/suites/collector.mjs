import { once } from 'node:events'
import fs from 'node:fs'
import { EVENT_REVISION, EVENT_VERSION, gradeErrors } from '../../dist/stats/event.js'
import { encodeEvents } from '../../dist/stats/otlp.js'
import { DAY_MS, PERIODS } from '../../dist/stats/summary.js'
import { seededRandom } from '../../test/support/seeded-random.mjs'
import { median, readMemory } from '../measure.mjs'

const PROJECTS = 200
const DAYS = 3 * 365
const RULES = 250
const BATCH = 500

const projectName = index => `example.com/generated/project-${index}`

function eventCount() {
  const count = process.env.STRATALINT_BENCH_EVENTS ?? '1000000'
  if (!/^[1-9]\d*$/.test(count)) throw new Error('STRATALINT_BENCH_EVENTS takes a whole number above 0.')
  return Number(count)
}

/**
 * Oldest first. Each project runs `--all` once a week; a few projects and a few rules account for most of the rest.
 * A project takes a new version of the team's package, with other rules, every two to three months.
 */
function* generatedEvents(count) {
  const { next, below, chance } = seededRandom(1)
  const skewed = limit => Math.floor(next() ** 3 * limit)
  const ruleNames = length => [...new Set(Array.from({ length }, () => `generated/rule-${skewed(RULES)}`))]
  const hex = () => below(2 ** 32).toString(16).padStart(8, '0')
  const survey = teamVersion => ({
    lines: 20_000 + below(80_000),
    turnedOff: ruleNames(5),
    changed: ruleNames(3),
    disabledInline: Object.fromEntries(ruleNames(8).map(rule => [rule, 1 + below(9)])),
    ruleSet: teamVersion.padStart(16, '0'),
  })
  const start = Date.now() - DAYS * DAY_MS
  let surveys = 0
  for (let index = 0; index < count; index++) {
    const day = (index + 1) / count * DAYS
    const isSurvey = surveys < day / 7 * PROJECTS
    const project = isSurvey ? surveys++ % PROJECTS : skewed(PROJECTS)
    const counts = () => ({ errors: skewed(isSurvey ? 200 : 8), warnings: 1 + skewed(5) })
    const broken = chance(0.4) ? 1 + below(5) : 0
    const rules = Object.fromEntries(ruleNames(isSurvey ? 30 : broken).map(rule => [rule, counts()]))
    const total = kind => Object.values(rules).reduce((sum, found) => sum + found[kind], 0)
    const teamVersion = `2.${Math.floor(day / (60 + project % 30))}.0`
    yield {
      version: EVENT_VERSION,
      revision: EVENT_REVISION,
      id: [hex(), hex(), hex(), hex()].join('-'),
      time: Math.floor(start + day * DAY_MS),
      project: projectName(project),
      toolVersion: `1.${Math.floor(day / (90 + project))}.0`,
      teamPackages: { '@generated/eslint-config': teamVersion },
      mode: isSurvey ? 'all' : 'staged',
      files: 1 + skewed(40),
      durationMs: 100 + skewed(3000),
      passed: total('errors') === 0,
      errors: total('errors'),
      warnings: total('warnings'),
      grade: gradeErrors(total('errors')),
      rules,
      sampleRate: 1,
      code: isSurvey ? survey(teamVersion) : undefined,
    }
  }
}

async function ask(url, options) {
  const response = await fetch(url, options)
  const body = await response.json()
  if (!response.ok || body.partialSuccess) {
    throw new Error(`${url} answered ${response.status}: ${JSON.stringify(body)}`)
  }
  return body
}

/**
 * Resolves to events a second, generating included. Two senders, so that one builds its batch while
 * the other waits.
 */
async function send(url, count) {
  const events = generatedEvents(count)
  const nextBatch = () => Array.from({ length: BATCH }, () => events.next().value).filter(Boolean)
  const keepSending = async () => {
    for (let batch = nextBatch(); batch.length > 0; batch = nextBatch()) {
      await ask(`${url}/v1/logs`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(encodeEvents(batch)),
      })
    }
  }
  const start = performance.now()
  await Promise.all([keepSending(), keepSending()])
  return count / (performance.now() - start) * 1000
}

async function timeSummary(url, query, runs) {
  const seconds = []
  for (let run = 0; run < runs; run++) {
    const start = performance.now()
    await ask(`${url}/api/summary?${new URLSearchParams(query)}`)
    seconds.push((performance.now() - start) / 1000)
  }
  return { ...query, median: median(seconds), slowest: Math.max(...seconds) }
}

export async function collector(bench) {
  const count = eventCount()
  const folder = bench.folder(bench.outside)
  const [node, bin] = bench.stratalint
  const { child, done } = folder.start(node, [bin, 'serve', '--port', '0', '--db', 'stats.db'], {
    env: { STRATALINT_TOKEN: '' },
  })
  try {
    const [line] = await Promise.race([
      once(child.stdout, 'data'),
      done.then(({ output }) => {
        throw new Error(output)
      }),
    ])
    const url = line.trim()
    const rate = await send(url, count)
    const rows = []
    for (const period of PERIODS) {
      for (const project of ['', projectName(0)]) {
        rows.push(await timeSummary(url, { period, project }, bench.runs ?? 3))
      }
    }
    const { totals, debt, teamPackages } = await ask(`${url}/api/summary?period=all`)
    if (totals.checks !== count) throw new Error(`Sent ${count} events, but the summary counts ${totals.checks}.`)
    if (debt.length === 0 || teamPackages.length === 0) throw new Error('The summary lacks the team\'s figures.')
    const mib = readMemory(child.pid, 'VmHWM')
    const fileMib = fs.statSync(folder.path('stats.db')).size / 2 ** 20
    console.log(`\n## collector, on ${count} generated events of ${PROJECTS} projects over ${DAYS} days\n`)
    const sizes = `peak ${mib?.toFixed(0) ?? '-'} MiB, database ${fileMib.toFixed(0)} MiB`
    console.log(`${rate.toFixed(0)} events a second in batches of ${BATCH}, ${sizes}`)
    console.log(`\n| period | projects | median seconds | slowest |\n|${' --- |'.repeat(4)}`)
    for (const row of rows) {
      const times = `${row.median.toFixed(3)} | ${row.slowest.toFixed(3)}`
      console.log(`| ${row.period} | ${row.project ? 'the busiest' : 'all'} | ${times} |`)
    }
    return [
      { name: 'collector: events a second / 2,000', ratio: rate / 2000, atLeast: 1 },
      {
        name: `collector: slowest summary of ${count} events / 1 s`,
        ratio: Math.max(...rows.map(row => row.slowest)),
        atMost: 1,
      },
      { name: 'collector: peak memory / 300 MiB', ratio: mib / 300, atMost: 1 },
    ]
  } finally {
    child.kill()
    await done
  }
}
