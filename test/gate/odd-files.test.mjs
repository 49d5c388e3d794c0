import fs from 'node:fs'
import { expect, test } from 'vitest'
import { isBinary } from '../../gate/changes/file-kinds'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { BAD, CLEAN, expectCommit, expectRefusal, FIXABLE, FIXED, flatConfig, hookedRepo, stage } from './support.mjs'

const onLinux = test.runIf(process.platform === 'linux')

onLinux('two names that differ in a byte that is not UTF-8 are both checked', async () => {
  const repo = await hookedRepo({})
  for (const [name, text] of [['\xE8.js', BAD], ['\xE9.js', CLEAN]]) {
    fs.writeFileSync(Buffer.concat([Buffer.from(`${repo.dir}/`), Buffer.from(name, 'latin1')]), text)
  }
  await repo.git('add', '-A')
  await expectRefusal(repo, /%E8\.js\n.*fresh/)
})

test('a NUL in source code does not excuse a syntax error', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'string.js': '"\0"(\n', 'stray.js': `${CLEAN}\0\n` })
  await expectRefusal(repo, /stray\.js\n.*Parsing error[^]*string\.js\n.*Parsing error/)
  const everyByte = Buffer.from(Array.from({ length: 4096 }, (_, n) => n * 37 % 256))
  expect(isBinary(everyByte.toString('latin1'), [{ fatal: true }])).toBe(true)
})

test('a fix keeps the bits that hide local edits from git', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': FIXABLE + CLEAN, 'b.js': FIXABLE })
  await repo.git('update-index', '--skip-worktree', 'a.js')
  await repo.git('update-index', '--assume-unchanged', 'b.js')
  repo.write({ 'a.js': `${FIXABLE + CLEAN}// local\n` })
  await expectCommit(repo)
  expect(await repo.git('ls-files', '-v', '*.js')).toBe('S a.js\nh b.js\n')
  expect(await repo.git('show', 'HEAD:a.js')).toBe(FIXED + CLEAN)
})

test('a file with a hard link, or behind a linked folder, is reported unfixed', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': FIXABLE, 'lib/b.js': FIXABLE })
  fs.linkSync(repo.path('a.js'), repo.path('../twin.js'))
  fs.renameSync(repo.path('lib'), repo.path('../outside'))
  fs.symlinkSync(repo.path('../outside'), repo.path('lib'), 'junction')
  await expectRefusal(repo, /2 problems could not be fixed/)
  expect([fs.statSync(repo.path('a.js')).nlink, repo.read('../outside/b.js')]).toEqual([2, FIXABLE])
})

test.runIf(fs.existsSync('/dev/shm'))('killed with the git folder on another disk, it leaves nothing to add', async () => {
  const repo = await hookedRepo({})
  const gitDir = sandbox({}, { parent: '/dev/shm' }).path('git')
  fs.cpSync(repo.path('.git'), gitDir, { recursive: true })
  fs.rmSync(repo.path('.git'), { recursive: true })
  repo.write({
    '.git': `gitdir: ${gitDir}\n`,
    '../die.cjs': 'require("fs").renameSync = () => process.kill(process.pid, 9)',
  })
  await stage(repo, { 'a.js': FIXABLE })
  expect((await repo.run(process.execPath, ['-r', '../die.cjs', BIN, 'check', '--fix'])).signal).toBe('SIGKILL')
  expect(await repo.git('add', '-An')).toBe('')
  await repo.git('add', '-A')
  await expectCommit(repo)
  expect(repo.read('a.js')).toBe(FIXED)
})

test.each([
  ['eslint.config.mjs', flatConfig().replace('[', '[{ ignores: [\'templates/\'] }, '), 'import "not-installed"'],
  ['.eslintrc.json', { root: true, ignorePatterns: ['templates/'] }, { extends: 'not-installed' }],
])('a broken %s matters only outside the folders that the root ignores', async (name, outer, broken) => {
  const repo = await hookedRepo({ [name]: outer }, { config: null })
  await stage(repo, { [`templates/app/${name}`]: broken, 'templates/app/a.js': BAD })
  expect((await repo.at('templates/app').stratalint('check')).status).toBe(2)
  await expectCommit(repo)
  await stage(repo, { [`app/${name}`]: broken, 'app/a.js': BAD })
  await expectRefusal(repo, /not-installed/)
})

test('what the installer generates is not held to the project\'s rules', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { '.stratalint/yarn-plugin.cjs': BAD, 'own.cjs': BAD })
  expect(await expectRefusal(repo, /own\.cjs/)).not.toContain('yarn-plugin')
})
