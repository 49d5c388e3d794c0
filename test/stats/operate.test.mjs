import fs from 'node:fs'
import { expect, test } from 'vitest'
import { DAY_MS } from '../../stats/summary'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { bodyOf, eventOf, serve } from './serve-support.mjs'

const onPosix = test.skipIf(process.platform === 'win32')
const bearer = token => ({ authorization: `Bearer ${token}` })

async function countChecks(server) {
  const { projects } = await server.summary('?period=all')
  return Object.fromEntries(projects.map(({ name, checks }) => [name, checks]))
}

test('the send token sends, and reads nothing', async () => {
  const server = await serve(sandbox(), [], { STRATALINT_TOKEN: 'full', STRATALINT_SEND_TOKEN: 'send' })
  const tryRoutes = async (headers) => {
    const reads = ['/', '/api/summary', '/unknown'].map(route => server.ask(route, { headers }))
    return (await Promise.all([server.post('{}', headers), ...reads])).map(reply => reply.status)
  }
  expect(await tryRoutes(bearer('full'))).toEqual([200, 200, 200, 404])
  expect(await tryRoutes(bearer('send'))).toEqual([200, 401, 401, 401])
  expect(await tryRoutes({ authorization: `Basic ${btoa('me:send')}` })).toEqual([200, 401, 401, 401])
  expect(await tryRoutes({})).toEqual([401, 401, 401, 401])
})

test.for(['short', 'long'.repeat(25)])('tasks work with the server running, killed or stopped (%s path)', async (dir) => {
  const folder = sandbox()
  const db = ['--db', `${dir}/stats.db`]
  const task = (...args) => folder.must(process.execPath, [BIN, 'serve', ...args, ...db])
  const server = await serve(folder, db)
  await server.post(bodyOf(['old', 'new', 'gone'].map(project => eventOf(project, { project }))))
  await task('backup', 'copies/running.db')
  expect(await task('merge', 'old', 'new')).toContain('Moved 1 event from "old" to "new".')
  expect(await countChecks(server)).toEqual({ new: 2, gone: 1 })
  await server.stop('SIGKILL')
  expect(await task('delete', 'gone')).toBe('Deleted "gone" and its 1 event.\n')
  await task('backup', 'copies/stopped.db')

  expect(fs.readdirSync(folder.path('copies'))).toEqual(['running.db', 'stopped.db'])
  expect(await countChecks(await serve(folder, ['--db', 'copies/running.db']))).toEqual({ old: 1, new: 1, gone: 1 })
  const restored = await serve(folder, ['--db', 'copies/stopped.db'])
  await restored.post(bodyOf([eventOf('late', { project: 'old' })]))
  expect(await countChecks(restored)).toEqual({ new: 3 })
})

test('a mistake gets one line, and changes nothing', async () => {
  const folder = sandbox({ 'notes.txt': 'text' })
  const server = await serve(folder)
  await server.post(bodyOf([eventOf('a')]))
  const other = ['--port', '0', '--db', 'notes.txt/a.db']
  const cases = [
    [['delete', 'Shop'], 'No project is named "Shop"'],
    [['delete', 'shop', 'more'], 'Unexpected argument "more"'],
    [['delete', 'shop', '--port', '1'], '--port is for the server'],
    [['delete', 'shop', '--db', 'missing.db'], 'There is no database'],
    [['merge', 'shop', ''], '1 to 300 characters'],
    [['merge', 'shop', 'shop'], 'the same'],
    [['backup', 'stratalint-stats.db'], 'replaces nothing'],
    [['backup', 'notes.txt/copy.db'], 'notes.txt'],
    [[...other, '--keep-days', '0'], '--keep-days takes'],
    [other, 'a token of its own', { STRATALINT_SEND_TOKEN: 'send' }],
    [other, 'a token of its own', { STRATALINT_SEND_TOKEN: 'same', STRATALINT_TOKEN: 'same' }],
  ]
  for (const [args, cause, env] of cases) {
    const result = await folder.run(process.execPath, [BIN, 'serve', ...args], { env })
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^stratalint: .*\n$/) })
    expect(result.stderr).toContain(cause)
  }
  expect([await countChecks(server), folder.has('missing.db')]).toEqual([{ shop: 1 }, false])
})

onPosix('only the server\'s user may connect to the socket that takes the tasks', async () => {
  const folder = sandbox({ 'mask.cjs': 'process.umask(0)' })
  await serve(folder, ['--db', 'a.db'], { NODE_OPTIONS: '--require ./mask.cjs' })
  const [socket] = fs.readdirSync(folder.path('a.db.owner'))
  expect(fs.statSync(folder.path(`a.db.owner/${socket}`)).mode & 0o077).toBe(0)
})

test('--keep-days deletes what is older at the start, and takes no more of it', async () => {
  const folder = sandbox()
  const body = bodyOf([eventOf('a', { project: 'stale', time: Date.now() - 40 * DAY_MS }), eventOf('b')])
  const first = await serve(folder)
  await first.post(body)
  await first.stop()
  const server = await serve(folder, ['--keep-days', '30'])
  expect((await server.post(body)).status).toBe(200)
  expect(await countChecks(server)).toEqual({ shop: 1 })
  expect((await server.stop()).stderr).toContain('Deleted 1 event older than 30 days.')
})

onPosix('the health route fails while the database\'s file is gone or replaced', async () => {
  const folder = sandbox()
  const server = await serve(folder, ['--db', 'a.db'])
  const askHealth = async () => (await server.ask('/health')).status
  fs.renameSync(folder.path('a.db'), folder.path('moved.db'))
  expect(await askHealth()).toBe(503)
  fs.copyFileSync(folder.path('moved.db'), folder.path('a.db'))
  expect(await askHealth()).toBe(503)
  fs.renameSync(folder.path('moved.db'), folder.path('a.db'))
  expect(await askHealth()).toBe(200)
})
