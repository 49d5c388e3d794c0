import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { BAD, CLEAN, expectCommit, expectRefusal, FIXABLE, flatConfig, hookedRepo, RULES, stage } from './support.mjs'

const install = major => (
  major === 9 ? ROOT : sharedInstall({ devDependencies: { eslint: major === 8 ? '^8.57' : '^10' } })
)
const ignoring = (...patterns) => flatConfig().replace('[', `[{ ignores: ${JSON.stringify(patterns)} }, `)

function listFailing(repo, { stdout }) {
  const failing = JSON.parse(stdout).filter(({ errorCount }) => errorCount > 0)
  return failing.map(({ filePath }) => path.relative(repo.dir, filePath).replaceAll(path.sep, '/')).sort()
}

const failingInGate = async (repo, ...args) => listFailing(repo, await repo.stratalint('check', ...args, '-f', 'json'))
const runEslint = (box, modules, ...args) => (
  box.run(process.execPath, [path.join(modules, 'node_modules/eslint/bin/eslint.js'), '.', ...args])
)

describe('an outer config\'s ignores', () => {
  test.each([8, 9, 10])('count over a nested flat config as they do in ESLint %i', async (major) => {
    const modules = await install(major)
    const repo = await hookedRepo({}, { config: ignoring('examples/', '**/*.gen.js', '**/out/'), modules })
    await stage(repo, {
      'examples/one/eslint.config.mjs': flatConfig(),
      'examples/one/a.js': BAD,
      'app/eslint.config.mjs': flatConfig(),
      'app/a.js': BAD,
      'app/b.gen.js': BAD,
      'app/out/c.js': BAD,
    })
    const expected = listFailing(repo, await runEslint(repo, modules, '-f', 'json'))
    expect(expected).toEqual(major === 10 ? ['app/a.js', 'app/b.gen.js', 'app/out/c.js'] : ['app/a.js'])
    expect(await failingInGate(repo)).toEqual(expected)
    expect((await repo.at('examples/one').stratalint('check')).status).toBe(1)
  })

  test('count over a nested .eslintrc, unless they take in everything', async () => {
    const base = { root: true, parserOptions: { ecmaVersion: 2022, sourceType: 'module' }, rules: RULES }
    const repo = await hookedRepo({ '.eslintrc.json': { ...base, ignorePatterns: ['examples/'] } }, { config: null })
    const own = { ...base, ignorePatterns: ['!**/*'] }
    await stage(repo, { 'examples/.eslintrc.json': base, 'examples/a.js': BAD })
    await stage(repo, { 'app/.eslintrc.json': own, 'app/a.js': BAD })
    expect(await failingInGate(repo)).toEqual(['app/a.js'])
    repo.write({ '.eslintrc.json': { ...base, ignorePatterns: ['**/*'] } })
    expect(await failingInGate(repo)).toContain('app/a.js')
  })

  test('hide neither a package that lints itself nor a kind of file that only the nested config knows', async () => {
    const repo = await hookedRepo({ 'package.json': { workspaces: ['packages/*'] } }, {
      config: ignoring('packages/**', 'templates/**'),
    })
    const manifest = { scripts: { lint: 'eslint .' }, devDependencies: { eslint: '9.39.5' } }
    const project = dir => ({
      [`${dir}/package.json`]: manifest,
      [`${dir}/eslint.config.mjs`]: flatConfig(),
      [`${dir}/a.js`]: BAD,
    })
    await stage(repo, {
      ...project('packages/web'),
      ...project('templates/web'),
      'app/eslint.config.mjs': flatConfig().replace('{', '{ files: [\'**/*.jsx\'],'),
      'app/a.jsx': BAD,
    })
    expect(await failingInGate(repo)).toEqual(['app/a.jsx', 'packages/web/a.js'])
    repo.write({ 'packages/web/eslint.config.mjs': 'import \'not-installed\'\n' })
    await expectRefusal(repo, /not-installed/)
  })
})

test('only ESLint says which kinds of file a config covers', async () => {
  const config = `export default [{ ['fi' + 'les']: ['**/*.es6'], rules: ${JSON.stringify(RULES)} }]\n`
  const repo = await hookedRepo({}, { config })
  await stage(repo, { 'a.es6': BAD })
  await expectRefusal(repo, /'fresh' is not defined/)
})

