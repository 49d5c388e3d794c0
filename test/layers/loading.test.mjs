import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { ROOT, sandbox } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'

const layer = name => `require('eslint-config-stratalint/flat/${name}')`
const REACT = `...${layer('react')}, ...${layer('typescript-react')}`
const flat = (blocks, before = '') => ({ 'eslint.config.cjs': `${before}\nmodule.exports = [${blocks}]` })

let app
beforeAll(async () => {
  app = (await makeProject()).write({
    'src/plain.js': 'debugger\n',
    'src/Old.tsx': `import { Component, use } from 'react'

export class Old extends Component {
  reset() {
    this.state.count = use(this.props.count)
  }

  render() {}
}
`,
  })
})
afterAll(() => app?.remove())

const OLD_FINDINGS = { 'src/Old.tsx': ['no-direct-mutation-state', 'require-render-return', 'rules-of-hooks'] }

test('a layer loads no plugin that it does not use, and none of the CLI', async () => {
  const script = `${layer('node')}; console.log(Object.keys(require.cache).join('\\n'))`
  const loaded = (await app.must(process.execPath, ['-e', script])).replaceAll('\\', '/')
  const plugins = new Set(loaded.match(/(?<=node_modules\/)(?:@[\w-]+\/)?eslint-plugin[\w-]*/g))
  // eslint-plugin-n loads es-x.
  plugins.delete('eslint-plugin-es-x')
  expect([...plugins].sort()).toEqual(['@stylistic/eslint-plugin', 'eslint-plugin-import-x', 'eslint-plugin-n'])
  expect([...new Set(loaded.match(/(?<=stratalint\/dist\/)[\w-]+/g))].sort()).toEqual(['configs', 'project'])
})

const REAL_PACKAGES = {
  '@stylistic': '@stylistic/eslint-plugin',
  '@typescript-eslint': '@typescript-eslint/eslint-plugin',
  'import-x': 'eslint-plugin-import-x',
  react: 'eslint-plugin-react',
  'react-hooks': 'eslint-plugin-react-hooks',
  vue: 'eslint-plugin-vue',
  typescript: '@typescript-eslint/parser',
  'typescript-vue': 'vue-eslint-parser',
}

test.each([
  ['mjs', 'async name => (await import(name)).default'],
  ['cjs', 'require'],
])('in a .%s file, the layers are plain data with the real plugins and parsers', async (extension, load) => {
  const project = await makeProject({ packages: ['eslint', 'typescript', ...Object.values(REAL_PACKAGES)] })
  onTestFinished(project.remove)
  project.write({
    [`inspect.${extension}`]: `const load = ${load}
async function main() {
  const { scope } = await load('eslint-config-stratalint/helpers')
  const layers = []
  for (const name of ['react', 'vue', 'typescript-vue']) layers.push(await load('eslint-config-stratalint/flat/' + name))
  const blocks = [...layers.flat(), ...scope('app', layers)]
  const accessors = blocks.flatMap(block => [block, block.plugins, block.languageOptions, block.rules])
    .flatMap(part => Object.entries(Object.getOwnPropertyDescriptors(part ?? {})))
    .filter(([, descriptor]) => !('value' in descriptor))
    .map(([key]) => key)
  const used = Object.assign({}, ...blocks.map(block => block.plugins))
  for (const { name, languageOptions } of blocks) used[name.replace('stratalint/', '')] ??= languageOptions?.parser
  const real = []
  for (const [key, name] of Object.entries(${JSON.stringify(REAL_PACKAGES)})) {
    if (used[key] === await load(name)) real.push(key)
  }
  console.log(JSON.stringify({ accessors, real }))
}
main()`,
  })
  const found = JSON.parse(await project.must(process.execPath, [`inspect.${extension}`]))
  expect(found).toEqual({ accessors: [], real: Object.keys(REAL_PACKAGES) })
})

test.each([
  ['mjs', `import base from 'eslint-config-stratalint/flat/base'
import importX from 'eslint-plugin-import-x'
import team from './team.cjs'
export default [...base, ...team, { plugins: importX.flatConfigs.errors.plugins }]`],
  ['cjs', `const team = require('./team.cjs')
const importX = require('eslint-plugin-import-x')
module.exports = [...team, { plugins: importX.flatConfigs.errors.plugins }, { plugins: { 'import-x': importX } }]`],
])('a .%s config may use a preset of import-x beside a team package that requires a layer', async (extension, text) => {
  app.write({ 'team.cjs': `module.exports = ${layer('browser')}`, [`mixed.${extension}`]: text })
  const { messages } = await lint(app, 'flat', '--config', `mixed.${extension}`, 'src/plain.js')
  expect(brokenRules(messages)).toEqual({ 'src/plain.js': ['no-debugger'] })
})

