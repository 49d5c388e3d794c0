// This repository's own ESLint config has to refuse what CONTRIBUTING.md forbids.
import fs from 'node:fs'
import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { ROOT } from './support/sandbox.mjs'

const eslint = new ESLint({ cwd: ROOT })

async function listBrokenRules(filePath, code) {
  const [{ messages }] = await eslint.lintText(`${code}\n`, { filePath })
  expect(messages.filter(message => message.fatal)).toEqual([])
  return messages.map(message => message.ruleId)
}

/** Any real file will do, since an import that does not resolve is not checked. */
function importFromFolder(folder) {
  const file = fs.readdirSync(`${ROOT}/${folder}`).find(name => name.endsWith('.ts'))
  return `import type * as Other from '${ROOT.replaceAll('\\', '/')}${folder}/${file.slice(0, -3)}'`
}

test.each([
  ['project', 'configs', true],
  ['configs', 'git-hooks/run', true],
  ['stats', 'gate', true],
  ['installer', 'cli', true],
  ['cli', 'installer/plan', false],
  ['doctor', 'git-hooks/install', false],
  ['installer/detect', 'installer/plan', true],
  ['installer/plan', 'installer/detect', false],
  ['gate/changes', 'gate/linters', true],
  ['gate/linters', 'gate/compare', true],
  ['gate/fix', 'gate/compare', false],
])('an import in %s from %s is refused: %s', async (folder, other, isRefused) => {
  const rules = await listBrokenRules(`${folder}/new.ts`, importFromFolder(other))
  expect(rules.includes('import-x/no-restricted-paths')).toBe(isRefused)
})

test.each([
  ['import { readManifest } from \'./manifest\'', true],
  ['import type { Manifest } from \'./manifest\'', true],
  ['export const load = (): unknown => import(\'./manifest.js\')', true],
  ['import { plural } from \'./plural\'', false],
])('in project/errors.ts, %s closes a circle: %s', async (code, isCircle) => {
  const rules = await listBrokenRules('project/errors.ts', code)
  expect(rules.includes('import-x/no-cycle')).toBe(isCircle)
})

test.each([
  ['gate/new.ts', 'import { spawn } from \'node:child_process\'', true],
  ['project/new.ts', 'require(\'cross-spawn\')', true],
  ['project/new.ts', 'import type { ChildProcess } from \'node:child_process\'', false],
  ['project/spawn.ts', 'import { spawn } from \'node:child_process\'', false],
])('in %s, %s is refused: %s', async (file, code, isRefused) => {
  const rules = await listBrokenRules(file, code)
  expect(rules.some(rule => /no-restricted-(imports|require)$/.test(rule))).toBe(isRefused)
})

test.each([
  ['cli/new.ts', `run('${'a'.repeat(113)}')`, false],
  ['cli/new.ts', `run('${'a'.repeat(114)}')`, true],
  ['bench/new.mjs', `run('${'a'.repeat(114)}')`, true],
  ['test/new.mjs', `run('${'a'.repeat(114)}')`, false],
  ['test/new.mjs', `run(${'\'a\', '.repeat(30)}0)`, true],
])('line length, case %#: %s', async (file, code, isTooLong) => {
  expect((await listBrokenRules(file, code)).includes('@stylistic/max-len')).toBe(isTooLong)
})
