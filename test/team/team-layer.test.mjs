import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { checkTeam } from '../../installer/verify/check-team'
import { readSettings } from '../../project/settings'
import { Transaction } from '../../project/transaction'
import { planOf } from '../installer/support.mjs'
import { ROOT, sandbox } from '../support/sandbox.mjs'
import { findingsIn, installedProject, upgraded } from '../upgrade/support.mjs'

const NAME = 'eslint-config-acme'
const HOME = `node_modules/${NAME}`
const FORMATS = ['flat', 'eslintrc']
const CONFIG_FILES = { flat: 'eslint.config.mjs', eslintrc: '.eslintrc.cjs' }
const GUESS = { style: { semicolons: true, quotes: 'single', indent: 4 }, looseRules: [] }
const MANIFEST = { type: 'module', devDependencies: { typescript: '~5.9.0' } }

const printStep = (indent, semi) => `export function step(): number {\n${indent}return 0${semi}\n}\n`
const WIDE_CODE = Object.fromEntries([1, 2, 3, 4, 5, 6].map(n => [
  `src/old${n}.ts`,
  'export function step(on: boolean) {\n    if (on) {\n        return 1;\n    }\n    return 0;\n}\n',
]))

function plainPackage(rules) {
  return {
    [`${HOME}/package.json`]: { name: NAME, version: '1.0.0', exports: { '.': './index.js', './flat': './flat.js' } },
    [`${HOME}/index.js`]: `module.exports = { rules: ${JSON.stringify(rules)} }\n`,
    [`${HOME}/flat.js`]: 'module.exports = [{ name: \'acme\', rules: require(\'./index.js\').rules }]\n',
  }
}

async function runCheck(project, configFormat) {
  const team = { packages: [{ name: NAME, entry: NAME }], guess: GUESS }
  const part = { dir: '.', team, configFormat, configFile: CONFIG_FILES[configFormat] }
  const plan = { root: project.dir, changes: [{ path: project.path('package.json') }] }
  return (await checkTeam(plan, part, new Transaction(), new AbortController().signal)).notes
}

async function adopt(files, configFormat) {
  const project = installedProject(files, MANIFEST)
  return upgraded(project, { configFormat, extends: [project.path(HOME)] })
}

