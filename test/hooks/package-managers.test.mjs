import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { extendScript } from '../../git-hooks/install/install-script'
import { makeTempDir, Sandbox, sandbox } from '../support/sandbox.mjs'
import { packageManagerModules } from '../support/package-managers.mjs'
import { adopt, commit, expectGuarded, NAME, NPM, PROBE_PACKAGE } from './support.mjs'

const HOOK = '.git/hooks/pre-commit'
const BERRY = { ...NPM, name: 'yarn', berry: true }
const THEIRS = 'node -e "require(\'fs\').writeFileSync(\'built\', \'\')"'
const probe = new Sandbox(makeTempDir())
let tools

beforeAll(async () => {
  tools = await packageManagerModules()
  await probe.write(PROBE_PACKAGE).must('npm', ['pack', '--ignore-scripts', '.', path.join(tools, 'husky')])
})

afterAll(() => fs.rmSync(probe.dir, { recursive: true }))

const COMMANDS = {
  npm: 'npm',
  pnpm: 'pnpm/bin/pnpm.cjs',
  yarn: 'yarn/bin/yarn.js',
  berry: '@yarnpkg/cli-dist/bin/yarn.js',
  bun: '.bin/bun',
}

function install(project, tool, args = ['install']) {
  const command = tool === 'npm' ? 'npm' : path.join(tools, COMMANDS[tool])
  return project.run(command, args)
}

function tarball(name) {
  return fs.readFileSync(probe.path(fs.readdirSync(probe.dir).find(file => file.startsWith(`${name}-`))))
}

/** A teammate's fresh clone of a project that has adopted the hook. Every dependency is a local tarball. */
async function cloneOf(manifest, { files, ...options } = {}) {
  const home = sandbox()
  const env = {
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    npm_config_store_dir: home.path('store'),
    YARN_CACHE_FOLDER: home.path('cache'),
    YARN_GLOBAL_FOLDER: home.path('yarn'),
    YARN_ENABLE_TELEMETRY: '0',
    BUN_INSTALL_CACHE_DIR: home.path('bun'),
  }
  const project = await new Sandbox(home.path('origin'), env).write({
    '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
    'probe.tgz': tarball(NAME),
    'package.json': {
      name: 'app',
      version: '1.0.0',
      ...manifest,
      devDependencies: { [NAME]: 'file:./probe.tgz', ...manifest.devDependencies },
    },
    ...files,
  }).initGit()
  await adopt(project, options)
  await project.commitHistory()
  await project.git('clone', '-q', '.', '../clone')
  return project.at('../clone')
}

async function expectInstalls(project, tool, args) {
  const { status, output } = await install(project, tool, args)
  expect(status, output).toBe(0)
}

test.each(['npm', 'pnpm', 'yarn', 'bun'])('%s install runs the existing prepare script and sets the hook up', async (name) => {
  const clone = await cloneOf({ scripts: { prepare: THEIRS } }, { packageManager: { ...NPM, name } })
  await expectInstalls(clone, name)
  expect(clone.has('built')).toBe(true)
  await expectGuarded(clone)
})

test('a production install, and one with no .git, succeed and set up no hook', async () => {
  const clone = await cloneOf({})
  await expectInstalls(clone, 'npm', ['install', '--package-lock-only', '--ignore-scripts'])
  await expectInstalls(clone, 'npm', ['ci', '--omit=dev'])
  expect(clone.has(HOOK)).toBe(false)
  fs.rmSync(clone.path('.git'), { recursive: true })
  await expectInstalls(clone, 'npm', ['ci'])
  expect(clone.has('.git')).toBe(false)
})

test('Yarn Berry sets the hook up in a private package', async () => {
  const files = { '.yarnrc.yml': 'nodeLinker: node-modules\n' }
  const clone = await cloneOf(
    { private: true, scripts: { postinstall: `cd . && ${THEIRS}` } },
    { packageManager: BERRY, files },
  )
  await expectInstalls(clone, 'berry')
  expect(clone.has('built')).toBe(true)
  await expectGuarded(clone)
})

test('Yarn Plug\'n\'Play sets it up in a published package, which gains no script', async () => {
  const clone = await cloneOf({}, { packageManager: BERRY, files: { '.yarnrc.yml': 'pnpEnableEsmLoader: true' } })
  expect(clone.json('package.json').scripts).toBeUndefined()
  await expectInstalls(clone, 'berry', ['workspaces', 'focus', '--production'])
  expect(clone.has(HOOK)).toBe(false)
  await expectInstalls(clone, 'berry')
  expect(clone.has('node_modules')).toBe(false)
  await expectGuarded(clone)
  fs.rmSync(clone.path('../yarn'), { recursive: true })
  const { status, output } = await commit(clone, {})
  expect([status, output]).toEqual([1, expect.stringContaining('Run "yarn install"')])
})

test.each([
  ['npm', NPM],
  ['berry', BERRY],
])('%s sets husky up in a clone, and leaves it clean', async (tool, packageManager) => {
  const manifest = { devDependencies: { husky: 'file:./husky.tgz' } }
  const clone = await cloneOf(manifest, { choice: 'husky', packageManager, files: { 'husky.tgz': tarball('husky') } })
  await expectInstalls(clone, tool)
  expect(await clone.git('diff', '--name-only', '--', '.husky')).toBe('')
  expect(await clone.git('config', 'core.hooksPath')).toBe('.husky/_\n')
  await expectGuarded(clone)
})

test.each([
  'plugins:\r\n  # ours\r\n  - path: a.cjs\r\n    spec: a\r\nyarnPath: y.cjs\r\n',
  'plugins:\n- a.cjs\n',
  'plugins: [a.cjs] # ours\n',
])('the plugins of %j are kept', async (text) => {
  const project = sandbox({ 'package.json': {}, '.yarnrc.yml': text })
  await adopt(project, { packageManager: BERRY })
  const added = /- path: \.stratalint\/yarn-plugin\.cjs\s+|\.stratalint\/yarn-plugin\.cjs, /
  expect(project.read('.yarnrc.yml')).toMatch(added)
  expect(project.read('.yarnrc.yml').replace(added, '')).toBe(text)
  expect((await adopt(project, { packageManager: BERRY })).work).toEqual([])
})

test.each([
  'echo a', 'echo a && false', 'false || echo a', 'echo a; false', 'echo a;',
  'cd / && echo a', 'echo a # why', 'exit 3',
  'echo a | cat', 'if true; then echo a; fi', '(echo a) && false',
])('the script %j keeps its output and status, whether or not ours is found', async (script) => {
  const project = sandbox()
  const { status, stdout } = await project.run('sh', ['-c', script])
  for (const ours of ['touch ours', 'no-such-command']) {
    expect(await project.run('sh', ['-c', extendScript(script, ours)])).toMatchObject({ status, stdout })
  }
  if (status === 0) expect(project.has('ours')).toBe(true)
})
