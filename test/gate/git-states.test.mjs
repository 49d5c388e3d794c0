import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BIN, sandbox } from '../support/sandbox.mjs'
import {
  BAD,
  CLEAN,
  expectCommit,
  expectRefusal,
  filler,
  FIXABLE,
  FIXED,
  flatConfig,
  hookedRepo,
  stage,
} from './support.mjs'

const LEGACY = `legacy()\n${CLEAN}`

test('the first commit, and an amended one', async () => {
  const repo = await hookedRepo()
  await stage(repo, { 'a.js': BAD })
  await expectRefusal(repo, /a\.js\n +1:22 +error +'fresh' is not defined +no-undef/)
  await repo.commitHistory({ 'a.js': LEGACY })
  await stage(repo, { 'a.js': LEGACY + BAD })
  await expectRefusal(
    repo,
    /1 new problem \(1 error, 0 warnings\)\n.*explain no-undef.*\nIgnored 1 old problem\./,
    '--amend',
  )
})

test('the staged text is checked, not the one on disk, whatever the settings and the name', async () => {
  const file = '目录/-my $id [1] "x".js'
  const repo = await hookedRepo({ [file]: LEGACY, HEAD: '', '.gitattributes': '*.js -diff\n' })
  const settings = { 'color.ui': 'always', 'diff.external': 'true', 'diff.relative': 'true', 'diff.renames': 'copies' }
  for (const setting of Object.entries(settings)) await repo.git('config', ...setting)
  await stage(repo, { [file]: LEGACY + BAD })
  await expectRefusal(repo.write({ [file]: LEGACY }), /fresh/)
  await stage(repo, { [file]: LEGACY + filler('more') })
  await expectCommit(repo.write({ [file]: BAD }))
})

test.each(['merge', 'cherry-pick', 'rebase'])(
  'a %s with a conflict is blamed only for its resolution',
  async (command) => {
    const repo = await hookedRepo({ 'a.js': CLEAN })
    await repo.git('switch', '-qc', 'other')
    await repo.commitHistory({ 'a.js': `${CLEAN}legacyTheirs()\n`, 'b.js': 'legacyWhole()\n' })
    await repo.git('switch', '-q', 'main')
    await repo.commitHistory({ 'a.js': `${CLEAN}legacyOurs()\n` })
    await repo.run('git', [command, 'other'])
    expect(await repo.stratalint('check')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a\.js has an unresolved/),
    })
    const resolved = `${CLEAN}legacyOurs()\nlegacyTheirs()\n`
    await stage(repo, { 'a.js': resolved + BAD })
    await expectRefusal(repo, /1 new problem/)
    await stage(repo, { 'a.js': resolved })
    await expectCommit(repo)
  },
)

test('a rename keeps its past, out of an ignored folder too, but not what the move breaks', async () => {
  const config = 'export default [{ ignores: [\'vendor/\'] }, { rules: { \'no-undef\': 2 } }]\n'
  const repo = await hookedRepo(
    { 'a.js': LEGACY, 'vendor/b.js': `legacyB()\n${filler('b')}`, 'c.cjs': 'require("x")\n' },
    { config },
  )
  for (const move of [['a.js', 'moved.js'], ['vendor/b.js', 'b.js']]) await repo.git('mv', ...move)
  expect(await expectCommit(repo)).toMatch(/Ignored 2 old problems/)
  await repo.git('mv', 'c.cjs', 'c.mjs')
  await expectRefusal(repo, /'require' is not defined/)
})

test('a hook that has moved to a package of a linked worktree checks and fixes that package alone', async () => {
  const files = {
    'app/eslint.config.mjs': flatConfig(),
    'app/a.js': CLEAN,
    'lib/eslint.config.mjs': 'throw 1',
    'lib/b.js': LEGACY,
  }
  const repo = await hookedRepo(files, { config: null, folder: 'app' })
  await repo.git('worktree', 'add', '-q', '../other')
  for (const tree of [repo.at('../other'), repo]) {
    await stage(tree, { 'app/a.js': CLEAN + BAD })
    await expectRefusal(tree, /^a\.js\n.*fresh/)
    await stage(tree, { 'app/a.js': `${CLEAN}legacy()\n${FIXABLE}`, 'lib/b.js': CLEAN + BAD })
    await expectCommit(tree)
    expect(await tree.git('show', 'HEAD:app/a.js')).toContain(FIXED)
    expect(await tree.git('status', '--porcelain')).toBe('')
  }
})

