import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BAD, FIXABLE, flatConfig, hookedRepo, stage } from './support.mjs'

test('--all lints the working tree and ends with totals by rule', async () => {
  const repo = await hookedRepo({
    'package.json': { stratalint: { maxFileSize: 500 } },
    '.gitignore': 'ignored.js\n',
    'old.js': BAD,
    'gone.js': BAD,
    'large.js': BAD.repeat(50),
    'binary.js': Buffer.from([0, 1, 2]),
  })
  fs.rmSync(repo.path('gone.js'))
  repo.write({ 'ignored.js': BAD, 'untracked.js': BAD, 'sub/warned.js': 'debugger' })
  const { status, stdout } = await repo.stratalint('check', '--all')
  expect(stdout).toMatch(/Skipped large\.js.*\nChecked 4 files \(4 lines\)\.\n✖ 3 problems \(2 errors, 1 warning\)/)
  expect(stdout).toMatch(/2 +0 +no-undef +2 +0\n +0 +1 +no-debugger +1 +0\n\nNo rule has .* --rule no-undef"\.\n$/)
  expect(status).toBe(1)
  expect((await repo.at('sub').stratalint('check', '--all')).status).toBe(0)
  expect((await repo.at('sub').stratalint('check', '--all', '--max-warnings', '0')).status).toBe(1)
  expect(await repo.stratalint('check', '--all', '--fix')).toMatchObject({ status: 2, stdout: '' })
})

test('--all does not pass a project with no config', async () => {
  const repo = await hookedRepo({ 'old.js': BAD }, { config: null })
  const { status, stderr } = await repo.stratalint('check', '--all')
  expect(stderr).toContain('no ESLint config')
  expect(status).toBe(2)
})

test('with a machine format, stdout holds the report alone', async () => {
  const repo = await hookedRepo({}, { config: `console.log('loading')\n${flatConfig()}` })
  await stage(repo, { 'new.js': FIXABLE + BAD })
  const unknown = await repo.stratalint('check', '--fix', '--format', 'nope')
  expect([unknown.status, unknown.stdout, repo.read('new.js')]).toEqual([2, '', FIXABLE + BAD])
  const { status, stdout, stderr } = await repo.stratalint('check', '--fix', '-f', 'json')
  expect(JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual(['no-undef'])
  expect(stderr).toMatch(/loading[^]*Fixed 1 problem in new\.js/)
  expect(status).toBe(1)
})
