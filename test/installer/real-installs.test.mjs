import { describe, expect, test } from 'vitest'
import { listSuggestions, type } from '../support/suggestions.mjs'
import { IS_WIDE } from '../support/wide.mjs'
import { commitAll, expectStatus, repositoryWith, stateOf } from './support.mjs'

/** Names a framework without downloading it, as a library does. */
function optionalPeers(peerDependencies) {
  return {
    peerDependencies,
    peerDependenciesMeta: Object.fromEntries(
      Object.keys(peerDependencies).map(name => [name, { optional: true }]),
    ),
  }
}

const TSCONFIG = { compilerOptions: { strict: true, jsx: 'preserve' }, include: ['src'] }
const OLD = 'export const isSame = (a, b) => a == b\n'
const CONDITIONAL_HOOK = `import { useState } from 'react'

export function Fresh({ on }) {
  if (on) useState(0)
  return <p>{on}</p>
}
`
const KEYLESS_LOOP =
  '<template>\n  <ul>\n    <li v-for="item in [1, 2]">\n      {{ item }}\n    </li>\n  </ul>\n</template>\n'
const UNUSED_TYPED = 'export function run(): void {\n  const unused: number = 1\n}\n'
const DEPRECATED_CJS = 'module.exports = new Buffer(1)\n'
const MISSING_FLAG = 'export const slug = \'a b\'.replaceAll(/ /, \'-\')\n'
const UNAWAITED_TEST = 'it(\'loads\', () => {\n  Promise.resolve(1).then(count => expect(count).toBe(1))\n})\n'

