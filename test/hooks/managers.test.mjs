import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { HOOK_MANAGERS } from '../support/hook-managers.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { onlyWide } from '../support/wide.mjs'
import { adopt, commit, expectGuarded, hooks, MANIFEST, NAME, repository, writeExecutable } from './support.mjs'

const THEIRS = 'echo theirs ran'

let modules
beforeAll(async () => {
  // Their install scripts run outside any repository, so they set up no hook.
  modules = path.join(await sharedInstall({ dependencies: HOOK_MANAGERS }), 'node_modules')
}, 300_000)

/**
 * As after an install with scripts off. These managers find the project from their own real path,
 * so they are copied.
 */
function install(project, ...names) {
  fs.mkdirSync(project.path('node_modules/.bin'), { recursive: true })
  for (const name of fs.readdirSync(modules).filter(entry => !entry.startsWith('.'))) {
    const [from, to] = [path.join(modules, name), project.path(`node_modules/${name}`)]
    if (names.includes(name)) fs.cpSync(from, to, { recursive: true })
    else if (!(name in HOOK_MANAGERS)) fs.symlinkSync(from, to)
  }
  for (const name of fs.readdirSync(path.join(modules, '.bin'))) {
    fs.symlinkSync(fs.readlinkSync(path.join(modules, '.bin', name)), project.path(`node_modules/.bin/${name}`))
  }
}

const using = (name, fields) => ({
  ...MANIFEST,
  ...fields,
  devDependencies: { ...MANIFEST.devDependencies, [name]: HOOK_MANAGERS[name] },
})

test.each([
  ['husky', 'package.json', { husky: { hooks: { 'pre-commit': THEIRS } } }],
  ...onlyWide([
    'husky',
    '.huskyrc.js',
    `// Hooks\nmodule.exports = {\n  hooks: { 'pre-commit': 'cd .; ${THEIRS}' },\n}\n`,
  ]),
  ['yorkie', 'package.json', { gitHooks: { 'pre-commit': THEIRS } }],
  ['simple-git-hooks', 'package.json', { 'simple-git-hooks': { 'pre-commit': THEIRS } }],
  ['pre-commit', 'package.json', { scripts: { mine: THEIRS }, 'pre-commit': ['mine'] }],
  [
    'lefthook',
    'lefthook.yml',
    `# Hooks\npre-commit:\n  parallel: true\n  commands:\n    mine:\n      run: ${THEIRS}\n`,
  ],
  ...onlyWide(['lefthook', '.lefthook.yaml', `pre-commit:\r\n  piped: true\r\n  jobs:\r\n    - run: ${THEIRS}\r\n`]),
  ...onlyWide(['lefthook', 'lefthook.toml', `[pre-commit.commands.mine]\nrun = "${THEIRS}"\n`]),
])('%s is joined in %s, set up, and left as it was', async (name, file, config) => {
  const isManifest = file === 'package.json'
  const project = await repository({
    'package.json': using(name, isManifest ? config : {}),
    ...(isManifest ? {} : { [file]: config }),
  })
  install(project, name)
  writeExecutable(project, '.git/hooks/post-commit', '#!/bin/sh\necho personal ran\n')
  const before = project.read(file)

  await hooks(project, 'install')
  expect(project.read(file)).toContain('sh .stratalint/pre-commit.sh')
  expect(project.read('.git/hooks/pre-commit')).not.toContain('stratalint hook, format')
  const output = await expectGuarded(project)
  expect(output).toContain('theirs ran')
  expect(output).toContain('personal ran')
  expect((await hooks(project, 'install')).stdout).toContain('already')

  await hooks(project, 'remove')
  expect(project.read(file)).toBe(before)
  const after = await commit(project, { 'change.js': 'debugger\n' })
  expect([after.status, after.output]).toEqual([0, expect.stringContaining('theirs ran')])
})

test.each([
  ['husky', { husky: { hooks: { 'pre-commit': THEIRS } } }, {}],
  ['lefthook', {}, { 'lefthook.yml': `pre-commit:\n  commands:\n    mine:\n      run: ${THEIRS}\n` }],
])('%s in a subfolder serves two packages', async (name, fields, files) => {
  const project = await repository({ 'web/package.json': using(name, fields), ...files }, ['api', 'web'])
  install(project.at('web'), name)
  await hooks(project.at('web'), 'install')
  await hooks(project.at('api'), 'install')
  expect(await expectGuarded(project, 'api')).toContain('theirs ran')
  await expectGuarded(project, 'web')
})

