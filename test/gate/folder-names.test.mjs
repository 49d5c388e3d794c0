// A link stands in for a disk on which two spellings name one folder.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BAD, CLEAN, flatConfig, hookedRepo, stage } from './support.mjs'

const COMPOSED = 'caf\u00E9'
const DECOMPOSED = 'cafe\u0301'
const LEGACY = `legacy()\n${CLEAN}`

test.each([
  ['composed in git and decomposed on disk', COMPOSED, DECOMPOSED],
  ['decomposed in git and composed on disk', DECOMPOSED, COMPOSED],
  ['decomposed in both', DECOMPOSED, DECOMPOSED],
  ['in another case on disk', 'App', 'app'],
])('a package whose name is %s is checked', async (_name, inGit, onDisk) => {
  const history = { [`${inGit}/web/eslint.config.mjs`]: flatConfig(), [`${inGit}/web/a.js`]: LEGACY }
  const repo = await hookedRepo(history, { config: null })
  await stage(repo, { [`${inGit}/web/a.js`]: LEGACY + BAD })
  fs.renameSync(repo.path(inGit), repo.path(onDisk))
  if (!repo.has(inGit)) fs.symlinkSync(repo.path(onDisk), repo.path(inGit), 'junction')
  const web = repo.at(`${onDisk}/web`)
  const refusal = { status: 1, stdout: expect.stringMatching(/'fresh'[^]*1 new problem/) }
  expect(await web.stratalint('check')).toMatchObject(refusal)
  await repo.git('commit', '-qnm', 'change')
  expect(await web.stratalint('check', '--since', 'HEAD^')).toMatchObject(refusal)
})

test.runIf(process.platform === 'linux')('a folder that differs in case alone is another package', async () => {
  const repo = await hookedRepo({ 'app/a.js': CLEAN, 'App/a.js': CLEAN })
  await stage(repo, { 'App/a.js': CLEAN + BAD })
  expect((await repo.at('app').stratalint('check')).status).toBe(0)
  expect((await repo.at('App').stratalint('check')).status).toBe(1)
})

test('a package that is entered through a link is checked', async () => {
  const repo = await hookedRepo({ 'app/a.js': CLEAN })
  await stage(repo, { 'app/a.js': CLEAN + BAD })
  fs.symlinkSync(repo.path('app'), repo.path('../link'), 'junction')
  expect((await repo.at('../link').stratalint('check')).status).toBe(1)
})

test('a check outside the working tree fails, and says where to run it', async () => {
  const repo = await hookedRepo({ 'tree/a.js': CLEAN })
  await repo.git('config', 'core.worktree', repo.path('tree'))
  expect(await repo.stratalint('check'))
    .toMatchObject({ status: 2, stderr: expect.stringMatching(/outside git's working tree\. Run the check in .*tree/) })
})