describe.each(FORMATS)('%s', (format) => {
  test('a plain package governs twins and guessed style, and so does its next version', async () => {
    const project = await adopt({ ...WIDE_CODE, ...plainPackage({ 'no-unused-vars': 'warn', 'no-undef': 2 }) }, format)
    const samples = {
      'src/type.ts': 'export type Take = (value: Missing) => void;\n',
      'src/spare.ts': 'const spare = 1;\n',
      'src/spare.js': 'const spare = 1;\n',
      'src/step.ts': printStep('    ', ';'),
    }
    expect(await findingsIn(project, samples)).toEqual({
      'src/type.ts': [],
      'src/spare.ts': ['@typescript-eslint/no-unused-vars'],
      'src/spare.js': ['no-unused-vars'],
      'src/step.ts': [],
    })
    const { stdout } = await project.stratalint('explain', 'no-unused-vars', '--file', 'src/old1.ts')
    expect(stdout).toMatch(/warn .*as @typescript-eslint\/no-unused-vars.*\n {2}Set by the team's layer, eslint-config-acme\./)

    project.write(plainPackage({ 'no-unused-vars': 'off', '@stylistic/indent': ['error', 2], semi: [2, 'never'] }))
    expect(await findingsIn(project, { 'src/a.ts': `const spare = 1\n${printStep('  ', '')}` })).toEqual({ 'src/a.ts': [] })
    project.write(plainPackage({ '@typescript-eslint/no-unused-vars': 'error', 'no-unused-vars': 'off' }))
    expect(await findingsIn(project, samples)).toMatchObject({ 'src/spare.ts': ['@typescript-eslint/no-unused-vars'] })
    expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])
  })

  test('upgrade takes back the style that 0.1 wrote against the team, and keeps what the user edited', async () => {
    const old = fs.readFileSync(`${ROOT}/test/team/written-by-0.1/${format}.txt`, 'utf8')
    const rules = { '@stylistic/indent': ['error', 2], '@stylistic/semi': ['error', 'never'] }
    const project = installedProject({
      ...WIDE_CODE,
      ...plainPackage(rules),
      [CONFIG_FILES[format]]: old.replace('[\'error\', \'always\']', '[\'warn\', \'always\']'),
      '.stratalint/adoption.json': { version: 1, release: '0.1.0', offered: { '.': ['base', 'typescript'] } },
    }, { ...MANIFEST, devDependencies: { ...MANIFEST.devDependencies, [NAME]: `file:./${HOME}` } })
    const { notes } = await planOf(project, { hooks: 'none', from: '*' })
    expect(notes.join()).toMatch(/now gives way to them: @stylistic\/indent, @stylistic\/member-delimiter-style\./)

    await upgraded(project)
    expect(await runCheck(project, format)).toEqual([expect.stringMatching(/taken back: @stylistic\/indent\.$/)])
    expect(await runCheck(project, format)).toEqual([])
    const files = { 'src/a.ts': `${printStep('  ', ';')}\nexport interface One {\n  id: number;\n}\n` }
    expect(await findingsIn(project, files)).toEqual({ 'src/a.ts': [] })
    expect((await project.stratalint('explain', 'semi')).stdout).toContain(`Set by this project, in ${CONFIG_FILES[format]}.`)
  })

  test('the layer of the manual gives its rules, reasons, marks and settings', async () => {
    const project = installedProject({ 'src/a.ts': 'export const one = 1\n' }, MANIFEST)
    expect((await project.stratalint('create-layer', HOME, '--from', '*')).status).toBe(0)
    const [, manual] = /```js\n([^]*?)```/.exec(fs.readFileSync(`${ROOT}/docs/team-standard.md`, 'utf8'))
    const ofOtherLayers = '\'vue/no-v-html\': 2, \'@typescript-eslint/no-unused-expressions\': 1, '
      + '\'@typescript-eslint/no-floating-promises\': 2, \'no-unused-vars\''
    const layer = project.at(HOME).write({ 'layer.js': manual.replace('\'no-unused-vars\'', ofOtherLayers) })
    await layer.must(process.execPath, ['-e', 'const layer = require("./layer.js"); layer.test(); layer.saveSettings()'])
    await upgraded(project, { configFormat: format, extends: [layer.dir] })
    const alias = project.json('package.json').devDependencies['eslint-plugin-acme']
    expect(alias).toBe(format === 'flat' ? undefined : `file:./${HOME}`)
    fs.cpSync(layer.dir, project.path('node_modules/eslint-plugin-acme'), { recursive: true })
    expect(await runCheck(project, format)).toEqual([])

    const code = 'export default fetch(\'/\')\n'
    expect(await findingsIn(project, { 'src/b.ts': code, 'scripts/c.js': `${code}Math.PI\n` }))
      .toEqual({ 'src/b.ts': ['acme/no-fetch'], 'scripts/c.js': ['no-unused-expressions'] })
    expect((await project.stratalint('explain', 'acme/no-fetch')).stdout)
      .toMatch(/API client[^]*Bad\n {2}fetch[^]*Good[^]*Set by the team's layer, eslint-config-acme/)
    expect((await project.stratalint('explain', 'no-debugger')).stdout).toMatch(/Set by stratalint's \w+ layer\./)

    const stratalint = { stats: { sampleRate: 0.5 }, fixes: { 'prefer-template': false } }
    expect(readSettings(project.dir).fixes).toMatchObject({ 'prefer-template': true, 'acme/no-fetch': false })
    project.write({ 'package.json': { ...project.json('package.json'), stratalint } })
    expect(readSettings(project.dir)).toMatchObject({
      stats: { endpoint: 'https://lint.example.com', sampleRate: 0.5 },
      fixes: { 'prefer-template': false, 'acme/no-fetch': false },
    })
  })

  test('a package that cannot serve is named in a sentence', async () => {
    const project = sandbox({ ...plainPackage({}), [CONFIG_FILES[format]]: `import team from '${NAME}'\n` })
    for (const [code, words] of [
      ['throw new Error("no licence")', 'does not load: no licence.'],
      ['process.exit(0)', 'does not load: it ended the process.'],
      ['', 'it exports nothing.'],
      ['module.exports = () => 1', 'it exports a function.'],
      ['module.exports = { leftPad() {} }', 'it has the key "leftPad".'],
      ['module.exports = { rules: { own: { create() {} } } }', 'its "own" is not set to off, warn or error.'],
    ]) {
      project.write({ [`${HOME}/index.js`]: code })
      const message = await runCheck(project, format).catch(error => error.message)
      expect(message).toMatch(/^The team's package eslint-config-acme [^\n]+$/)
      expect(message).toContain(words)
    }
  })
})

test('a JSON config keeps its own style above the team\'s, and both survive a move to flat config', async () => {
  const project = await adopt({
    ...WIDE_CODE,
    ...plainPackage({ '@stylistic/indent': ['error', 2], '@stylistic/semi': ['error', 'never'], 'no-unused-vars': 0 }),
    '.eslintrc.json': { root: true, rules: { '@stylistic/semi': ['error', 'always'] } },
  }, 'eslintrc')
  const files = { 'src/a.ts': `const spare = 1;\n${printStep('  ', ';')}\nexport interface One {\n  id: number;\n}\n` }
  expect(await findingsIn(project, files)).toEqual({ 'src/a.ts': [] })
  await upgraded(project, { configFormat: 'flat' })
  expect(await findingsIn(project, files)).toEqual({ 'src/a.ts': [] })
  expect(project.has('.eslintrc.style.cjs')).toBe(false)
})

test('a wrapped config puts the team beneath its own presets', async () => {
  const project = await adopt({
    ...WIDE_CODE,
    ...plainPackage({ '@stylistic/indent': ['error', 2], 'no-unused-vars': 'off', 'no-bitwise': 'error' }),
    'eslint.config.mjs': 'export default Promise.resolve([{ rules: { \'no-bitwise\': \'off\' } }]);\n',
  }, 'flat')
  expect(await findingsIn(project, { 'src/a.ts': `const spare = 1 | 2;\n${printStep('  ', ';')}` })).toEqual({ 'src/a.ts': [] })
})

test('a plain list keeps its own rule above the team\'s, under another name too', async () => {
  const project = await adopt({
    ...plainPackage({ '@stylistic/semi': ['error', 'never'], 'no-bitwise': 'error' }),
    'eslint.config.mjs': 'export default [\n  { rules: { semi: [\'error\', \'always\'] } },\n];\n',
  }, 'flat')
  expect(await findingsIn(project, { 'a.js': 'export default 1 | 2;\n' })).toEqual({ 'a.js': ['no-bitwise'] })
})

test('create-layer names a scoped package, keeps a README, and overwrites nothing', async () => {
  const home = sandbox({ '@acme/eslint-config/README.md': 'Ours.\n', file: '' })
  const create = dir => home.stratalint('create-layer', dir, '--yes', '--from', '^0.2.0')
  expect((await create('@acme/eslint-config')).status).toBe(0)
  const made = home.at('@acme/eslint-config')
  expect(made.json('package.json').name).toBe('@acme/eslint-config')
  expect(made.json('layer-settings.json').settings.fixes).toEqual({ '@acme/no-fetch': false })
  expect(made.read('README.md')).toBe('Ours.\n')

  made.write({ 'layer.js': 'mine' })
  const refusals = { '@acme/eslint-config': 'already has package.json', 'file/below': 'is a file', 'a&b': 'will not' }
  for (const [dir, words] of Object.entries(refusals)) {
    expect(await create(dir)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) })
  }
  expect(made.read('layer.js')).toBe('mine')
})

test.each([
  ['rules: { \'no-bitwis\': 2 }', 'no-bitwis'],
  ['rules: { eqeqeq: { setting: 2, reason: "x", examples: { bad: "a", good: "a" } } }', 'does not report its bad'],
  ['rules: { eqeqeq: { setting: 2, reason: "x", examples: { bad: "a == b", good: "a != b" } } }', 'good example'],
  ['settings: { stats: { endpoint: \'nowhere\' } }', 'stats.endpoint" in the layer acme must be'],
  ['rule: {}', 'unknown field "rule"'],
])('a layer with %s fails its test', async (fields, words) => {
  const code = `const layer = require(${JSON.stringify(`${ROOT}/dist/configs/define.js`)}).defineLayer({ name: 'acme', ${fields} })`
  const { status, stderr } = await sandbox().run(process.execPath, ['-e', `${code}; layer.saveSettings(); layer.test()`])
  expect([status, stderr]).toEqual([1, expect.stringContaining(words)])
})
