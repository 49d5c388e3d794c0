import fs from 'node:fs'
import { expect, test } from 'vitest'
import { readSettings } from '../../project/settings'
import { gradeErrors } from '../../stats/event'
import { appendEvent, readLocalEvents } from '../../stats/recording/local-log'
import { LOG_FILE_BYTES, LOG_FILES } from '../../stats/recording/log-files'
import { parseRemoteUrl } from '../../stats/recording/remote-name'
import { BAD, CLEAN, expectCommit, expectRefusal, hookedRepo, stage } from '../gate/support.mjs'
import { BIN, ROOT, sandbox } from '../support/sandbox.mjs'
import { eventNumbered, eventsOf, repositoryOf } from './events-support.mjs'

const LOG = '.git/stratalint-stats/events-1.jsonl'

test.each([
  [0, 0],
  [1, 1],
  [9, 1],
  [10, 2],
  [99, 2],
  [100, 3],
  [1000, 3],
  [1001, 4],
])('%i errors are grade %i', (errors, grade) => {
  expect(gradeErrors(errors)).toBe(grade)
})

test('each commit leaves an event that names no file, text, person or secret', async () => {
  const repo = await hookedRepo({ 'a.js': CLEAN })
  await repo.git('remote', 'add', 'fork', 'git@example.com:someone/app.git')
  await repo.git('remote', 'add', 'origin', 'https://someone:se;cret@example.com/team/app.git')
  await stage(repo, { 'private.js': `/* eslint "some words": 2 */\n${BAD}debugger\n` })
  await expectRefusal(repo, /no-undef/)
  await stage(repo, { 'private.js': CLEAN })
  await expectCommit(repo)
  const [refused, passed, ...others] = eventsOf(repo)
  expect(refused).toEqual({
    version: 1,
    revision: 2,
    id: expect.stringMatching(/^[\da-f]{32}$/),
    time: expect.any(Number),
    project: 'example.com/team/app',
    toolVersion: JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8')).version,
    teamPackages: {},
    mode: 'staged',
    files: 1,
    durationMs: expect.any(Number),
    passed: false,
    grade: 1,
    errors: 2,
    warnings: 1,
    rules: { 'no-undef': { errors: 1, warnings: 0 }, 'no-debugger': { errors: 0, warnings: 1 } },
    sampleRate: 1,
  })
  expect(passed).toMatchObject({ passed: true, grade: 0, errors: 0 })
  expect(others).toEqual([])
  expect(repo.read(LOG)).not.toMatch(/private|fresh|some|cret|test@/)
})

test('a project goes by its setting, its remote and subfolder, its package or its folder', async () => {
  const repo = await hookedRepo({
    'web/package.json': { name: '@team/web' },
    'web/src/a.md': '',
    'api/package.json': {},
  })
  const nameIn = async (box) => {
    await box.stratalint('check')
    return eventsOf(repo).at(-1).project
  }
  await repo.git('worktree', 'add', '-q', '../linked')
  await repo.git('remote', 'add', 'origin', repo.path('../elsewhere'))
  expect([await nameIn(repo.at('web')), await nameIn(repo.at('../linked')), await nameIn(repo.at('api'))])
    .toEqual(['@team/web', 'repo', 'api'])
  await repo.git('remote', 'set-url', 'origin', 'git@example.com:team/app.git')
  expect(await nameIn(repo.at('web/src'))).toBe('example.com/team/app/web')
  expect(await nameIn(repo.write({ 'package.json': { stratalint: { stats: { project: 'Shop\t<b>' } } } })))
    .toBe('Shop?<b>')
})

test.each([
  'https://example.com/team/app',
  'https://user:p@ss@Example.com:8443/team/app.git/',
  'https://example.com/team/app.git?token=secret#part',
  'ssh://git@example.com:2222/team/app.git',
  'git://example.com/team/app.git',
  'git@example.com:team/app.git',
  'example.com:/team/app',
])('%s has the one name', (url) => {
  expect(parseRemoteUrl(url)).toBe('example.com/team/app')
})

