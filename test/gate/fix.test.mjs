import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BIN } from '../support/sandbox.mjs'
import { CLEAN, expectCommit, expectRefusal, FIXABLE, FIXED, flatConfig, hookedRepo, stage } from './support.mjs'

const OLD = `let legacy = 1\nexport { legacy }\n${CLEAN}`
const crlf = text => text.replaceAll('\n', '\r\n')

test.each([
  ['commit -a', ['-a'], ''],
  ['commit --include', ['--include', 'a.js'], ''],
  ['commit --only', ['--only', 'a.js'], 'A  b.js\n'],
])('after %s the commit, the index and the disk agree', async (_name, args, status) => {
  const repo = await hookedRepo({ 'a.js': OLD })
  await stage(repo, { 'b.js': CLEAN })
  expect(await expectCommit(repo.write({ 'a.js': OLD + FIXABLE }), ...args))
    .toContain('Fixed 1 problem in a.js (prefer-const).')
  expect(await repo.git('show', 'HEAD:a.js')).toBe(OLD + FIXED)
  expect(await repo.git('status', '--porcelain')).toBe(status)
})

test.each([
  ['on the same line', FIXABLE.replace('1', '2')],
  ['that makes the fix wrong', `${FIXABLE}count += 1\n`],
  ['that does not parse', `${FIXABLE}(\n`],
])('an unstaged edit %s leaves the problem unfixed', async (_name, unstaged) => {
  const repo = await hookedRepo({ 'a.js': CLEAN })
  await stage(repo, { 'a.js': CLEAN + FIXABLE })
  await expectRefusal(repo.write({ 'a.js': CLEAN + unstaged }), /prefer-const[^]*could not be fixed safely/)
  expect([await repo.git('show', ':a.js'), repo.read('a.js')]).toEqual([CLEAN + FIXABLE, CLEAN + unstaged])
})

test('encodings, line endings and modes are kept', async () => {
  const encoders = {
    'bom.js': text => Buffer.from(`\uFEFF${text}`),
    'crlf.js': text => Buffer.from(crlf(text)),
    'latin1.js': text => Buffer.from(text, 'latin1'),
    'utf16.js': text => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  }
  const files = text => Object.fromEntries(Object.entries(encoders).map(([file, encode]) => [file, encode(`// é\n${text}`)]))
  const repo = await hookedRepo({}, { config: flatConfig({ 'prefer-const': 2, 'no-var': 2, 'eol-last': 2 }) })
  fs.chmodSync(repo.write(files('')).path('bom.js'), 0o750)
  await stage(repo, files(FIXABLE.trimEnd()))
  await expectCommit(repo)
  for (const [file, bytes] of Object.entries(files(FIXED))) expect(fs.readFileSync(repo.path(file))).toEqual(bytes)
  expect(fs.statSync(repo.path('bom.js')).mode & 0o777).toBe(0o750)
  expect(await repo.git('status', '--porcelain')).toBe('')
})

test('autocrlf and filters keep the disk and the commit each in its own form', async () => {
  const repo = await hookedRepo({ '.gitattributes': 'secret.js filter=mask\n' })
  await repo.git('config', 'core.autocrlf', 'true')
  await repo.git('config', 'filter.mask.clean', 'sed s/hunter2/MASKED/')
  await stage(repo, { 'a.js': crlf(CLEAN + FIXABLE), 'secret.js': `// hunter2\n${FIXABLE}` })
  await expectCommit(repo)
  expect([repo.read('a.js'), repo.read('secret.js')]).toEqual([crlf(CLEAN + FIXED), `// hunter2\n${FIXED}`])
  expect(await repo.git('show', 'HEAD:a.js', 'HEAD:secret.js')).toBe(`${CLEAN}${FIXED}// MASKED\n${FIXED}`)
})

const configWithRule = body => `import fs from 'node:fs'
const rule = { meta: { fixable: 'code' }, create: context => ({ Program(node) { ${body} } }) }
export default [{ plugins: { local: { rules: { rule } } }, rules: { 'local/rule': 2, 'prefer-const': 2 } }]`

test.each([['breaks the syntax', '('], ['never settles', ';']])('a fix that %s is taken back', async (_name, text) => {
  const config = configWithRule(
    `context.report({ node, message: 'No', fix: fixer => fixer.insertTextAfter(node, '${text}') })`,
  )
  const repo = await hookedRepo({}, { config })
  await stage(repo, { 'a.js': CLEAN })
  await expectRefusal(repo, /local\/rule/)
  expect([await repo.git('show', ':a.js'), repo.read('a.js')]).toEqual([CLEAN, CLEAN])
})

test('a file saved during the check is not overwritten', async () => {
  const config = configWithRule(
    "if (context.sourceCode.text.includes('const count')) fs.writeFileSync('a.js', 'saved')",
  )
  const repo = await hookedRepo({}, { config })
  await stage(repo, { 'a.js': FIXABLE })
  await expectRefusal(repo, /a\.js changed while it was being checked/)
  expect([await repo.git('show', ':a.js'), repo.read('a.js')]).toEqual([FIXABLE, 'saved'])
})

test('killed in the middle of any write, it leaves each file as it was or fully fixed', async () => {
  const repo = await hookedRepo({})
  repo.write({
    '../die.cjs': `const fs = require('node:fs')
let left = Number(process.env.WRITES)
for (const name of ['writeFileSync', 'renameSync']) {
  const write = fs[name]
  fs[name] = (target, ...rest) => {
    if (left-- > 0) return write(target, ...rest)
    if (name === 'writeFileSync') write(target, 'half')
    process.kill(process.pid, 'SIGKILL')
  }
}`,
  })
  let writes = 0
  for (let signal = 'SIGKILL'; signal; writes += 1) {
    await stage(repo, { 'a.js': FIXABLE, 'b.js': FIXABLE })
    const args = ['-r', '../die.cjs', BIN, 'check', '--fix']
    signal = (await repo.run(process.execPath, args, { env: { WRITES: String(writes) } })).signal
    for (const file of ['a.js', 'b.js']) {
      expect([FIXABLE, FIXED]).toContain(repo.read(file))
      expect([FIXABLE, FIXED]).toContain(await repo.git('show', `:${file}`))
    }
    expect(await repo.git('ls-files', '--others')).toBe('')
  }
  expect(writes).toBeGreaterThan(4)
})