// Pairwise over framework, package manager, config format, ESLint and TypeScript.
const PROJECTS = {
  'React, TypeScript 5, npm, ESLint 10': {
    files: {
      'package.json': {
        name: 'app',
        type: 'module',
        scripts: { test: 'vitest' },
        dependencies: { react: '^19.0.0' },
        devDependencies: { typescript: '~5.9.0' },
      },
      'tsconfig.json': TSCONFIG,
      'src/App.tsx': 'export function App({ name }: { name: string }) {\n    return <p>{name == "x"}</p>;\n}\n',
    },
    expected: {
      format: 'flat',
      eslint: 10,
      layers: [['react', 'typescript-react', 'test', 'vitest', 'a11y', 'regexp']],
    },
    violations: {
      'src/Fresh.tsx': [CONDITIONAL_HOOK, 'react-hooks/rules-of-hooks'],
      'src/Logo.tsx': ['export const Logo = () => <img src="/logo.png" />\n', 'jsx-a11y/alt-text'],
      'src/fresh.ts': [MISSING_FLAG, 'regexp/no-missing-g-flag'],
      'src/fresh.test.ts': [UNAWAITED_TEST, 'vitest/valid-expect-in-promise'],
    },
  },
  'Vue 3, TypeScript 6, pnpm, ESLint 9': {
    manager: 'pnpm',
    flags: ['--eslint', '9', '--package-manager', 'pnpm'],
    files: {
      'package.json': {
        name: 'app',
        type: 'module',
        dependencies: { vue: '^3.5.0' },
        devDependencies: { typescript: '~6.0.2' },
      },
      'tsconfig.json': TSCONFIG,
      'src/App.vue':
        '<script setup lang="ts">\nconst count: number = 1\n</script>\n\n<template>\n  <p>{{ count == 1 }}</p>\n</template>\n',
      'src/old.js': OLD,
    },
    expected: { format: 'flat', eslint: 9, layers: [['vue', 'typescript-vue', 'regexp']] },
    violations: {
      'src/FreshList.vue': [KEYLESS_LOOP, 'vue/require-v-for-key'],
      'src/fresh.ts': [UNUSED_TYPED, '@typescript-eslint/no-unused-vars'],
    },
  },
  'Vue 2, Yarn 1, .eslintrc on ESLint 8': {
    manager: 'yarn',
    flags: ['--config-format', 'eslintrc'],
    files: {
      'package.json': { name: 'app', private: true, dependencies: { vue: '~2.6.14' } },
      'yarn.lock': '# yarn lockfile v1\n',
      'src/App.vue': '<template>\n  <p>app</p>\n</template>\n',
      'src/old.js': OLD,
    },
    expected: { format: 'eslintrc', eslint: 8, layers: [['vue2', 'regexp']] },
    violations: { 'src/FreshList.vue': [KEYLESS_LOOP, 'vue/require-v-for-key'] },
  },
  'Node CommonJS, TypeScript 4.0, npm, ESLint 8': {
    files: {
      'package.json': {
        name: 'app',
        engines: { node: '>=20' },
        scripts: { test: 'jest' },
        devDependencies: { typescript: '~4.0.5' },
      },
      'tsconfig.json': TSCONFIG,
      'src/server.js': 'const http = require("http");\n\nmodule.exports = http.createServer().listening == true;\n',
      'src/port.ts': 'export const port: number = Number(process.env.PORT);\n',
    },
    expected: {
      format: 'eslintrc',
      eslint: 8,
      layers: [['node', 'typescript', 'test', 'jest', 'regexp']],
      tsc: 'Version 4.0',
    },
    violations: {
      'src/fresh.js': [DEPRECATED_CJS, 'n/no-deprecated-api'],
      'src/slug.js': [MISSING_FLAG, 'regexp/no-missing-g-flag'],
      'src/fresh.test.js': [UNAWAITED_TEST, 'jest/valid-expect-in-promise'],
      'src/fresh.ts': [UNUSED_TYPED, '@typescript-eslint/no-unused-vars'],
    },
  },
  'Node ES modules, TypeScript 7 with typed rules, npm, ESLint 10': {
    flags: ['--layers', 'node,typescript,typescript-checked'],
    files: {
      'package.json': {
        name: 'app',
        type: 'module',
        engines: { node: '>=20' },
        devDependencies: { typescript: '^7.0.0' },
      },
      'tsconfig.json': TSCONFIG,
      'src/main.ts': 'export const isOne = (a: unknown): boolean => a == 1\n',
    },
    expected: {
      format: 'flat',
      eslint: 10,
      layers: [['node', 'typescript', 'typescript-checked']],
      tsc: 'Version 7',
    },
    violations: {
      'src/fresh.ts': [
        'export function run(): void {\n  Promise.resolve(1)\n}\n',
        '@typescript-eslint/no-floating-promises',
      ],
    },
  },
  'React Native, Bun, ESLint 10': {
    manager: 'bun',
    flags: ['--package-manager', 'bun'],
    files: {
      'package.json': { name: 'app', ...optionalPeers({ react: '^19.0.0', 'react-native': '^0.80.0' }) },
      'App.js': `import { Text } from 'react-native'\n\nexport const App = () => <Text>app</Text>\n${OLD}`,
    },
    expected: { format: 'flat', eslint: 10, layers: [['react', 'react-native', 'regexp']] },
    violations: {
      'Raw.js': [
        "import { View } from 'react-native'\n\nexport const Raw = () => <View>raw</View>\n",
        'react-native/no-raw-text',
      ],
      'Fresh.js': [CONDITIONAL_HOOK, 'react-hooks/rules-of-hooks'],
    },
  },
  'a mini program with no package.json, npm, .eslintrc on ESLint 9': {
    flags: ['--eslint', '9', '--config-format', 'eslintrc'],
    files: {
      'project.config.json': { appid: 'wx0', compileType: 'miniprogram' },
      'app.js': "App({\n  onLaunch() {\n    return wx.getStorageSync('a') == 1\n  },\n})\n",
    },
    expected: { format: 'eslintrc', eslint: 9, layers: [['miniprogram', 'regexp']] },
    violations: { 'pages/fresh.js': ['Page({ data: missing })\n', 'no-undef'] },
  },
  "Electron, Yarn Plug'n'Play, flat config on ESLint 8": {
    manager: 'berry',
    flags: ['--eslint', '8', '--config-format', 'flat'],
    files: {
      '.gitignore': '.yarn\n.pnp.*\n',
      'package.json': {
        name: 'app',
        private: true,
        main: 'main.js',
        packageManager: 'yarn@4.9.0',
        ...optionalPeers({ electron: '^35.0.0' }),
      },
      'main.js': "const { app } = require('electron')\n\nmodule.exports = app.name == document.title\n",
    },
    expected: { format: 'flat', eslint: 8, layers: [['electron', 'regexp']] },
    violations: { 'fresh.js': [DEPRECATED_CJS, 'n/no-deprecated-api'] },
  },
  'a mixed pnpm workspace with a catalog and Prettier, ESLint 10': {
    manager: 'pnpm',
    files: {
      'package.json': { name: 'root', private: true, devDependencies: { prettier: '^3.0.0' } },
      'pnpm-workspace.yaml': 'packages:\n  - apps/*\ncatalog:\n  typescript: ~5.9.0\n',
      'apps/web/package.json': {
        name: 'web',
        dependencies: { react: '^19.0.0', api: 'workspace:*' },
        devDependencies: { typescript: 'catalog:' },
      },
      'apps/web/tsconfig.json': TSCONFIG,
      'apps/web/src/App.tsx': 'export const App = () => <p>{document.title}</p>;\n',
      'apps/api/package.json': {
        name: 'api',
        version: '1.0.0',
        type: 'module',
        ...optionalPeers({ express: '^5.0.0' }),
      },
      'apps/api/index.js': `import http from "node:http";\n\nhttp.createServer();\n${OLD}`,
    },
    expected: {
      format: 'flat',
      eslint: 10,
      layers: expect.arrayContaining([
        ['node', 'regexp', 'prettier'],
        ['react', 'typescript-react', 'a11y', 'regexp', 'prettier'],
      ]),
    },
    violations: {
      'apps/web/src/Fresh.tsx': [CONDITIONAL_HOOK, 'react-hooks/rules-of-hooks'],
      'apps/api/fresh.js': ['export const { title } = document;\n', 'no-undef'],
    },
  },
}

