import fs from 'node:fs'
import { expect, test } from 'vitest'
import { expectRefusal, FIXABLE, FIXED, flatConfig, hookedRepo, stage } from '../gate/support.mjs'
import { BIN, ROOT, sandbox } from '../support/sandbox.mjs'
import { listSuggestions, type } from '../support/suggestions.mjs'

const NAME = 'eslint-config-stratalint'

async function follow(folder, { output }, word) {
  const line = listSuggestions(output).find(suggestion => suggestion.includes(word))
  expect(line, output).toBeDefined()
  return { line, ...await type(folder, line) }
}

/** As npm would install it in `web/`. The tests of real installs cover the other package managers. */
function installInWeb(repo) {
  repo.write({ 'web/package.json': { devDependencies: { [NAME]: '*' } }, 'web/eslint.config.mjs': flatConfig() })
  fs.mkdirSync(repo.path('web/node_modules/.bin'), { recursive: true })
  fs.symlinkSync(ROOT, repo.path(`web/node_modules/${NAME}`), 'junction')
  fs.symlinkSync(BIN, repo.path('web/node_modules/.bin/stratalint'))
  return repo.commitHistory({ '.gitignore': 'node_modules\n', 'web/src/a.js': '' })
}

test('a refused commit suggests a command that works where the commit was typed', async () => {
  const repo = await installInWeb(await hookedRepo({}, { folder: 'web' }))
  await stage(repo, { 'web/src/a.js': 'export const added = fresh\n' })
  for (const [folder, start] of [[repo, 'cd web && npx'], [repo.at('web/src'), 'npx']]) {
    const { line, stdout } = await follow(folder, { output: await expectRefusal(folder, /no-undef/) }, 'explain')
    expect(line).toBe(`${start} stratalint explain no-undef`)
    expect(stdout).toMatch(/^no-undef/)
  }
})

test('where the project has no copy, the running one is named, and npx is not', async () => {
  const repo = await hookedRepo({ 'a.js': '' })
  repo.write({ 'a.js': FIXABLE })
  const changed = await follow(repo, await repo.stratalint('check'), '--changed')
  expect(changed.line).toBe(`node ${BIN} check --changed`)
  expect((await follow(repo, changed, '--fix')).status).toBe(0)
  expect(repo.read('a.js')).toBe(FIXED)
})

test.each([['--since', 'HEAD~'], ['--all']])('the fix that check %s offers can be typed', async (...flags) => {
  const repo = await (await hookedRepo({ 'a.js': '' })).commitHistory({ 'a.js': FIXABLE })
  expect((await follow(repo, await repo.stratalint('check', ...flags), '--fix')).status).toBe(0)
  expect(repo.read('a.js')).toBe(FIXED)
})

test('an error suggests the help of its command', async () => {
  const repo = await hookedRepo({})
  const { stdout } = await follow(repo, await repo.stratalint('doctor', '--nothing-like-it'), 'help')
  expect(stdout).toMatch(/^Usage: stratalint doctor/)
})

test('what is suggested for one project among several runs in that project', async () => {
  const repo = await installInWeb(await hookedRepo({ 'api/package.json': {}, 'notes/a.txt': '', 'old/a.txt': '' }))
  const upgraded = await repo.at('web').stratalint('upgrade', '--dry-run', '../notes', '../old')
  expect(listSuggestions(upgraded.output)).toEqual(['notes', 'old'].map(dir => `cd ../${dir} && node ${BIN} init`))
  const created = await repo.at('web').stratalint('create-layer', '../eslint-config-acme', '--from', '*')
  expect(listSuggestions(created.output)).toEqual([`node ${BIN} init --extends eslint-config-acme`])
})

test('the fix that doctor gives for another folder can be typed here', async () => {
  const project = sandbox({ 'my app/package.json': {} })
  const { stdout } = await project.stratalint('doctor', 'my app')
  const [line] = stdout.match(/(?<=Run: ).* init$/m)
  expect((await type(project, `${line} --yes --no-install --hooks none --from 0.2.0`)).status).toBe(0)
  expect(project.has('my app/eslint.config.mjs')).toBe(true)
})
