import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { recordConventions } from '../../installer/conventions'
import { detect } from '../../installer/detect'
import { Draft } from '../../project/draft'
import { parseScriptFlags } from '../../project/oxlint/script-flags'
import { hookedRepo } from '../gate/support.mjs'
import { ROOT, sandbox } from '../support/sandbox.mjs'

const built = file => pathToFileURL(path.join(ROOT, 'dist/configs', file)).href
const manifest = stratalint => ({ private: true, devDependencies: { oxlint: '^1.95.0' }, stratalint })

test('oxlint is chosen where the project has it, until it is declined', () => {
  const project = sandbox()
  const run = (options) => {
    const draft = new Draft()
    const [root] = detect(project.dir, {}).installRoots
    const { asked } = recordConventions({ dir: project.dir, root, draft }, options)
    for (const { after } of draft.changes()) project.write({ 'package.json': after })
    return { asked, ...JSON.parse(project.read('package.json')).stratalint }
  }
  project.write({ 'package.json': { private: true } })
  expect(run({})).toEqual({ asked: [] })
  project.write({ 'package.json': manifest() })
  expect(run({ with: ['html'] })).toEqual({ asked: ['html', 'oxlint'], with: ['html', 'oxlint'] })
  expect(run({})).toEqual({ asked: [], with: ['html', 'oxlint'] })
  expect(run({ without: ['oxlint'] })).toEqual({ asked: [], with: ['html'], without: ['oxlint'] })
  expect(run({})).toEqual({ asked: [], with: ['html'], without: ['oxlint'] })
  expect(run({ with: ['oxlint'] })).toEqual({ asked: ['oxlint'], with: ['html', 'oxlint'] })
})

test.each([
  ['oxlint . --fix --quiet -f unix --suppress-all', ''],
  ['eslint -c a.js && npx oxlint@1 -c "my config.json" -Dperf; tsc -W x', '--config=my config.json --deny=perf'],
  ['./node_modules/.bin/oxlint -A all --warn=no-var --vue-plugin -c $CONFIG', '--allow=all --warn=no-var --vue-plugin'],
])('the flags that are taken from %s', (script, flags) => {
  expect(parseScriptFlags(script).map(flag => flag.join('=')).join(' ')).toBe(flags)
})

test('the layers keep their rules from eslint-plugin-oxlint, and doctor names the others that are lost', async () => {
  const config = `import oxlint from 'eslint-plugin-oxlint'
    import base from '${built('flat/base.mjs')}'
    import helpers from '${built('helpers.js')}'
    export default helpers.withLayers([base], [
      { rules: { 'use-isnan': 'off', 'no-ternary': 'error', 'sort-vars': 'error' } },
      oxlint.configs['flat/all'],
    ])\n`
  const repo = await hookedRepo({
    'package.json': manifest({ with: ['oxlint'] }),
    '.oxlintrc.json': { rules: { 'no-ternary': 'error', 'use-isnan': 'off' } },
    'a.js': 'export const limit = 1\nlimit = 2\nexport const isOdd = limit === NaN\n',
  }, { config })
  const { output } = await repo.stratalint('check', '--all')
  expect(output).toMatch(/2:1 +error .* no-const-assign/)
  expect(output).not.toMatch(/oxlint\/no-const-assign|use-isnan/)

  const examine = async () => {
    const { problems, remarks } = JSON.parse((await repo.stratalint('doctor', '--json')).stdout)
    return [problems, remarks].map(list => list.filter(({ kind }) => kind === 'oxlint').map(({ message }) => message))
  }
  const neither = expect.stringMatching(/^Neither ESLint nor oxlint .*: sort-vars\.$/)
  expect(await examine()).toEqual([[neither], []])
  repo.write({ 'package.json': manifest({ without: ['oxlint'] }) })
  expect(await examine()).toEqual([[neither], [expect.stringMatching(/does not run at commit: no-ternary\.$/)]])
  repo.write({ 'package.json': manifest({ with: ['oxlint'] }), '.oxlintrc.json': '{ "rules": ' })
  expect(await examine()).toEqual([[expect.stringMatching(/^oxlint fails: Failed to parse/)], []])
})
