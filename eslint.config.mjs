// The package lints itself with its own layers, so `npm run build` comes first.
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'eslint/config'
import browser from 'eslint-config-stratalint/flat/browser'
import node from 'eslint-config-stratalint/flat/node'
import regexp from 'eslint-config-stratalint/flat/regexp'
import test from 'eslint-config-stratalint/flat/test'
import typescript from 'eslint-config-stratalint/flat/typescript'
import vitest from 'eslint-config-stratalint/flat/vitest'
import { gitignore, scope } from 'eslint-config-stratalint/helpers'
import { createNodeResolver } from 'eslint-plugin-import-x'

const ROOT = fileURLToPath(new URL('.', import.meta.url))
const BROWSER_CODE = ['rules-docs/site/browser', 'stats/dashboard/browser']

// In each of these lists, a folder may import only from the rows below its own.
const GROUPS = [
  ['cli'],
  ['installer', 'gate', 'doctor', 'stats', 'rules-docs'],
  ['git-hooks', 'configs'],
  ['project'],
]
const INSTALLER_STEPS = ['verify', 'apply', 'plan', 'versions', 'detect'].map(step => [`installer/${step}`])
const GATE_STEPS = ['fix', 'compare', 'linters', 'changes'].map(step => [`gate/${step}`])

function listForbiddenImports(rows) {
  return rows.flatMap((row, index) => row.flatMap((folder) => {
    const from = rows.slice(0, index + 1).flat().filter(other => other !== folder)
    const message = 'CONTRIBUTING.md shows which way imports run.'
    return from.length > 0 ? [{ target: folder, from, message }] : []
  }))
}

const layout = {
  name: 'own/layout',
  files: ['**/*.ts'],
  settings: {
    'import-x/extensions': ['.ts'],
    'import-x/resolver-next': [
      createNodeResolver({ extensions: ['.ts', '.js'], extensionAlias: { '.js': ['.ts', '.js'] } }),
    ],
  },
  rules: {
    'import-x/no-cycle': ['error', { includeTypes: true, commonjs: true, ignoreExternal: true }],
    'import-x/no-restricted-paths': ['error', {
      basePath: ROOT,
      zones: [GROUPS, INSTALLER_STEPS, GATE_STEPS].flatMap(listForbiddenImports),
    }],
  },
}

const SPAWNING = ['child_process', 'node:child_process', 'cross-spawn'].map(name => ({
  name,
  message: 'Start programs through project/spawn.ts, which gives every wait a time limit.',
}))

const oneWayToSpawn = {
  name: 'own/spawning',
  files: ['**/*.ts'],
  ignores: ['project/spawn.ts', ...BROWSER_CODE.map(dir => `${dir}/**`)],
  rules: {
    'no-restricted-imports': ['error', ...SPAWNING.map(entry => ({ ...entry, allowTypeImports: true }))],
    'n/no-restricted-require': ['error', SPAWNING],
  },
}

// A test's title, or the code that it lints, is easier to read and to search for in one piece.
const LONG_STRINGS = {
  ignorePattern: /'[^']{60,}'|"[^"]{60,}"/.source,
  ignoreTemplateLiterals: true,
  ignoreRegExpLiterals: true,
}

export default defineConfig(
  gitignore(import.meta.url),
  scope('.', [node, typescript, test, vitest, regexp], { except: BROWSER_CODE }),
  BROWSER_CODE.map(dir => scope(dir, [browser, typescript, regexp])),
  layout,
  oneWayToSpawn,
  { name: 'own/line-length', rules: { '@stylistic/max-len': ['error', { code: 120 }] } },
  {
    name: 'own/line-length/tests',
    files: ['test/**'],
    rules: { '@stylistic/max-len': ['error', { code: 120, ...LONG_STRINGS }] },
  },
)