test.each([
  ['no task', { '*.js': ['eslint --fix', 'git add'] }, 'fine\n'],
  ['a formatter', { '*.js': ['eslint', 'node format.cjs'] }, 'formatted\n'],
])('lint-staged runs on with %s left, and unstaged edits stay unstaged', async (_, tasks, committed) => {
  const project = await repository({
    'package.json': using('yorkie', {
      gitHooks: { 'pre-commit': 'node_modules/.bin/lint-staged' },
      'lint-staged': tasks,
    }),
    'format.cjs':
      'for (const file of process.argv.slice(2)) {\n' +
      '  require("fs").writeFileSync(file, require("fs").readFileSync(file, "utf8").replace("fine", "formatted"))\n}\n',
    'notes.txt': 'old\n',
  })
  install(project, 'yorkie', 'lint-staged')
  await hooks(project, 'install')
  expect((await adopt(project)).notes).toContain('takes the place of "eslint')
  expect((await adopt(project)).work).toEqual([])
  await expectGuarded(project)
  expect(await project.git('show', 'HEAD:change.js')).toBe(committed)
  project.write({ 'notes.txt': 'staged\n', 'other.js': 'text\n' })
  await project.git('add', '-A')
  await project.write({ 'notes.txt': 'staged\nunstaged\n' }).git('commit', '-m', 'part')
  expect([await project.git('show', 'HEAD:notes.txt'), project.read('notes.txt')])
    .toEqual(['staged\n', 'staged\nunstaged\n'])
})

test.each([
  ['yorkie', hook => ({ gitHooks: hook }), 'theirs refs/heads/main'],
  ['husky', hook => ({ husky: { hooks: hook } }), 'theirs'],
])('%s runs the push check, and then its own command, with no syntax that cmd.exe lacks', async (name, wrap, theirs) => {
  const fields = { ...wrap({ 'pre-push': 'echo theirs $(cat)' }), stratalint: { with: ['branch-names'] } }
  const project = await repository({ 'package.json': using(name, fields) })
  install(project, name)
  await hooks(project, 'install')
  await project.git('init', '-q', '--bare', '../remote')
  const push = to => project.run('git', ['push', '../remote', `main:${to}`])
  expect(await push('wip')).toMatchObject({ status: 1, output: expect.stringContaining('"wip" is not allowed') })
  const { status, stdout } = await push('feature/wip')
  expect([status, stdout.split('\n').some(line => line.startsWith(theirs))]).toEqual([0, true])
  expect(project.has('.git/stratalint-input')).toBe(false)
})

test('lefthook runs the checks when no file is pushed, and when the hook\'s own files are none', async () => {
  const manifest = using('lefthook', { stratalint: { with: ['branch-names'] } })
  const config = 'pre-commit:\n  files: git ls-files none\n'
  const project = await repository({ 'package.json': manifest, 'lefthook.yml': config })
  install(project, 'lefthook')
  await hooks(project, 'install')
  await expectGuarded(project)
  await project.git('init', '-q', '--bare', '../remote')
  await project.git('remote', 'add', 'origin', '../remote')
  await project.git('push', '-qu', 'origin', 'main')
  expect(await project.run('git', ['push', 'origin', 'main:wip']))
    .toMatchObject({ status: 1, output: expect.stringContaining('"wip" is not allowed') })
})

test('no fix is made while a manager hides unstaged edits', async () => {
  const project = await repository({ 'package.json': using('lefthook'), 'lefthook.yml': '', 'a.js': 'old\n' })
  install(project, 'lefthook')
  await hooks(project, 'install')
  project.write({
    [`node_modules/${NAME}/dist/cli/bin.js`]: 'console.log(`<` + process.argv.slice(2) + `>`)',
    'a.js': 'staged\n',
  })
  await project.git('add', '-A')
  const partly = await project.write({ 'a.js': 'unstaged\n' }).run('git', ['commit', '-m', 'part'])
  expect([partly.output, project.read('a.js')]).toEqual([expect.stringContaining('<check>'), 'unstaged\n'])
  expect((await commit(project, {})).output).toContain('<check,--fix>')
  expect((await project.run('sh', ['.stratalint/pre-commit.sh'], { env: { PRE_COMMIT: '1' } })).stdout)
    .toBe('<check>\n')
})

test('a personal hook that stands in the manager\'s place is kept, and the check runs', async () => {
  const project = await repository({ 'package.json': using('simple-git-hooks') })
  install(project, 'simple-git-hooks')
  writeExecutable(project, '.git/hooks/pre-commit', '#!/bin/sh\necho personal ran\n')
  await hooks(project, 'install')
  expect(await expectGuarded(project)).toContain('personal ran')
  expect((await hooks(project, 'install')).stdout).toContain('already')
})

test('a manager that is not installed is named, with its command', async () => {
  const project = await repository({ 'package.json': using('simple-git-hooks') })
  const { status, stderr } = await project.stratalint('hooks', 'install')
  expect([status, stderr]).toEqual([2, expect.stringMatching(/simple-git-hooks .* then run ".* hooks install"/)])
})
