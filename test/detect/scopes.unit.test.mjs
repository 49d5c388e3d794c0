import { describe, expect, test } from 'vitest'
import { COMPONENT, factsOf, layersOf, manifest, PLAIN, rootOf, SERVER, VUE } from './project.mjs'

const DOM = "document.querySelector('p').remove()\n"

describe('layers from dependencies', () => {
  test.each([
    ['react@^18', 'react'],
    ['preact', 'react'],
    ['next typescript', 'react next typescript-react'],
    ['vue@^2.6.0', 'vue2'],
    ['vue@^3.4.0 typescript', 'vue typescript-vue'],
    ['vue@latest', 'vue'],
    ['vue@latest vue-template-compiler', 'vue2'],
    ['vue@^2.7.0||^3.0.0', 'vue'],
    ['nuxt@^2.15.0', 'vue2'],
    ['nuxt@^3.0.0', 'vue'],
    ['nuxt@^4.0.0', 'vue'],
    ['@nestjs/core typescript jest', 'node typescript test'],
    ['expo', 'react react-native'],
    ['@tarojs/taro react', 'react miniprogram'],
    ['@tarojs/taro vue@^3', 'vue miniprogram'],
    ['@dcloudio/uni-app vue@^2.6.11', 'vue2 miniprogram'],
    ['electron react', 'react electron'],
    ['express prettier', 'node prettier'],
    ['typescript', 'base typescript'],
  ])('%s', (specs, layers) => {
    expect(layersOf(rootOf({ 'package.json': manifest(specs.split(' ')) }))).toEqual({ '.': layers })
  })
})

describe('layers from files', () => {
  test.each([
    ['nothing', {}, 'base'],
    ['require', { 'index.js': "module.exports = require('./lib')\n" }, 'node'],
    ['a built-in module', { 'index.mjs': "import fs from 'node:fs'\n" }, 'node'],
    ['a page', { 'index.html': '<p>', 'main.js': PLAIN }, 'browser'],
    ['the DOM', { 'main.js': DOM }, 'browser'],
    ['JSX in .js', { 'app.js': COMPONENT }, 'react'],
    [
      'markup in a string or comment',
      { 'a.js': "// import r from 'react'\nexport const a = 'x = <b>y</b>'\n" },
      'base',
    ],
    ['.tsx', { 'app.tsx': COMPONENT }, 'react typescript-react'],
    ['.vue', { 'App.vue': VUE }, 'vue'],
    ['a typed .vue', { 'App.vue': `<script setup lang="ts"></script>${VUE}` }, 'vue typescript-vue'],
    ["Vue's JSX", { 'package.json': manifest(['vue@3']), 'app.jsx': COMPONENT }, 'vue'],
    ['React there for a tool', { 'package.json': manifest(['vue@3', 'react']), 'App.vue': VUE }, 'vue'],
    ['declarations alone', { 'index.d.ts': PLAIN }, 'base'],
    ['a tsconfig', { 'tsconfig.json': '{}' }, 'base typescript'],
    ['a mini program', { 'project.config.json': { appid: 'x' }, 'app.js': "require('./a')\n" }, 'miniprogram'],
    ['another project.config.json', { 'project.config.json': { colour: 'red' } }, 'base'],
    ['a Prettier config', { '.prettierrc': '{}' }, 'base prettier'],
    ['node:test', { 'a.test.js': "import test from 'node:test'\n" }, 'node test'],
  ])('%s', (_, files, layers) => {
    expect(layersOf(rootOf(files))).toEqual({ '.': layers })
  })
})

describe('optional layers', () => {
  const optionalLayers = files => layersOf(rootOf(files), { optional: true })

  test.each([
    ['express', 'regexp'],
    ['react vitest', 'vitest a11y regexp'],
    ['solid-js', 'a11y regexp'],
    ['vue@3', 'regexp'],
    ['expo react jest-expo', 'jest regexp'],
    ['@tarojs/taro react', 'regexp'],
    ['ink react', 'regexp'],
    ['react eslint-plugin-jsx-a11y-x vitest eslint-plugin-vitest', 'regexp'],
    ['express mocha cypress @playwright/test', 'regexp'],
  ])('%s', (specs, layers) => {
    const source = specs.includes('express') ? SERVER : COMPONENT
    expect(optionalLayers({ 'package.json': manifest(specs.split(' ')), 'app.js': source })).toEqual({ '.': layers })
  })

  test('each package gets those of its own runner, or of the one above it', () => {
    expect(optionalLayers({
      'package.json': manifest(['vitest', 'express'], { workspaces: ['*'] }),
      'untested/package.json': manifest(['express']),
      'old/package.json': manifest(['express', 'jest']),
      'web/package.json': manifest(['react']),
      'web/app.test.jsx': COMPONENT,
    })).toEqual({ '.': 'vitest regexp', old: 'jest regexp', web: 'vitest a11y regexp' })
  })
})

