import fs from 'node:fs'
import { createRequire } from 'node:module'
import { ESLint, Linter } from 'eslint'
import { builtinRules } from 'eslint/use-at-your-own-risk'
import { describe, expect, test } from 'vitest'
import { listDeclaredRules } from '../../configs/catalog'
import { findDefaultOptions } from '../../configs/compose/default-options'
import { LAYER_NAMES } from '../../configs/layer-names'
import { planOf } from '../installer/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { findingsIn, installedProject, upgraded } from './support.mjs'

const require = createRequire(import.meta.url)
const REACT = { dependencies: { react: '^18.3.0' } }
const NODE = { 'src/index.js': 'const fs = require(\'fs\')\nmodule.exports = fs\n' }
const FORMS = {
  '.eslintrc.js':
    "// Kept.\nmodule.exports = {\n  rules: { 'no-console': process.env.NODE_ENV === 'x' ? 0 : 2, 'no-var': 0 },\n}\n",
  '.eslintrc.cjs':
    "// Kept.\nconst config = { extends: 'eslint:recommended', rules: { 'no-console': 2, 'no-var': 0 } }\nmodule.exports = config\n",
  '.eslintrc.json': '{\n  // Kept.\n  "rules": { "no-console": 2, "no-var": 0 }\n}\n',
  '.eslintrc.yml': '# Kept.\nrules:\n  no-console: 2\n  no-var: 0\n',
  '.eslintrc': '{\n  /* Kept. */\n  "rules": { "no-console": 2, "no-var": 0 }\n}\n',
  'eslint.config.js': "// Kept.\nmodule.exports = [{ rules: { 'no-console': 2, 'no-var': 0 } }]\n",
  'eslint.config.mjs':
    "import { defineConfig } from 'eslint/config'\n\n// Kept.\nconst node = { 'no-console': 2, 'no-var': 0 }\nexport default defineConfig([{ rules: node }])\n",
}
const SAMPLE = 'var a = 1\nconsole.log(a)\ndebugger\n'

describe('the layers go beneath the user\'s entries', () => {
  test.each(Object.entries(FORMS))('in %s', async (name, text) => {
    const project = await upgraded(installedProject({ ...NODE, [name]: text }))
    expect(project.read(name)).toMatch(/Kept\./)
    expect(project.read(name).includes('NODE_ENV')).toBe(text.includes('NODE_ENV'))
    expect(await findingsIn(project, { 'src/a.js': SAMPLE })).toEqual({ 'src/a.js': ['no-console', 'no-debugger'] })
    expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])
  })

  test('in package.json, and in a nested config that is a root of its own', async () => {
    const project = await upgraded(installedProject({
      ...NODE,
      'src/heir/.eslintrc.json': { rules: { 'no-debugger': 0 } },
      'src/alone/.eslintrc.json': { root: true, rules: { 'no-var': 1 } },
    }, { eslintConfig: { rules: { 'no-console': 2, 'no-var': 0 } } }))
    expect(
      await findingsIn(project, { 'src/a.js': SAMPLE, 'src/heir/a.js': SAMPLE, 'src/alone/a.js': SAMPLE }),
    ).toEqual({
      'src/a.js': ['no-console', 'no-debugger'],
      'src/heir/a.js': ['no-console'],
      'src/alone/a.js': ['no-var', 'no-debugger'],
    })
  })

  test.each(['.eslintrc.json', 'eslint.config.js'])('with a client and a server, in %s', async (name) => {
    const project = await upgraded(installedProject({
      [name]: FORMS[name],
      'client/app.jsx': 'import React from \'react\'\nexport const App = () => <p>{React.version}</p>\n',
      'server/index.js': 'const express = require(\'express\')\nexpress().listen(1)\n',
    }, { dependencies: { react: '^18.3.0', express: '^4.0.0' } }))
    const text = 'var a = [window, __dirname]\nconsole.log(a)\n'
    const findings = await findingsIn(project, { 'client/a.jsx': text, 'server/a.js': text })
    expect(findings).toEqual({ 'client/a.jsx': ['no-undef', 'no-console'], 'server/a.js': ['no-undef', 'no-console'] })
  })
})

