import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { Draft } from '../../project/draft'
import { detectHooks, planHooks, removeHooks } from '../../git-hooks/install'
import { Transaction } from '../../project/transaction'
import { sandbox } from '../support/sandbox.mjs'
import { MANIFEST, NPM } from './support.mjs'

const CALL = 'sh .stratalint/pre-commit.sh'
const scripts = { lint: 'eslint .', again: 'yarn lint --fix', both: 'eslint . && tsc', loop: 'npm run loop' }
const HUSKY = { ...MANIFEST, scripts, devDependencies: { ...MANIFEST.devDependencies, husky: '^9.0.0' } }
const OLD_HUSKY = { ...HUSKY, devDependencies: { husky: '^4.0.0' } }

/** Saves the edits of the plan, and sees that a second plan has none. */
async function edit(files, { dir = '.', choice = 'auto' } = {}) {
  const project = await sandbox({ 'package.json': { ...MANIFEST, scripts }, ...files }).initGit()
  const run = () => {
    const draft = new Draft()
    const plan = planHooks(
      detectHooks(project.path(dir)),
      { dir: project.path(dir), choice, packageManager: NPM },
      draft,
    )
    return { ...plan, changes: draft.changes() }
  }
  const plan = run()
  new Transaction().apply(plan.changes)
  expect(run().changes.map(change => change.path)).toEqual([])
  return { ...plan, project, notes: plan.notes.join('\n') }
}

test.each([
  [{ '*.js': 'eslint' }, { '*.js': [] }],
  [{ '*.js': ['npx --no-install eslint --fix', 'git add'], '*.md': 'prettier -w' }, { '*.md': 'prettier -w' }],
  [{ '*.js': ['prettier -w', 'npm run again --', 'git add'] }, { '*.js': ['prettier -w', 'git add'] }],
  [{ '*.vue': 'vue-cli-service lint', '*.ts': 'cross-env A=1 eslint' }, { '*.vue': [] }],
  [
    { linters: { '*.js': ['yarn eslint', 'jest'] }, ignore: ['dist'] },
    { linters: { '*.js': ['jest'] }, ignore: ['dist'] },
  ],
  [
    { '*.js': ['prettier-eslint --write', 'npm run loop', 'npm run both'] },
    { '*.js': ['prettier-eslint --write', 'npm run loop', 'npm run both'] },
  ],
])('lint-staged %j becomes %j', async (before, after) => {
  const { project } = await edit({ '.lintstagedrc.json': before })
  expect(project.json('.lintstagedrc.json')).toEqual(after)
})

test('comments, line endings and a byte-order mark survive', async () => {
  const { project } = await edit({ '.lintstagedrc': '\uFEFF# Tasks\r\n"*.js":\r\n  - eslint\r\n  - prettier -w\r\n' })
  expect(project.read('.lintstagedrc')).toBe('\uFEFF# Tasks\r\n"*.js":\r\n  - prettier -w\r\n')
})

test.each([
  [
    'lint-staged.config.js',
    'module.exports = {\n  "*.js": files => `eslint ` + files.join(" "),\n}\n',
    'lint-staged.config.js:2',
  ],
  ['.lintstagedrc.mjs', 'export default files => ["eslint ."]\n', '.lintstagedrc.mjs:1'],
  ['.lintstagedrc.json', '{ "*.js": "npm run both" }', '"npm run both"'],
  ['.lintstagedrc.yml', '"*.js": [eslint\n', 'not valid YAML'],
])('%s is left with a note', async (file, text, place) => {
  const { project, notes } = await edit({ [file]: text })
  expect([project.read(file), notes]).toEqual([text, expect.stringContaining(place)])
})

test('a task that lints other packages too stays', async () => {
  const files = { 'web/package.json': MANIFEST, '.lintstagedrc.json': { '*.js': 'eslint', 'web/**/*.ts': 'eslint' } }
  const { project, notes } = await edit(files, { dir: 'web' })
  expect([project.json('.lintstagedrc.json'), notes])
    .toEqual([{ '*.js': 'eslint' }, expect.stringContaining('more than web')])
})

