import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { ImportTargets } from '../../gate/linters/eslint/import-paths'
import { ROOT } from '../support/sandbox.mjs'
import { workerRepo } from '../worker/support.mjs'
import { CLEAN, expectCommit, expectRefusal, hookedRepo, stage } from './support.mjs'

const withRules = rules => `import imports from 'eslint-plugin-import-x'
import n from 'eslint-plugin-n'
export default [{ plugins: { 'import-x': imports, n }, rules: ${JSON.stringify(rules)} }]\n`

test.each([
  ['import-x/no-unresolved', name => `import '${name}'\n`],
  ['n/no-missing-import', name => `import '${name}'\n`],
  ['n/no-missing-require', name => `require('${name}')\n`],
])('%s refuses the import of a file that goes, edited or not', async (rule, use) => {
  const config = withRules({ [rule]: 2, 'max-len': [2, 40], 'no-undef': [2] })
    .replace('plugins', 'languageOptions: { globals: { require: false } }, plugins')
  const edited = `${use('./legacy.js') + use('./lib/gone.js').trim()}; legacy()\n${CLEAN}`
  const repo = await hookedRepo({
    'lib/gone.js': 'export const gone = 1\n',
    'lib/moved.js': CLEAN,
    'edited.js': edited,
    'deep/untouched.js': `${use('../lib/moved.js')}legacy()\n`,
    'deep/other.js': use('./gone.js'),
  }, { config })
  fs.mkdirSync(repo.path('../temp'))
  repo.env.TMPDIR = repo.path('../temp')
  await repo.git('rm', '-q', 'lib/gone.js')
  await repo.git('mv', 'lib/moved.js', 'moved.js')
  await stage(repo, { 'edited.js': `${edited}\n` })
  const refusal = /edited\.js\n +2:\d+ .*gone.*\n\n.*untouched\.js\n +1:\d+ .*moved.*\n\n✖ 2 new problems/
  await expectRefusal(repo, refusal)
  expect(fs.readdirSync(repo.path('../temp')).filter(name => name.startsWith('stratalint-removed'))).toEqual([])
  await repo.git('commit', '-qnm', 'broken')
  expect((await repo.stratalint('check', '--since', 'HEAD~')).stdout).toMatch(refusal)
})

test('an import that did not resolve before stays old, and a deletion alone is checked', async () => {
  const files = { 'a.js': 'import \'./b\'\n', 'b.ts': CLEAN, 'c.js': 'import \'./d\'\n', 'd/index.js': '' }
  const repo = await hookedRepo(files, { config: withRules({ 'import-x/no-unresolved': 2 }) })
  await repo.git('rm', '-q', 'b.ts')
  expect(await expectCommit(repo)).toMatch(/1 old problem/)
  await repo.git('rm', '-q', 'd/index.js')
  await expectRefusal(repo, /c\.js\n.*'\.\/d'/)
})

test.each(['project', 'projectService'])('typed rules with %s know what a removed file held', async (option) => {
  const config = `import parser from '@typescript-eslint/parser'
import plugin from '@typescript-eslint/eslint-plugin'
export default [{
  files: ['**/*.ts'],
  languageOptions: { parser, parserOptions: { ${option}: true } },
  plugins: { ts: plugin },
  rules: { 'ts/no-floating-promises': 2, 'ts/no-unsafe-call': 2 },
}]`
  const user = from => `import { save } from '${from}'; save()\n${CLEAN}`
  const repo = await hookedRepo({
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2020'], types: [], paths: { '@/*': ['./src/*'] } } },
    'src/base.ts': 'export async function save() {}\n',
    'src/lib/api.ts': `export { save } from '../base'\n${CLEAN}`,
    'src/a.ts': user('@/lib/api'),
    'src/lib/b.ts': `${user('./api')}export const more = 1\n`,
  }, { config })
  await repo.git('mv', 'src/lib', 'src/core')
  await expectRefusal(repo, /a\.ts\n +1:\d+ .*no-unsafe-call\n\n✖ 1 new problem/)
  await stage(repo, { 'src/a.ts': user('@/core/api') })
  expect(await expectCommit(repo)).toMatch(/2 old problems/)
})

test('under the typescript-checked layer, a renamed file keeps its old typed problems', async () => {
  const layer = pathToFileURL(path.join(ROOT, 'dist/configs/flat/typescript-checked.mjs'))
  const repo = await hookedRepo({
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2020'], types: [] } },
    'a.ts': `export async function save() {}\nsave()\n${CLEAN}`,
  }, { config: `export { default } from '${layer}'\n` })
  await repo.git('mv', 'a.ts', 'b.ts')
  expect(await expectCommit(repo)).toContain('1 old problem')
})

test.each([
  ['./api', ['web/src/api.ts']],
  ['./api.js', ['web/src/api.ts']],
  ['./ui/', ['web/src/ui/index.tsx']],
  ['@/api', ['web/src/api.ts']],
  ['@shop/admin/src/api', ['admin/src/api.ts']],
  ['path', []],
  ['yaml', []],
])('%s names %j', (name, expected) => {
  const files = ['web/src/api.ts', 'admin/src/api.ts', 'web/src/ui/index.tsx', 'web/src/path.ts', 'web/src/yaml.ts']
  expect(new ImportTargets(ROOT, files).find(name, 'web/src/main.ts').map(({ file }) => file)).toEqual(expected)
})

test('a warm worker sees that an imported file has gone', async () => {
  const repo = await workerRepo({ 'b.js': CLEAN }, { config: withRules({ 'import-x/no-unresolved': 2 }) })
  expect(await repo.rules({ 'a.js': 'import \'./b.js\'\n' })).toEqual([])
  await repo.git('commit', '-qnm', 'import')
  await repo.git('rm', '-q', 'b.js')
  expect(await repo.rules()).toEqual(['import-x/no-unresolved'])
})
