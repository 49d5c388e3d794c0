import { once } from 'node:events'
import net from 'node:net'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { commitAll, expectStatus } from '../installer/support.mjs'
import { settled } from '../stats/dashboard-events.mjs'
import { serve } from '../stats/serve-support.mjs'
import { describeInBrowser, openPage } from '../support/browser.mjs'
import { environmentWith } from '../support/package-managers.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { snapshot } from '../support/snapshot.mjs'
import { IS_WIDE } from '../support/wide.mjs'
import { BITS } from './support.mjs'

// Yarn's cache outlasts a run and goes by name and version, but each run publishes another endpoint.
const SCOPE = `acme${Date.now().toString(36)}`
const NAME = `@${SCOPE}/eslint-config`
const CODE = { 'bits.js': BITS, 'more.js': BITS }

async function findFreePort() {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** A registry that has no uplink, and answers only those who have the token. */
async function startVerdaccio(folder) {
  const tools = await sharedInstall({ dependencies: { verdaccio: '6.1.6' } })
  const host = `127.0.0.1:${await findFreePort()}`
  folder.write({
    'config.yaml': {
      storage: './storage',
      auth: { htpasswd: { file: './htpasswd' } },
      packages: { [`@${SCOPE}/*`]: { access: '$authenticated', publish: '$authenticated' } },
      web: { enable: false },
      log: { type: 'stdout', level: 'error' },
    },
  })
  const bin = path.join(tools, 'node_modules/verdaccio/bin/verdaccio')
  const { child, done } = folder.start(process.execPath, [bin, '--config', './config.yaml', '--listen', host])
  onTestFinished(() => child.kill('SIGKILL') && done)
  const url = `http://${host}/`
  while (!await fetch(`${url}-/ping`).catch(() => false)) {
    if (child.exitCode !== null) throw new Error((await done).output)
    await sleep(200)
  }
  const { token } = await (await fetch(`${url}-/user/org.couchdb.user:lead`, {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name: 'lead', password: 'a password for this test' }),
  })).json()
  return {
    '.npmrc': `@${SCOPE}:registry=${url}\n//${host}/:_authToken=${token}\n`,
    '.yarnrc.yml': {
      npmScopes: { [SCOPE]: { npmRegistryServer: url, npmAuthToken: token, npmAlwaysAuth: true } },
      npmPreapprovedPackages: [`@${SCOPE}/*`],
      unsafeHttpWhitelist: ['127.0.0.1'],
    },
  }
}

/** Each row of the team's panel, as its version, its status and its projects. */
async function readFollowers(page) {
  await page.reload()
  await settled(page)
  const rows = []
  for (const row of await page.locator('#team tbody tr').all()) {
    await row.locator('summary').click()
    await row.locator('li').first().waitFor()
    const cells = await row.locator('th, td').allTextContents()
    rows.push([...cells.slice(1), ...await row.locator('li').allTextContents()])
  }
  return rows.sort()
}

describeInBrowser('a team\'s standard, through a private registry', () => {
  it.runIf(IS_WIDE)('is published, adopted, previewed, rolled out and seen on the dashboard', async () => {
    const home = sandbox({}, { env: { ...await environmentWith('berry'), npm_config_prefer_offline: 'false' } })
    const settings = await startVerdaccio(home.at('registry'))
    const collector = await serve(sandbox())

    const team = home.at('team').write({ '.npmrc': settings['.npmrc'] })
    expectStatus(await team.stratalint('create-layer', '.', '--yes'), 0)
    const publish = async (version, from, to) => {
      expect(team.read('layer.js')).toContain(from)
      team.write({
        'package.json': { ...team.json('package.json'), name: NAME, version },
        'layer.js': team.read('layer.js').replace(from, to),
      })
      await team.must('npm', ['publish'])
    }
    await team.must('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'])
    await publish('1.0.0', 'settings: {}', `settings: { stats: { endpoint: '${collector.url}' } }`)

    const start = async (name, files, ...flags) => {
      const project = await home.at(name).write({ 'package.json': { name, type: 'module' }, ...files }).initGit()
      await project.commitHistory({ '.gitignore': 'node_modules\n.yarn\n.pnp.*\n', ...CODE })
      expectStatus(await project.stratalint('init', '--yes', '--extends', `${NAME}@latest`, ...flags), 0)
      expect(project.json('package.json').devDependencies[NAME]).toBe('^1.0.0')
      // In CI, a check delivers its event before it ends.
      Object.assign(project.env, { CI: 'true', DO_NOT_TRACK: '' })
      expect(expectStatus(await commitAll(project), 0)).not.toContain('Statistics')
      return project
    }
    const [web, api] = await Promise.all([
      start('web', { '.npmrc': settings['.npmrc'] }, '--config-format', 'eslintrc'),
      start('api', { '.yarnrc.yml': settings['.yarnrc.yml'], 'yarn.lock': '' }),
    ])
    expect(api.has('.pnp.cjs')).toBe(true)

    await publish('1.1.0', 'rules: {},', 'rules: { \'no-bitwise\': \'error\' },')
    const before = [web, api].map(({ dir }) => snapshot(dir, { skip: ['.git'] }))
    const preview = await home.stratalint('preview', '--extends', `${NAME}@latest`, 'api', 'web', '--json')
    expectStatus(preview, 0)
    const expected = { current: '1.0.0', rules: [{ rule: 'no-bitwise', added: 2, removed: 0 }], blockers: [] }
    const { projects } = JSON.parse(preview.stdout)
    expect(projects).toMatchObject([{ dir: 'api', ...expected }, { dir: 'web', ...expected }])
    expect([web, api].map(({ dir }) => snapshot(dir, { skip: ['.git'] }))).toEqual(before)

    const page = await openPage(collector.url)
    expect(expectStatus(await home.stratalint('upgrade', '--yes', 'web'), 0)).toContain('Commit these changes')
    expectStatus(await commitAll(web, { 'one.js': 'export const one = 1\n' }), 0)
    expect(await readFollowers(page)).toEqual([['1.0.0', 'behind', 'api'], ['1.1.0', 'current', 'web']])

    const table = expectStatus(await home.stratalint('upgrade', '--yes', 'web', 'api'), 0)
    const all = await api.run('yarn', ['eslint', '--format', 'json', '.'], { env: { STRATALINT_OLD_PROBLEMS: 'show' } })
    const problems = JSON.parse(all.stdout).flatMap(({ messages }) => messages)
    expect(problems.filter(({ ruleId }) => ruleId === 'no-bitwise')).toHaveLength(2)
    expect(table).toMatch(new RegExp(`web +unchanged\\n +api +upgraded +${problems.length} +${NAME} 1\\.1\\.0`))
    expectStatus(await commitAll(api, { 'one.js': 'export const one = 1\n' }), 0)
    for (const project of [web, api]) {
      const refusal = await commitAll(project, { 'new.js': `${BITS}export const users = fetch('/users')\n` })
      expect(expectStatus(refusal, 1)).toMatch(/no-bitwise[^]*@acme\w+\/no-fetch/)
    }
    expect(await readFollowers(page)).toEqual([['1.1.0', 'current', 'api', 'web']])
  })
})
