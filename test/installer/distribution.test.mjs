import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { packSelf } from '../../installer/plan/pack-self'
import { environmentWith } from '../support/package-managers.mjs'
import { BIN, ROOT, Sandbox, sandbox } from '../support/sandbox.mjs'
import { IS_WIDE } from '../support/wide.mjs'
import { commitAll, expectStatus, repositoryWith } from './support.mjs'

const NEW_ERROR = { 'fresh.js': 'export const fresh = missing\n' }

/** A repository of this project's files as they are on disk, with nothing built or installed. */
async function freshCheckout(parent) {
  const listed = await new Sandbox(ROOT).git('ls-files', '-z', '--cached', '--others', '--exclude-standard')
  const files = listed.split('\0').filter(file => file && fs.existsSync(path.join(ROOT, file)))
  const checkout = parent
    .at('checkout')
    .write(Object.fromEntries(files.map(file => [file, fs.readFileSync(path.join(ROOT, file))])))
  return (await checkout.initGit()).commitHistory()
}

test('npx runs init from a git URL, and a teammate\'s clean install has the hook', async () => {
  const project = await repositoryWith({
    'package.json': { name: 'app', type: 'module', scripts: { prepare: 'node -p "6 * 7"' } },
  })
  const checkout = await freshCheckout(project.at('..'))
  expectStatus(await project.run('npx', [`git+${pathToFileURL(checkout.dir)}`, 'init', '--yes']), 0)
  // However it was obtained, the same version packs to the same file.
  expect(fs.readdirSync(project.path('.stratalint'))).toContain(packSelf().name)
  expectStatus(await commitAll(project), 0)
  expect(await project.must(project.path('node_modules/.bin/stratalint'), ['init', '--dry-run']))
    .toContain('Nothing would change')

  await project.git('clone', '-q', '.', '../teammate')
  const teammate = project.at('../teammate')
  expectStatus(await teammate.run('npm', ['ci', '--omit=dev']), 0)
  expect(teammate.has('.git/hooks/pre-commit')).toBe(false)
  expect(await teammate.must('npm', ['ci'])).toContain('42')
  expect(expectStatus(await commitAll(teammate, NEW_ERROR), 1)).toContain('no-undef')
})

test('npm\'s tarball sets up an empty folder outside git, with a team\'s own rule on top', async () => {
  const home = sandbox({
    'team/package.json': { name: '@acme/lint', version: '1.0.0', type: 'module', exports: './index.js' },
    'team/index.js': `const rule = { create: context => ({ 'Identifier[name="foo"]': node => context.report({ node, message: 'No foo.' }) }) }
export default [{ plugins: { acme: { rules: { 'no-foo': rule } } }, rules: { 'acme/no-foo': 'error', eqeqeq: 'off' } }]\n`,
  }, { env: await environmentWith('npm') })
  // Packing in place would rebuild dist/ under the other tests.
  const { scripts, ...manifest } = new Sandbox(ROOT).json('package.json')
  home.write({ 'built/package.json': manifest })
  fs.cpSync(path.join(ROOT, 'dist'), home.path('built/dist'), { recursive: true })
  const [own, team] = (await home.must('npm', ['pack', '--silent', './built', './team'])).trim().split('\n')

  fs.mkdirSync(home.path('empty'))
  const project = home.at('empty')
  const output = expectStatus(
    await project.run('npx', [
      '--package',
      home.path(own),
      'stratalint',
      'init',
      '--yes',
      '--extends',
      `../${team}`,
    ]),
    0,
  )
  expect(output).toContain('not in a git repository')
  expect(project.read('.gitignore')).toBe('node_modules/\n')

  project.write({ 'a.js': 'export const foo = missing == 1\n' })
  const [{ messages }] = JSON.parse((await project.run('npm', ['run', '-s', 'lint', '--', '--format', 'json'])).stdout)
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['acme/no-foo', 'no-undef'])
})

test.runIf(IS_WIDE)('two packages with no root package.json are each set up and checked', async () => {
  const project = await repositoryWith({
    'client/package.json': { name: 'client', dependencies: { react: '^18.0.0' } },
    'client/App.jsx': 'export const App = () => <p />\n',
    'server/package.json': { name: 'server', engines: { node: '>=20' } },
    'server/index.js': 'require(\'node:http\').createServer()\n',
  })
  expectStatus(await project.stratalint('init', '--yes'), 0)
  expect(project.has('package.json')).toBe(false)
  expectStatus(await commitAll(project), 0)
  const refused = await commitAll(project, {
    'client/List.jsx': 'export const List = ({ items }) => items.map(item => <p>{item}</p>)\n',
    'server/title.js': 'module.exports = document.title\n',
  })
  expect(expectStatus(refused, 1)).toMatch(/react\/jsx-key[^]*no-undef/)
})

test('the demo shows one commit refused, as the README\'s picture does, and one accepted', async () => {
  const output = await new Sandbox(ROOT, await environmentWith('npm')).must(process.execPath, ['scripts/demo.mjs'])
  expect(output).toMatch(/jsx-key[^]*was refused[^]*was accepted/)

  const picture = new Sandbox(ROOT).read('docs/images/refused-commit.svg')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_entity, code) => String.fromCharCode(code))
  const listLines = text => text.split('\n').filter(Boolean)
  expect(listLines(/git commit.*([^]*)/.exec(picture)[1]), 'Run "npm run pictures".')
    .toEqual(listLines(/without keys\n([^]*)The commit was refused/.exec(output)[1]))
})

test('no command needs to require an ES module at start-up, which Yarn Plug\'n\'Play cannot do', async () => {
  for (const name of fs.readdirSync(path.join(ROOT, 'cli/commands')).map(file => path.basename(file, '.ts'))) {
    expectStatus(await sandbox().run(process.execPath, ['--no-experimental-require-module', BIN, name, '--help']), 0)
  }
})
