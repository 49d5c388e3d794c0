import fs from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { makeTempDir, sandbox, Sandbox } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'

async function examine(project) {
  const { status, stdout, output } = await project.stratalint('doctor', '--json')
  expect([0, 1], output).toContain(status)
  const report = JSON.parse(stdout)
  expect(status).toBe(report.problems.length > 0 ? 1 : 0)
  return { ...report, kinds: report.problems.map(({ kind }) => kind), text: JSON.stringify(report.problems) }
}

async function mend(project, { fix, runnable }) {
  expect(runnable, fix).toBe(true)
  await project.must('sh', ['-c', fix], { env: { npm_config_prefer_offline: 'true', npm_config_audit: 'false' } })
}

/** A project that `init` has set up, whose committed files are put back after each test. */
function adopted(files, flags) {
  const project = new Sandbox(makeTempDir(), { npm_config_prefer_offline: 'true' })
  beforeAll(async () => {
    await (await project.write({ '.gitignore': 'node_modules\n', ...files }).initGit()).commitHistory()
    const { status, output } = await project.stratalint('init', '--yes', ...flags)
    expect(status, output).toBe(0)
    await project.commitHistory()
  })
  afterEach(async () => {
    await project.git('checkout', '-q', '.')
    await project.git('clean', '-qfd')
  })
  afterAll(() => fs.rmSync(project.dir, { recursive: true, force: true }))
  return project
}

function flatConfig(entries) {
  return `import { scope } from 'eslint-config-stratalint/helpers'
${['base', 'node', 'react', 'test', 'typescript'].map(name => `import ${name} from 'eslint-config-stratalint/flat/${name}'`).join('\n')}
export default [${entries}].flat()
`
}

describe('flat config on ESLint 10', () => {
  const project = adopted({
    'package.json': {
      name: 'app',
      type: 'module',
      dependencies: { react: '^19.0.0' },
      devDependencies: { typescript: '~5.9.0' },
    },
    'tsconfig.json': {},
    '.nvmrc': '18\n',
    'src/App.tsx': 'export const App = () => <p />\n',
    'server/index.ts': 'import http from \'node:http\'\n\nhttp.createServer().listen(1)\n',
  }, [])

  test('is clean after init, shimmed plugins and an old pin included, and changes nothing', async () => {
    const state = () => snapshot(project.dir, { skip: ['node_modules'] })
    const before = state()
    const { problems, remarks } = await examine(project)
    expect(problems).toEqual([])
    expect(remarks).toEqual([{ kind: 'node', message: expect.stringContaining('.nvmrc pins 18') }])
    expect(state()).toEqual(before)
  })

  test('names every bad rule, a layer out of order in one scope, and ignored configs', async () => {
    const rules = '{ rules: { nope: 2, \'absent/rule\': 1, harmless: \'off\', eqeqeq: [2, \'sometimes\'] } }'
    project.write({
      'eslint.config.mjs': flatConfig(
        `{ ignores: ['old/'] }, base, react, typescript, scope('server', [node]), test, ${rules}`,
      ),
      'eslint.config.cjs': 'module.exports = []\n',
      '.eslintignore': 'dist\n',
      'src/.eslintrc.json': {},
      'old/.eslintrc.json': {},
      'own/.eslintrc.json': {},
      'own/package.json': { name: 'own', devDependencies: { eslint: '^8' } },
    })
    expect((await examine(project)).problems.map(({ kind, message }) => `${kind} ${message}`).sort()).toEqual([
      /^broken-config .*eqeqeq/,
      /^ignored-config ESLint ignores \.eslintignore/,
      /^ignored-config ESLint ignores eslint\.config\.cjs/,
      /^ignored-config ESLint ignores src\/\.eslintrc\.json/,
      /^layer-order .*node layer comes after typescript.*server\/index\.ts/,
      /^unknown-rule .*absent\/rule/,
      /^unknown-rule .*nope/,
    ].map(pattern => expect.stringMatching(pattern)))
  })

  test.each([
    ['throw new Error(\'out of luck\')', 'broken-config', 'out of luck'],
    ['process.exit(0)', 'broken-config', 'ended the process'],
    ['import \'eslint-plugin-vue\'', 'missing-package', 'npm install -D \\"eslint-plugin-vue@^10'],
  ])('reports a config that does %s', async (source, kind, words) => {
    const { kinds, text } = await examine(project.write({ 'eslint.config.mjs': source }))
    expect(kinds).toEqual([kind])
    expect(text).toContain(words)
  })

  test('reports .eslintrc, which this ESLint cannot read', async () => {
    fs.rmSync(project.path('eslint.config.mjs'))
    const { problems } = await examine(project.write({ '.eslintrc.json': {} }))
    expect(problems).toMatchObject([{ kind: 'ignored-config', fix: expect.stringContaining('--config-format flat') }])
  })
})

