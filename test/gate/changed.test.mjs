import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { BAD, CLEAN, expectCommit, filler, FIXABLE, FIXED, flatConfig, hookedRepo, RULES, stage } from './support.mjs'
import { toolsRepo } from './tools-support.mjs'

const OLD = 'export const old = legacy\n'

/** The files with a problem, as seen from where the check ran. */
async function listFailing(box, ...args) {
  const { stdout, stderr } = await box.stratalint('check', '-f', 'json', ...args)
  expect(stdout, stderr).not.toBe('')
  const failing = JSON.parse(stdout).filter(({ messages }) => messages.length > 0)
  return failing.map(({ filePath }) => path.relative(box.dir, filePath).replaceAll('\\', '/')).sort()
}

function readGitFolder(repo) {
  const files = fs.readdirSync(repo.path('.git'), { recursive: true }).sort()
  return [files, fs.readFileSync(repo.path('.git/index')).toString('base64')]
}

test('--changed sees the work tree whatever is staged, and writes nothing to the git folder', async () => {
  const repo = await hookedRepo({
    'package.json': { stratalint: { maxFileSize: 2000 } },
    '.gitignore': 'ignored.js\n',
    'edited.js': CLEAN,
    'reverted.js': CLEAN,
    'moved.js': filler('moved') + OLD,
    'shifted.js': OLD,
    'grown.js': CLEAN,
    'sparse/absent.js': OLD,
    'folder.js': CLEAN,
  })
  await stage(repo, { 'edited.js': `${CLEAN}// Fine.\n`, 'reverted.js': BAD, 'dropped.js': BAD })
  await repo.git('update-index', '--skip-worktree', 'sparse/absent.js')
  for (const file of ['dropped.js', 'sparse/absent.js', 'folder.js']) fs.rmSync(repo.path(file))
  fs.renameSync(repo.path('moved.js'), repo.path('renamed.js'))
  fs.symlinkSync('ignored.js', repo.path('link.js'))
  repo.write({
    'edited.js': CLEAN + BAD,
    'reverted.js': CLEAN,
    'shifted.js': `// A note.\n${OLD}`,
    'grown.js': BAD.repeat(100),
    'folder.js/inner.js': BAD,
    'intended.js': BAD,
    'untracked.js': BAD,
    'ignored.js': BAD,
    'nested/own.js': BAD,
  })
  await repo.at('nested').initGit()
  await repo.git('add', '--intent-to-add', 'intended.js')
  await repo.git('update-index', '--split-index')
  const before = readGitFolder(repo)
  expect(await listFailing(repo, '--changed'))
    .toEqual(['edited.js', 'folder.js/inner.js', 'intended.js', 'untracked.js'])

  const names = ['ignored.js', 'reverted.js', 'nested/own.js', 'grown.js', 'renamed.js', 'notes.txt']
  const { status, stdout } = await repo.write({ 'notes.txt': 'x' }).stratalint('check', ...names)
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^Skipped grown\.js: .*size limit/),
    expect.stringMatching(/^Skipped ignored\.js: .*ignored by git/),
    expect.stringMatching(/^Skipped reverted\.js: .*not changed/),
    expect.stringMatching(/^Skipped nested.own\.js: .*another repository/),
    expect.stringMatching(/^Skipped notes\.txt: .*not of a kind/),
    'Checked 1 changed file: no new problems.',
    'Ignored 1 old problem.',
    '',
  ])
  expect(status).toBe(0)
  expect(readGitFolder(repo)).toEqual(before)
})

test('names are paths from the current folder, also before the first commit', async () => {
  const repo = await hookedRepo()
  const files = ['app/[id].js', 'app/i.js', 'app/-h', 'app/-dash.js', 'app/lib/a.js', 'app/library.js', 'top.js']
  const app = repo.write(Object.fromEntries(files.map(file => [file, BAD]))).at('app')
  expect(await listFailing(app, '[id].js', 'lib', '../top.js', '--', '-dash.js', '-h'))
    .toEqual(['-dash.js', '../top.js', '[id].js', 'lib/a.js'])
  expect(await listFailing(app, '--changed')).toEqual(['-dash.js', '[id].js', 'i.js', 'lib/a.js', 'library.js'])

  repo.write({ '../outside.js': BAD })
  for (const [args, sentence] of [
    [['*.js'], /^stratalint: There is no file or folder "\*\.js" in \S+\n$/],
    [['../../outside.js'], /^stratalint: "\S+" is outside the repository \S+\n$/],
    [['--rule', 'no-such'], /^stratalint: The rule "no-such" is unknown, or is on for no file in \S+\n$/],
  ]) {
    expect(await app.stratalint('check', ...args))
      .toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(sentence) })
  }
})

