import fs from 'node:fs'
import { expect, test } from 'vitest'
import { BIN } from '../support/sandbox.mjs'
import { expectCommit, expectRefusal, filler, flatConfig, hookedRepo, stage } from './support.mjs'

const CONFIG = { categories: { correctness: 'error' } }
const bug = name => `export const ${name} = { key: 1, key: 2 }\n`

function oxlintRepo(history, { scripts, rules = {} } = {}) {
  const manifest = { private: true, scripts, devDependencies: { oxlint: '^1' }, stratalint: { with: ['oxlint'] } }
  return hookedRepo({ 'package.json': manifest, '.oxlintrc.json': CONFIG, ...history }, { config: flatConfig(rules) })
}

/** Each problem as `file:line:column rule`, with a `?` after a warning. */
async function listProblems(repo, ...args) {
  const { stdout, output, status } = await repo.run(process.execPath, [BIN, 'check', '--format', 'json', ...args])
  expect(status, output).toBeLessThan(2)
  return JSON.parse(stdout).flatMap(({ filePath, messages }) => messages.map(({ line, column, ruleId, severity }) => {
    const file = filePath.replaceAll('\\', '/').split('/repo/').at(-1)
    return `${file}:${line}:${column} ${ruleId}${severity === 1 ? '?' : ''}`
  })).sort()
}

test('checks the staged text, with the config that its real path has', async () => {
  const repo = await oxlintRepo({
    '.oxlintrc.json': {
      ...CONFIG,
      extends: ['./config/base.json'],
      jsPlugins: ['./config/plugin.mjs'],
      rules: { 'team/no-null': 'error' },
      ignorePatterns: ['/generated'],
      overrides: [{ files: ['src/loose/**'], rules: { 'no-dupe-keys': 'off' } }],
    },
    'config/base.json': { rules: { 'no-var': 'warn' } },
    'config/plugin.mjs': 'export default { meta: { name: \'team\' }, rules: {} }\n',
    'nested/.oxlintrc.json': { rules: { 'no-dupe-keys': 'warn' } },
    '.eslintignore': 'vendor/\n',
    'src/old.js': bug('legacy') + filler('a'),
    'generated/moves.js': bug('generated') + filler('b'),
    'src/loose/moves.js': bug('loose') + filler('c'),
  })
  await repo.git('mv', 'generated/moves.js', 'src/was-ignored.js')
  await repo.git('mv', 'src/loose/moves.js', 'src/was-loose.js')
  // The rule is new, and must run on the old texts too.
  await stage(repo, {
    'config/plugin.mjs': `const create = context => ({
      Literal(node) { if (node.raw === 'null') context.report({ node, message: 'No null.' }) },
    })
    export default { meta: { name: 'team' }, rules: { 'no-null': { create } } }\n`,
  })
  const staged = {
    'src/old.js': `${filler('z', 2) + bug('legacy') + filler('a')}export var added = null\n`,
    'src/-odd [name].js': '\uFEFFexport const é = \'😀\', a = { key: 1, key: 2 }\r\ndebugger\r\n',
    'src/Card.vue': '<template>é</template>\n<script setup lang="ts">\ndebugger\n</script>\n',
    'src/deleted.js': bug('a'),
    'src/loose/a.js': bug('a'),
    'nested/a.js': bug('a'),
    'generated/a.js': bug('a'),
    'vendor/deep/a.js': bug('a'),
  }
  await stage(repo, staged)
  await repo.write({ 'src/node_modules/a.js': bug('a') }).git('add', '--force', 'src/node_modules')
  const expected = [
    'nested/a.js:1:20 oxlint/no-dupe-keys?',
    'src/-odd [name].js:1:30 oxlint/no-dupe-keys',
    'src/-odd [name].js:2:1 oxlint/no-debugger',
    'src/Card.vue:3:1 oxlint/no-debugger',
    'src/deleted.js:1:20 oxlint/no-dupe-keys',
    'src/old.js:12:20 oxlint/team/no-null',
    'src/old.js:12:8 oxlint/no-var?',
  ]
  expect(await listProblems(repo)).toEqual(expected)

  repo.write(Object.fromEntries(Object.keys(staged).map(file => [file, '// not staged\n'])))
  fs.rmSync(repo.path('src/deleted.js'))
  const before = await repo.git('status', '--porcelain', '--ignored')
  expect(await listProblems(repo)).toEqual(expected)
  expect(await repo.git('status', '--porcelain', '--ignored')).toBe(before)
  expect(repo.read('src/old.js')).toBe('// not staged\n')
})

