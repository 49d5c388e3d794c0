import path from 'node:path'
import prettierConfig from 'eslint-config-prettier'
import * as prettier from 'prettier'
import { expect, onTestFinished, test } from 'vitest'
import { listDeclaredRules } from '../../configs/catalog'
import { LAYER_NAMES } from '../../configs/layer-names'
import { ROOT } from '../support/sandbox.mjs'
import { onlyWide } from '../support/wide.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'
import { SAMPLES, SCOPES, SUPPORT_FILES } from './samples.mjs'
import { TOOLCHAINS } from './toolchains.mjs'

const BASE_PACKAGES = ['eslint', '@stylistic/eslint-plugin', 'eslint-plugin-import-x']
const SOURCES = Object.fromEntries(Object.entries(SAMPLES).map(([file, [source]]) => [file, source]))

async function project(toolchain) {
  const made = await makeProject(toolchain)
  onTestFinished(made.remove)
  return made
}

test('each layer works alone, and with any one taken out of a full stack; current plugins have every declared rule', async () => {
  const stack = LAYER_NAMES.filter(name => name !== 'vue2')
  const stacks = [...LAYER_NAMES.map(name => [name]), ...stack.map(out => stack.filter(name => name !== out))]
  const app = (await project()).write({
    'run.cjs': `const { ESLint } = require('eslint')
const flat = name => require('eslint-config-stratalint/flat/' + name)
async function main() {
  const fatal = []
  for (const layers of ${JSON.stringify(stacks)}) {
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: layers.flatMap(flat) })
    for (const result of await eslint.lintFiles('src')) fatal.push(...result.messages.filter(message => message.fatal))
  }
  const rules = ${JSON.stringify(LAYER_NAMES)}.flatMap(flat).flatMap(block => Object.entries(block.rules ?? {}))
  console.log(JSON.stringify({ fatal, on: rules.filter(([, setting]) => setting !== 'off').map(([rule]) => rule) }))
}
main()`,
    'src/a.js': 'export default 1\n',
    'src/pages/about.js': 'export default 1\n',
    'src/app/card.html': '<p>{{ `${name}` }}</p>\n',
    'src/a.test.ts': 'export default 1 as number\n',
    'src/MyCard.vue': '<script>\nexport default {}\n</script>\n',
  })
  const { fatal, on } = JSON.parse(await app.must(process.execPath, ['run.cjs']))
  expect(fatal).toEqual([])
  const declared = listDeclaredRules().filter(({ setting }) => setting !== 'off').map(({ rule }) => rule)
  expect([...new Set(declared)].filter(rule => !on.includes(rule))).toEqual([
    // Deprecated in the current plugins. list-style stands in for the first.
    '@stylistic/object-curly-spacing',
    'vue/no-v-for-template-key', 'vue/no-v-model-argument', 'vue/valid-model-definition', 'vue/valid-v-bind-sync',
  ])
})

test('a layer needs only its own plugins, and names those that are missing', async () => {
  const app = await project({ packages: [...BASE_PACKAGES, 'eslint-plugin-react', 'eslint-plugin-react-hooks'] })
  app.write({ ...configFiles({ src: ['react', 'test', 'strict'] }), 'src/a.js': 'debugger\n', 'yarn.lock': '' })
  expect(brokenRules((await lint(app, 'flat', 'src')).messages)).toEqual({ 'src/a.js': ['no-debugger'] })

  const { stderr, status } = await app.write(configFiles({ src: ['vue'] })).eslint('flat', 'src')
  expect(status).toBe(2)
  expect(stderr).toContain(
    'needs eslint-plugin-vue and vue-eslint-parser: run `yarn add -D eslint-plugin-vue vue-eslint-parser`.',
  )
  expect(stderr).not.toMatch(/^\s+at /m)
})

const PLUGINS = {
  '@stylistic': '@stylistic/eslint-plugin',
  '@typescript-eslint': '@typescript-eslint/eslint-plugin',
  ...Object.fromEntries(
    ['import-x', 'n', 'react', 'react-hooks', 'vue'].map(prefix => [prefix, `eslint-plugin-${prefix}`]),
  ),
}

test.each([['mjs', false], ['mjs', true], ['cjs', false], ['cjs', true]])(
  'an eslint.config.%s on ESLint 10 may register the same plugins (fixed up: %s)',
  async (extension, fixedUp) => {
    const load = (name, from) => (extension === 'mjs' ? `import ${name} from '${from}'` : `const ${name} = require('${from}')`)
    const layers = ['react', 'node', 'vue', 'typescript']
    const plugins = Object.keys(PLUGINS).map((prefix, index) => (
      `'${prefix}': ${fixedUp && prefix.startsWith('react') ? 'fixupPluginRules' : ''}(plugin${index})`
    ))
    const app = (await project(TOOLCHAINS['ESLint 10'])).write({
      [`eslint.config.${extension}`]: [
        ...layers.map(layer => load(layer, `eslint-config-stratalint/flat/${layer}`)),
        ...Object.values(PLUGINS).map((name, index) => load(`plugin${index}`, name)),
        load('{ fixupPluginRules }', '@eslint/compat'),
        load('{ defineConfig }', 'eslint/config'),
        `${extension === 'mjs' ? 'export default' : 'module.exports ='} defineConfig(${layers}, { plugins: { ${plugins} } })`,
      ].join('\n'),
      'a.jsx': 'export default [<p />]\n',
    })
    expect(brokenRules((await lint(app, 'flat', 'a.jsx')).messages)).toEqual({ 'a.jsx': ['jsx-key'] })
  },
)

