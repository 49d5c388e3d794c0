import { expect, test } from 'vitest'
import { MINUTE_MS, runCommand, runSync } from '../../project/spawn'
import { sandbox } from '../support/sandbox.mjs'

const NODE = process.execPath
const WAIT = 'setInterval(() => {}, 1000)'
const options = (more = {}) => ({ cwd: process.cwd(), limitMs: MINUTE_MS, ...more })

test('arguments reach the program as they are, with no shell between', async () => {
  const args = ['-p', 'process.argv[1] + process.env.ADDED', '$HOME; `a` "b" *']
  const withVariable = options({ env: { ADDED: '!' } })
  expect(runSync(NODE, args, withVariable).stdout.toString()).toBe('$HOME; `a` "b" *!\n')
  expect(await runCommand(NODE, args, withVariable)).toMatchObject({ status: 0, stdout: '$HOME; `a` "b" *!\n' })
})

test('a program that fails gives its status and its lines', async () => {
  const lines = []
  const script = 'console.error("one\\n\\ntwo"); process.exitCode = 3'
  const result = await runCommand(NODE, ['-e', script], options({ onLine: line => lines.push(line) }))
  expect(result).toEqual({ status: 3, stdout: '', output: 'one\n\ntwo\n' })
  expect(lines).toEqual(['one', 'two'])
})

test('a missing program is an error with a code', async () => {
  expect(runSync('stratalint-no-such-program', [], options()).error.code).toBe('ENOENT')
  await expect(runCommand('stratalint-no-such-program', [], options())).rejects.toMatchObject({ code: 'ENOENT' })
})

test('runSync ends a program at the time limit, even one that ignores SIGTERM', () => {
  const script = `process.on('SIGTERM', () => {}); ${WAIT}`
  expect(() => runSync(NODE, ['-e', script], options({ limitMs: 1000, name: 'tsc' })))
    .toThrow(/^tsc did not finish in 1 second, so it was stopped/)
})

test('runCommand ends a program at the time limit', async () => {
  await expect(runCommand(NODE, ['-e', WAIT], options({ limitMs: 200, name: 'npm' })))
    .rejects.toMatchObject({ name: 'UserError', message: expect.stringMatching(/^npm did not finish in 0.2 seconds/) })
})

test.skipIf(process.platform === 'win32')('after an abort, the program tidies up before the call rejects', async () => {
  const project = sandbox()
  const controller = new AbortController()
  const tidyUp = 'fs.writeFileSync("tidied", ""); process.exit()'
  const script = `process.on('SIGINT', () => setTimeout(() => { ${tidyUp} }, 100)); console.log('ready'); ${WAIT}`
  const onLine = () => controller.abort(new Error('interrupted'))
  const run = runCommand(NODE, ['-e', script], options({ cwd: project.dir, signal: controller.signal, onLine }))
  await expect(run).rejects.toThrow('interrupted')
  expect(project.has('tidied')).toBe(true)
})
