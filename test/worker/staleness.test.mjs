import fs from 'node:fs'
import { expect, test } from 'vitest'
import { flatConfig, stage } from '../gate/support.mjs'
import { ROOT } from '../support/sandbox.mjs'
import { workerRepo } from './support.mjs'

const SAMPLE = { 'src/a.js': 'debugger\n' }
const severityFrom = (expression, head = '') => `${head}\nexport default [{ rules: { 'no-debugger': ${expression} } }]\n`
const REQUIRE = 'import { createRequire } from \'node:module\'\nconst require = createRequire(import.meta.url)'
const optional = name => severityFrom('level', `${REQUIRE}\nlet level = 0\ntry { level = require('${name}') } catch {}`)
const imported = name => severityFrom('level', `const level = await import('${name}').then(m => m.default, () => 0)`)
const withFs = expression => severityFrom(expression, 'import fs from \'node:fs\'')
const ES_PACKAGE = {
  'node_modules/eslint-level/package.json': { type: 'module', exports: { import: './index.js' } },
  'node_modules/eslint-level/index.js': 'export { default } from \'./inner.js\'',
  'node_modules/eslint-level/inner.js': 'export default 0',
}

test.each([
  ['the config', severityFrom(0), {}, { 'eslint.config.mjs': severityFrom(2) }],
  [
    'a module that it imports',
    severityFrom('level', "import level from './lint/a.mjs'"),
    { 'lint/a.mjs': "export { default } from './b.mjs'", 'lint/b.mjs': 'export default 0' },
    { 'lint/b.mjs': 'export default 2' },
  ],
  [
    'a module that it requires',
    optional('./lint/a.cjs'),
    { 'lint/a.cjs': 'module.exports = 0' },
    { 'lint/a.cjs': 'module.exports = 2' },
  ],
  ['a module that was missing', optional('./lint/a'), {}, { 'lint/a.js': 'module.exports = 2' }],
  [
    'a file that it reads',
    severityFrom("Number(readFileSync('lint/level'))", "import { readFileSync } from 'node:fs'"),
    { 'lint/level': '0' },
    { 'lint/level': '2' },
  ],
  [
    'a folder that it lists',
    severityFrom("fs.readdirSync('lint').length - 1", "import fs from 'node:fs'"),
    { 'lint/a': '' },
    { 'lint/b': '' },
  ],
  [
    'what a command tells it',
    severityFrom("Number(execSync('cat lint/level'))", "import { execSync } from 'node:child_process'"),
    { 'lint/level': '0' },
    { 'lint/level': '2' },
  ],
  ['a package that is installed', optional('level'), {}, { 'node_modules/level/index.js': 'module.exports = 2' }],
  [
    'a package that is patched',
    optional('level'),
    { 'node_modules/level/index.js': 'module.exports = 0' },
    { 'node_modules/level/index.js': 'module.exports = 2' },
  ],
  ['an optional import', imported('./lint/a.mjs'), {}, { 'lint/a.mjs': 'export default 2' }],
  ['a module with a computed name', imported('./lint/\' + \'a.mjs'), {}, { 'lint/a.mjs': 'export default 2' }],
  ['JSON that it requires', optional('./lint/a.json'), { 'lint/a.json': '0' }, { 'lint/a.json': '2' }],
  [
    'a file that git ignores',
    withFs('Number(fs.readFileSync(\'lint/level\'))'),
    { '.gitignore': 'lint\n', 'lint/level': '0' },
    { 'lint/level': '2' },
  ],
  [
    'a file that it has a package read',
    `import { includeIgnoreFile } from '@eslint/compat'\nimport path from 'node:path'
export default [includeIgnoreFile(path.resolve('lint/skip')), { rules: { 'no-debugger': 2 } }]`,
    { 'lint/skip': 'src\n' },
    { 'lint/skip': '' },
  ],
  [
    'a plugin that is installed',
    imported('eslint-level'),
    {},
    { 'node_modules/eslint-level/index.js': 'module.exports = 2' },
  ],
  [
    'a CommonJS plugin that is patched',
    optional('eslint-level'),
    { 'node_modules/eslint-level/index.js': 'module.exports = 0' },
    { 'node_modules/eslint-level/index.js': 'module.exports = 2' },
  ],
  [
    'an ES plugin that is patched',
    imported('eslint-level'),
    ES_PACKAGE,
    { 'node_modules/eslint-level/inner.js': 'export default 2' },
  ],
  ['a config that appears nearer', severityFrom(0), {}, { 'src/eslint.config.mjs': severityFrom(2) }],
])('a change to %s takes effect in the next check', async (_name, config, before, after) => {
  const repo = (await workerRepo({}, { config })).write(before)
  expect(await repo.rules(SAMPLE)).toEqual([])
  expect(await repo.write(after).rules()).toEqual(['no-debugger'])
})