describe('the user\'s rules keep their effect', () => {
  test.each(['.eslintrc.yml', 'eslint.config.js'])('when set by severity alone, in %s', async (name) => {
    const rules = { eqeqeq: 'error', curly: ['warn'], 'no-empty': 2, semi: 2 }
    const config = name.endsWith('yml')
      ? `rules: ${JSON.stringify(rules)}\n`
      : `module.exports = [{ rules: ${JSON.stringify(rules)} }]\n`
    const project = await upgraded(installedProject({ ...NODE, [name]: config }))
    const text = 'if (process.title == null) process.exit();\ntry { process.exit(); } catch {}\n'
    expect((await findingsIn(project, { 'src/a.js': text }))['src/a.js']).toEqual(['eqeqeq', 'curly', 'no-empty'])
  })

  test('when a preset has the same rule under another name', async () => {
    const project = await upgraded(installedProject({
      ...NODE,
      'node_modules/eslint-config-team/index.js': 'module.exports = { rules: { semi: [2, "always"] } }',
      'preset.json': { rules: { quotes: [2, 'double'] } },
      '.eslintrc.json': { extends: ['team', './preset.json'] },
    }))
    expect(await findingsIn(project, { 'src/a.js': 'process.title = "a";\n', 'src/b.js': 'process.title = \'a\'\n' }))
      .toEqual({ 'src/a.js': [], 'src/b.js': ['@stylistic/quotes', 'semi'] })
  })

  test('on TypeScript files, which their config could not read', async () => {
    const project = await upgraded(installedProject({
      ...NODE,
      'src/typed.ts': 'export const a: number = 1\n',
      'tsconfig.json': {},
      '.eslintrc.json': {
        extends: 'eslint:recommended',
        rules: { 'no-unused-vars': [1, { varsIgnorePattern: '^spare' }] },
      },
    }, { devDependencies: { typescript: '^6.0.0' } }))
    const text = 'const spare: NodeJS.Timeout[] = []\nconst idle = 1\nexport type Run = (step: number) => void\n'
    expect(await findingsIn(project, { 'src/a.ts': text }))
      .toEqual({ 'src/a.ts': ['@typescript-eslint/no-unused-vars'] })
  })

  test('every rule accepts the options that stand for its defaults', async () => {
    const layers = LAYER_NAMES.flatMap(name => require(`../../dist/configs/flat/${name}.js`))
    const names = listDeclaredRules()
      .filter(({ rule, setting }) => Array.isArray(setting) && findDefaultOptions(rule))
      .map(({ rule }) => rule)
    const rules = Object.fromEntries(names.map(rule => [rule, [2, ...findDefaultOptions(rule)]]))
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: [...layers, { rules }] })
    expect((await eslint.calculateConfigForFile('a.ts')).rules['vue/html-quotes']).toEqual([2, 'double'])
  })

  test('the options that stand for a core rule\'s defaults act as no options do', () => {
    const corpus = fs.readFileSync(require.resolve('semver/classes/range.js'), 'utf8')
    const names = listDeclaredRules()
      .filter(({ setting }) => Array.isArray(setting))
      .map(({ rule }) => rule.replace('@stylistic/', ''))
    const rules = [...new Set(names)].filter(rule => builtinRules.has(rule) && findDefaultOptions(rule))
    const lint = options => new Linter().verify(corpus, {
      rules: Object.fromEntries(rules.map(rule => [rule, [2, ...options(rule)]])),
    })
    expect(lint(() => []).length).toBeGreaterThan(500)
    expect(lint(findDefaultOptions)).toEqual(lint(() => []))
  })
})

