import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { makePlan } from '../../installer/plan/make-plan'
import { addLateBaselines } from '../../installer/run/baseline'
import { inspectProject } from '../../installer/run/inspect-project'
import { runPlan } from '../../installer/run/run-plan'
import { findEslint } from '../../project/eslint'
import { OLD_PROBLEMS_FILE, parseSkips } from '../../project/old-problems'
import { makeProject } from '../layers/project.mjs'
import { TOOLCHAINS } from '../layers/toolchains.mjs'
import { ROOT } from '../support/sandbox.mjs'
import { onlyWide } from '../support/wide.mjs'
import { expectStatus, planOf, repositoryWith, stateOf } from './support.mjs'

const OLD = 'export function same(legacy, other) {\n  var first = legacy;\n  return first == other;\n}\n'
const BITS = 'export const both = 1 | 2;\n'
const NAN = 'export const is = value => value === NaN;\n'
const OWN_RULES = { 'no-bitwise': 'error' }
const STRICT = { files: ['src/strict/**/*.js'], rules: { eqeqeq: 'error' } }
const CONFIGS = {
  flat: { 'eslint.config.js': `export default ${JSON.stringify([{ rules: OWN_RULES }, STRICT])};\n` },
  eslintrc: {
    '.eslintrc.json': {
      root: true,
      parserOptions: { ecmaVersion: 2022, sourceType: 'module' },
      rules: OWN_RULES,
      overrides: [STRICT],
    },
  },
}

/** The project's style has semicolons, so the config gets a rule for them, which one file breaks. */
const SOURCES = {
  ...Object.fromEntries(Array.from({ length: 61 }, (_, index) => [`src/n${index}.js`, 'export const one = 1;\n'])),
  'src/bare.js': 'export const one = 1\n',
  'src/old.js': OLD,
  'src/strict/fine.js': 'export const one = 1;\n',
}

async function createProject(toolchain, files, fields = {}) {
  const { manifest } = TOOLCHAINS[toolchain]
  const project = await makeProject({ manifest })
  onTestFinished(project.remove)
  const all = (manifest ?? JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))).devDependencies
  const devDependencies = Object.fromEntries(Object.entries(all)
    .filter(([name]) => /^eslint$|^@stylistic|^@typescript-eslint|import-x/.test(name)))
  const scripts = { lint: 'eslint . --max-warnings 0' }
  project.write({
    '.gitignore': 'node_modules\n',
    'package.json': { type: 'module', scripts, devDependencies, ...fields },
    ...files,
  })
  return (await project.initGit()).commitHistory()
}

/** All that `init` does but the install, since the packages are there. */
async function adopt(project, { countLimitMs = 600_000, ...chosen } = {}) {
  const options = { extends: [], hooks: 'none', from: '*', install: true, layers: ['base'], ...chosen }
  const applying = { install: true, signal: new AbortController().signal, progress: { step() {} }, countLimitMs }
  const state = await inspectProject(project.dir, options)
  const plan = makePlan(await addLateBaselines(state, makePlan(state, options), applying) ?? state, options)
  expect(plan.blockers).toEqual([])
  return runPlan({ ...plan, packages: plan.packages.map(part => ({ ...part, versions: [] })) }, applying)
}

/** The rules that report on each file, when a package script runs ESLint in `dir`. */
async function runScript(project, format, { dir = '.', flags = [], env = { npm_lifecycle_event: 'lint' } } = {}) {
  const bin = path.join(findEslint(project.dir).dir, 'bin/eslint.js')
  const { stdout, stderr, status } = await project.at(dir).run(process.execPath, [bin, '.', '-f', 'json', ...flags], {
    env: { ESLINT_USE_FLAT_CONFIG: String(format === 'flat'), ...env },
  })
  expect(status, stderr).toBeLessThan(2)
  return Object.fromEntries(JSON.parse(stdout)
    .filter(({ messages }) => messages.length > 0)
    .map(({ filePath, messages }) => [path.basename(filePath), messages.map(each => each.ruleId ?? each.message)]))
}

const readSkips = project => parseSkips(project.read(OLD_PROBLEMS_FILE))

