import { expect, test } from 'vitest'
import { BAD, FIXABLE, FIXED, flatConfig, hookedRepo, RULES, stage } from './support.mjs'
import { toolsRepo } from './tools-support.mjs'

const UNTIDY = '// eslint-disable-next-line no-debugger\nexport var   other = legacy;\n'

test('--all names the rule to start with, and paying it off touches nothing else', async () => {
  const config = flatConfig({ ...RULES, 'no-var': 'error', semi: ['error', 'never'], 'max-len': ['error', 60] })
  const tight = `let count = '${'x'.repeat(46)}'\nexport { count }\n`
  const files = {
    'a.js': FIXABLE + UNTIDY,
    'b.js': `\uFEFF${FIXABLE.replaceAll('\n', '\r\n')}`,
    'tight.js': tight,
    'var.js': 'export function run() {\n  var loose\n  loose = 1\n  loose += 1\n  return loose\n}\n',
    'broken.js': 'let = = 1\n',
    '.prettierignore': '.*\n*.json\n*.mjs\nb*.js\n',
  }
  const repo = await toolsRepo(['prettier'], files, { config: config.replace('[{', '[{ ignores: [\'*.mjs\'] }, {') })
  const { stdout } = await repo.stratalint('check', '--all')
  expect(stdout).toMatch(/\n +3 +0 +prefer-const +3 +3\n +2 +0 +no-var +2 +0\n/)
  expect(stdout).toMatch(/Start with prefer-const.* run ".+ check --all --rule prefer-const --fix"\.\n$/)

  const listed = await repo.stratalint('check', '--all', '--rule', 'prefer-const', '-f', 'json', 'a.js')
  expect(JSON.parse(listed.stdout)).toMatchObject([{
    messages: [{ ruleId: 'prefer-const' }],
    rules: [{ ruleId: 'prefer-const', errors: 1, warnings: 0, safeFixes: 1 }],
  }])

  const paid = await repo.stratalint('check', '--all', '--rule', 'prefer-const', '--rule', 'no-var', '--fix')
  expect(paid.stdout).toMatch(/Skipped broken\.js.*\nNote: tight\.js: .*taken back.* max-len/)
  expect(paid.stdout).not.toMatch(/Unused eslint-disable|no-undef|prettier/)
  expect(paid).toMatchObject({ status: 1, stderr: '' })
  const expected = { ...files, 'a.js': FIXED + UNTIDY, 'b.js': files['b.js'].replace('let', 'const') }
  for (const [file, text] of Object.entries(expected)) expect(repo.read(file)).toBe(text)
  expect(await repo.git('status', '--porcelain')).toBe(' M a.js\n M b.js\n')

  await repo.stratalint('check', '--all', '--rule', 'no-var', '--fix-unsafe', 'var.js')
  expect([repo.read('var.js'), repo.read('a.js')]).toEqual([files['var.js'].replace('var', 'let'), FIXED + UNTIDY])
})

test('what a fix itself causes is fixed in turn, unless that would fix an old problem too', async () => {
  const config = flatConfig({ 'prefer-template': 'error', 'template-curly-spacing': 'error' })
  const joined = 'export const greet = name => \'Hi \' + name\n'
  const spaced = `${joined}export const quote = text => \`"\${ text }"\`\n`
  const repo = await hookedRepo({ 'a.js': joined, 'b.js': spaced }, { config })
  const { stdout } = await repo.stratalint('check', '--all', '--rule', 'prefer-template', '--fix-unsafe')
  expect(repo.read('a.js')).toMatch(/ => `Hi \$\{name\}`\n$/)
  expect(repo.read('b.js')).toBe(spaced)
  expect(stdout).toMatch(/Note: b\.js: .*taken back.* template-curly-spacing/)
})

test('--rule runs no other rule, unless the one that is named may depend on them', async () => {
  const config = `const create = context => ({
  Program(node) {
    console.error('helper ran')
    context.sourceCode.markVariableAsUsed('marked', node)
  },
})
export default [{ plugins: { own: { rules: { helper: { create } } } }, rules: { 'own/helper': 2, 'no-undef': 2, 'no-unused-vars': 2, 'no-debugger': 2 } }]
`
  const repo = await hookedRepo({}, { config })
  await stage(repo, { 'a.js': `const marked = 1\n${BAD}debugger\n` })
  const alone = await repo.stratalint('check', '--rule', 'no-debugger')
  expect(alone).toMatchObject({ status: 1, stderr: '', stdout: expect.stringContaining('✖ 1 new problem') })
  expect(await repo.stratalint('check', '--rule', 'no-unused-vars')).toMatchObject({ status: 0, stdout: '' })
  await repo.stratalint('check', '--changed')
  expect(repo.has('.git/stratalint-stats')).toBe(false)
  await repo.stratalint('check')
  expect(repo.has('.git/stratalint-stats')).toBe(true)
})
