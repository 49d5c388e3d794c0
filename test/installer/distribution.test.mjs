// The ways in which the package reaches a user. The commands come from the README and the
// getting-started page, so that neither can show one that does not work.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { packSelf } from '../../installer/plan/pack-self'
import { followSection, listCommands, readBlocks } from '../support/manual.mjs'
import { environmentWith } from '../support/package-managers.mjs'
import { BIN, ROOT, Sandbox, sandbox } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'
import { type } from '../support/suggestions.mjs'
import { IS_WIDE } from '../support/wide.mjs'
import { commitAll, expectStatus, repositoryWith } from './support.mjs'

const README = readBlocks('README.md')
const GUIDE = readBlocks('docs/getting-started.md')
const SHOWN = [...new Set(listCommands([...README, ...GUIDE]))]

/** These two are what runs this file. */
const NOT_RUN = ['npm ci', 'npm test']
const DEMO = 'npm run demo'
const PACK = 'npm pack'
const FROM_GIT = 'npx git+file:///path/to/stratalint init'
const TARBALL = /\S*\/(eslint-config-stratalint-\S+\.tgz)/

const STEPS = [
  'Set up your project',
  'Have a commit refused',
  'Find out why',
  'Override the rule',
  'Uninstall',
]
const IN_STEPS = listCommands(GUIDE.filter(({ section }) => STEPS.includes(section)))
/** What the pages show for a project that is set up, besides the steps. */
const OTHER_USES = SHOWN.filter(line => line.startsWith('npx stratalint ') && !IN_STEPS.includes(line))

const SHOP = {
  'package.json': {
    name: 'shop',
    private: true,
    type: 'module',
    scripts: { prepare: 'node -p "6 * 7"' },
    dependencies: { react: '^18.3.1' },
  },
  'src/Cart.jsx': `export function Cart({ items }) {
  var total = 0
  for (const item of items) {
    if (item.state == 'ready') total += item.price
  }
  return <p>Total: {total}</p>
}\n`,
}

/** This project's files as they are on disk, with nothing built or installed. */
async function copyCheckout(parent) {
  const listed = await new Sandbox(ROOT).git('ls-files', '-z', '--cached', '--others', '--exclude-standard')
  const files = listed.split('\0').filter(file => file && fs.existsSync(path.join(ROOT, file)))
  return parent
    .at('checkout')
    .write(Object.fromEntries(files.map(file => [file, fs.readFileSync(path.join(ROOT, file))])))
}

/** A checkout after `npm ci`. Building in ours would replace dist/ under the other tests. */
async function copyBuiltCheckout(parent) {
  const checkout = await copyCheckout(parent)
  const manifest = checkout.json('package.json')
  manifest.scripts.build = 'exit 0'
  fs.cpSync(path.join(ROOT, 'dist'), checkout.path('dist'), { recursive: true })
  fs.symlinkSync(path.join(ROOT, 'node_modules'), checkout.path('node_modules'), 'junction')
  return checkout.write({ 'package.json': manifest })
}

function readOwnFiles(project) {
  const files = Object.entries(snapshot(project.dir, { skip: ['.git', 'node_modules'] }))
  return Object.fromEntries(files.filter(([name]) => name !== 'node_modules'))
}

test('each command of the README and the getting-started page is run here, or named as not run', () => {
  const dropFolder = line => line.replace(TARBALL, '$1')
  const known = [...NOT_RUN, DEMO, PACK, FROM_GIT, ...IN_STEPS, ...OTHER_USES]
  expect(new Set(SHOWN.map(dropFolder))).toEqual(new Set(known.map(dropFolder)))
})