test('an .eslintrc that extends the layers at its top picks up all their extensions and no other', async () => {
  const files = ['a.cjs', 'a.js', 'a.jsx', 'a.mjs', 'a.vue', 'a.wxs']
  const app = (await project()).write({
    ...Object.fromEntries([...files, 'a.test.ts'].map(file => [file, ''])),
    '.eslintrc.json': {
      root: true,
      extends: [
        'stratalint',
        'stratalint/vue2',
        'stratalint/miniprogram',
        'stratalint/test',
        'stratalint/strict',
      ],
    },
  })
  expect(Object.keys((await lint(app, 'eslintrc', '.')).messages).sort()).toEqual(files)
})

test('fixes settle: nothing fixable is left after one run', async () => {
  const app = (await project()).write({ ...SUPPORT_FILES, ...SOURCES, ...configFiles(SCOPES) })
  const { messages } = await lint(app, 'flat', '--fix', ...Object.keys(SCOPES))
  expect(Object.values(messages).flat().filter(message => message.fix || message.fatal)).toEqual([])
  expect(app.read('plain/format.js')).toBe('export const a = { b: \'c\' }\nif (a) {\n  a.b = 1\n}\n')
})

test('no rule fights Prettier', async () => {
  const scopes = Object.fromEntries(Object.entries(SCOPES).map(([dir, layers]) => [dir, [...layers, 'prettier']]))
  const files = Object.keys(SOURCES).filter(file => !file.endsWith('.wxs'))
  for (const toolchain of [{}, ...onlyWide(TOOLCHAINS['ESLint 8.57 with TypeScript 4.0'])]) {
    const app = (await project(toolchain)).write({ ...SUPPORT_FILES, ...SOURCES, ...configFiles(scopes) })
    const format = async () => Object.fromEntries(await Promise.all(files.map(async file => (
      [file, await prettier.format(app.read(file), { filepath: file, printWidth: 50, useTabs: true })]
    ))))
    await lint(app.write(await format()), 'flat', '--fix', ...files)
    const { messages } = await lint(app.write(await format()), 'flat', ...files)
    const fights = message => message.fix || message.fatal || message.ruleId in prettierConfig.rules
    expect(Object.values(messages).flat().filter(fights)).toEqual([])
  }
})

const TSC = [path.join(ROOT, 'node_modules/@typescript/native/bin/tsc'), '--noEmit', '--strict', '--module', 'node20']

test('a wrong rule name or option does not compile, for any plugin', async () => {
  const wrong = [
    '\'no-such-rule\': \'error\'',
    'eqeqeq: [\'error\', \'sometimes\']',
    '\'@stylistic/semi\': [\'error\', \'seldom\']',
    '\'@typescript-eslint/no-such-rule\': \'error\'',
    '\'@typescript-eslint/no-namespace\': [\'error\', { allowDeclarations: 1 }]',
    '\'import-x/first\': [\'error\', \'last\']',
    '\'n/no-new-require\': [\'error\', {}]',
    '\'react/no-such-rule\': \'error\'',
    '\'react/jsx-key\': [\'error\', { typo: true }]',
    '\'react-hooks/no-such-rule\': \'error\'',
    '\'vue/html-quotes\': [\'error\', \'triple\']',
  ]
  const importType = (name, file) => (
    `import type { ${name} } from ${JSON.stringify(path.join(ROOT, 'configs/layers', file))}`
  )
  const right = ['\'n/no-new-require\': \'error\'', '\'react/jsx-key\': [\'error\', {}]']
  const app = (await project()).write({
    'rules.ts': [
      ...[...wrong, ...right].map(rule => `void ({ ${rule} } satisfies NodeRules & ReactRules)`),
      importType('NodeRules', 'node'),
      importType('ReactRules', 'react'),
    ].join('\n'),
  })
  const { stdout } = await app.run(process.execPath, [...TSC, '--skipLibCheck', 'rules.ts'])
  expect([...stdout.matchAll(/^rules\.ts\((\d+)/gm)].map(match => Number(match[1])))
    .toEqual(wrong.map((_, index) => index + 1))
})

test('the published types need no plugin, and fit defineConfig', async () => {
  const app = (await project({ packages: ['eslint'] })).write({
    'config.mts': `import { defineConfig } from 'eslint/config'
import legacy from 'eslint-config-stratalint/vue'
import vue from 'eslint-config-stratalint/flat/vue'
import { gitignore, scope } from 'eslint-config-stratalint/helpers'
import { defineLayer } from 'eslint-config-stratalint/define'
export const count: number = legacy.overrides.length
export const team = defineLayer({ name: 'eslint-config-acme', rules: { eqeqeq: 'off' } })
export default defineConfig(gitignore('.'), vue, scope('app', [vue]))`,
  })
  expect((await app.run(process.execPath, [...TSC, 'config.mts'])).output).toBe('')
})