describe('from one version to the next', () => {
  const TYPESCRIPT = { 'src/a.ts': 'export const a: number = 1\n', 'tsconfig.json': {} }

  test.each([
    ['flat', 'eslint.config.mjs'],
    ['eslintrc', '.eslintrc.cjs'],
  ])('%s: new layers join, and removed ones stay out', async (configFormat, name) => {
    const project = await upgraded(
      installedProject(
        { 'src/a.js': 'export const a = document.title\n' },
        { devDependencies: { vitest: '^4.0.0' } },
      ),
      { configFormat },
    )
    const edited = project
      .read(name)
      .replace(/,\s+(?:tests|vitest|'stratalint\/(?:vi)?test')(?=[,\])])/g, '')
      .replace(/^/, '// Mine.\n')
    const manifest = JSON.parse(project.read('package.json'))
    project.write({
      ...TYPESCRIPT,
      [name]: edited,
      'package.json': {
        ...manifest,
        ...REACT,
        devDependencies: { ...manifest.devDependencies, typescript: '^6.0.0' },
      },
    })
    await upgraded(project)
    const findings = await findingsIn(project, {
      'src/b.tsx': 'export const list = (items: any[]) => items.map(() => <li />)\n',
      'src/b.test.js': 'describe()\n',
    })
    expect(findings).toEqual({
      'src/b.tsx': ['@typescript-eslint/no-explicit-any', 'react/jsx-key'],
      'src/b.test.js': ['no-undef'],
    })
    expect(project.read(name)).toMatch(/^\/\/ Mine\./)
    expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])
  })

  test.each([
    ['a plain project', { 'a.js': 'export default 1\n' }, {}],
    ['a workspace with TypeScript in one member', {
      'apps/web/package.json': { name: 'web', devDependencies: { typescript: '^6.0.0' } },
      'apps/web/a.ts': 'export default 1\n',
    }, { workspaces: ['apps/*'] }],
  ])('what init itself adds to %s is not taken for news', async (_name, files, manifest) => {
    const project = await upgraded(installedProject(files, manifest), { configFormat: 'eslintrc' })
    expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])
  })

  test('a record from a later release is not guessed at', async () => {
    const project = sandbox({ 'package.json': {}, '.stratalint/adoption.json': { version: 2 } })
    await expect(planOf(project)).rejects.toThrow(/adoption\.json was written by a newer stratalint/)
  })
})

test.each([
  [
    '.eslintrc.js',
    'module.exports = {\n  rules: {,\n}\n',
    /\.eslintrc\.js:2:11 cannot be parsed .* Correct the syntax and run the command again\.$/,
  ],
  [
    '.eslintrc.js',
    'module.exports = make({})\n',
    /\.eslintrc\.js:1:\d+ exports a value that is not an object[^]*"extends": \["stratalint\/node"/,
  ],
  ['.eslintrc.js', 'module.exports = {\n  ...require(\'./base\'),\n}\n', /\.eslintrc\.js:2:3 spreads/],
  ['.eslintrc.yml', 'rules:\n  a: [1\n', /\.eslintrc\.yml:\d+:\d+ /],
  [
    'eslint.config.mjs',
    'export const config = []\n',
    /eslint\.config\.mjs:1:\d+ [^]*import node from 'eslint-config-stratalint\/flat\/node'/,
  ],
])('a %s that cannot be edited is a blocker with the place and the way out', async (name, text, message) => {
  const plan = await planOf(sandbox({ ...NODE, 'package.json': {}, [name]: text }))
  expect(plan.blockers.join('\n')).toMatch(message)
  expect(plan.text(name)).toBeUndefined()
})

test.each(['package.json', '.eslintrc.json', '.eslintrc.yml'])(
  '%s gives the same plan however it was saved',
  async (name) => {
    const config = name === 'package.json' ? '.eslintrc.json' : name
    const files = { ...NODE, 'package.json': '{\n  "description": "说明 é"\n}\n', [config]: FORMS[config] }
    const clean = await planOf(sandbox(files))
    const text = files[name]
    for (const saved of [`\uFEFF${text}`, text.replaceAll('\n', '\r\n'), Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
      const plan = await planOf(sandbox({ ...files, [name]: saved })).catch(error => ({ blockers: [error.message] }))
      if (Buffer.isBuffer(saved)) {
        expect(plan.blockers.join()).toMatch(/UTF-16/)
        continue
      }
      expect([plan.files, plan.scopes, plan.blockers]).toEqual([clean.files, clean.scopes, []])
      expect(plan.text(name)).toBe(
        saved.includes('\r') ? clean.text(name).replaceAll('\n', '\r\n') : clean.text(name),
      )
      expect(plan.bytes(name).toString().startsWith('\uFEFF')).toBe(saved.startsWith('\uFEFF'))
    }
  },
)

test('plain JSON stays plain JSON', async () => {
  const files = {
    'package.json': {},
    'a.js': 'a();\nb();\n'.repeat(20),
    '.eslintrc.json': '{\n  "rules": {\n    "no-var": 0\n  }\n}\n',
  }
  expect(JSON.parse((await planOf(sandbox(files))).text('.eslintrc.json')).rules)
    .toEqual({ 'no-var': 0, '@stylistic/semi': ['error', 'always'] })
})