test.each([
  '/home/someone/app', '../app', './a:b', 'C:\\work\\app', 'C:/work/app', 'file:///home/someone/app', 'file://host/app',
  'https://user:12/secret@example.com/app', 'https://user:se?cret@example.com/app', 'ext::ssh -i key host %S app', '',
])('"%s" gives no name', (url) => {
  expect(parseRemoteUrl(url)).toBeUndefined()
})

test('hosts with another address for ssh give one name', () => {
  expect(parseRemoteUrl('git@ssh.dev.azure.com:v3/org/team/app'))
    .toBe(parseRemoteUrl('https://org@dev.azure.com/org/team/_git/app'))
  expect(parseRemoteUrl('ssh://git@ssh.github.com:443/team/app.git')).toBe('github.com/team/app')
})

test('the setting and DO_NOT_TRACK turn recording off, and a log that cannot be written fails nothing', async () => {
  const repo = await hookedRepo({
    'package.json': { stratalint: { stats: false } },
    'web/package.json': { stratalint: { stats: { project: 'web' } } },
  })
  const check = (box, env) => box.run(process.execPath, [BIN, 'check'], { env })
  await check(repo.at('web'))
  await check(repo.write({ 'package.json': {} }), { DO_NOT_TRACK: '1' })
  expect(repo.has('.git/stratalint-stats')).toBe(false)
  const usual = await check(repo, { DO_NOT_TRACK: '0' })
  expect(eventsOf(repo)).toHaveLength(1)
  fs.rmSync(repo.path('.git/stratalint-stats'), { recursive: true })
  expect(await check(repo.write({ '.git/stratalint-stats': 'a file' }))).toEqual({ ...usual, status: 0 })
})

test.each([
  ['no', /"stratalint.stats" in .* must be true, false or an object/],
  [{ endpont: '' }, /Unknown setting "stratalint.stats.endpont"/],
  [{ endpoint: 'localhost:4318' }, /must be an http or https URL/],
  [{ endpoint: 'https://me:secret@example.com' }, /STRATALINT_TOKEN/],
  [{ sampleRate: 0 }, /from 0.0001 to 1/],
  [{ sampleRate: 50 }, /from 0.0001 to 1/],
  [{ project: ' ' }, /must be a name/],
])('the setting %j is refused', (stats, cause) => {
  expect(() => readSettings(sandbox({ 'package.json': { stratalint: { stats } } }).dir)).toThrow(cause)
})

test('torn and foreign lines are counted, and spoil no other', () => {
  const box = sandbox({
    [LOG]: `${JSON.stringify(eventNumbered(1))}\r\nnull\n${JSON.stringify(eventNumbered(2, { version: 2 }))}\n{"version":1,"i`,
  })
  appendEvent(repositoryOf(box), eventNumbered(3))
  expect(readLocalEvents(repositoryOf(box))).toEqual({ events: [eventNumbered(1), eventNumbered(3)], skipped: 3 })
})

test('the log drops its oldest events to stay within its bound', () => {
  const box = sandbox()
  const padding = 'x'.repeat(100_000)
  for (let number = 0; number < 150; number++) appendEvent(repositoryOf(box), eventNumbered(number, { padding }))
  const folder = box.at('.git/stratalint-stats')
  const sizes = fs.readdirSync(folder.dir).map(name => fs.statSync(folder.path(name)).size)
  expect(sizes).toHaveLength(LOG_FILES)
  expect(Math.max(...sizes)).toBeLessThan(LOG_FILE_BYTES + 101_000)
  expect(eventsOf(box).map(({ id }) => Number(id))).toEqual(Array.from({ length: 84 }, (_, index) => 66 + index))
})

test('processes that append at once, across rotations, lose nothing', async () => {
  const box = sandbox()
  const script = `const [file, repository, event] = JSON.parse(process.argv[1])
    for (let n = 0; n < 300; n++) require(file).appendEvent(repository, { ...event, id: process.pid + '-' + n, padding: 'x'.repeat(3000) })`
  const input = JSON.stringify([`${ROOT}/dist/stats/recording/local-log.js`, repositoryOf(box), eventNumbered(0)])
  await Promise.all([1, 2, 3, 4].map(() => box.must(process.execPath, ['-e', script, input])))
  const { events, skipped } = readLocalEvents(repositoryOf(box))
  expect([new Set(events.map(({ id }) => id)).size, skipped]).toEqual([1200, 0])
})