/** What a second install changes depends on the package manager, and not on the project. */
function isFirstOfManager(name, wanted) {
  return Object.entries(PROJECTS).find(([, { manager = 'npm' }]) => manager === wanted)[0] === name
}

describe('init with a real install', () => {
  test.for(Object.entries(PROJECTS))(
    '%s',
    async ([name, { manager = 'npm', flags = [], files, expected, violations }]) => {
      const project = await repositoryWith(files, manager)
      const command = manager === 'berry' ? 'yarn' : manager

      const first = await project.stratalint('init', '--yes', '--json', ...flags)
      expectStatus(first, 0)
      const plan = JSON.parse(first.stdout)
      expect(plan).toMatchObject({ packageManager: command, configFormat: expected.format, blockers: [] })
      expect(plan.scopes.map(({ layers }) => layers)).toEqual(expected.layers)
      expect(plan.dependencies.eslint).toMatch(new RegExp(`^\\^?${expected.eslint}\\.`))
      expect(plan.notes.join('\n')).not.toMatch(/cannot read/)
      expect(plan.problems[0].byRule.eqeqeq).toBeGreaterThan(0)
      // The project's own semicolons, quotes and indentation are no problem.
      expect(Object.keys(plan.problems[0].byRule).filter(rule => /semi$|quotes$|indent$/.test(rule))).toEqual([])
      if (manager === 'npm') await project.must('npm', ['ls', '--all'])
      if (expected.tsc) {
        expect(await project.must(project.path('node_modules/.bin/tsc'), ['--version'])).toContain(expected.tsc)
      }

      // What init wrote passes its own hook, with nothing left to fix.
      const written = project.read(plan.packages[0].configFile)
      expectStatus(await commitAll(project), 0)
      expect(project.read(plan.packages[0].configFile)).toBe(written)

      const before = stateOf(project)
      const second = await project.stratalint(
        'init',
        '--yes',
        '--json',
        ...flags,
        ...(IS_WIDE && isFirstOfManager(name, manager) ? [] : ['--no-install']),
      )
      expect(JSON.parse(second.stdout).files, second.output).toEqual([])
      expect(stateOf(project)).toEqual(before)

      const refused = await commitAll(
        project,
        Object.fromEntries(Object.entries(violations).map(([file, [text]]) => [file, text])),
      )
      expectStatus(refused, 1)
      expect(refused.output).not.toContain('eqeqeq')
      const suggestion = listSuggestions(refused.output).find(line => line.includes(' explain '))
      expect(suggestion).toMatch(new RegExp(`^${command === 'npm' ? 'npx' : command} `))
      expect(expectStatus(await type(project, suggestion), 0)).toContain(suggestion.split(' ').at(-1))
      // ESLint refuses a config whose options are wrong, and reports a rule that does not exist as a finding.
      const lint = await project.run(command, ['run', 'lint'], { env: { STRATALINT_OLD_PROBLEMS: 'show' } })
      for (const [, rule] of Object.values(violations)) {
        expect(refused.output).toContain(rule)
        expect(lint.output).toContain(rule)
      }
      expect(lint.output).not.toMatch(/Definition for rule|Parsing error|eslint\.config\.mjs/)
      // ESLint 9 itself calls the .eslintrc format deprecated.
      expect(lint.output.replace(/^.*ESLintRCWarning.*$/m, '') + refused.output).not.toMatch(
        /deprecation|rule.* is deprecated|unsupported|not officially supported/i,
      )
    },
  )
})
