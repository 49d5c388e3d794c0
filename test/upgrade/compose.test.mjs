import { createRequire } from 'node:module'
import { ESLint } from 'eslint'
import { describe, expect, test } from 'vitest'
import { openEslint } from '../../project/eslint'
import { lintText } from '../../project/eslint-untyped'
import { planOf } from '../installer/support.mjs'
import { findingsIn, installedProject, upgraded } from './support.mjs'

const require = createRequire(import.meta.url)
const { scope, withLayers } = require('../../dist/configs/helpers.js')
const layer = name => require(`../../dist/configs/flat/${name}.js`)
const OWN = { rules: { 'no-bitwise': 'error' } }
const BUGS = 'export const broken = value => value === NaN\nexport const both = 1 | 2\n'

async function lint(config, filePath, text) {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: await config })
  const [{ messages }] = await eslint.lintText(text, { filePath })
  return messages.map(({ ruleId, message }) => ruleId ?? message)
}

describe('withLayers', () => {
  const stylistic = layer('base')[0].plugins['@stylistic']
  const typescriptPlugin = require('@typescript-eslint/eslint-plugin')
  const typescriptParser = require('@typescript-eslint/parser')

  test.each([
    ['a list', [[OWN]]],
    ['one block', OWN],
    ['a promise', Promise.resolve([OWN])],
    ['a function', async () => OWN],
  ])('puts the layers beneath %s', async (_name, own) => {
    expect(await lint(withLayers([layer('base')], own), 'a.js', BUGS)).toEqual(['use-isnan', 'no-bitwise'])
  })

  test('uses the config\'s copy of a plugin, and leaves out the rules that it lacks', async () => {
    const older = { rules: { 'no-explicit-any': typescriptPlugin.rules['no-explicit-any'] } }
    const own = [
      { files: ['src/**/*.ts'], plugins: { '@typescript-eslint': older } },
      { files: ['test/**/*.ts'], plugins: { '@typescript-eslint': { ...older } } },
    ]
    expect(await lint(withLayers([layer('typescript')], own), 'src/a.ts', 'let unused: any\n'))
      .toEqual(['@typescript-eslint/no-explicit-any'])
  })

  test.each(['style', 'looks'])('reports a problem once where a plugin is renamed to %s', async (prefix) => {
    const rules = { [`${prefix}/semi`]: ['error', 'never'], [`${prefix}/quotes`]: 'off' }
    const config = withLayers([layer('base')], { files: ['src/**'], plugins: { [prefix]: stylistic }, rules })
    const text = 'export const a = "a";\n'
    expect(await lint(config, 'src/a.js', text)).toEqual([`${prefix}/semi`])
    expect(await lint(config, 'other/a.js', text)).toEqual(['@stylistic/quotes', '@stylistic/semi'])
  })

  test('gives a rule that is set by severity alone its default options', async () => {
    const text = 'export const isMissing = value => value == null\n'
    expect(await lint(withLayers([layer('base')], []), 'a.js', text)).toEqual([])
    expect(await lint(withLayers([layer('base')], { rules: { eqeqeq: 'error' } }), 'a.js', text)).toEqual(['eqeqeq'])
  })

  test('keeps the rules that are set for every file away from Angular\'s templates', async () => {
    const config = withLayers([layer('angular'), layer('typescript')], { rules: { 'eol-last': 'error' } })
    const text = 'import { Component } from \'@angular/core\'\n\n'
      + '@Component({ template: \'<input ([value])="name" />\' })\nexport class Card {}\n'
    expect(await lint(config, 'src/app/card.ts', text)).toEqual(['@angular-eslint/template/banana-in-box'])
  })

  test('leaves the React Compiler to its first plugin, where a config has that', async () => {
    const text = 'export function Field() {\n  const id = Math.random()\n  return <input id={id} />\n}\n'
    const lintWith = rules => lint(withLayers([layer('react-compiler')], { rules }), 'a.jsx', text)
    expect(await lintWith({})).toEqual(['react-hooks/purity'])
    expect(await lintWith({ 'react-compiler/react-compiler': 'off' })).toEqual([])
  })

  test('keeps a typed parser away from the files that only the layers pick up', async () => {
    const config = withLayers([layer('vue')], {
      plugins: { '@typescript-eslint': typescriptPlugin },
      languageOptions: { parser: typescriptParser, parserOptions: { projectService: true } },
      rules: { '@typescript-eslint/await-thenable': 'error', ...OWN.rules },
    })
    expect(await lint(config, 'a.jsx', BUGS)).toEqual(['use-isnan', 'no-bitwise'])
    expect(await lint(config, 'TheBugs.vue', `<script>\n${BUGS}</script>\n`)).toEqual(['use-isnan', 'no-bitwise'])
  })

  test('gives the config\'s settings to TypeScript files under the names that work there', async () => {
    const own = { rules: { 'no-undef': 'error', 'no-unused-vars': ['warn', { varsIgnorePattern: '^spare' }] } }
    const text = 'const spare: NodeJS.Timeout[] = []\nconst idle = 1\nexport type Run = (step: number) => void\n'
    expect(await lint(withLayers([layer('typescript')], own), 'a.ts', text))
      .toEqual(['@typescript-eslint/no-unused-vars'])
  })

  test('replaces the layers of a config that it builds on', async () => {
    const root = withLayers([scope('.', [layer('node')])], [OWN]).map(block => ({ ...block }))
    const text = 'export const both = new Buffer(1 | 2)\n'
    expect(await lint(root, 'a.js', text)).toEqual(['n/no-deprecated-api', 'no-bitwise'])
    expect(await lint(withLayers([layer('browser')], root), 'a.js', text)).toEqual(['no-undef', 'no-bitwise'])
  })
})

