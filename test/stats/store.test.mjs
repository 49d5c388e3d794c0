import fs from 'node:fs'
import sqlite from 'node-sqlite3-wasm'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openStore } from '../../dist/stats/collector/store.js'
import { summarize } from '../../dist/stats/summarize.js'
import { DAY_MS, PERIODS, toDay } from '../../dist/stats/summary.js'
import { sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { eventOf } from './serve-support.mjs'

const NOW = Date.UTC(2026, 5, 10, 12)
const EVERYTHING = { period: 'all', now: NOW }
const AWKWARD = [
  '__proto__',
  'constructor',
  "'); DROP TABLE events; --",
  '007',
  '7',
  '商店',
  '😀',
  '\uFFFD',
  '\uFEFFa name that starts with a BOM',
]
const PROJECTS = ['shop', 'Shop', ...AWKWARD]
const RULES = [...AWKWARD, ...Array.from({ length: 15 }, (_, index) => `rule-${index}`)]

function randomEvent({ below, pick, chance }, count) {
  const some = () => RULES.filter(() => chance(0.15))
  const byRule = valueOf => Object.fromEntries(some().map(rule => [rule, valueOf()]))
  const code = {
    lines: pick([0, 900, 1e10]),
    turnedOff: some(),
    changed: some(),
    disabledInline: byRule(() => below(3)),
    ruleSet: pick(['a', 'a', 'a', 'b', undefined]),
  }
  return eventOf(`id-${below(count * 2)}`, {
    time: NOW - (below(pick([3, 10, 40, 500])) - 1) * DAY_MS + pick([0, 1, -DAY_MS / 2, -DAY_MS / 2 - 1]),
    project: pick(PROJECTS),
    toolVersion: pick(['1.9.0', '1.10.0', '2.0.0-rc.1', 'dev']),
    ...chance(0.7) && { revision: 2, teamPackages: byRule(() => pick(['1.9.0', '1.10.0', 'dev'])) },
    mode: pick(['staged', 'since', 'all']),
    passed: chance(0.6),
    errors: pick([0, 1, 9, 10, 100, 1001]),
    warnings: below(5),
    rules: byRule(() => ({ errors: below(3), warnings: below(2) })),
    // Halves or thirds, not both: a sum of both can be a half give or take its last bit, by the order of adding.
    sampleRate: pick([1, 1, 0.5, 0.0001, count % 2 ? 0.4 : 0.3]),
    code: chance(0.7) ? code : undefined,
  })
}

async function storeAt(file, options) {
  const store = await openStore(file, options)
  onTestFinished(store.close)
  return store
}

function withSqlite(file, use) {
  const database = new sqlite.Database(file)
  try {
    database.exec('PRAGMA locking_mode = EXCLUSIVE')
    return use(database)
  } finally {
    database.close()
  }
}

test.for([0, 1, 6, 31, 120, 201])('the summary of %i random events, some sent twice, equals the reference', async (count) => {
  const random = seededRandom(count)
  const events = Array.from({ length: count }, () => randomEvent(random, count))
  const store = await storeAt(sandbox().path('stats.db'))
  for (let sent = 0; sent < count;) {
    store.add(events.slice(Math.max(0, sent - random.below(5)), sent += 1 + random.below(60)))
  }
  for (const period of PERIODS) {
    for (const project of [undefined, 'unknown', ...PROJECTS]) {
      const query = { project, period, now: NOW }
      expect(store.summarize(query)).toEqual(summarize(events, query))
    }
  }
})

test.for([1, 2, 3])('after random merges, deletions and expiry, all is as the remaining events make it (%i)', async (seed) => {
  const random = seededRandom(seed)
  const clock = vi.spyOn(Date, 'now').mockReturnValue(NOW - 400 * DAY_MS)
  onTestFinished(() => clock.mockRestore())
  const file = sandbox().path('stats.db')
  const store = await storeAt(file, { keepDays: 8 })
  const renames = new Map()
  const rename = event => ({ ...event, project: renames.get(event.project) ?? event.project })
  const isKept = ({ time }) => toDay(time) >= toDay(Date.now()) - 8
  let events = []
  for (let round = 0; round < 8; round++) {
    const sent = Array.from({ length: 30 }, (_, index) => (
      { ...randomEvent(random, 1), id: `${round}-${index}`, sampleRate: random.pick([1, 0.5]) }
    ))
    store.add(sent)
    events.push(...sent.filter(isKept).map(rename))
    const { project } = random.pick(events)
    if (round % 3 === 2) {
      expect(store.delete(project)).toBe(events.filter(event => event.project === project).length)
      events = events.filter(event => event.project !== project)
      for (const [old, name] of renames) if (name === project) renames.delete(old)
    } else {
      const { project: to } = store.merge(project, random.pick(PROJECTS.filter(name => name !== project)))
      renames.delete(to)
      for (const [old, name] of renames) if (name === project) renames.set(old, to)
      renames.set(project, to)
      events = events.map(rename)
    }
    if (round % 4 === 3) clock.mockReturnValue(NOW + (round - 3) * DAY_MS)
    expect(store.expire()).toBe(events.filter(event => !isKept(event)).length)
    events = events.filter(isKept)
    for (const name of [undefined, ...PROJECTS]) {
      const query = { ...EVERYTHING, project: name }
      expect(store.summarize(query)).toEqual(summarize(events, query))
    }
  }
  store.close()
  withSqlite(file, (database) => {
    expect(database.all('SELECT event FROM events ORDER BY number').map(row => JSON.parse(row.event))).toEqual(events)
    expect(database.all('SELECT id FROM rule_sets EXCEPT SELECT id FROM events')).toEqual([])
  })
})

test('a merge follows earlier ones, can go back to an old name, and ends when that name is deleted', async () => {
  const store = await storeAt(sandbox().path('stats.db'))
  let sent = 0
  const send = (...projects) => store.add(projects.map(project => eventOf(`id-${sent++}`, { project })))
  const count = () => store.summarize(EVERYTHING).projects.map(({ name, checks }) => `${name}: ${checks}`)
  send('c', ...Array(1200).fill('a'))
  expect(store.merge('a', 'b')).toEqual({ project: 'b', events: 1200 })
  expect(store.merge('a', 'b')).toEqual({ project: 'b', events: 0 })
  expect(store.merge('c', 'a')).toEqual({ project: 'b', events: 1 })
  expect(store.merge('b', 'a')).toEqual({ project: 'a', events: 1201 })
  expect(store.delete('c')).toBe(0)
  send('a', 'b', 'c')
  expect(count()).toEqual(['a: 1203', 'c: 1'])
})

test('a backup holds what came before it, however much is written meanwhile', async () => {
  const folder = sandbox()
  const store = await storeAt(folder.path('stats.db'))
  store.add([eventOf('before')])
  const backup = store.backUp(folder.path('copy.db'))
  const second = store.backUp(folder.path('second.db'))
  // Enough for a checkpoint, which would put it in the file that is being copied.
  store.add([{ ...eventOf('meanwhile'), padding: 'x'.repeat(34e6) }])
  await expect(second).rejects.toThrow('Another backup')
  await backup
  expect((await storeAt(folder.path('copy.db'))).summarize(EVERYTHING).totals.checks).toBe(1)
  expect(store.summarize(EVERYTHING).totals.checks).toBe(2)

  const cutShort = store.backUp(folder.path('late.db'))
  store.close()
  await expect(cutShort).rejects.toThrow('stopped during the backup')
  expect(fs.readdirSync(folder.dir).filter(name => name.startsWith('late'))).toEqual([])
})

test('every event is kept whole', async () => {
  const file = sandbox().path('stats.db')
  const random = seededRandom(1)
  const events = Array.from({ length: 20 }, () => randomEvent(random, 1e6))
  const store = await storeAt(file)
  store.add(events)
  store.close()
  const rows = withSqlite(file, database => database.all('SELECT event FROM events ORDER BY number'))
  expect(rows.map(row => JSON.parse(row.event))).toEqual(events)
})

test('a batch that fails leaves nothing behind, and can be sent again', async () => {
  const store = await storeAt(sandbox().path('stats.db'))
  expect(() => store.add([eventOf('a'), { ...eventOf('b'), time: 1.5 }])).toThrow()
  expect(store.summarize(EVERYTHING)).toEqual(summarize([], EVERYTHING))
  store.add([eventOf('a'), eventOf('b')])
  expect(store.summarize(EVERYTHING).totals.checks).toBe(2)
})

test('a newer, foreign or damaged file is refused untouched', async () => {
  const folder = sandbox({ 'notes.txt': 'Not a database.\n' })
  const newer = await storeAt(folder.path('newer.db'))
  newer.close()
  folder.write({ 'damaged.db': fs.readFileSync(folder.path('newer.db')).fill(0xFF, 100) })
  withSqlite(folder.path('newer.db'), database => database.exec('PRAGMA user_version = 3'))
  withSqlite(folder.path('other.db'), database => database.exec('CREATE TABLE events (name)'))
  const causes = {
    'newer.db': 'has format 3',
    'other.db': 'not a stratalint database',
    'notes.txt': 'not a stratalint database',
    'damaged.db': 'malformed',
  }
  for (const [name, cause] of Object.entries(causes)) {
    const before = fs.readFileSync(folder.path(name))
    await expect(openStore(folder.path(name)))
      .rejects.toMatchObject({ name: 'UserError', message: expect.stringContaining(cause) })
    expect(fs.readFileSync(folder.path(name)).equals(before)).toBe(true)
  }
})

test('a first start that was cut short is finished', async () => {
  const file = sandbox().path('stats.db')
  withSqlite(file, database => database.exec('PRAGMA journal_mode = WAL'))
  fs.mkdirSync(`${file}.lock`)
  expect((await storeAt(file)).summarize(EVERYTHING).totals.checks).toBe(0)
})

test.for(['short', 'long'.repeat(25)])('one store at a time has a file, by any path to it (%s)', async (dir) => {
  const folder = sandbox()
  const first = await storeAt(folder.path(`${dir}/stats.db`))
  fs.symlinkSync(folder.path(dir), folder.path('link'), 'junction')
  for (const way of [dir, 'link']) {
    await expect(openStore(folder.path(`${way}/stats.db`))).rejects.toThrow('Another collector')
  }
  first.add([eventOf('a')])
  first.close()
  expect((await storeAt(folder.path('link/stats.db'))).summarize(EVERYTHING).totals.checks).toBe(1)
})