describe('one package with two sides', () => {
  const both = { 'package.json': manifest(['react', 'express']) }

  test.each([
    ['client', 'server'],
    ['src/client', 'src/server'],
  ])('%s and %s', (client, server) => {
    const root = rootOf({ ...both, [`${client}/app.jsx`]: COMPONENT, [`${server}/index.js`]: SERVER })
    expect(layersOf(root)).toEqual({ '.': 'react', [client]: 'react', [server]: 'node' })
    expect(root.scopes.map(scope => scope.samples)).toEqual([[], [`${client}/app.jsx`], [`${server}/index.js`]])
  })

  test('goes by imports, not names', () => {
    expect(layersOf(rootOf({ ...both, 'server/list.jsx': COMPONENT, 'api/index.js': SERVER }))).toEqual({
      '.': 'react',
      api: 'node',
    })
  })

  test('a server at the root', () => {
    expect(layersOf(rootOf({ ...both, 'src/app.jsx': COMPONENT, 'server.js': SERVER }))).toEqual({
      '.': 'node',
      src: 'react',
    })
  })

  test('a server with scripts for its pages', () => {
    expect(
      layersOf(rootOf({ 'package.json': manifest(['express']), 'src/app.js': SERVER, 'public/js/a.js': DOM })),
    ).toEqual({ '.': 'node', public: 'browser' })
  })

  test.each([
    ['next', 'react next'],
    ['electron', 'react electron'],
  ])('%s stays whole', (name, layers) => {
    const files = { 'package.json': manifest([name, 'react']), 'client/app.jsx': COMPONENT, 'server/index.js': SERVER }
    expect(layersOf(rootOf(files))).toEqual({ '.': layers })
  })
})

describe('several packages', () => {
  test('members inherit tools, and those like the root get no scope', () => {
    const root = rootOf({
      'package.json': manifest(['typescript', 'vitest', 'prettier', '@types/node'], { workspaces: ['packages/*'] }),
      'packages/api/package.json': manifest(['express']),
      'packages/api/index.ts': SERVER,
      'packages/web/package.json': manifest(['react@^19.0.0']),
      'packages/web/app.test.tsx': COMPONENT,
      'packages/old/package.json': manifest(['vue@2']),
      'packages/old/App.vue': VUE,
    })
    expect(layersOf(root)).toEqual({
      '.': 'node typescript test prettier',
      'packages/old': 'vue2 prettier',
      'packages/web': 'react typescript-react test prettier',
    })
    expect(root.scopes[2].found).toEqual(['React 19', 'TypeScript', 'Vitest', 'Prettier'])
  })

  test('a nested package is a scope, and a fixture is not', () => {
    const root = rootOf({
      'package.json': manifest(['express']),
      'client/package.json': manifest(['vue@2']),
      'test/fixtures/app/package.json': manifest(['react']),
      'test/fixtures/app/app.tsx': COMPONENT,
      'templates/react/package.json': '{ "name": {{name}} }',
      'templates/react/tsconfig.json': '{{',
      'templates/react/app.tsx': COMPONENT,
    })
    expect(layersOf(root)).toEqual({ '.': 'node', client: 'vue2' })
    expect([root.members, root.nested.map(({ dir }) => dir)]).toEqual([[], ['client']])
  })

  test('a mini program with cloud functions', () => {
    const { installRoots } = factsOf({
      'project.config.json': { miniprogramRoot: 'miniprogram/' },
      'miniprogram/package.json': manifest(),
      'miniprogram/app.json': {},
      'cloudfunctions/login/package.json': manifest(['wx-server-sdk']),
    })
    expect(installRoots.map(root => layersOf(root))).toEqual([{ '.': 'miniprogram', 'cloudfunctions/login': 'node' }])
  })
})

test('components of a framework that nothing depends on are counted, and the others are linted', () => {
  const facts = factsOf({
    'package.json': manifest(['svelte']),
    'A.svelte': '',
    'B.svelte': '',
    'c.astro': '',
    'd.ts': PLAIN,
  })
  expect(facts.notes).toEqual(['1 .astro file is skipped, since no package depends on the framework.'])
  expect(facts.installRoots[0].scopes).toMatchObject([{ layers: ['svelte', 'typescript', 'regexp'] }])
  expect(facts.installRoots[0].scopes[0].samples).toContain('A.svelte')
})
