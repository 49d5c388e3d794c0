import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { install } from '../../installer/apply/install'
import { fetchPackage } from '../../installer/preview/fetch-package'
import { planOf } from '../installer/support.mjs'
import { serveRegistry } from '../support/local-registry.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { onlyWide } from '../support/wide.mjs'

const NAME = 'eslint-config-acme'
const PLUGIN = 'eslint-plugin-acme'
const registry = serveRegistry({
  [NAME]: {
    '1.0.0': {},
    '1.1.0': { peerDependencies: { [PLUGIN]: '^2.0.0' }, dependencies: { helper: '^1.0.0' } },
    '2.0.0': { peerDependencies: { helper: '^2.0.0' } },
  },
  [PLUGIN]: { '1.0.0': {}, '2.0.0': {} },
  helper: { '1.0.0': {}, '2.0.0': {} },
})

/** A project that was installed while each package had one release. */
async function installOld(manager, spec) {
  const home = sandbox()
  const project = home.at('project').write({
    'package.json': { dependencies: { helper: '^1.0.0' }, devDependencies: { [NAME]: spec, [PLUGIN]: '^1.0.0' } },
    '.stratalint/adoption.json': { version: 1, release: '0.2.0', offered: {}, team: [NAME] },
    ...manager === 'berry' && { '.yarnrc.yml': 'nodeLinker: node-modules\n' },
  })
  const cache = home.path('cache')
  await registry.useWith(manager, cache)
  const packageManager = { name: manager === 'berry' ? 'yarn' : manager, berry: manager === 'berry' }
  const installWith = versions => install(project.dir, { dir: '.', lockfileDir: '.', packageManager, versions }, {})
  registry.releasesShown = 1
  await installWith([])
  registry.releasesShown = Infinity
  for (const name of fs.readdirSync(cache).filter(entry => entry !== 'store')) {
    fs.rmSync(path.join(cache, name), { recursive: true })
  }
  return { project, packageManager, installWith }
}

const listTeamChoices = plan => plan.packages[0].versions.filter(({ name }) => name.endsWith('acme'))

test.each(['npm', ...onlyWide('pnpm', 'yarn', 'berry', 'bun')])(
  'under %s the package moves to the newest in its range, with its plugin, and can be fetched alone',
  async (manager) => {
    const { project, packageManager, installWith } = await installOld(manager, '^1.0.0')
    const choices = listTeamChoices(await planOf(project))
    expect(choices.map(({ action, spec }) => [action, spec])).toEqual([['move', '^1.1.0'], ['move', '^2.0.0']])

    const devDependencies = Object.fromEntries(choices.map(({ name, spec }) => [name, spec]))
    project.write({ 'package.json': { ...project.json('package.json'), devDependencies } })
    await installWith(choices)
    expect(project.json(`node_modules/${NAME}/package.json`).version).toBe('1.1.0')
    const again = listTeamChoices(await planOf(project, { extends: [`${NAME}@^1.0.0`] }))
    expect(again).toMatchObject([{ action: 'keep', spec: '^1.1.0' }])

    const source = { top: project.dir, packageManager }
    const fetched = await fetchPackage(NAME, '^1.0.0', source, sandbox().dir, new AbortController().signal)
    expect(fetched.version).toBe('1.1.0')
    expect(fs.readdirSync(fetched.modules).filter(name => !name.startsWith('.'))).toEqual([NAME, 'helper'])
  },
)

test('an exact version stays, a tag becomes a range, and a peer of the app is not moved', async () => {
  const { project } = await installOld('npm', '1.0.0')
  expect(listTeamChoices(await planOf(project))).toMatchObject([{ action: 'keep', spec: '1.0.0' }])
  const latest = await planOf(project, { extends: [`${NAME}@latest`] })
  expect(latest.dependencies[NAME]).toBe('^2.0.0')
  expect(latest.blockers).toEqual([expect.stringContaining(`${NAME} 2.0.0 needs helper ^2.0.0, not 1.0.0`)])
  await expect(planOf(project, { extends: [`${NAME}@nightly`] })).rejects.toThrow(/does not have \S+@nightly/)
})
