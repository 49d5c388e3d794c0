import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { install } from '../../installer/apply/install'
import { findInstalled } from '../../project/installed'
import { runCommand } from '../../project/spawn'
import { packManifest, serveRegistry } from '../support/local-registry.mjs'
import { sandbox } from '../support/sandbox.mjs'

const needs = dependencies => ({ dependencies })
const registry = serveRegistry({
  server: { '1.0.0': needs({ core: '^1.0.0' }), '2.0.0': needs({ core: '^1.0.0' }) },
  // The app reaches the router later than the plugin does, which makes pnpm resolve it anew.
  core: { '1.0.0': needs({ router: '^1.0.0' }) },
  router: { '1.0.0': needs({ log: '^1.0.0' }) },
  log: { '1.0.0': needs({ time: '^1.0.0' }), '1.5.0': needs({ time: '^1.5.0' }) },
  time: { '1.0.0': {}, '1.5.0': {} },
  color: { '1.0.0': {}, '1.5.0': {} },
  styles: { '1.0.0': { peerDependencies: { time: '*' }, peerDependenciesMeta: { time: { optional: true } } } },
  team: { '1.0.0': {}, '1.1.0': {} },
  typescript: { '5.0.0': {} },
  'eslint-plugin-new': { '1.0.0': needs({ router: '^1.0.0', log: '^1.5.0', color: '^1.5.0' }) },
  'eslint-plugin-demanding': { '1.0.0': { peerDependencies: { color: '^1.5.0' } } },
  'eslint-config-preset': { '1.0.0': needs({ 'eslint-plugin-held': '1.0.0' }) },
  'eslint-plugin-held': { '1.0.0': {}, '1.5.0': {} },
})

const APP = { name: 'app', dependencies: { color: '^1.0.0', server: '^1.0.0' } }
const TO_LOG = ['server', 'core', 'router', 'log']
const NODE_MODULES_LINKER = { '.yarnrc.yml': 'nodeLinker: node-modules\n', 'yarn.lock': '' }
const FROZEN = {
  npm: ['ci', '--no-audit'],
  pnpm: ['install', '--frozen-lockfile'],
  yarn: ['install', '--frozen-lockfile'],
  berry: ['install', '--immutable'],
  bun: ['install', '--frozen-lockfile'],
}

/** Installs a project while each package has one release, and then lets the registry move on. */
async function installOld(manager, files) {
  const home = sandbox({})
  const project = home.at('project').write({ ...manager === 'berry' && NODE_MODULES_LINKER, ...files })
  const cache = home.path('cache')
  await registry.useWith(manager, cache)
  const packageManager = { name: manager === 'berry' ? 'yarn' : manager, berry: manager === 'berry' }
  const part = { dir: '.', lockfileDir: '.', packageManager }
  registry.releasesShown = 1
  await install(project.dir, { ...part, versions: [] }, {})
  registry.releasesShown = Infinity
  for (const name of fs.readdirSync(cache).filter(entry => entry !== 'store')) {
    fs.rmSync(path.join(cache, name), { recursive: true })
  }

  return {
    project,
    change(name, spec, details) {
      const manifest = project.json('package.json')
      project.write({ 'package.json': { ...manifest, devDependencies: { ...manifest.devDependencies, [name]: spec } } })
      return install(project.dir, { ...part, versions: [{ name, spec, action: 'add', ...details }] }, {})
    },
    /** The version that a chain of imports ends at. */
    load: (...names) => names.reduce(({ dir }, name) => findInstalled(name, dir), project).version,
    async run(...args) {
      const { status, output } = await runCommand(packageManager.name, args, { cwd: project.dir, limitMs: 120_000 })
      expect(status, output).toBe(0)
    },
  }
}