test('the getting-started page does what it says, from npm\'s tarball', async () => {
  const project = await repositoryWith(SHOP)
  await project.must('npm', ['install', '--package-lock-only', '--ignore-scripts', '--no-audit'])
  await project.commitHistory()
  const before = readOwnFiles(project)
  const checkout = await copyBuiltCheckout(project.at('..'))
  expectStatus(await type(checkout, PACK), 0)
  const fillIn = line => line.replace(TARBALL, (_path, name) => `"${checkout.path(name)}"`)
  const [setUp, commitProblem, explain, override, uninstall] = STEPS.map(section => (
    folder => followSection(folder, GUIDE, section, fillIn)
  ))

  expectStatus(await setUp(project), 0)
  expectStatus(await type(project, 'npm run lint'), 0)
  for (const line of OTHER_USES) {
    // Only a look at the whole project fails on its old problems.
    expectStatus(await type(project, line), line.includes('--all') ? 1 : 0)
  }

  await project.git('clone', '-q', '.', '../teammate')
  const teammate = project.at('../teammate')
  expectStatus(await teammate.run('npm', ['ci', '--omit=dev']), 0)
  expect(teammate.has('.git/hooks/pre-commit')).toBe(false)
  expect(await teammate.must('npm', ['ci'])).toContain('42')
  const newError = { 'src/Cart.jsx': `${SHOP['src/Cart.jsx']}missing()\n` }
  expect(expectStatus(await commitAll(teammate, newError), 1)).toMatch(/no-undef[^]*1 new problem/)
  await teammate.git('reset', '--hard')
  expectStatus(await uninstall(teammate), 0)
  expect(readOwnFiles(teammate)).toEqual(before)

  expectStatus(await commitProblem(project), 1)
  expectStatus(await explain(project), 0)
  expectStatus(await override(project), 0)
  expect(await project.git('status', '--porcelain')).toBe('')

  expectStatus(await uninstall(project), 0)
  expect(project.has('.stratalint') || project.has('.git/hooks/pre-commit')).toBe(false)
  expect(project.read('eslint.config.mjs')).toContain('no-nested-ternary')
  expect(project.read('eslint.config.mjs') + project.read('package.json')).not.toContain('stratalint')
  expect(Object.keys(project.json('package.json').devDependencies)).toEqual(['eslint'])
})

test('npx runs init from a git URL, in an empty folder outside git, with a team\'s own rule on top', async () => {
  const home = sandbox({
    'team/package.json': { name: '@acme/lint', version: '1.0.0', type: 'module', exports: './index.js' },
    'team/index.js': `const rule = { create: context => ({
  'Identifier[name="foo"]': node => context.report({ node, message: 'No foo.' }),
}) }
export default [{
  plugins: { acme: { rules: { 'no-foo': rule } } },
  rules: { 'acme/no-foo': 'error', eqeqeq: 'off' },
}]\n`,
  }, { env: await environmentWith('npm') })
  const team = (await home.must('npm', ['pack', '--silent', './team'])).trim()
  const checkout = await copyCheckout(home)
  await (await checkout.initGit()).commitHistory()

  fs.mkdirSync(home.path('empty'))
  const project = home.at('empty')
  const line = FROM_GIT.replace('file:///path/to/stratalint', pathToFileURL(checkout.dir).href)
  const output = expectStatus(await type(project, `${line} --extends ../${team}`), 0)
  expect(output).toContain('not in a git repository')
  expect(project.read('.gitignore')).toBe('node_modules/\n')
  // However it was obtained, the same version packs to the same file.
  expect(fs.readdirSync(project.path('.stratalint'))).toContain(packSelf().name)
  expect(await project.must(project.path('node_modules/.bin/stratalint'), ['init', '--dry-run']))
    .toContain('Nothing would change')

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
  const checkout = await copyBuiltCheckout(sandbox({}, { env: await environmentWith('npm') }))
  const output = expectStatus(await type(checkout, DEMO), 0)
  expect(output).toMatch(/jsx-key[^]*was refused[^]*was accepted/)
  const [, summary] = /init --yes\n\n([^]*?Next: .*)/.exec(output)
  expect(summary.split('\n').length, summary).toBeLessThanOrEqual(24)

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