test.each([
  'process.env.STRICT ? 2 : 0',
  '\'STRICT\' in process.env ? 2 : 0',
  '({ ...process.env }).STRICT ? 2 : 0',
  'structuredClone(process.env).STRICT ? 2 : 0',
])('so does a variable read as %s', async (expression) => {
  const repo = await workerRepo({}, { config: severityFrom(expression) })
  expect([await repo.rules(SAMPLE), await repo.rules({}, { STRICT: '1' }), await repo.rules()])
    .toEqual([[], ['no-debugger'], []])
})

test('so does one of git\'s variables, where the config names it', async () => {
  const repo = await workerRepo({}, { config: severityFrom('process.env.GIT_AUTHOR_NAME === \'strict\' ? 2 : 0') })
  expect([await repo.rules(SAMPLE), await repo.rules({}, { GIT_AUTHOR_NAME: 'strict' })]).toEqual([[], ['no-debugger']])
})

test('so does a file that goes from deep in a folder that the config lists', async () => {
  const config = withFs('fs.readdirSync(\'lint\', { recursive: true }).length > 2 ? 0 : 2')
  const repo = await workerRepo({ 'lint/a/b/c': '' }, { config })
  expect(await repo.rules(SAMPLE)).toEqual([])
  fs.rmSync(repo.path('lint/a/b/c'))
  expect(await repo.rules()).toEqual(['no-debugger'])
})

const rulesAt = level => ({ rules: { 'no-debugger': level } })
const localRule = type => `export default { create: c => ({ ${type}: node => c.report({ node, message: 'x' }) }) }`

test.each([
  ['a linked ES package', {
    'eslint.config.mjs': severityFrom('level', 'import level from \'@acme/eslint-config/level\''),
    'shared/package.json': { type: 'module', exports: { './*': { import: './lib/*.js' } } },
    'shared/lib/level.js': 'export { default } from \'./inner.js\'',
    'shared/lib/inner.js': 'export default 0',
  }, { 'shared/lib/inner.js': 'export default 2' }],
  ['a CommonJS config\'s module', {
    'eslint.config.cjs': 'module.exports = [require(\'./lint\')]',
    'lint/index.js': 'module.exports = {}',
  }, { 'lint/index.js': `module.exports = ${JSON.stringify(rulesAt(2))}` }],
  ['a local rule', {
    'eslint.config.mjs': `import rule from './lint/rule.mjs'
export default [{ plugins: { own: { rules: { 'no-debugger': rule } } }, rules: { 'own/no-debugger': 2 } }]`,
    'lint/rule.mjs': localRule('Literal'),
  }, { 'lint/rule.mjs': localRule('DebuggerStatement') }],
  ['what an .eslintrc extends', {
    '.eslintrc.yml': 'root: true\nextends: ./lint/a.json\n',
    'lint/a.json': { extends: ['./b.json'] },
    'lint/b.json': rulesAt(0),
  }, { 'lint/b.json': rulesAt(2) }],
  ['a linked package that package.json extends', {
    'package.json': { eslintConfig: { root: true, extends: '@acme' } },
    'shared/package.json': { main: 'rules.json' },
    'shared/rules.json': rulesAt(0),
  }, { 'shared/rules.json': rulesAt(2) }],
])('a worker stays with %s until that changes', async (_name, before, after) => {
  const repo = await workerRepo({ '.gitignore': 'node_modules\n', ...before }, { config: null })
  fs.mkdirSync(repo.path('node_modules/@acme'), { recursive: true })
  fs.symlinkSync(repo.path('shared'), repo.path('node_modules/@acme/eslint-config'), 'junction')
  expect(await repo.rules(SAMPLE)).toEqual([])
  const pid = repo.pid()
  expect([await repo.rules({ 'src/b.js': 'debugger\n' }), repo.pid()]).toEqual([[], pid])
  expect(String(await repo.write(after).rules())).toMatch(/^(?:own\/)?no-debugger,/)
})

