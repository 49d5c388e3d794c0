import { expect, test } from 'vitest'
import { ConfigGraph } from '../../gate/worker/inputs/config-graph'
import { sandbox } from '../support/sandbox.mjs'

function follow(files) {
  const box = sandbox(files)
  const graph = new ConfigGraph()
  graph.addSettings(box.path(Object.keys(files)[0]))
  return { box, graph }
}

test.each([
  'import fs from "fs"',
  'const { readFile } = await import(`node:fs/promises`)',
  'const { execSync } = require("child_process")',
  'import "dotenv/config"',
  'export { globSync } from "glob"',
  'import rules from "#lint/rules"',
  'await import(`./${name}.js`)',
  'require("./lint/" + name)',
  'const load = createRequire(import.meta.url)',
  'const load = require; load("fs")',
  'names.map(require)',
  'module.require("os")',
  'process.getBuiltinModule("fs")',
  'process.loadEnvFile()',
  'const level = Date.now() > 1 ? 2 : 0',
  'await fetch(url)',
  'import "./lint/reads.js"',
])('a config cannot be followed past: %s', (text) => {
  const { graph } = follow({ 'eslint.config.mjs': text, 'lint/reads.js': 'require("fs")' })
  expect(graph.isComplete).toBe(false)
})

test.each([
  'import path from "node:path"; import js from "@eslint/js"; import globals from "globals"',
  'import { createRequire } from "node:module"; const require = createRequire(import.meta.url)',
  'require("@rushstack/eslint-patch/modern-module-resolution"); require.resolve("eslint")',
  '// import fs from "fs"\nexport default [{ languageOptions: { globals: { fetch: true } } }]',
  'export default [{ rules: { "no-restricted-imports": [2, "fs"] } }]',
  'export default [{ files: ["lint/reads.js"] }, globalIgnores(["./lint/reads.js"])]',
  'import type { Stats } from "node:fs"',
])('a config can be followed with: %s', (text) => {
  const { graph } = follow({ 'eslint.config.ts': text, 'lint/reads.js': 'require("fs")' })
  expect(graph.isComplete).toBe(true)
})

test.each([
  ['lint/a.ts', { 'eslint.config.ts': 'import a from "./lint/a.js"', 'lint/a.ts': '' }],
  ['lint/index.ts', { 'eslint.config.mts': 'import a from "./lint"', 'lint/index.ts': '' }],
  ['lint/a.mjs', { '.prettierrc': '{ "plugins": ["./lint/a.mjs"] }', 'lint/a.mjs': '' }],
  ['lint/a.json', { '.stylelintrc.yml': 'extends:\n  - ./lint/a' }],
  ['web/.gitignore', { 'eslint.config.mjs': 'gitignore(import.meta.url, ["web/.gitignore"])' }],
  ['lint/a.json', { 'eslint.config.mjs': 'use(`${import.meta.dirname}/lint/a.json`)' }],
  ['lint/a.json', { 'tsconfig.json': '{ "extends": ["./lint/a"] }', 'lint/a.json': '{}' }],
  ['lint/a.js', {
    'eslint.config.mjs': 'import "#rules"',
    'package.json': { imports: { '#rules': './lint/a.js' } },
    'lint/a.js': '',
  }],
])('a write to %s shows, and one to a source does not: %j', (file, files) => {
  const { box, graph } = follow({ ...files, 'src/index.js': '' })
  const hasChanged = () => graph.listStamps().some(stamps => stamps.hasChanged())
  box.write({ 'src/index.js': 'edited', 'src/new.js': '' })
  expect([graph.isComplete, hasChanged()]).toEqual([true, false])
  box.write({ [file]: 'edited' })
  expect(hasChanged()).toBe(true)
})