test('a config may copy our plugins, and register the same ones after them', async () => {
  const alone = await lint(app.write(flat(REACT)), 'flat', 'src/Old.tsx')
  expect(brokenRules(alone.messages)).toEqual(OLD_FINDINGS)
  const copied = `...[${REACT}].map(block => (block.plugins ? { plugins: { ...block.plugins } } : block))`
  const own =
    "{ plugins: { react: require('eslint-plugin-react'), 'react-hooks': require('eslint-plugin-react-hooks') } }"
  expect(await lint(app.write(flat(`${copied}, ${own}`)), 'flat', 'src/Old.tsx')).toEqual(alone)
})

test('the plugin object of the typescript-eslint package may be registered, and --cache works', async () => {
  const plugin = 'require(\'@typescript-eslint/eslint-plugin/use-at-your-own-risk/raw-plugin\').plugin'
  app.write(flat(`${REACT}, { plugins: { '@typescript-eslint': ${plugin} } }`))
  expect(brokenRules((await lint(app, 'flat', '--cache', 'src/Old.tsx')).messages)).toEqual(OLD_FINDINGS)
})

test('a rule that the layers leave off can be switched on, even one of the React compiler', async () => {
  app.write({
    ...flat(`${REACT}, { rules: { 'react/self-closing-comp': 'error', 'react-hooks/purity': 'error' } }`),
    'src/Dice.jsx': 'export function Dice() {\n  const side = Math.random()\n  return <p title={side}></p>\n}\n',
  })
  expect(brokenRules((await lint(app, 'flat', 'src/Dice.jsx')).messages))
    .toEqual({ 'src/Dice.jsx': ['purity', 'self-closing-comp'] })
})

test.each(['flat', 'eslintrc'])('%s: React\'s rules stay out of .vue files', async (format) => {
  const script = 'import { useStore } from \'vuex\'\n\nuseStore()\n'
  app.write({
    ...configFiles({ both: ['react', 'vue'] }),
    'both/MyCard.vue': `<script setup>\n${script}</script>\n`,
    'both/card.js': script,
  })
  expect(brokenRules((await lint(app, format, 'both/MyCard.vue', 'both/card.js')).messages))
    .toEqual({ 'both/MyCard.vue': [], 'both/card.js': ['rules-of-hooks'] })
})

test.each(['flat', 'eslintrc'])('%s: a team package that brings base again undoes nothing', async (format) => {
  const layers = ['react', 'node', 'vue', 'typescript-react', 'typescript-vue']
  const configsOf = async (team) => {
    app.write({
      'team-flat.cjs': `module.exports = [...${layer('base')}]`,
      'team-rc.cjs': 'module.exports = { extends: [\'stratalint\'] }',
      ...flat(`...[${layers.map(layer)}].flat(), ${team ? '...require(\'./team-flat.cjs\')' : ''}`),
      '.eslintrc.json': {
        root: true,
        extends: [...layers.map(name => `stratalint/${name}`), ...(team ? ['./team-rc.cjs'] : [])],
      },
    })
    return JSON.parse(await app.must(process.execPath, ['-e', `
      require('eslint').loadESLint({ useFlatConfig: ${format === 'flat'} }).then(async (ESLint) => {
        const eslint = new ESLint()
        const configs = await Promise.all(['a.js', 'a.cts', 'a.d.ts', 'a.tsx', 'a.vue'].map(file => eslint.calculateConfigForFile(file)))
        // ESLint spells a severity as a word or a number, by how many blocks it has merged.
        const even = (key, value) => (key === 'plugins' ? [...value].sort() : value === 'warn' ? 1 : value)
        console.log(JSON.stringify(configs, even))
      })`]))
  }
  const alone = await configsOf(false)
  expect(alone[3].rules).toHaveProperty(['@typescript-eslint/no-unused-vars'])
  expect(await configsOf(true)).toEqual(alone)
})

test('a preset of an older plugin, which registers an inner object, loads beside the layers', async () => {
  const dependencies = { eslint: '9.39.5', 'eslint-plugin-react-hooks': '5.2.0', 'eslint-plugin-n': '17.24.0' }
  const modules = path.join(await sharedInstall({ dependencies }), 'node_modules')
  const app = sandbox({
    'a.jsx': 'debugger\n',
    'eslint.config.mjs': `import hooks from 'eslint-plugin-react-hooks'
import n from 'eslint-plugin-n'
import node from 'eslint-config-stratalint/flat/node'
import react from 'eslint-config-stratalint/flat/react'
export default [...node, ...react, hooks.configs['recommended-latest'], n.configs['flat/recommended-module']]`,
  })
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(ROOT, name), app.path(`node_modules/eslint-config-stratalint/${name}`), { recursive: true })
  }
  for (const name of [
    '@stylistic',
    'eslint-plugin-import-x',
    'eslint-plugin-react',
    'globals',
    'picomatch',
    'semver',
    'ignore',
    ...Object.keys(dependencies),
  ]) {
    fs.symlinkSync(
      path.join(name in dependencies ? modules : path.join(ROOT, 'node_modules'), name),
      app.path(`node_modules/${name}`),
      'junction',
    )
  }
  expect((await app.run(process.execPath, ['node_modules/eslint/bin/eslint.js', 'a.jsx'])).output)
    .toContain('no-debugger')
})
