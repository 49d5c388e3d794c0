import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { countProblems } from '../../installer/verify/count-problems'
import { ConfigTimeoutError, EslintProcess } from '../../installer/verify/eslint-process'
import { sandbox } from '../support/sandbox.mjs'

const OWN_MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url))
const { signal } = new AbortController()

function startEslint(config, loadLimitMs) {
  const { dir } = sandbox({ 'package.json': {}, 'eslint.config.mjs': config, 'index.js': 'debugger\n' })
  fs.symlinkSync(OWN_MODULES, path.join(dir, 'node_modules'), 'junction')
  const eslint = new EslintProcess(dir, 'flat', loadLimitMs)
  onTestFinished(() => eslint.close())
  return { eslint, files: [path.join(dir, 'index.js')] }
}

test.for([
  ['waits forever', 'await new Promise(() => {})\nexport default []\n'],
  ['loops forever', 'for (;;);\nexport default []\n'],
])('a config that %s ends in an error that names it', async ([, config]) => {
  const { eslint, files } = startEslint(config, 3000)
  const error = await eslint.lint(files, signal).catch(thrown => thrown)
  expect(error).toBeInstanceOf(ConfigTimeoutError)
  expect(error.message).toMatch(/eslint\.config\.mjs did not finish loading in 3 seconds/)
})

test('the question that a config waits on is shown', async () => {
  const config = 'console.log("\\x1b[36mInstall\\x1b[0m vue?\\n Yes / No")\nawait new Promise(() => {})\n'
  const { eslint, files } = startEslint(config, 6000)
  await expect(eslint.lint(files, signal)).rejects.toThrow('It last printed: Install vue? Yes / No\n')
})

test('a config that throws is reported with its own words and no stack', async () => {
  const { eslint, files } = startEslint('throw new Error("no such preset")\n')
  await expect(eslint.lint(files, signal)).rejects.toThrow(/^ESLint does not run in .*: no such preset$/)
})

test('problems are counted when the packages\' shares of the time are no whole numbers', async () => {
  const { eslint, files } = startEslint('export default [{ rules: { "no-debugger": 2 } }]\n')
  const count = await countProblems(eslint, files, 1_000_000 / 7, signal)
  expect(count).toEqual({ errors: 1, warnings: 0, byRule: { 'no-debugger': 1 }, filesLinted: 1, filesLeft: 0 })
})
