import { once } from 'node:events'
import http from 'node:http'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { inspectProject } from '../../installer/run/inspect-project'
import { resolveVersions } from '../../installer/versions/resolve'
import { environmentWith } from '../support/package-managers.mjs'
import { sandbox } from '../support/sandbox.mjs'

const PLUGIN = '@acme/eslint-plugin'
const TOKEN = 'made-up'
const DEV_DEPENDENCIES = { eslint: '^8.57.1', [PLUGIN]: '^1.0.0' }
/** The range of ESLint and the date of each release. */
const RELEASES = {
  '1.0.0': ['7', '2020-01-01T00:00:00Z'],
  '2.0.0': ['8', '2021-01-01T00:00:00Z'],
  '2.1.0': ['8', new Date().toISOString()],
}

afterEach(() => vi.unstubAllEnvs())

/** Has the same releases under every name, and records what it is asked. */
async function startRegistry() {
  const requests = []
  const server = http.createServer(({ url, headers }, response) => {
    const name = decodeURIComponent(url.slice(1))
    requests.push(`${name} ${headers.authorization}`)
    const packument = { name, 'dist-tags': { latest: '2.1.0' }, time: {}, versions: {} }
    for (const [version, [eslint, date]] of Object.entries(RELEASES)) {
      packument.time[version] = date
      const dist = { tarball: `http://${headers.host}/${version}.tgz` }
      packument.versions[version] = { name, version, peerDependencies: { eslint }, dist }
    }
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(packument))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { requests, url: `http://127.0.0.1:${server.address().port}/` }
}

/** A home folder with a project in it, whose settings come from `listFiles` alone. */
async function setUp(manager, listFiles) {
  const [open, own] = [await startRegistry(), await startRegistry()]
  const home = sandbox({ 'app/package.json': { devDependencies: DEV_DEPENDENCIES }, '.npmrc': `registry=${open.url}\n` })
  home.write(listFiles(open.url, own.url))
  const { PATH = process.env.PATH } = await environmentWith(manager)
  for (const name of Object.keys(process.env)) {
    if (/^(?:p?npm_config_|yarn_|bun_|xdg_|NODE_EXTRA_CA_CERTS)/i.test(name)) vi.stubEnv(name, undefined)
  }
  const env = { PATH, HOME: home.dir, USERPROFILE: home.dir, npm_config_update_notifier: 'false' }
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  const packageManager = manager === 'berry' ? 'yarn' : manager
  const inspect = async (dir, options) => {
    const { installRoots } = await inspectProject(home.path(dir), { extends: [], packageManager, ...options })
    return installRoots[0]
  }
  return { open, own, inspect }
}

const npmScope = own => `@acme:registry=${own}\n${own.replace('http:', '')}:_authToken=${TOKEN}\n`
const bunfig = (open, own) => `[install]\nregistry = "${open}"\nminimumReleaseAge = 86400 # a day\n`
  + `[install.scopes]\nacme = { url = "${own}", token = "${TOKEN}" }\n`

test.for([
  ['npm', 'the .npmrc of a project whose devEngines refuse npm', 'app', (open, own) => ({
    'app/package.json': { devDependencies: DEV_DEPENDENCIES, devEngines: { packageManager: { name: 'pnpm' } } },
    'app/.npmrc': `${npmScope(own)}min-release-age=1\n`,
  })],
  ['pnpm', 'the .npmrc of the workspace', 'app/web', (open, own) => ({
    'app/package.json': {},
    'app/web/package.json': { devDependencies: DEV_DEPENDENCIES },
    'app/pnpm-workspace.yaml': 'packages: [web]\nminimumReleaseAge: 1440\n',
    'app/.npmrc': npmScope(own),
  })],
  ['berry', '.yarnrc.yml', 'app', (open, own) => ({
    'app/.yarnrc.yml': `enableTelemetry: false\nunsafeHttpWhitelist: [127.0.0.1]\nnpmRegistryServer: ${open}\n`
      + `npmMinimalAgeGate: 2d\nnpmScopes:\n  acme: { npmRegistryServer: "${own}", npmAuthToken: ${TOKEN} }\n`,
  })],
  ['bun', 'bunfig.toml', 'app', (open, own) => ({ 'app/bunfig.toml': bunfig(open, own) })],
  ['bun', 'the global .bunfig.toml', 'app', (open, own) => ({ '.bunfig.toml': bunfig(open, own) })],
])('%s: the scope and the release age in %s apply to a plugin that moves', async ([manager, , dir, listFiles]) => {
  const { open, own, inspect } = await setUp(manager, listFiles)
  const { choices } = resolveVersions(await inspect(dir), { layers: ['base'], nodeVersion: process.versions.node })
  expect(choices.find(({ name }) => name === PLUGIN)).toMatchObject({ action: 'move', spec: '^2.0.0' })
  expect(open.requests).toEqual([])
  expect([...new Set(own.requests)]).toEqual([`${PLUGIN} Bearer ${TOKEN}`])
})

test('the scope in .yarnrc applies to a team\'s config', async () => {
  const { open, inspect } = await setUp('yarn', (open, own) => ({
    'app/package.json': {},
    'app/.yarnrc': `registry "${open}"\n"@acme:registry" "${own}"\n`,
  }))
  expect((await inspect('app', { extends: ['@acme/eslint-config'] })).team).toMatchObject([{ spec: '^2.1.0' }])
  expect(open.requests).toEqual([])
})

test('a team\'s config starts at a release that is old enough', async () => {
  const { inspect } = await setUp('npm', () => ({ 'app/package.json': {}, 'app/.npmrc': 'min-release-age=1\n' }))
  expect((await inspect('app', { extends: ['eslint-config-team'] })).team).toMatchObject([{ spec: '^2.0.0' }])
})

test('with no lockfile, the peers of a plugin that stays below its tested release are looked up', async () => {
  const devDependencies = { 'eslint-plugin-react': '^7.33.0', 'eslint-plugin-vue': '~10.8.0' }
  const { open, inspect } = await setUp('npm', () => ({
    'app/package.json': { devDependencies },
  }))
  await inspect('app')
  expect(open.requests).toEqual(['eslint-plugin-vue undefined'])
})

test.for([
  ['npm', 'a package of the workspace', () => ({
    'app/package.json': { workspaces: ['plugin'], devDependencies: { [PLUGIN]: '*' } },
    'app/plugin/package.json': { name: PLUGIN, version: '1.0.0' },
  })],
  ['pnpm', 'a scope that pnpm 10 would not pass on to npm', (open, own) => ({
    'app/pnpm-workspace.yaml': `registries:\n  "@acme": ${own}\n`,
  })],
])('%s: no registry hears of %s', async ([manager, , listFiles]) => {
  const { open, own, inspect } = await setUp(manager, listFiles)
  await inspect('app')
  expect([...open.requests, ...own.requests]).toEqual([])
})
