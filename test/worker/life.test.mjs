import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { expect, test } from 'vitest'
import { stopWorkers } from '../../cli/stop-workers'
import {
  BAD,
  CLEAN,
  expectCommit,
  expectRefusal,
  FIXABLE,
  FIXED,
  flatConfig,
  hookedRepo,
  stage,
} from '../gate/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { ended, isRunning, recordsOf, withWorker, workerRepo } from './support.mjs'

const COUNTS_LOADS = `console.log('loading')\n${flatConfig()}`

test('one worker loads the config once, serves every kind of commit, and is shown and stopped by doctor', async () => {
  const repo = await workerRepo({ 'old.js': 'export const old = legacy\n' }, { config: COUNTS_LOADS })
  await stage(repo, { 'a.js': FIXABLE })
  expect((await expectCommit(repo)).match(/loading/g)).toHaveLength(1)
  expect(await repo.git('show', 'HEAD:a.js')).toBe(FIXED)
  const pid = repo.pid()
  repo.write({ 'old.js': `export const old = legacy\n${BAD}` })
  expect(await expectRefusal(repo, /'fresh' is not defined/, '-a')).not.toContain('loading')
  repo.write({ 'a.js': CLEAN })
  await expectCommit(repo, '--only', 'a.js')
  // Only the config can tell that this one has nothing to lint.
  await stage(repo, { 'README.md': 'text\n' })
  await expectCommit(repo)
  expect(JSON.parse((await repo.stratalint('doctor', '--json')).stdout).workers).toMatchObject([{ pid, checks: 4 }])
  expect((await repo.stratalint('doctor', '--stop-worker')).stdout).toContain(`Stopped process ${pid}`)
  await ended(pid)
})

test.each([
  ['the flag', ['--no-worker'], {}, {}],
  ['the setting', [], { worker: false }, {}],
  ['CI', [], {}, { CI: 'true' }],
])('%s keeps it from starting', async (_name, flags, stratalint, env) => {
  const repo = await workerRepo({ 'package.json': { stratalint } })
  Object.assign(repo.env, env)
  await stage(repo, { 'a.js': BAD })
  expect((await repo.stratalint('check', ...flags)).status).toBe(1)
  expect(repo.pid()).toBeUndefined()
})

test.skipIf(process.platform === 'win32')('only its own user can reach it, and only with the token', async () => {
  const repo = await workerRepo({})
  await repo.rules({ 'a.js': BAD })
  const [{ file, address, pid }] = recordsOf(repo.path('.git'))
  expect([file, path.dirname(address)].map(each => fs.statSync(each).mode & 0o077)).toEqual([0, 0])
  for (const line of ['{"kind":"stop","token":"wrong"}', '{"kind":"covers","path":"a.js"}', 'null', 'not json']) {
    const socket = net.connect(address).on('data', () => expect.unreachable()).on('error', () => undefined)
    socket.write(`${line}\n`)
    await once(socket, 'close')
  }
  expect([await repo.rules(), repo.pid()]).toEqual([['no-undef'], pid])
})

test('before an install, it has ended by the time that it is said to be stopped', async () => {
  const repo = await workerRepo({})
  await repo.rules({ 'a.js': BAD })
  const pid = repo.pid()
  expect(await stopWorkers(repo.dir)).toMatchObject([{ pid }])
  expect(isRunning(pid)).toBe(false)
  expect(await stopWorkers(repo.path('missing'))).toEqual([])
})

test('it ends when idle, and when its repository is gone', async () => {
  const [idle, gone] = [await workerRepo({}), await workerRepo({})]
  await Promise.all([idle.rules({ 'a.js': BAD }, { STRATALINT_WORKER_IDLE_SECONDS: '1' }), gone.rules({ 'a.js': BAD })])
  const [{ pid, address }] = recordsOf(gone.path('.git'))
  await ended(idle.pid())
  expect(isRunning(pid)).toBe(true)
  fs.rmSync(gone.dir, { recursive: true })
  await ended(pid)
  expect(fs.existsSync(path.dirname(address))).toBe(false)
})

test.skipIf(process.platform === 'win32').each(['SIGKILL', 'SIGSTOP'])(
  'after %s the result is the same',
  async (signal) => {
    const repo = await workerRepo({})
    await repo.rules({ 'a.js': BAD })
    const pid = repo.pid()
    process.kill(pid, signal)
    expect(await repo.rules()).toEqual(['no-undef'])
    await ended(pid)
  },
)

test.each([['dies', 'process.kill(process.pid, 9)'], ['hangs', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)']])('when it %s in a check, this process takes over', async (_name, fault) => {
  const rule = `{ create: context => ({ DebuggerStatement(node) { if (/worker.main/.test(process.argv[1])) { ${fault} } context.report({ node, message: 'x' }) } }) }`
  const repo = await workerRepo(
    {},
    {
      config: `export default [{ plugins: { own: { rules: { rule: ${rule} } } }, rules: { 'own/rule': 2 } }]\n`,
    },
  )
  expect(await repo.rules({ 'a.js': CLEAN })).toEqual([])
  const pid = repo.pid()
  expect(await repo.rules({ 'a.js': 'debugger\n' })).toEqual(['own/rule'])
  await ended(pid)
})

test('commits at once in two worktrees, and checks at once in one, get their own answers', async () => {
  const repo = await workerRepo({})
  await repo.git('worktree', 'add', '-q', '../other')
  const other = withWorker(repo.at('../other').write({ 'eslint.config.mjs': flatConfig({ 'no-var': 2 }) }))
  other.write({ 'package.json': { stratalint: { fixes: { 'no-var': true } } } })
  for (const round of [1, 2]) {
    await Promise.all(
      [repo, other].map(each => stage(each, { 'a.js': `var a${round} = 1\nexport default [a${round}, fresh]\n` }),
      ),
    )
    const [refused, , again] = await Promise.all([expectRefusal(repo, /no-undef/), expectCommit(other), repo.rules()])
    expect([refused.includes('no-var'), again]).toEqual([false, ['no-undef']])
    expect(await other.git('show', 'HEAD:a.js')).toMatch(/^let /)
  }
})

test('a large change is shared among processes, with the findings in their places', async () => {
  const names = Array.from({ length: 310 }, (_, n) => `f${n}.js`)
  const processes = Math.min(2, os.availableParallelism())
  const seen = JSON.stringify(sandbox().dir)
  // Slow until a second process has joined in, however long that takes to start.
  const slow = `fs.writeFileSync(${seen} + '/' + process.pid, '');
    if (fs.readdirSync(${seen}).length < ${processes}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)`
  const rule = `{ create: context => ({ Identifier(node) { ${slow}; context.report({ node, message: node.name + '.js ' + process.pid }) } }) }`
  const config = `import fs from 'node:fs'\nexport default [{ plugins: { own: { rules: { rule: ${rule} } } }, rules: { 'own/rule': 2 } }]\n`
  const repo = await hookedRepo({}, { config })
  await stage(repo, Object.fromEntries(names.map(name => [name, name.replace('.js', '')])))
  const results = JSON.parse((await repo.stratalint('check', '-f', 'json')).stdout)
  const reports = results.map(({ filePath, messages: [{ message }] }) => [
    path.basename(filePath),
    ...message.split(' '),
  ])
  expect(reports.map(([file, named]) => file === named && file).sort()).toEqual(names.sort())
  const pids = new Set(reports.map(([, , id]) => Number(id)))
  expect(pids.size).toBeGreaterThanOrEqual(processes)
  for (const pid of pids) await ended(pid)
})
