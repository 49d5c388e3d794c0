import fs from 'node:fs'
import { expect, test } from 'vitest'
import { isFileOfKind } from '../../configs/extensions'
import { listDisabledRules } from '../../project/directives'
import { BAD, CLEAN, flatConfig, hookedRepo } from '../gate/support.mjs'
import { ROOT } from '../support/sandbox.mjs'
import { eventsOf } from './events-support.mjs'

const OWN_RULES = JSON.stringify({
  'no-var': 'off',
  eqeqeq: 'warn',
  'no-debugger': 2,
  'no-unused-vars': ['error', { args: 'all' }],
  'max-lines': 'error',
})
const SOURCES = {
  'src/a.js': '// eslint-disable-next-line no-undef -- it is a global\nexport const a = missing\n',
  'src/b.ts': 'export const b: string = \'// eslint-disable-line no-undef\'\n',
}
const COUNTS = { lines: 3, disabledInline: { 'no-undef': 1 }, ruleSet: expect.stringMatching(/^[\da-f]{16}$/) }
const CONFIGS = {
  'eslint.config.mjs': `import { defineConfig } from 'eslint/config'
    import base from 'eslint-config-stratalint/flat/base'
    import prettier from 'eslint-config-stratalint/flat/prettier'
    import typescript from 'eslint-config-stratalint/flat/typescript'
    export default defineConfig({ ignores: ['*.mjs'] }, base, { extends: [typescript, prettier] }, { files: ['**/*.js'], rules: ${OWN_RULES} })`,
  '.eslintrc.json': `{
    "root": true,
    "extends": ["stratalint", "stratalint/typescript", "stratalint/prettier"],
    "overrides": [{ "files": ["*.js"], "rules": ${OWN_RULES} }]
  }`,
}

test.each(Object.keys(CONFIGS))('--all records what %s does to the layers, and not what they do to each other', async (name) => {
  const repo = await hookedRepo({ ...SOURCES, [name]: CONFIGS[name], '.gitignore': 'node_modules\n' }, { config: null })
  fs.mkdirSync(repo.path('node_modules'))
  fs.symlinkSync(ROOT, repo.path('node_modules/eslint-config-stratalint'), 'junction')
  expect(await repo.stratalint('check', '--all')).toMatchObject({ status: 0, stderr: '' })
  expect(eventsOf(repo).map(({ code }) => code)).toEqual([
    { ...COUNTS, turnedOff: ['no-var'], changed: ['eqeqeq', 'no-unused-vars'] },
  ])
})

const TEAM_RULES = JSON.stringify({ 'no-var': 'off', eqeqeq: 'warn', 'no-bitwise': 'error', 'no-continue': 'error' })
const TEAM_EXPORTS = { '.': './index.js', './flat': './flat.js' }
const TEAM_PACKAGE = {
  'package.json': { name: 'eslint-config-acme', version: '1.4.0', exports: TEAM_EXPORTS },
  'index.js': `module.exports = { extends: ['./more.js'], rules: ${TEAM_RULES} }`,
  'more.js': 'module.exports = { overrides: [{ files: ["*.js"], rules: { "no-debugger": "off" } }] }',
  'flat.js': `module.exports = [{ rules: { 'no-debugger': 'off' } }, { name: 'acme', rules: ${TEAM_RULES} }]`,
}
const AGAINST_TEAM = JSON.stringify({ 'no-bitwise': 'off', 'no-continue': 'warn', 'no-eval': 'off' })
const flatWith = team => `import base from 'eslint-config-stratalint/flat/base'
  import { teamLayer } from 'eslint-config-stratalint/helpers'
  import team from 'eslint-config-acme/flat'
  export default [{ ignores: ['*.mjs'] }, ...base, ...${team}, { rules: ${AGAINST_TEAM} }]`
const eslintrcWith = team => `{ "root": true, "extends": ["stratalint", ${team}], "rules": ${AGAINST_TEAM} }`

test.each([
  ['flat config', 'eslint.config.mjs', flatWith('teamLayer("eslint-config-acme", team)')],
  ['the flat config of 0.1', 'eslint.config.mjs', flatWith('team')],
  ['.eslintrc', '.eslintrc.json', eslintrcWith('"acme", "stratalint/team"')],
  ['the .eslintrc of 0.1', '.eslintrc.json', eslintrcWith('"acme"')],
])('the team\'s rules are the standard in %s, also where a script skips some', async (_form, name, config) => {
  const repo = await hookedRepo({
    'a.js': 'export const a = 1\n',
    [name]: config,
    'package.json': { devDependencies: { 'eslint-config-acme': '^1.0.0' } },
    '.stratalint/adoption.json': { version: 1, team: ['eslint-config-acme'] },
    '.stratalint/old-problems.txt': 'version 1\n\nrule no-eval\nrule no-undef\noverride no-continue\n',
    '.gitignore': 'node_modules\n',
  }, { config: null })
  repo.at('node_modules/eslint-config-acme').write(TEAM_PACKAGE)
  fs.symlinkSync(ROOT, repo.path('node_modules/eslint-config-stratalint'), 'junction')
  repo.env.npm_lifecycle_event = 'lint'
  expect(await repo.stratalint('check', '--all')).toMatchObject({ status: 0, stderr: '' })
  expect(eventsOf(repo)).toMatchObject([{
    teamPackages: { 'eslint-config-acme': '1.4.0' },
    code: { turnedOff: ['no-bitwise', 'no-eval'], changed: ['no-continue'] },
  }])
})

test('the rule set changes with the rules that are on, and not with the code', async () => {
  const repo = await hookedRepo({ 'a.js': CLEAN })
  for (const files of [{}, { 'a.js': BAD }, { 'eslint.config.mjs': flatConfig({ eqeqeq: 'error' }) }]) {
    await repo.write(files).stratalint('check', '--all')
  }
  const [first, ...later] = eventsOf(repo).map(({ code }) => code.ruleSet)
  expect(later.map(ruleSet => ruleSet === first)).toEqual([true, false])
})

test('a config without our layers overrides nothing, and one folder does not stand for its package', async () => {
  const repo = await hookedRepo({ 'src/a.js': SOURCES['src/a.js'] })
  await repo.stratalint('check', '--all')
  await repo.at('src').stratalint('check', '--all')
  expect(eventsOf(repo).map(({ code }) => code)).toEqual([
    { ...COUNTS, turnedOff: [], changed: [] },
    undefined,
  ])
})

test.each([
  ['a.js', '/* eslint-disable a,\r\n "b", a -- c, d */ x // eslint-disable-line c\r\n', ['a', 'b', 'c']],
  ['a.js', '/* eslint-disable */ // eslint-disable-line -- why', ['all-rules', 'all-rules']],
  ['a.js', '// eslint-disable a\n/* eslint-disabled a */ /* eslint-enable a */ `/* eslint-disable a */`', []],
  ['a.tsx', 'x = <p>it\'s // eslint-disable-line a\n{/* eslint-disable-line b */}</p>', ['b']],
  [
    'a.vue',
    '<template>it\'s <!-- eslint-disable vue/a --></template><script generic="T extends A<B>">/* eslint-disable b */</script>',
    ['vue/a', 'b'],
  ],
])('the comments of %s: %j', (file, text, rules) => {
  expect(listDisabledRules(text, file, isFileOfKind(file, 'component', 'page'))).toEqual(rules)
})