test.for([
  ['ESLint 8.57', 'eslintrc'],
  ['ESLint 10', 'flat'],
  ...onlyWide(['ESLint 8.57', 'flat'], ['ESLint 9', 'flat'], ['ESLint 9', 'eslintrc']),
])('a script that passed still passes, on %s with %s', async ([toolchain, format]) => {
  const project = await createProject(toolchain, {
    ...CONFIGS[format],
    ...SOURCES,
    'src/typed.ts': 'export const both: number = 1 | 2;\n',
  })
  const { skippedRules } = await adopt(project, { layers: ['typescript'] })
  expect(skippedRules).toEqual(expect.arrayContaining(['eqeqeq', 'no-var', '@stylistic/semi']))
  expect(skippedRules).not.toContain('no-bitwise')
  expect(readSkips(project)).toMatchObject({ override: ['@stylistic/semi'], ignore: ['*.ts'] })
  await project.commitHistory()

  fs.rmSync(project.path('src/old.js'))
  project.write({
    'lib/moved.js': OLD,
    'src/bare.js': 'export const one = 1;\n',
    'src/excused.js': '// eslint-disable-next-line eqeqeq\nexport const same = (one, other) => one == other;\n',
    'src/bits.js': BITS,
    'src/strict/loose.js': OLD,
    'src/nan.js': NAN,
  })
  const flags = format === 'flat' ? ['--report-unused-disable-directives'] : []
  expect(await runScript(project, format, { flags })).toEqual({
    'bits.js': ['no-bitwise'],
    'loose.js': ['eqeqeq'],
    'nan.js': ['use-isnan'],
  })

  await project.git('reset', '--hard')
  await project.git('clean', '-fd')
  await project.write({ 'src/new.js': 'export const same = (a, b) => a == b\n' }).git('add', '-A')
  const env = { CI: 'true', npm_lifecycle_event: 'check', STRATALINT_OLD_PROBLEMS: 'skip' }
  const refusal = await project.run(process.execPath, [path.join(ROOT, 'dist/cli/bin.js'), 'check'], { env })
  expect(expectStatus(refusal, 1)).toMatch(/eqeqeq[^]*@stylistic\/semi/)
})

test('each package of a workspace passes under its own config, and keeps the files that it linted', async () => {
  const member = (name, block) => ({
    [`apps/${name}/package.json`]: { name, type: 'module', scripts: { lint: 'eslint .' } },
    [`apps/${name}/eslint.config.js`]: `export default [${JSON.stringify(block)}]\n`,
    [`apps/${name}/old.js`]: OLD.replaceAll(';', ''),
  })
  const project = await createProject('ESLint 9', {
    'eslint.config.js': 'export default [{ ignores: [\'apps\'] }]\n',
    ...member('web', { rules: OWN_RULES }),
    ...member('docs', { files: ['**/*.{js,ts}'], rules: OWN_RULES }),
    'apps/web/bits.ts': 'export const both = 1 | 2\n',
    'apps/docs/fine.ts': 'export const one = 1\n',
  }, { workspaces: ['apps/*'] })
  await adopt(project, { layers: ['typescript'] })

  project.write({ 'apps/docs/bits.ts': 'export const both = 1 | 2\n' })
  const env = { CI: 'true' }
  expect(await runScript(project, 'flat', { dir: 'apps/web', env })).toEqual({})
  expect(await runScript(project, 'flat', { dir: 'apps/docs', env })).toEqual({ 'bits.ts': ['no-bitwise'] })
})

test('an upgrade lists the rules that it brings, leaves those that failed before, and drops fixed ones', async () => {
  // As 0.1 left it: with the layers, and no list.
  const project = await createProject('ESLint 9', {
    'eslint.config.js': 'import base from \'eslint-config-stratalint/flat/base\'\n\nexport default [...base]\n',
    '.stratalint/adoption.json': { version: 1, release: '0.1.0', offered: {} },
    'src/failing.js': 'export const same = (one, other) => one == other\n',
    'src/typed.ts': 'export const wrapped: String = \'\'\n',
  })
  await adopt(project, { layers: ['typescript'] })
  expect(readSkips(project)).toEqual({ rule: ['@typescript-eslint/no-wrapper-object-types'], override: [], ignore: [] })
  expect(await runScript(project, 'flat')).toEqual({ 'failing.js': ['eqeqeq'] })

  project.write({ 'src/typed.ts': 'export const plain = 1\n' })
  const { [OLD_PROBLEMS_FILE]: list, ...others } = stateOf(project)
  expect(list).toBeDefined()
  expect(await adopt(project, { layers: ['typescript'] })).toMatchObject({ hasChangedSkips: true })
  expect(stateOf(project)).toEqual(others)
})

test('with no install, the plan lists every rule of the layers, and those for the project\'s style', async () => {
  const project = await repositoryWith({ 'package.json': { type: 'module' }, ...SOURCES })
  const plan = await planOf(project, { install: false })
  const { rule, override } = parseSkips(plan.text(OLD_PROBLEMS_FILE))
  expect(rule).toEqual(expect.arrayContaining(['eqeqeq', 'use-isnan']))
  expect(override).toEqual(['@stylistic/semi'])
  expect(plan.text('eslint.config.mjs')).toMatch(/oldProblems\(\),\n\);\n$/)

  project.write({ [OLD_PROBLEMS_FILE]: 'version 2\n' })
  await expect(planOf(project, { install: false })).rejects.toThrow('newer stratalint')
})