test('a husky hook loses its whole-project lint, and the check follows the formatter', async () => {
  const { project } = await edit({
    'package.json': HUSKY,
    '.husky/pre-commit': 'npm run lint\nlint-staged\nyarn lint && npm test\n',
  })
  expect(project.read('.husky/pre-commit')).toMatch(/^lint-staged\nsh .* # stratalint\nnpm test\n$/)
})

test('a hook with logic keeps its lines', async () => {
  const text = 'if true; then\n  npm run lint\nfi\n'
  const { project, notes } = await edit({ 'package.json': HUSKY, '.husky/pre-commit': text })
  expect([project.read('.husky/pre-commit'), notes])
    .toEqual([expect.stringContaining(text), expect.stringContaining('"npm run lint"')])
})

test.each([
  ['npm run lint', CALL],
  ['eslint "src/**" && npm test', `npm test && ${CALL}`],
  ['tsc || true', `${CALL} && (tsc || true)`],
])('the command %s becomes %s', async (before, after) => {
  const { project } = await edit({ 'package.json': OLD_HUSKY, '.huskyrc': { hooks: { 'pre-commit': before } } })
  expect(project.json('.huskyrc').hooks['pre-commit']).toBe(after)
})

test('a computed hook is left, with the command to add, and ESLint keeps its place', async () => {
  const files = {
    '.huskyrc.js': 'module.exports = { hooks: { "pre-commit": tasks([]) } }\n',
    '.lintstagedrc': '"*.js": eslint\n',
  }
  const { project, notes, active } = await edit({ 'package.json': OLD_HUSKY, ...files })
  expect([active, notes]).toEqual([false, expect.stringMatching(/\.huskyrc\.js:1.*sh \.stratalint/)])
  for (const [file, text] of Object.entries(files)) expect(project.read(file)).toBe(text)
})

test('lefthook loses ESLint in a group too, and stops running two writers at once', async () => {
  const format = { run: 'prettier -w {staged_files}', stage_fixed: true }
  const jobs = [{ group: { jobs: [{ run: 'npx eslint {staged_files} && git add {staged_files}' }] } }, format]
  const { project } = await edit({ 'lefthook.json': { 'pre-commit': { parallel: true, jobs } } })
  expect(project.json('lefthook.json'))
    .toEqual({ 'pre-commit': { parallel: false, jobs: [format, { name: 'stratalint', run: CALL }] } })
})

test('the Python pre-commit gains a local hook in place of its ESLint mirror', async () => {
  const kept = 'repos:\n  - repo: ../tools\n    rev: v1\n    hooks:\n      - id: black\n'
  const { project } = await edit({
    '.pre-commit-config.yaml': `${kept}  - repo: ../mirror\n    rev: v8\n    hooks:\n      - id: eslint\n`,
  })
  const { repos } = parse(project.read('.pre-commit-config.yaml'))
  expect(repos).toMatchObject([
    { repo: '../tools' },
    { repo: 'local', hooks: [{ entry: CALL, pass_filenames: false }] },
  ])
  removeHooks(project.dir)
  expect(project.read('.pre-commit-config.yaml')).toBe(kept)
})

test('the pre-commit package still runs the tests that it ran by default', async () => {
  const { project } = await edit({
    'package.json': { scripts: { test: 'jest' }, devDependencies: { 'pre-commit': '*' } },
  })
  expect(project.json('package.json')['pre-commit']).toEqual(['test', 'stratalint:pre-commit'])
})

test.each([
  ['none', 0],
  ['husky', 1],
  ['git', 1],
])('--hooks %s beside lefthook touches nothing', async (choice, count) => {
  const { changes, blockers } = await edit(
    { 'lefthook.yml': '', '.lintstagedrc.json': { '*.js': 'eslint' } },
    { choice },
  )
  expect([changes, blockers]).toEqual([[], Array(count).fill(expect.stringContaining('lefthook'))])
})