describe('.eslintrc on ESLint 8', () => {
  const project = adopted({ 'package.json': { name: 'app' }, 'index.js': 'module.exports = 1\n' }, [
    '--config-format',
    'eslintrc',
  ])
  const hook = project.path('.git/hooks/pre-commit')
  const config = fields => ({ '.eslintrc.cjs': `module.exports = ${JSON.stringify({ root: true, ...fields })}` })

  test('names every unknown rule, in nested configs too, and layers out of order', async () => {
    const { kinds, text } = await examine(project.write({
      ...config({ extends: ['stratalint/strict', 'stratalint/browser'], rules: { one: 2, harmless: 0 } }),
      'lib/.eslintrc.yml': 'rules:\n  two: warn\n',
      'lib/broken.js': 'const = \n',
    }))
    expect(kinds).toEqual(['unknown-rule', 'unknown-rule', 'layer-order'])
    expect(text).toContain('.eslintrc.cjs turns on one')
    expect(text).toContain('lib/.eslintrc.yml turns on two')
    expect(text).toContain('In .eslintrc.cjs, the browser layer comes after strict')
  })

  test.each([
    [{ plugins: ['@acme/x'] }, '@acme/eslint-plugin-x'],
    [{ parser: '@babel/eslint-parser' }, '@babel/eslint-parser'],
    [{ extends: ['airbnb/hooks'] }, 'eslint-config-airbnb'],
  ])('gives the package that %j needs', async (fields, name) => {
    const { problems } = await examine(project.write(config(fields)))
    expect(problems).toMatchObject([{ kind: 'missing-package', fix: `npm install -D ${name}` }])
  })

  test.each([
    ['is missing', () => fs.rmSync(hook)],
    ['is not executable', () => fs.chmodSync(hook, 0o644)],
    ['CRLF', () => fs.writeFileSync(hook, fs.readFileSync(hook, 'utf8').replaceAll('\n', '\r\n'))],
    ['core.hooksPath', () => project.git('config', 'core.hooksPath', sandbox().dir)],
  ])('mends a hook: %s', async (words, breakIt) => {
    await breakIt()
    const { problems } = await examine(project)
    expect(problems).toMatchObject([{ kind: 'hook', message: expect.stringContaining(words) }])
    await mend(project, problems[0])
    await project.write({ 'fresh.js': 'debugger\n' }).git('add', 'fresh.js')
    expect((await project.run('git', ['commit', '-m', 'fresh'])).output).toContain('no-debugger')
    await project.git('reset', '-q')
  })

  test('mends a missing package, then a conflict of versions', async () => {
    const manifest = project.json('package.json')
    manifest.devDependencies['@eslint/js'] = '^9.0.0'
    const stale = await examine(project.write({ 'package.json': manifest }))
    expect(stale.kinds).toEqual(['dependencies'])
    await mend(project, stale.problems[0])
    const conflicting = await examine(project)
    expect(conflicting.kinds).toEqual(['versions'])
    await mend(project, conflicting.problems[0])
    expect((await examine(project)).problems).toEqual([])
  })
})

test('compares a workspace with what is installed', async () => {
  const project = sandbox({
    'package.json': {
      packageManager: 'pnpm@10.0.0',
      engines: { node: '14' },
      stratalint: { maxFileSize: 'big' },
      dependencies: { fine: 'catalog:', alias: 'npm:real@^1', forced: '^1', packed: 'file:gone.tgz' },
      optionalDependencies: { fsevents: '^2' },
      peerDependencies: { react: '*' },
      pnpm: { overrides: { forced: '2' } },
    },
    'pnpm-workspace.yaml': 'packages: [lib]\ncatalog:\n  fine: ^1.0.0\n  old: ^2.0.0\n',
    'package-lock.json': {},
    'lib/package.json': { name: 'lib', dependencies: { old: 'catalog:' } },
    'node_modules/.package-lock.json': {},
    'node_modules/fine/package.json': { name: 'fine', version: '1.2.0' },
    'node_modules/forced/package.json': { name: 'forced', version: '2.0.0' },
    'node_modules/alias/package.json': { name: 'alias', version: '1.0.0' },
    'lib/node_modules/old/package.json': { name: 'old', version: '1.0.0' },
  })
  const { problems, remarks } = await examine(await project.initGit())
  expect(problems.map(({ kind, message }) => `${kind} ${message}`)).toEqual([
    /^node .*asks for 14/,
    /^package-manager package-lock\.json belongs to npm/,
    /^package-manager node_modules was laid out by npm/,
    /^dependencies .*gone\.tgz/,
    /^dependencies .* package\.json: alias is alias, not real\.$/,
    /^dependencies .* lib\/package\.json: old is 1\.0\.0, not \^2\.0\.0\.$/,
    /^no-config/,
    /^settings .*maxFileSize/,
  ].map(pattern => expect.stringMatching(pattern)))
  expect(problems[4].fix).toBe('pnpm install')
  expect(remarks).toEqual([{ kind: 'hook', message: expect.stringContaining('Nothing asks for') }])
})

test.each([
  [{}, [], 'There is no package.json'],
  [{}, ['nowhere'], 'is not a folder'],
  [{ 'package.json': '{' }, [], 'is not valid JSON'],
])('cannot do the job on %j %j', async (files, args, words) => {
  expect(await sandbox(files).stratalint('doctor', ...args))
    .toMatchObject({ status: 2, stderr: expect.stringContaining(words) })
})