test('each package of a workspace gets its own layers, and later ones too', async () => {
  const member = (name, dependencies, source) => ({
    [`apps/${name}/package.json`]: { name, type: 'module', dependencies },
    [`apps/${name}/eslint.config.js`]: 'export { default } from \'../../shared.mjs\'\n',
    [`apps/${name}/src/a.js`]: source,
  })
  const project = await upgraded(installedProject({
    'shared.mjs': `export default Promise.resolve([${JSON.stringify(OWN)}])\n`,
    ...member('web', { react: '^18.3.0' }, 'export const a = document.title\n'),
  }, { workspaces: ['apps/*'] }))
  const importedLayers = name => project.read(`apps/${name}/eslint.config.js`).match(/(?<=flat\/)[\w-]+/g)
  expect(importedLayers('web')).toEqual(['react', 'a11y', 'regexp'])
  expect(await findingsIn(project.at('apps/web'), { 'b.js': BUGS })).toEqual({ 'b.js': ['use-isnan', 'no-bitwise'] })
  expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])

  await upgraded(project.write({
    ...member('api', { express: '^4.0.0' }, 'import express from \'express\'\nexpress()\n'),
    'apps/web/package.json': { name: 'web', dependencies: { react: '^18.3.0', typescript: '^6.0.0' } },
    'apps/web/src/b.ts': 'export const b: number = 1\n',
  }))
  expect(importedLayers('web').sort()).toEqual(['a11y', 'react', 'regexp', 'typescript-react'])
  expect(importedLayers('api')).toEqual(['base', 'node', 'regexp'])
  expect((await planOf(project, { hooks: 'none', from: '*' })).files).toEqual([])
})

test.each([
  ['flat', 'eslint.config.cjs', `module.exports = [{
    plugins: { '@typescript-eslint': require('@typescript-eslint/eslint-plugin') },
    languageOptions: { parser: require('@typescript-eslint/parser'), parserOptions: OPTIONS },
    rules: RULES,
  }]`],
  ['eslintrc', '.eslintrc.cjs', `module.exports = {
    root: true, plugins: ['@typescript-eslint'], parser: '@typescript-eslint/parser', parserOptions: OPTIONS, rules: RULES,
  }`],
])('%s: a file that has no types is linted without the rules that need them', async (format, name, config) => {
  const rules = {
    'use-isnan': 2,
    '@typescript-eslint/await-thenable': 2,
    // It does not declare that it needs types.
    '@typescript-eslint/naming-convention': [2, { selector: 'variable', types: ['boolean'], format: null }],
  }
  const withProject = '{ project: \'./tsconfig.json\', tsconfigRootDir: __dirname, sourceType: \'module\' }'
  for (const options of [withProject, '{ sourceType: \'module\' }']) {
    const project = installedProject({
      [name]: config.replace('RULES', JSON.stringify(rules)).replace('OPTIONS', options),
      'tsconfig.json': { include: ['src'], compilerOptions: { types: [], lib: ['es5'] } },
      'src/a.ts': 'export const a = 1\n',
      'release.js': BUGS,
    })
    const opened = await openEslint(project.dir, { format })
    const { messages } = await lintText(opened, project.dir, project.path('release.js'), BUGS)
    expect(messages.map(({ ruleId, message }) => ruleId ?? message)).toEqual(['use-isnan'])
  }
})