test('reports once what ESLint finds too, and never loses an error to a warning', async () => {
  const rules = { 'no-const-assign': 'error', 'no-debugger': 'warn', 'no-dupe-keys': 'error' }
  const repo = await oxlintRepo({
    '.oxlintrc.json': { ...CONFIG, rules: { 'no-dupe-keys': 'warn' } },
    'old.js': bug('legacy'),
  }, { rules })
  await stage(repo, { 'a.js': `export const limit = 1\nlimit = 2\ndebugger\n${bug('a')}`, 'b.js': 'let a = ;\n' })
  const expected = [
    'a.js:2:1 no-const-assign',
    'a.js:3:1 oxlint/no-debugger',
    'a.js:4:28 no-dupe-keys',
    'b.js:1:9 null',
  ]
  expect(await listProblems(repo)).toEqual(expected)
  expect(await listProblems(repo, '--all')).toEqual([...expected, 'old.js:1:33 no-dupe-keys'])
  await repo.git('rm', '-qf', 'a.js', 'b.js')
  await stage(repo, { 'old.js': bug('legacy') + filler('a') })
  expect(await expectCommit(repo)).toContain('Ignored 1 old problem.')
})

test('takes the flags of the lint script but --fix, and an old import cycle stays old', async () => {
  const repo = await oxlintRepo({
    'config/lint.json': { plugins: ['import'], rules: { 'import/no-cycle': 'error' } },
    'a/a.js': 'import { b } from \'../b/b.js\'\n\nexport const a = () => b\n',
    'b/b.js': 'import { a } from \'../a/a.js\'\n\nexport const b = () => a\n',
  }, { scripts: { lint: 'oxlint -c config/lint.json -D no-var --fix --ignore-pattern=\'lib/\' . && eslint -c no.js' } })
  await stage(repo, { 'a/a.js': `${repo.read('a/a.js')}export var c = 1\n`, 'lib/a.js': 'export var c = 1\n' })
  expect(await listProblems(repo)).toEqual(['a/a.js:4:8 oxlint/no-var'])
  expect(await listProblems(repo, '--all')).toContain('a/a.js:1:19 oxlint/import/no-cycle')
  expect(await repo.git('diff')).toBe('')
})

test('problems that the suppressions file holds stay old, and a broken set-up never passes', async () => {
  const repo = await oxlintRepo({
    'a.js': bug('legacy') + filler('a'),
    'oxlint-suppressions.json': { 'a.js': { 'no-dupe-keys': { count: 1 } } },
  })
  await stage(repo, { 'a.js': bug('legacy') + filler('a') + bug('added') })
  expect(await listProblems(repo)).toEqual(['a.js:10:24 oxlint/no-dupe-keys'])
  await stage(repo, { 'a.js': filler('a') })
  expect(await listProblems(repo)).toEqual([])

  repo.write({ '.oxlintrc.json': '{ "rules": ' })
  await expectRefusal(repo, /oxlint failed on a\.js: Failed to parse/)
  repo.write({
    '.oxlintrc.json': { jsPlugins: ['./plugin.mjs'], rules: { 'team/bad': 'warn' } },
    'plugin.mjs': `const create = () => { throw new Error('Boom') }
    export default { meta: { name: 'team' }, rules: { bad: { create } } }`,
  })
  await expectRefusal(repo, /oxlint failed on a\.js: [^]*Boom/)
})
