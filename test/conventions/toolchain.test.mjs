import { expect, test } from 'vitest'
import { describeStaleInstall } from '../../project/stale-install'
import { CLEAN, hookedRepo, stage } from '../gate/support.mjs'
import { environmentWith } from '../support/package-managers.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { adopt } from './environment-support.mjs'

const MANAGERS = ['npm', 'pnpm', 'yarn', 'berry', 'bun']
const commandOf = manager => (manager === 'berry' ? 'yarn' : manager)
const LIBRARY = { name: 'library', version: '1.0.0' }

test.for([['npm', true], ['pnpm', true], ['yarn', true], ['berry', true], ['bun', true], ['pnpm', false]])(
  'a project of %s (private: %s) installs with that alone',
  { timeout: 120_000 },
  async ([own, isPrivate]) => {
    const versionOf = await sandbox().must(commandOf(own), ['--version'], { env: await environmentWith(own) })
    const files = {
      pnpm: { 'pnpm-workspace.yaml': '' },
      yarn: { 'yarn.lock': '' },
      berry: { '.yarnrc.yml': '' },
      bun: { 'bun.lock': '' },
    }
    const project = sandbox({ 'package.json': { ...LIBRARY, private: isPrivate }, ...files[own] })
    await adopt(project, ['toolchain'], { managerVersion: versionOf.trim() })
    expect(project.json('package.json').packageManager).toBe(`${commandOf(own)}@${versionOf.trim()}`)
    expect((await adopt(project, ['toolchain'])).changed).toBe(0)

    const results = await Promise.all(MANAGERS.map(async (manager) => {
      // package.json alone, as in a Docker build.
      const copy = sandbox({ 'package.json': project.read('package.json') }, { env: await environmentWith(manager) })
      return { manager, ...await copy.run(commandOf(manager), ['install']) }
    }))
    // Berry goes by the script alone, which names no version and is not run in a published package.
    const allowed = MANAGERS.filter(
      manager => manager === own || (manager === 'berry' && (own === 'yarn' || !isPrivate)),
    )
    expect(
      results.filter(({ status }) => status === 0).map(({ manager }) => manager),
      JSON.stringify(results),
    ).toEqual(allowed)
  },
)

test('a production install, packing and the users of a published package are not refused', async () => {
  const home = sandbox({
    'library/package.json': { ...LIBRARY, packageManager: 'pnpm@10.0.0', engines: { node: '>=14' } },
    'app/package.json': { private: true },
  })
  const [library, app] = [home.at('library'), home.at('app')]
  await adopt(library, ['toolchain'])
  await adopt(app, ['toolchain'])
  expect(library.json('package.json')).toMatchObject({ packageManager: 'pnpm@10.0.0', engines: { node: '>=14' } })
  await library.must('npm', ['pack'])
  await app.must('npm', ['install', '--offline', 'packed@file:../library/library-1.0.0.tgz', '../library'])
  await app.must('npm', ['ci', '--offline', '--omit=dev'])
  expect(app.json('package-lock.json').packages['node_modules/packed']).not.toHaveProperty('hasInstallScript')
})

test.for([
  [{}, '22\n'],
  [{ 'package.json': { engines: { node: '~22.3.0' } } }, '22.3.1\n'],
  [{ 'package.json': { engines: { node: '24' } } }, false],
  [{ 'package.json': { volta: { node: '22.1.0' } } }, false],
  [{ '.tool-versions': 'ruby 3\r\nnodejs 22.1.0\r\n' }, false],
  [{ '.nvmrc': 'lts/iron' }, 'lts/iron'],
])('the Node pin of %j', async ([files, expected]) => {
  const project = sandbox({ 'package.json': { packageManager: 'npm@11.0.0' }, ...files })
  await adopt(project, ['toolchain'], { nodeVersion: '22.3.1' })
  expect(project.has('.nvmrc') && project.read('.nvmrc')).toBe(expected)
})

test.for([
  ['^1.10.0', '1.9.0', true], ['~2', '1.9.0', true], ['npm:b@1.2.4', '1.2.3', true], ['1.x', '1.0.0', false],
  ['^1.2.0', '1.10.0', false], ['^2 || ^1', '1.0.0', false], ['catalog:', '1.0.0', false],
  ['^2', '1.0.0', false, { overrides: { a: '1' } }],
])('with %s asked for and %s installed, a warning is %s', ([spec, version, warns, rest]) => {
  const manifest = { stratalint: { with: ['toolchain'] }, dependencies: { a: spec }, ...rest }
  const project = sandbox({ 'package.json': manifest, 'node_modules/a/package.json': { version } })
  expect(describeStaleInstall(project.dir) !== undefined).toBe(warns)
})

test('a commit with node_modules behind goes through, with a warning only where toolchain is chosen', async () => {
  const repo = await hookedRepo({})
  for (const chosen of [[], ['toolchain']]) {
    await stage(repo, {
      'package.json': { stratalint: { with: chosen }, dependencies: { absent: '1' } },
      [`a${chosen}.js`]: CLEAN,
    })
    const { status, stderr } = await repo.run('git', ['commit', '-qm', 'change'])
    expect([status, stderr.includes('behind package.json: absent is missing')]).toEqual([0, chosen.length > 0])
  }
})
