import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BIN } from '../support/sandbox.mjs'
import { CLEAN, expectCommit, expectRefusal, FIXABLE, FIXED, flatConfig, hookedRepo, stage } from './support.mjs'

const VAR = 'var total = 1\ntotal += 1\nexport { total }\n'
const YODA = 'export const isOne = n => 1 === n\n'
const MARKED = flatConfig({ 'prefer-const': 2, 'no-var': 2, yoda: 2 })
const copies = async (repo, file = 'a.js') => [await repo.git('show', `:${file}`), repo.read(file)]
const both = text => [text, text]
const crlf = text => text.replaceAll('\n', '\r\n')

/** A rule that turns each name `from` into `to`. */
const renaming = (from, to, rules) => `const rule = { meta: { fixable: 'code' }, create: context => ({
  'Identifier[name="${from}"]': node => context.report({ node, message: 'No', fix: fixer => fixer.replaceText(node, '${to}') }),
}) }
export default [{ plugins: { local: { rules: { rule } } }, rules: ${JSON.stringify(rules)} }]\n`

test('the hook applies safe fixes and those of the user\'s own rules, and offers the others', async () => {
  const repo = await hookedRepo({}, { config: MARKED })
  await stage(repo, { 'a.js': FIXABLE + VAR + YODA })
  await expectRefusal(repo, /1 problem \(no-var\) has a fix that may change what the code does.*--fix-unsafe/)
  const rest = YODA.replace('1 === n', 'n === 1')
  expect(await copies(repo)).toEqual(both(FIXED + VAR + rest))

  expect(await repo.stratalint('check', '--fix-unsafe')).toMatchObject({ status: 0 })
  expect(await copies(repo)).toEqual(both(FIXED + VAR.replace('var', 'let') + rest))
})

test.each([
  [
    { 'no-var': true, 'prefer-const': false, yoda: false },
    FIXABLE + VAR.replace('var', 'let') + YODA,
    /prefer-const, yoda/,
  ],
  [false, FIXABLE + VAR + YODA, /"stratalint.fixes" turns off/],
])('the setting fixes: %j overrides the marks', async (fixes, expected, offer) => {
  const repo = await hookedRepo({ 'package.json': { stratalint: { fixes } } }, { config: MARKED })
  await stage(repo, { 'a.js': FIXABLE + VAR + YODA })
  await expectRefusal(repo, offer)
  expect(await copies(repo)).toEqual(both(expected))
})

test('a malformed fixes setting is named', async () => {
  const repo = await hookedRepo({ 'package.json': { stratalint: { fixes: { 'no-var': 'yes' } } } })
  expect(await repo.stratalint('check'))
    .toMatchObject({ status: 2, stderr: expect.stringContaining('"stratalint.fixes"') })
})

test('a fix that causes an error is taken back alone, and a warning then blocks nothing', async () => {
  const config = renaming('Math', 'missing', { 'local/rule': 1, 'prefer-const': 2, 'no-undef': 2 })
  const repo = await hookedRepo({}, { config })
  await stage(repo, { 'a.js': `${FIXABLE}export const pi = Math.PI\n`, 'b.js': FIXABLE })
  expect(await expectCommit(repo)).toContain('1 problem could not be fixed safely')
  expect(await copies(repo)).toEqual(both(`${FIXED}export const pi = Math.PI\n`))
  expect(await copies(repo, 'b.js')).toEqual(both(FIXED))
})

test('a fix whose error can be fixed in turn stands', async () => {
  const repo = await hookedRepo({}, { config: renaming('NaN', '1 === Math', { 'local/rule': 2, yoda: 2 }) })
  await stage(repo, { 'a.js': 'export const one = NaN\n' })
  await expectCommit(repo)
  expect(await copies(repo)).toEqual(both('export const one = Math === 1\n'))
})

