import fs from 'node:fs'
import { expect, test } from 'vitest'
import { CLEAN, FIXABLE, RULES, stage } from '../gate/support.mjs'
import { BIN } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { ended, recordsOf, workerRepo } from './support.mjs'

const OLD = `legacy()\n${CLEAN}`
const edit = (text, n) => `${text}export const edit${n} = ${n}\n`

/** Its parser prints a line for each text that is linted. */
const printConfig = ({ rules = RULES, head = '', plugins = '', globals = '' } = {}) => `import { parse } from 'espree'
${head}
const parser = {
  parse(text, options) {
    console.error('linted')
    return parse(text, options)
  },
}
export default [{
  languageOptions: { parser, globals: { ${globals} } },
  plugins: { ${plugins} },
  rules: ${JSON.stringify(rules)},
}]\n`

const locateMemory = repo => recordsOf(repo.path('.git'))[0].file.replace(/json$/, 'memory')

async function check(repo, args = [], env = {}) {
  const { status, stdout, stderr } = await repo.run(process.execPath, [BIN, 'check', ...args], { env })
  return { status, stdout, lints: stderr.match(/^linted$/gm)?.length ?? 0 }
}

/** Ends the worker as idleness does. It answers `doctor` only once it has wound up the last check. */
async function retire(repo) {
  const pid = repo.pid()
  await repo.stratalint('doctor', '--json')
  process.kill(pid)
  await ended(pid)
}

/** A repository whose last commit of `a.js` was checked, with a further edit staged. */
async function checkedRepo(config, text = OLD, files = {}) {
  const repo = await workerRepo({ 'a.js': text, ...files }, { config })
  await stage(repo, { 'a.js': edit(text, 1) })
  await check(repo)
  await repo.commitHistory()
  await stage(repo, { 'a.js': edit(text, 2) })
  return repo
}