test('a submodule is skipped from outside, and checked from inside', async () => {
  const [inner, repo] = [await hookedRepo({ 'a.js': CLEAN }), await hookedRepo({})]
  await repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.dir, 'inner.js')
  await expectCommit(repo)
  await stage(repo.at('inner.js'), { 'a.js': CLEAN + BAD })
  expect(await repo.at('inner.js').stratalint('check'))
    .toMatchObject({ status: 1, stdout: expect.stringMatching(/fresh/) })
})

test('a staged file outside a sparse checkout is checked and stays off the disk', async () => {
  const repo = await hookedRepo({ 'in/a.js': CLEAN, 'out/b.js': CLEAN })
  await repo.commitHistory({ 'out/b.js': CLEAN + FIXABLE })
  await repo.git('sparse-checkout', 'set', '--sparse-index', 'in')
  await repo.git('reset', '--soft', 'HEAD^')
  await expectRefusal(repo, /prefer-const/)
  expect(repo.has('out')).toBe(false)
})

test('links, binary, oversized and intent-to-add files are skipped, but not source that holds a NUL', async () => {
  const repo = await hookedRepo({ 'package.json': { stratalint: { maxFileSize: 100 } } })
  fs.symlinkSync('nowhere(', repo.path('link.js'))
  await repo.git('add', 'link.js')
  await stage(repo, { 'binary.js': Buffer.from([0, 1, 255, 254]), 'big.js': CLEAN + BAD })
  await repo.write({ 'later.js': BAD }).git('add', '-N', 'later.js')
  expect(await expectCommit(repo)).toMatch(/^Skipped big\.js: it is over the size limit of 100 bytes .*\n$/)
  await stage(repo, { 'nul.js': 'fresh("\0")\n' })
  await expectRefusal(repo, /fresh/)
})

test('a package.json that is only a template blocks nothing', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'templates/package.json': '{ "name": <%= name %> }' })
  await expectCommit(repo)
})

test('--max-warnings counts introduced warnings', async () => {
  const repo = await hookedRepo({ 'a.js': `debugger\n${CLEAN}` })
  await stage(repo, { 'a.js': `debugger\n${CLEAN}debugger\n` })
  const runs = await Promise.all(['1', '0', 'many'].map(limit => repo.stratalint('check', '--max-warnings', limit)))
  expect(runs.map(({ status }) => status)).toEqual([0, 1, 2])
})

test.each([
  ['no ESLint', { modules: null }, /ESLint is not installed.*npm install/],
  ['no config', { config: null }, /no ESLint config.*Run ".* init"/],
  ['a config that throws', { config: 'throw new Error("boom")' }, /boom\.\nFix .*eslint\.config\.mjs/],
  ['a config that exits', { config: 'process.exit(0)' }, /ended the check early/],
  ['a config that never loads', { config: 'await new Promise(() => {})' }, /ended the check early/],
  ['an unknown setting', {}, /Unknown setting "stratalint\.max"/, { 'package.json': { stratalint: { max: 1 } } }],
])('%s fails with the cause', async (_name, options, cause, files = {}) => {
  const repo = await hookedRepo(files, options)
  await stage(repo, { 'a.js': CLEAN })
  const { status, stderr } = await repo.stratalint('check')
  expect(stderr).toMatch(cause)
  expect(stderr).not.toMatch(/\n\s+at /)
  expect(status).toBe(2)
})

test('no repository, or no git, fails with the cause', async () => {
  const box = sandbox()
  expect(await box.stratalint('check'))
    .toMatchObject({ status: 2, stderr: expect.stringMatching(/not in a git repository/) })
  expect(await box.run(process.execPath, [BIN, 'check'], { env: { PATH: box.dir } }))
    .toMatchObject({ status: 2, stderr: expect.stringMatching(/git was not found/) })
})

test('git is run as often for 300 files as for 3', async () => {
  const gitRuns = async (length) => {
    const files = text => Object.fromEntries(Array.from({ length }, (_, n) => [`f${n}.js`, `legacy(${n})\n${text}`]))
    const repo = await hookedRepo(files(''))
    await stage(repo, files(FIXABLE))
    const { stdout } = await repo.run(process.execPath, [BIN, 'check', '--fix'], {
      env: { GIT_TRACE: repo.path('../trace') },
    })
    expect(stdout).toContain(`Ignored ${length} old problems`)
    return repo.read('../trace').match(/built-in: git/g).length
  }
  expect(await gitRuns(300)).toBe(await gitRuns(3))
})
