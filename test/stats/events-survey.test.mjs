import fs from 'node:fs'
import { expect, test } from 'vitest'
import { isFileOfKind } from '../../configs/extensions'
import { listDisabledRules } from '../../project/directives'
import { hookedRepo } from '../gate/support.mjs'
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
    { lines: 3, turnedOff: ['no-var'], changed: ['eqeqeq', 'no-unused-vars'], disabledInline: { 'no-undef': 1 } },
  ])
})

test('a config without our layers overrides nothing, and one folder does not stand for its package', async () => {
  const repo = await hookedRepo({ 'src/a.js': SOURCES['src/a.js'] })
  await repo.stratalint('check', '--all')
  await repo.at('src').stratalint('check', '--all')
  expect(eventsOf(repo).map(({ code }) => code)).toEqual([
    { lines: 3, turnedOff: [], changed: [], disabledInline: { 'no-undef': 1 } },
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