test('--fix writes to the disk alone, and a checkout with CRLF is compared as git stores it', async () => {
  const crlf = text => text.replaceAll('\n', '\r\n')
  const config = flatConfig({ ...RULES, 'linebreak-style': ['error', 'unix'] })
  const old = 'let kept = 1\nexport { kept }\n'
  const repo = await hookedRepo({ 'a.js': old }, { config })
  await repo.git('config', 'core.autocrlf', 'true')
  await stage(repo, { 'a.js': crlf(old + FIXABLE) })
  await repo.git('config', 'core.safecrlf', 'true')
  repo.write({ 'new.js': FIXABLE })
  const before = readGitFolder(repo)
  const { status, output } = await repo.stratalint('check', '--changed', '--fix')
  expect(status, output).toBe(0)
  expect([repo.read('a.js'), repo.read('new.js')]).toEqual([crlf(old + FIXED), FIXED])
  expect(readGitFolder(repo)).toEqual(before)
  expect(fs.readdirSync(repo.dir).filter(name => name.includes('stratalint'))).toEqual([])
})

test('--since adds the commits of the branch, and what a merge brings stays old', async () => {
  const repo = await hookedRepo({ 'both.js': CLEAN })
  await repo.git('checkout', '-qb', 'topic')
  expect(await listFailing(repo.write({ 'early.js': BAD }), '--changed', '--since')).toEqual(['early.js'])
  await repo.commitHistory({ 'both.js': `// Ours.\n${CLEAN}` })
  await repo.git('checkout', '-q', 'main')
  await repo.commitHistory({ 'both.js': `// Theirs.\n${CLEAN}`, 'theirs.js': OLD })
  await repo.git('checkout', '-q', 'topic')
  expect((await repo.run('git', ['merge', 'main'])).status).toBe(1)
  repo.write({ 'both.js': `${CLEAN}export const resolved = wrong\n` })
  expect(await listFailing(repo, '--changed')).toEqual(['both.js'])
  expect(await listFailing(repo, '--changed', '--since', 'main')).toEqual(['both.js', 'early.js'])
})

test('with nothing staged, the check points to --changed, but not in a commit', async () => {
  const repo = await hookedRepo({})
  expect(await repo.stratalint('check'))
    .toMatchObject({ status: 0, stdout: '', stderr: expect.stringMatching(/^Nothing is staged\. .*--changed"\.\n$/) })
  expect(await expectCommit(repo, '--allow-empty')).toBe('')
})

test('the importer of a file that is deleted from the disk is checked', async () => {
  const config = `import n from 'eslint-plugin-n'
export default [{ plugins: { n }, rules: { 'n/no-missing-import': 'error' } }]\n`
  const repo = await hookedRepo({ 'a.js': 'import \'./b.js\'\n', 'b.js': CLEAN }, { config })
  fs.rmSync(repo.path('b.js'))
  expect(await listFailing(repo, '--changed')).toEqual(['a.js'])
})

test('the other linters check and fix the work tree too, and --rule picks one', async () => {
  const ugly = `${filler('ugly')}export const   a = "a";\n`
  const repo = await toolsRepo(['prettier', 'stylelint'], { 'old.js': ugly })
  fs.renameSync(repo.path('old.js'), repo.path('renamed.js'))
  repo.write({ 'a.css': 'a {\n  color: #ffffff;\n}\n', 'new.js': 'export const   b = 1;\n' })
  expect(await listFailing(repo, '--changed', '--rule', 'prettier')).toEqual(['new.js'])
  expect((await repo.stratalint('check', '--changed', '--fix')).status).toBe(0)
  expect(['a.css', 'new.js', 'renamed.js'].map(file => repo.read(file)))
    .toEqual(['a {\n  color: #fff;\n}\n', 'export const b = 1\n', ugly])
})