test.each([
  [
    'shares with an old problem',
    { 'prefer-const': 2 },
    'let a = 1\nexport { a }\n',
    'let a = 1, b = 2\nexport { a, b }\n',
  ],
  ['moves an old problem', { 'sort-vars': 2, camelcase: 2 }, 'let old_name = 1\n', 'let old_name = 1, a = 2\n'],
])('a fix that %s is not made', async (_name, rules, before, after) => {
  const repo = await hookedRepo({ 'a.js': CLEAN + before }, { config: flatConfig(rules) })
  await stage(repo, { 'a.js': CLEAN + after })
  await expectRefusal(repo, /1 new problem/)
  expect(await copies(repo)).toEqual(both(CLEAN + after))
})

test('new code inside the range of an old problem is fixed', async () => {
  const object = entries => `var table = {\n${entries}}\nexport { table }\n`
  const repo = await hookedRepo(
    { 'a.js': object("  a: 'a',\n") },
    { config: flatConfig({ 'no-var': 2, quotes: [2, 'single'] }) },
  )
  await stage(repo, { 'a.js': object('  a: \'a\',\n  b: "b",\n') })
  await expectCommit(repo)
  expect(await copies(repo)).toEqual(both(object('  a: \'a\',\n  b: \'b\',\n')))
})

test('an old problem whose figure got worse is mentioned, and blocks nothing', async () => {
  const pick = names => `export function pick(on) {\n${names.map(name => `  if (on.${name}) return 1\n`).join('')}}\n`
  const repo = await hookedRepo({ 'a.js': pick(['a', 'b']) }, { config: flatConfig({ complexity: [2, 2] }) })
  await stage(repo, { 'a.js': pick(['a', 'b', 'c', 'd']) })
  expect(await expectCommit(repo)).toMatch(/a\.js:1: An old complexity problem got worse.* of 5\..* of 3\./)
})

test('after a fix, git\'s plumbing sees a clean work tree', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': FIXABLE })
  await expectCommit(repo)
  expect(await repo.git('diff-index', '--name-only', 'HEAD')).toBe('')
})

test('a write that fails leaves the index and the disk as they were', async () => {
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': FIXABLE, 'b.js': FIXABLE })
  const expectUntouched = async ({ status }) => {
    expect(status).toBe(2)
    expect([...await copies(repo), ...await copies(repo, 'b.js')]).toEqual(Array(4).fill(FIXABLE))
    expect(await repo.git('ls-files', '--others')).toBe('')
  }
  repo.write({
    '../held-open.cjs': `const fs = require('node:fs')
const { renameSync } = fs
fs.renameSync = (from, to) => {
  if (to.endsWith('b.js')) throw Object.assign(new Error('busy'), { code: 'EBUSY' })
  renameSync(from, to)
}`,
  })
  await expectUntouched(await repo.run(process.execPath, ['-r', '../held-open.cjs', BIN, 'check', '--fix']))
  fs.writeFileSync(repo.path('.git/index.lock'), '')
  await expectUntouched(await repo.stratalint('check', '--fix'))
})

test.each([
  ['core.autocrlf', 'windows', {}],
  ['.gitattributes', 'windows', { '.gitattributes': 'a.js text eol=crlf\n' }],
  ['core.autocrlf', 'unix', {}],
])('with CRLF from %s and linebreak-style %s, the commit has LF alone', async (_cause, style, files) => {
  const repo = await hookedRepo(undefined, { config: flatConfig({ 'linebreak-style': [2, style], 'prefer-const': 2 }) })
  await repo.git('config', 'core.autocrlf', String(!files['.gitattributes']))
  await repo.commitHistory({ ...files, 'a.js': crlf(CLEAN) })
  await stage(repo, { 'a.js': crlf(CLEAN + FIXABLE) })
  await expectCommit(repo)
  expect(await copies(repo)).toEqual([CLEAN + FIXED, crlf(CLEAN + FIXED)])
})

test('no fix mixes the line endings of a file that git does not convert', async () => {
  const repo = await hookedRepo({ 'a.js': CLEAN }, { config: flatConfig({ 'linebreak-style': [2, 'windows'] }) })
  await stage(repo, { 'a.js': CLEAN + FIXED })
  await expectRefusal(repo, /linebreak-style/)
  expect(await copies(repo)).toEqual(both(CLEAN + FIXED))
})
