import fs from 'node:fs'
import path from 'node:path'
import { Linter } from 'eslint'
import { expect } from 'vitest'
import { ChangeComparer } from '../../gate/compare/change-comparer'
import { ActiveLinter } from '../../gate/linters/active-linter'
import { BIN, ROOT, sandbox } from '../support/sandbox.mjs'

export const RULES = { 'no-undef': 'error', 'no-unused-vars': 'error', 'prefer-const': 'error', 'no-debugger': 'warn' }

/** Clean lines that keep two edits apart. */
export const filler = (tag, length = 8) => Array.from({ length }, (_, n) => `export const ${tag}${n} = ${n}\n`).join('')
export const CLEAN = filler('clean')
export const BAD = 'export const added = fresh\n'
export const FIXABLE = 'let count = 1\nexport { count }\n'
export const FIXED = FIXABLE.replace('let', 'const')

export const flatConfig = (rules = RULES) => `export default [{ rules: ${JSON.stringify(rules)} }]\n`

export function linkModules(box, from = ROOT) {
  fs.mkdirSync(box.dir, { recursive: true })
  fs.symlinkSync(path.join(from, 'node_modules'), box.path('node_modules'), 'junction')
}

/** A repository whose hook runs `check --fix` in `folder`, with this checkout's packages installed above it. */
export async function hookedRepo(history, { config = flatConfig(), folder = '.', modules = ROOT } = {}) {
  const outer = sandbox()
  if (modules) linkModules(outer, modules)
  const repo = outer
    .at('repo')
    .write({ 'package.json': { private: true }, ...(config && { 'eslint.config.mjs': config }) })
  await repo.initGit()
  repo.write({
    '.git/hooks/pre-commit': `#!/bin/sh\ncd ${folder} && exec "${process.execPath}" "${BIN}" check --fix\n`,
  })
  fs.chmodSync(repo.path('.git/hooks/pre-commit'), 0o755)
  return history ? repo.commitHistory(history) : repo
}

export function stage(repo, files) {
  return repo.write(files).git('--literal-pathspecs', 'add', '--', ...Object.keys(files))
}

export async function expectCommit(repo, ...args) {
  const { status, output } = await repo.run('git', ['commit', '-qm', 'change', ...args])
  expect(status, output).toBe(0)
  return output
}

export async function expectRefusal(repo, cause, ...args) {
  const { status, output } = await repo.run('git', ['commit', '-qm', 'change', ...args])
  expect(output).toMatch(cause)
  expect(output).not.toMatch(/'legacy\w*' is/)
  expect(status).toBe(1)
  return output
}

/** The gate between two sets of `{ path: text }`, with the real ESLint and no git. */
export async function compareTexts(before, after, rules = RULES, lintOne = undefined) {
  const eslint = new Linter()
  const inMemory = {
    filterCovered: async paths => paths,
    listRules: async () => new Set(Object.keys(rules)),
    lint: async sources => sources.map(lintOne ?? (({ text }) => eslint.verify(text, { rules }))),
  }
  const version = (texts, file) => (file in texts ? { path: file, id: texts[file], mode: '100644' } : undefined)
  const paths = Object.keys({ ...before, ...after }).filter(file => before[file] !== after[file])
  const changes = {
    bases: [paths.map(file => ({ before: version(before, file), after: version(after, file) }))],
    read: ids => new Map(ids.map(text => [text, { text, encoding: 'utf8' }])),
    listDifferingOnDisk: () => [],
  }
  const scope = { area: { contains: () => true }, snapshot: { place: 'disk' }, changes }
  const linter = new ActiveLinter({ name: 'in-memory', isFormatter: false }, inMemory, scope, {})
  await linter.addFiles(paths)
  const comparer = new ChangeComparer(changes, [linter], Infinity)
  const sources = paths.filter(file => file in after).map(file => ({ path: file, text: after[file], encoding: 'utf8' }))
  const files = await comparer.compare(sources)
  const introduced = files.flatMap(file => file.introduced.map(({ line }) => `${file.source.path}:${line}`))
  return { comparer, files, introduced, oldCount: files.flatMap(({ old }) => old).length }
}