describe('an install', { timeout: 240_000 }, () => {
  test.for([
    ['npm', {}],
    ['npm', { '.npmrc': 'package-lock=false\n' }],
    ['pnpm', {}],
    ['yarn', {}],
    ['berry', {}],
    ['bun', {}],
  ])('with %s %j keeps the copies that a new plugin needs later versions of', async ([manager, files]) => {
    const { project, change, load, run } = await installOld(manager, { 'package.json': APP, ...files })
    // pnpm moves them only in a fresh clone.
    if (manager === 'pnpm') fs.rmSync(project.path('node_modules'), { recursive: true })
    expect(await change('eslint-plugin-new', '^1.0.0')).toEqual([])
    const loadAll = () => [load('color'), load(...TO_LOG), load(...TO_LOG, 'time')]
    expect(loadAll()).toEqual(['1.0.0', '1.0.0', '1.0.0'])
    expect(load('eslint-plugin-new', 'log')).toBe('1.5.0')
    expect(project.json('package.json')).toEqual({ ...APP, devDependencies: { 'eslint-plugin-new': '^1.0.0' } })
    if (files['.npmrc']) return
    await run(...FROZEN[manager])
    expect(loadAll()).toEqual(['1.0.0', '1.0.0', '1.0.0'])
  })

  test('turns format 1 of npm\'s lockfile into the one that every npm reads', async () => {
    const files = { 'package.json': APP, '.npmrc': 'lockfile-version=1\n' }
    const { project, change, load, run } = await installOld('npm', files)
    const packed = packManifest({ name: 'own', version: '1.0.0', ...needs({ log: '^1.5.0' }) })
    project.write({ '.npmrc': '', 'own-1.0.0-abcdef.tgz': packed })
    await change('own', 'file:./own-1.0.0-abcdef.tgz')
    expect(project.json('package-lock.json').lockfileVersion).toBe(2)
    await run(...FROZEN.npm)
    expect([load('color'), load(...TO_LOG)]).toEqual(['1.0.0', '1.0.0'])
  })

  test('keeps what a member of the workspace ships, and follows a change that package.json already had', async () => {
    const { project, change, load } = await installOld('npm', {
      'package.json': { workspaces: ['apps/*'] },
      'apps/api/package.json': APP,
    })
    project.write({ 'apps/api/package.json': { ...APP, dependencies: { ...APP.dependencies, server: '^2.0.0' } } })
    expect(await change('eslint-plugin-new', '^1.0.0')).toEqual([expect.stringMatching(/behind package\.json.* server\.$/)])
    expect([load('app', 'color'), load('app', 'server')]).toEqual(['1.0.0', '2.0.0'])
  })

  test('is refused where a peer range would move the app, and the way out works', async () => {
    const { project, change, load, run } = await installOld('npm', { 'package.json': APP })
    const lock = project.read('package-lock.json')
    await expect(change('eslint-plugin-demanding', '^1.0.0')).rejects.toThrow(/color from 1\.0\.0 to 1\.5\.0.*"npm install"/)
    expect(load('color')).toBe('1.0.0')
    project.write({ 'package-lock.json': lock })
    await run('install', '--no-audit')
    expect(load('color')).toBe('1.5.0')
  })

  test('puts the locked version into node_modules, also after a run that only resolved it', async () => {
    const manifest = { devDependencies: { team: '^1.0.0', typescript: '^5.0.0', time: '^1.0.0' } }
    const { project, change, load, run } = await installOld('npm', { 'package.json': manifest })
    await change('team', '^1.1.0', { action: 'move' })
    expect(load('team')).toBe('1.1.0')

    await run('install', '--package-lock-only', '--no-audit', '-D', 'time@^1.5.0')
    await change('time', '^1.5.0', { action: 'keep' })
    expect(load('time')).toBe('1.5.0')
    expect(project.json('node_modules/.package-lock.json').packages['node_modules/time'].version).toBe('1.5.0')
  })

  test.for(['npm', 'pnpm'])('with %s names an optional peer that the app now finds', async (manager) => {
    const { change, load } = await installOld(manager, { 'package.json': needs({ styles: '^1.0.0' }) })
    expect(await change('team', '^1.0.0')).toEqual([])
    expect(await change('time', '^1.0.0')).toEqual([expect.stringContaining('may now include time (for styles)')])
    expect(load('styles', 'time')).toBe('1.5.0')
  })

  test('fails where an override keeps a planned version out', async () => {
    const { change } = await installOld('pnpm', { 'package.json': { ...APP, pnpm: { overrides: { team: '1.0.0' } } } })
    await expect(change('team', '^1.1.0')).rejects.toThrow('team is 1.0.0, not ^1.1.0')
  })

  test.for(Object.keys(FROZEN))('with %s gives a range the copy that a preset holds', async (manager) => {
    const manifest = { devDependencies: { 'eslint-config-preset': '^1.0.0' } }
    const { change, load } = await installOld(manager, { 'package.json': manifest })
    await change('eslint-plugin-held', '^1.0.0', { version: '1.0.0', isShared: true })
    expect(load('eslint-plugin-held')).toBe('1.0.0')
  })
})
