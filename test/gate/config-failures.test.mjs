import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, sandbox } from '../support/sandbox.mjs'

const require = createRequire(import.meta.url)
const OURS = 'eslint-config-stratalint'
const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le')
const flat = (text, others) => ({ 'eslint.config.mjs': text, ...others })
const importing = request => flat(`import layer from '${request}'\nexport default [layer].flat()\n`)

/** Each case has a folder of its own, so that one process can load them all with the real ESLint. */
const CASES = [
  [flat('export default [\n  { rules: {, } },\n]\n'), /eslint\.config\.mjs:2:13 cannot be parsed/],
  [flat(utf16('export default []\n')), /eslint\.config\.mjs is saved as UTF-16/],
  [flat('export { default } from \'./base.mjs\'\n', { 'base.mjs': '\n<<<<<<< HEAD\n' }), /base\.mjs:2:1 has a merge conflict/],
  [importing(`${OURS}/flat/reactt`), /:1:20 names "reactt", which is not a layer\. Did you mean "react"\?/],
  [importing(`${OURS}/node`), /Change it to "eslint-config-stratalint\/flat\/node"/],
  [importing('eslint-plugin-absent'), /'eslint-plugin-absent'.*\nInstall that package/],
  [importing('./absent.mjs'), /absent\.mjs.*\nFix \S+ and run/],
  [flat('export default [{ rules: { eqeqeq: [2, \'x\'] } }]\n'), /"eqeqeq":\n.*allowed values\.\n.*anyOf\.\nFix \S+ and run/],
  [{ '.eslintrc.json': '{ "root": true,\n}' }, /\.eslintrc\.json:2:1 is not valid JSON \(no comma/],
  [{ '.eslintrc.yml': 'root: true\nextends: [stratalint/nod]\n' }, /:2:11 names "nod", .* Did you mean "node"\?/],
  [{ '.eslintrc.yml': 'root: true\nextends: ./a.yml\n', 'a.yml': 'env:\n\tes6: true\n' }, /a\.yml:2:1 is not valid YAML/],
]

const LINT_EACH = `
const { EslintLinter } = require(${JSON.stringify(path.join(ROOT, 'dist/gate/linters/eslint/eslint-linter.js'))})
const root = process.cwd()
async function main() {
  const messages = []
  for (const file of process.argv.slice(1)) {
    const linter = new EslintLinter({ root, cwd: root, rulesMeta: {} })
    messages.push(await linter.filterCovered([file]).then(() => '', error => error.message))
  }
  console.log(JSON.stringify(messages))
}
main()`

test('a config that fails is reported with its true cause and a way out that fits', async () => {
  const project = sandbox({ 'package.json': {} })
  fs.mkdirSync(project.path('node_modules'))
  fs.symlinkSync(ROOT, project.path(`node_modules/${OURS}`), 'junction')
  fs.symlinkSync(path.dirname(require.resolve('eslint/package.json')), project.path('node_modules/eslint'), 'junction')
  CASES.forEach(([files], index) => project.at(`case-${index}`).write({ ...files, 'a.js': '' }))

  const files = CASES.map((_, index) => `case-${index}/a.js`)
  const messages = JSON.parse(await project.must(process.execPath, ['-e', LINT_EACH, ...files]))
  expect(messages).toEqual(CASES.map(([, cause]) => expect.stringMatching(cause)))
})
