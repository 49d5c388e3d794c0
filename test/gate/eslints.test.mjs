import { expect, test } from 'vitest'
import { sharedInstall } from '../support/shared-install.mjs'
import { ROOT } from '../support/sandbox.mjs'
import {
  BAD,
  CLEAN,
  expectCommit,
  expectRefusal,
  FIXABLE,
  FIXED,
  flatConfig,
  hookedRepo,
  linkModules,
  RULES,
  stage,
} from './support.mjs'

const install = major => (
  major === 9 ? ROOT : sharedInstall({ devDependencies: { eslint: major === 8 ? '^8.57' : '^10' } })
)
const ESLINTRC = { root: true, parserOptions: { ecmaVersion: 2022, sourceType: 'module' }, rules: RULES }

test('each package is linted by its own ESLint and config, in either format', async () => {
  const repo = await hookedRepo({ '.gitignore': 'node_modules\n' }, { config: null, modules: null })
  const packages = [[8, 'eslintrc'], [8, 'flat'], [9, 'eslintrc'], [9, 'flat'], [10, 'flat']]
  const inEach = (file, text) => Object.fromEntries(packages.map(parts => [`${parts.join('-')}/${file}`, text]))
  for (const [major, format] of packages) {
    const box = repo.at(`${major}-${format}`)
    linkModules(box, await install(major))
    box.write(format === 'flat'
      ? { 'eslint.config.mjs': flatConfig().replace('[', '[{ ignores: [\'built/\'] }, ') }
      : { '.eslintrc.json': ESLINTRC, '.eslintignore': 'built/\n' })
  }
  const old = `legacy()\n${CLEAN}`
  await repo.commitHistory(inEach('src/a.js', old))
  await stage(repo, inEach('src/a.js', old + BAD))
  await expectRefusal(repo, /5 new problems[^]*5 old problems/)
  await stage(repo, {
    ...inEach('src/a.js', old + FIXABLE),
    ...inEach('built/b.js', BAD),
    ...inEach('notes.md', '# (\n'),
    'stray.js': BAD,
  })
  await expectCommit(repo)
  for (const file of Object.keys(inEach('src/a.js'))) expect(repo.read(file)).toBe(old + FIXED)
})

test('an .eslintrc on ESLint 10 fails with the way out', async () => {
  const repo = await hookedRepo({ '.eslintrc.json': ESLINTRC }, { config: null, modules: await install(10) })
  await stage(repo, { 'a.js': CLEAN })
  await expectRefusal(repo, /cannot read the \.eslintrc config.*eslint\.config\.mjs/)
})

test.each([
  [
    'flat',
    'eslint.config.mjs',
    "import vue from 'eslint-plugin-vue'\nexport default vue.configs['flat/essential']",
  ],
  [
    'eslintrc',
    '.eslintrc.json',
    { root: true, parser: 'vue-eslint-parser', plugins: ['vue'], rules: { 'vue/require-v-for-key': 2 } },
  ],
])('Vue files under a %s config', async (_format, file, config) => {
  const component = (...lists) => `<template>\n${lists.map(list => `  <p v-for="a in ${list}">{{ a }}</p>\n`).join('')}</template>\n`
  const repo = await hookedRepo({ [file]: config, 'List.vue': component('old') }, { config: null })
  await stage(repo, { 'List.vue': component('added', 'old') })
  await expectRefusal(repo, /List\.vue\n +2:3 .*require-v-for-key\n\n✖ 1 new problem/)
})

const typedConfig = options => `import parser from '@typescript-eslint/parser'
import plugin from '@typescript-eslint/eslint-plugin'
export default [{
  files: ['**/*.ts'],
  languageOptions: { parser, parserOptions: ${JSON.stringify(options)} },
  plugins: { ts: plugin },
  rules: { 'ts/no-floating-promises': 2 },
}]`

test.each([{ project: true }, { projectService: true }])(
  'type-aware rules see each side whole with %o',
  async (options) => {
    const api = (...kinds) => kinds.map((kind, n) => `export ${kind} call${n}() {}\n`).join('')
    const user = from => `import { call0, call1 } from './${from}'\ncall0()\ncall1()\n`
    const repo = await hookedRepo(
      {
        'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2020'], types: [] } },
        'lib/api.ts': api('async function', 'function'),
        'a.ts': user('lib/api'),
      },
      { config: typedConfig(options) },
    )
    repo.env.CI = 'true'

    await stage(repo, { 'lib/api.ts': api('async function', 'async function'), 'a.ts': user('lib/api') + CLEAN })
    repo.write({ 'lib/api.ts': api('function', 'function'), 'a.ts': CLEAN })
    await expectRefusal(repo, /a\.ts\n +3:1 .*no-floating-promises\n\n✖ 1 new problem[^]*1 old problem/)

    await repo.git('reset', '-q', '--hard')
    await repo.git('mv', 'lib', 'core')
    await stage(repo, { 'a.ts': user('core/api') })
    expect(await expectCommit(repo)).toMatch(/Ignored 1 old problem/)
  },
)

test('a parser that cannot run is not an old problem', async () => {
  const repo = await hookedRepo({ 'a.ts': CLEAN }, { config: typedConfig({ project: './missing.json' }) })
  await stage(repo, { 'a.ts': CLEAN + FIXED })
  await expectRefusal(repo, /missing\.json/)
})

test.for([
  [8, '.eslintrc.json', { ...ESLINTRC, plugins: ['only-warn'] }],
  [10, 'eslint.config.mjs', `import 'eslint-plugin-only-warn'\n${flatConfig()}`],
])('only-warn lets no error through on ESLint %i, and warnings stay warnings', async ([major, file, config]) => {
  const devDependencies = { eslint: major === 8 ? '^8.57' : '^10', 'eslint-plugin-only-warn': '1.2.1' }
  const repo = await hookedRepo({ [file]: config }, { config: null, modules: await sharedInstall({ devDependencies }) })
  await stage(repo, { 'a.js': BAD })
  expect(await repo.must(process.execPath, ['../node_modules/eslint/bin/eslint.js', 'a.js'])).toContain('1 warning')
  await expectRefusal(repo, 'no-undef')
  await stage(repo, { 'a.js': `/* eslint no-undef: warn */\ndebugger\n${BAD}` })
  await expectCommit(repo)
})
