// The files in release-0.1/ were written by that release, all from the same six checks.
import fs from 'node:fs'
import sqlite from 'node-sqlite3-wasm'
import { expect, test, vi } from 'vitest'
import { openStore } from '../../dist/stats/collector/store.js'
import { Outbox } from '../../stats/delivery/outbox'
import { deliver } from '../../stats/delivery/deliver'
import { EVENT_REVISION, EVENT_VERSION } from '../../stats/event'
import { decodeEvents, encodeEvents } from '../../stats/otlp'
import { summarize } from '../../stats/summarize'
import { ROOT, sandbox } from '../support/sandbox.mjs'
import { broke, NOW, survey } from './dashboard-events.mjs'
import { eventsOf } from './events-support.mjs'
import { serve } from './serve-support.mjs'

const readOld = name => fs.readFileSync(`${ROOT}/test/stats/release-0.1/${name}`)
const LINES = readOld('events-1.jsonl').toString().trim().split('\n')
const EVENTS = LINES.map(line => JSON.parse(line))
const REQUEST = JSON.parse(readOld('request.json'))
const QUERY = { period: '30', now: NOW }

// The machine's own proxy could not reach these servers.
vi.stubEnv('no_proxy', '*')

function withSqlite(file, use) {
  const database = new sqlite.Database(file)
  try {
    database.exec('PRAGMA locking_mode = EXCLUSIVE')
    return use(database)
  } finally {
    database.close()
  }
}

async function summarizeFile(file, moreEvents = []) {
  const store = await openStore(file)
  try {
    store.add(moreEvents)
    return store.summarize(QUERY)
  } finally {
    store.close()
  }
}

test('its log gives the figures that it gave, and the debt too', () => {
  const events = eventsOf(sandbox({ '.git/stratalint-stats/events-1.jsonl': readOld('events-1.jsonl') }))
  expect(events).toEqual(EVENTS)
  const summary = summarize(events, QUERY)
  expect(summary).toMatchObject(JSON.parse(readOld('summary.json')))
  expect(summary.debt).toMatchObject([{ rule: 'eqeqeq', problems: 7, change: -5 }])
})

test('its request and its outbox count, and once', async () => {
  expect(decodeEvents(REQUEST)).toEqual({ events: EVENTS, rejections: [] })
  const folder = sandbox(Object.fromEntries(EVENTS.map(({ id }, at) => [`outbox/${id}.event`, LINES[at]])))
  const server = await serve(folder)
  const countChecks = async () => (await server.summary('?period=all')).totals.checks
  await deliver(new Outbox(folder.path('outbox')), server.url, 30_000)
  expect(await countChecks()).toBe(6)
  expect((await server.post(JSON.stringify(REQUEST))).text).toBe('{}')
  expect(await countChecks()).toBe(6)
})

test('a new event only adds to the record that its collector takes', () => {
  const listRecords = body => body.resourceLogs[0].scopeLogs[0].logRecords
  const renewed = EVENTS.map(event => ({
    ...event,
    version: EVENT_VERSION,
    revision: EVENT_REVISION,
    teamPackages: { acme: '1.0.0' },
    code: event.code && { ...event.code, ruleSet: 'a' },
  }))
  const expected = listRecords(REQUEST).map(old => ({ ...old, attributes: expect.arrayContaining(old.attributes) }))
  expect(listRecords(encodeEvents(renewed))).toEqual(expected)
})

test('its database takes new events beside the old', async () => {
  const file = sandbox({ 'stats.db': readOld('stats.db') }).path('stats.db')
  const added = survey({ ruleSet: 'a' }, { revision: 2, teamPackages: { acme: '1.0.0' }, rules: broke('eqeqeq', 3) })
  const summary = await summarizeFile(file, [...EVENTS, added])
  expect(summary).toEqual(summarize([...EVENTS, added], QUERY))
  expect(summary.debt).toMatchObject([{ rule: 'eqeqeq', problems: 3, change: -9 }])
  expect(summary.teamPackages.map(({ status, projects }) => [status, ...projects]))
    .toEqual([['current', 'web'], ['unknown', 'api']])
})

test('a backup of its database leaves both files in its format', async () => {
  const folder = sandbox({ 'stats.db': readOld('stats.db') })
  expect(await folder.stratalint('serve', 'backup', 'copy.db', '--db', 'stats.db')).toMatchObject({ status: 0 })
  for (const name of ['stats.db', 'copy.db']) {
    expect(fs.readFileSync(folder.path(name)).equals(readOld('stats.db'))).toBe(true)
  }
})

test('the migration reaches the last of many surveys', async () => {
  const file = sandbox({ 'stats.db': readOld('stats.db') }).path('stats.db')
  withSqlite(file, database => database.exec(`
    WITH RECURSIVE copies (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < 2500)
    INSERT INTO events (id, event)
    SELECT 'copy-' || n, json_set(event, '$.id', 'copy-' || n) FROM copies, events WHERE number = 1`))
  await summarizeFile(file)
  expect(withSqlite(file, database => database.get('SELECT count(*) AS count FROM rule_sets'))).toEqual({ count: 2503 })
})

test('its database opens with every event after a kill at any write of the migration', async () => {
  const migrateUntil = async (step) => {
    const folder = sandbox({ 'stats.db': readOld('stats.db') })
    const args = [`${ROOT}/test/stats/kill-at-write.cjs`, `${ROOT}/dist/stats/collector/store.js`, 'stats.db', `${step}`]
    return { folder, ...await folder.run(process.execPath, args) }
  }
  const steps = Number((await migrateUntil(0)).stdout)
  expect(steps).toBeGreaterThan(8)
  for (let step = 1; step <= steps; step++) {
    const { folder, output } = await migrateUntil(step)
    expect([output, folder.has('stats.db.lock')], `step ${step}`).toEqual(['', true])
    expect(await summarizeFile(folder.path('stats.db')), `step ${step}`).toEqual(summarize(EVENTS, QUERY))
    const rows = withSqlite(folder.path('stats.db'), database => database.all('SELECT event FROM events'))
    expect(rows.map(row => JSON.parse(row.event))).toEqual(EVENTS)
  }
})