describe('eslint-suppressions.json', () => {
  const FILE = 'eslint-suppressions.json'
  const allowing = (file, rule, count) => ({ [file]: { [rule]: { count } } })

  test('hides what fits, in every mode, and leaves it unfixed', async () => {
    const repo = await hookedRepo({ 'a.js': CLEAN })
    const text = `${CLEAN + BAD + FIXABLE}debugger\n`
    await stage(repo, { 'a.js': text })
    await runEslint(repo, ROOT, '--suppress-all')
    expect(await failingInGate(repo), 'the file is not staged').toEqual(['a.js'])
    await repo.git('add', FILE)
    expect(await expectCommit(repo)).toMatch(/no-debugger[^]*1 new problem/)
    expect(await repo.git('show', 'HEAD:a.js')).toBe(text)
    expect(await failingInGate(repo, '--all')).toEqual([])
    repo.write({ [FILE]: {} })
    expect(await failingInGate(repo, '--since', 'HEAD~')).toEqual([])
    expect(await failingInGate(repo, '--all')).toEqual(['a.js'])
  })

  test('blocks only the new problem once the count is passed, and tells of an entry that no longer fits', async () => {
    const old = `legacyOne()\nlegacyTwo()\n${CLEAN}`
    const repo = await hookedRepo({ 'a.js': old, [FILE]: allowing('a.js', 'no-undef', 2) })
    await stage(repo, { 'a.js': old + BAD })
    await expectRefusal(repo, /'fresh'[^]*1 new problem/)
    await stage(repo, { 'a.js': `${old}\n`, [FILE]: allowing('a.js', 'no-undef', 1) })
    expect(await expectCommit(repo)).toMatch(/a\.js: It has more errors of no-undef than eslint-suppressions\.json/)
    await repo.git('mv', 'a.js', 'b.js')
    expect(await expectCommit(repo)).toMatch(/b\.js: eslint-suppressions\.json lists this file under its old name/)
    await stage(repo, { 'b.js': old + BAD, [FILE]: '{ <<<<<<<' })
    await expectRefusal(repo, /eslint-suppressions\.json:1:3 is not valid JSON/)
  })

  test.each([[8, ['lib/a.js', 'web/a.js']], [10, []]])('is read where ESLint %i runs', async (major, failing) => {
    const repo = await hookedRepo({
      [`web/${FILE}`]: allowing('a.js', 'no-undef', 1),
      'lib/package.json': { scripts: { lint: 'eslint . --suppressions-location "config/known.json"' } },
      'lib/config/known.json': allowing('a.js', 'no-undef', 1),
    }, { modules: await install(major) })
    await stage(repo, { 'a.js': BAD, 'web/a.js': BAD, 'lib/a.js': BAD })
    expect(await failingInGate(repo)).toEqual(['a.js', ...failing])
  })
})

test('a new comment that switches off every rule is pointed out, and fails nothing', async () => {
  const config = `import vue from 'eslint-plugin-vue'\n${flatConfig().replace('[', '[...vue.configs[\'flat/base\'], ')}`
  const repo = await hookedRepo({
    'old.js': `/* eslint-disable */\n${CLEAN}`,
    'edited.js': `${CLEAN}legacy(1) // eslint-disable-line\n`,
  }, { config })
  await repo.git('mv', 'old.js', 'renamed.js')
  await stage(repo, {
    'edited.js': `fresh() // eslint-disable-line\n${CLEAN}legacy(1) // eslint-disable-line\n`,
    'block.js': `/* eslint-disable -- generated */\n${BAD}`,
    'next.js': `${CLEAN}// eslint-disable-next-line\n${BAD}`,
    'named.js': `/* eslint-disable no-undef */\n${BAD}export const text = '/* eslint-disable */'\n`,
    'View.vue': '<template>\n  <!-- eslint-disable -->\n  <p />\n</template>\n'
      + '<script>\n/* eslint-disable */\nfresh()\n</script>\n',
  })
  const { status, stdout } = await repo.stratalint('check', '--max-warnings', '0')
  const places = [...stdout.matchAll(/^Note: (\S+): This new eslint-disable/gm)].map(([, place]) => place)
  expect(places).toEqual(['View.vue:2', 'View.vue:6', 'block.js:1', 'edited.js:1', 'next.js:9'])
  expect(status, stdout).toBe(0)
})