test('other edits and the variables of git and the shell cost no restart', async () => {
  const config = `import base from '${ROOT}/dist/configs/flat/base.js'
import { gitignore } from '${ROOT}/dist/configs/helpers.js'
export default [gitignore(import.meta.url), ...base, { files: ['src/a.js'], rules: { 'no-var': 2 } }]\n`
  const repo = await workerRepo({}, { config })
  await repo.rules(SAMPLE)
  const pid = repo.pid()
  const passing = { GIT_AUTHOR_DATE: '@1 +0000', OLDPWD: '/', TERM_SESSION_ID: '2' }
  repo.write({ 'notes.md': '', 'src/.a.js.swp': '' })
  expect(await repo.rules({ 'src/a.js': 'var a\n', 'src/new/b.js': 'debugger\n' }, passing)).toContain('no-debugger')
  expect(repo.pid()).toBe(pid)
  expect(await repo.write({ '.gitignore': 'src\n' }).rules()).toEqual([])
})

test('a different copy of this package does not use the worker', async () => {
  const repo = await workerRepo({}, { config: flatConfig() })
  await repo.rules(SAMPLE)
  const pid = repo.pid()
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(`${ROOT}/${name}`, repo.path(`../copy/${name}`), { recursive: true })
  }
  const checkWithCopy = async () => {
    expect((await repo.run(process.execPath, ['../copy/dist/cli/bin.js', 'check'])).stdout).toContain('no-debugger')
    return repo.pid()
  }
  const pids = [pid, await checkWithCopy(), await checkWithCopy()]
  fs.appendFileSync(repo.path('../copy/dist/gate/linters/eslint/eslint-linter.js'), '\n')
  expect(new Set([...pids, await checkWithCopy()]).size).toBe(3)
})

test('an import that stops resolving is seen', async () => {
  const config =
    "import plugin from 'eslint-plugin-import-x'\nexport default [{ plugins: { 'import-x': plugin }, rules: { 'import-x/no-unresolved': 2 } }]\n"
  const repo = await workerRepo({ 'lib/b.js': '' }, { config })
  expect(await repo.rules({ 'src/a.js': 'import \'../lib/b.js\'\n' })).toEqual([])
  fs.rmSync(repo.path('lib/b.js'))
  expect(await repo.rules()).toEqual(['import-x/no-unresolved'])
})

test.each(['project', 'projectService'])('typed rules with %s follow the files that an import leads to', async (option) => {
  const FLOATS = '@typescript-eslint/no-floating-promises'
  const config = `import plugin from '@typescript-eslint/eslint-plugin'\nimport parser from '@typescript-eslint/parser'
export default [{ files: ['**/*.ts'], plugins: { '@typescript-eslint': plugin }, languageOptions: { parser, parserOptions: { ${option}: true } }, rules: { '${FLOATS}': 2 } }]\n`
  const [plain, async] = ['export function save() {}\n', 'export async function save() {}\n']
  const tsconfig = { compilerOptions: { strict: true, lib: ['es2020'], types: [] }, include: ['src'] }
  const repo = await workerRepo(
    { 'tsconfig.json': tsconfig, 'src/save.ts': plain, 'src/use.ts': 'export {}\n' },
    { config },
  )
  const use = { 'src/use.ts': 'import { save } from \'./save\'\nsave()\n' }
  expect(await repo.rules(use)).toEqual([])
  const pid = repo.pid()

  await repo.write({ 'src/save.ts': async }).git('commit', '-qnm', 'async', '--only', 'src/save.ts')
  expect(await repo.rules()).toEqual([FLOATS])
  await stage(repo, { 'src/save.ts': plain })
  expect(await repo.write({ 'src/save.ts': async }).rules()).toEqual([])
  await repo.git('add', 'src/save.ts')
  expect(await repo.rules()).toEqual([FLOATS])
  expect(repo.pid()).toBe(pid)

  repo.write({ '.gitignore': 'made\n', 'made/deep/save.ts': plain })
  expect(await repo.rules({ 'src/use.ts': use['src/use.ts'].replace('./save', '../made/deep/save') })).toEqual([])
  expect(await repo.write({ 'made/deep/save.ts': async }).rules()).toEqual([FLOATS])

  expect(
    await repo.rules({ 'src/other.ts': async, 'src/use.ts': use['src/use.ts'].replace('./save', './other') }),
  ).toEqual([FLOATS])
  repo.write({ 'tsconfig.json': { ...tsconfig, include: ['src/save.ts'] } })
  // Outside the tsconfig, the file is linted without types.
  expect(await repo.rules()).toEqual([])
})
