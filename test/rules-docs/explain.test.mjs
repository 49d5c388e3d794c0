import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BAD, expectRefusal, hookedRepo, stage } from '../gate/support.mjs'
import { BIN, ROOT, sandbox } from '../support/sandbox.mjs'
import { findingsIn, installedProject, upgraded } from '../upgrade/support.mjs'

const explain = (...args) => sandbox().stratalint('explain', ...args)

test('outside a project it gives the reason, the examples, the layers and both ways to override', async () => {
  const { status, stdout } = await explain('no-param-reassign')
  expect(stdout).toMatch(/^no-param-reassign\n\n.{30}[^]*Bad\n[^]*Good\n[^]*Under the strict layer/)
  expect(stdout).toMatch(/Layers\n {2}base: error \{"props":false\}\n.*react: off\n {2}strict: error \{"props":true/)
  expect(stdout).toMatch(/eslint\.config\.mjs[^]*\.eslintrc[^]*https:\/\/eslint\.org\/.*no-param-reassign\n$/)
  expect([status, stdout.includes('In this project')]).toEqual([0, false])
})

test.each([
  ['semi', /^@stylistic\/semi \(fixed by --fix\)/],
  ['exhaustive-deps', /^react-hooks\/exhaustive-deps \(no automatic fix/],
  ['no-var', /^no-var \(fixed only by --fix-unsafe\)[^]*Why the fix is unsafe\n {2}\w/],
  ['node/no-deprecated-api', /^n\/no-deprecated-api/],
  ['no-console', /^no-console \(left off\)[^]*To turn it on/],
  ['sort-keys', /is not a rule that[^]*https:\/\/eslint\.org\/.*sort-keys/],
  ['jest/no-focused-tests', /is not a rule that[^]*eslint-plugin-jest.*no-focused-tests/],
])('%s is answered', async (rule, answer) => {
  expect(await explain(rule)).toMatchObject({ status: 0, stdout: expect.stringMatching(answer) })
})

test.each([
  ['no-unsued-vars', 'mean no-unused-vars'],
  ['raect/jsx-key', 'mean react/jsx-key'],
  ['eqeq', 'mean eqeqeq'],
  ['constructor', 'Found no rule'],
  ['zzzz/qqqq', 'Check the name'],
])('%s gets suggestions or a hint', async (rule, hint) => {
  expect(await explain(rule)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(hint) })
})

test('in a project it gives the setting there, and the page of the project\'s own rule', async () => {
  const rule = '{ meta: { docs: { url: \'https://example.com/own\' } }, create: () => ({}) }'
  const config = `export default [{ plugins: { own: { rules: { rule: ${rule} } } }, rules: { eqeqeq: [1, 'smart'], 'own/rule': 2 } }, { files: ['old/**'], rules: { eqeqeq: 0 } }]\n`
  const repo = await hookedRepo({ 'lib/a.js': '' }, { config })
  expect((await repo.stratalint('explain', 'eqeqeq')).stdout)
    .toMatch(/In this project\n {2}warn "smart" \(for lib.a\.js\)/)
  expect((await repo.stratalint('explain', 'eqeqeq', '--file', 'old/b.js')).stdout).toContain('In this project\n  off')
  expect((await repo.stratalint('explain', 'own/rule')).stdout).toMatch(/error \(for[^]*https:\/\/example\.com\/own/)
  repo.write({ 'eslint.config.mjs': 'throw new Error(\'broken\')' })
  expect(await repo.stratalint('explain', 'eqeqeq'))
    .toMatchObject({ status: 0, stdout: expect.stringContaining('could not be read: broken') })
})

test('a refused commit points to it, and loads none of the docs', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': BAD })
  await expectRefusal(repo, / explain no-undef"/)
  repo.write({ '../list.cjs': 'process.on(\'exit\', () => console.log(Object.keys(require.cache).join()))' })
  const { stdout } = await repo.run(process.execPath, ['-r', '../list.cjs', BIN, 'check'])
  expect([/dist.cli.check-bundle/.test(stdout), /dist.rules-docs/.test(stdout)]).toEqual([true, false])
})

test.each(['flat', 'eslintrc'])('the team layer of the manual works with %s', async (configFormat) => {
  const page = fs.readFileSync(`${ROOT}/docs/team-standard.md`, 'utf8')
  const files = [...page.matchAll(/^`(eslint-\S+)`\n\n```\w+\n([^]*?)```/gm)].map(([, name, text]) => [
    `node_modules/${name}`,
    text,
  ])
  const project = installedProject({ ...Object.fromEntries(files), 'src/a.js': 'export default 1\n' })
  await upgraded(project, { configFormat, extends: [project.path('node_modules/eslint-config-acme')] })
  const code = 'export default fetch(\'/\') ? 1 : Math.random() ? 2 : 3\n'
  expect(await findingsIn(project, { 'src/b.js': code })).toEqual({ 'src/b.js': ['acme/no-fetch'] })
})