test('a text is not linted again as it was committed, after its fixes, even by the next worker', async () => {
  const repo = await workerRepo({ 'a.js': OLD }, { config: printConfig() })
  await stage(repo, { 'a.js': OLD + FIXABLE })
  expect(await check(repo, ['--fix'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Fixed 1') })
  await repo.commitHistory()
  await stage(repo, { 'a.js': `${repo.read('a.js')}fresh()\n` })
  const cold = await check(repo, ['--no-worker'])
  expect(cold).toMatchObject({ status: 1, lints: 2 })
  expect(await check(repo)).toEqual({ ...cold, lints: 1 })
  await retire(repo)
  expect(await check(repo)).toEqual({ ...cold, lints: 1 })

  await repo.stratalint('doctor', '--stop-worker')
  expect(fs.readdirSync(repo.path('.git/stratalint')).filter(name => name.includes('memory'))).toEqual([])
  expect(await check(repo)).toEqual(cold)
  expect(await check(repo)).toEqual({ ...cold, lints: 1 })
})

// With the global the old text had no problem, so a stale memory would show the problem as new.
test.each([
  ['a module of the config', { 'lint/known.mjs': 'export default {}' }, {}],
  ['a variable', {}, { STRICT: '1' }],
])('all is forgotten when %s changes between two workers', async (_name, files, env) => {
  const head = 'import known from \'./lint/known.mjs\''
  const config = printConfig({ head, globals: '...process.env.STRICT ? {} : known' })
  const repo = await checkedRepo(config, OLD, { 'lint/known.mjs': 'export default { legacy: false }' })
  await retire(repo)
  expect(await check(repo.write(files), [], env)).toEqual({ status: 0, stdout: 'Ignored 1 old problem.\n', lints: 2 })
})

test('a damaged memory is thrown away, and one that cannot be written does no harm', async () => {
  const repo = await checkedRepo(printConfig())
  const file = locateMemory(repo)
  const damages = [
    text => text.slice(0, text.length / 2),
    text => text.replaceAll('no-undef', 'no-undeg'),
    text => text.replace(/^1/, '2'),
  ]
  const expected = { status: 0, stdout: 'Ignored 1 old problem.\n', lints: 2 }
  for (const damage of damages) {
    await retire(repo)
    fs.writeFileSync(file, damage(fs.readFileSync(file, 'utf8')))
    expect(await check(repo)).toEqual(expected)
  }
  await retire(repo)
  fs.rmSync(file)
  fs.mkdirSync(file)
  expect([await check(repo), await check(repo)]).toEqual([expected, { ...expected, lints: 1 }])
  fs.rmdirSync(file)
})

test('a rule that reads other files is never answered from memory', async () => {
  const repo = await checkedRepo(printConfig({
    head: 'import plugin from \'eslint-plugin-import-x\'',
    plugins: '\'import-x\': plugin',
    rules: { 'import-x/no-unresolved': 2 },
  }), `import './b.js'\n${CLEAN}`, { 'b.js': '' })
  fs.rmSync(repo.path('b.js'))
  expect(await check(repo)).toMatchObject({ status: 0, stdout: 'Ignored 1 old problem.\n' })
})

test('the memory stays within its size, and keeps what was found last', async () => {
  const many = n => `${'undefinedName()\n'.repeat(4000)}// ${n}\n`
  const repo = await workerRepo({}, { config: printConfig() })
  for (const n of [0, 1, 2, 3, 4]) {
    await stage(repo, { 'a.js': many(n) })
    await check(repo)
  }
  await repo.commitHistory()
  await stage(repo, { 'a.js': many(5) })
  expect(await check(repo)).toMatchObject({ status: 0, lints: 1 })
  expect(fs.statSync(locateMemory(repo)).size).toBeLessThan(3 * 1024 ** 2)
})

const LINES = [
  n => `missing${n % 3}()`,
  n => `const unused${n} = 1`,
  n => `let fixable${n} = 1; export { fixable${n} }`,
  () => 'debugger',
  () => 'debugger // eslint-disable-line no-debugger',
  () => '// eslint-disable-next-line no-undef',
  n => `export const clean${n} = ${n}`,
]

test.each([1, 2])('the report is the same with and without the memory, over history %i', async (seed) => {
  const random = seededRandom(seed)
  let count = 0
  const newLine = () => random.pick(LINES)(count++)
  const files = Object.fromEntries(['a.js', 'b.js', 'src/c.js'].map(file => [file, Array.from({ length: 9 }, newLine)]))
  const print = () => Object.fromEntries(Object.entries(files).map(([file, lines]) => [file, `${lines.join('\n')}\n`]))
  const anyFile = () => random.pick(Object.values(files))
  const insert = (lines, line) => lines.splice(random.below(lines.length + 1), 0, line)
  const take = lines => lines.splice(random.below(lines.length), 1)
  const edits = [
    () => insert(anyFile(), newLine()),
    () => take(anyFile()),
    () => take(anyFile()).forEach(line => insert(anyFile(), line)),
  ]
  const repo = await workerRepo(print(), { config: printConfig() })
  const events = [
    () => retire(repo),
    () => repo.write({ 'eslint.config.mjs': printConfig({ globals: `missing${random.below(3)}: false` }) }),
    () => repo.write({ 'src/eslint.config.mjs': printConfig({ rules: { [random.pick(Object.keys(RULES))]: 2 } }) }),
    () => check(repo, ['--all', '--rule', 'no-debugger']),
  ]
  let spared = 0
  for (let step = 0; step < 8; step++) {
    for (let left = 4; left > 0; left--) random.pick(edits)()
    await stage(repo, print())
    const [warm, cold] = await Promise.all([check(repo), check(repo, ['--no-worker'])])
    expect({ ...warm, lints: cold.lints }, `step ${step}`).toEqual(cold)
    spared += cold.lints - warm.lints
    if (random.chance(0.8)) await repo.git('commit', '-qn', '--allow-empty', '-m', 'step')
    if (random.chance(0.5)) await random.pick(events)()
  }
  expect(spared).toBeGreaterThan(0)
})
