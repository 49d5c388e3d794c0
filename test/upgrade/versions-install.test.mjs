import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { Draft } from '../../project/draft'
import { install } from '../../installer/apply/install'
import { planDependencies } from '../../installer/plan/dependency-edits'
import { planOwnDependency } from '../../installer/plan/own-dependency'
import { inspectProject } from '../../installer/run/inspect-project'
import { resolveVersions } from '../../installer/versions/resolve'
import { listLockedCopies } from '../../project/lockfile'
import { serveRegistry } from '../support/local-registry.mjs'
import { sandbox } from '../support/sandbox.mjs'

const peers = peerDependencies => ({ peerDependencies })
const PACKAGES = {
  eslint: { '7.32.0': {}, '8.57.1': {} },
  'babel-eslint': { '10.1.0': peers({ eslint: '*' }) },
  'eslint-config-team': {
    '1.0.0': peers({ eslint: '^7', 'eslint-plugin-a': '^1' }),
    '2.0.0': { ...peers({ eslint: '^8', 'eslint-plugin-a': '^1.1' }), dependencies: { unrelated: '^1.0.0' } },
  },
  'eslint-plugin-a': {
    '1.0.0': { ...peers({ eslint: '^7' }), dependencies: { helper: '^1' } },
    '1.1.0': peers({ eslint: '^7 || ^8' }),
  },
  'eslint-plugin-typed': { '1.0.0': peers({ eslint: '^7' }), '2.0.0': { dependencies: { demanding: '^1' } } },
  demanding: { '1.0.0': peers({ typescript: '>=4.9' }) },
  helper: { '1.0.0': peers({ eslint: '^7' }) },
  typescript: { '4.0.3': {}, '4.9.5': {} },
  unrelated: { '1.0.0': {}, '1.9.0': {} },
}
const OLD = {
  eslint: '^7.0.0',
  'babel-eslint': '^10.0.0',
  'eslint-config-team': '^1.0.0',
  'eslint-plugin-a': '^1.0.0',
  typescript: '^4.0.0',
  unrelated: '^1.0.0',
}

const registry = serveRegistry(PACKAGES)

/** Installs an old project, lets the registry move on, and plans the move. */
async function oldProject(manager, files, devDependencies = OLD) {
  const home = sandbox({})
  const { dir } = home
    .at('project')
    .write({ 'package.json': JSON.stringify({ name: 'old', devDependencies }, null, '\t'), ...files })
  const cache = path.join(home.dir, 'cache')
  await registry.useWith(manager, cache)
  const packageManager = { name: manager === 'berry' ? 'yarn' : manager, berry: manager === 'berry' }
  const part = { dir: '.', lockfileDir: '.', packageManager, versions: [] }
  registry.releasesShown = 1
  await install(dir, part, {})
  registry.releasesShown = Infinity
  fs.rmSync(cache, { recursive: true, force: true })

  const [root] = (await inspectProject(dir, { extends: [] })).installRoots
  const { choices, blockers } = resolveVersions(root, { layers: ['base'], nodeVersion: process.versions.node })
  expect(blockers).toEqual([])
  const versions = choices.filter(({ action }) => action !== 'add')
  const draft = new Draft()
  planDependencies(dir, root, versions, draft)
  draft.changes().forEach(change => fs.writeFileSync(change.path, change.after))
  const installed = () => Object.fromEntries(Object.keys(OLD).flatMap((name) => {
    const file = path.join(dir, 'node_modules', name, 'package.json')
    return fs.existsSync(file) ? [[name, JSON.parse(fs.readFileSync(file, 'utf8')).version]] : []
  }))
  return { dir, root, installed, move: () => install(dir, { ...part, versions }, {}) }
}

test.for([
  ['npm', {}],
  ['npm', { '.npmrc': 'lockfile-version=1\n' }],
  ['npm', { '.npmrc': 'package-lock=false\n' }],
  ['yarn', {}],
  ['berry', { '.yarnrc.yml': 'nodeLinker: node-modules\n', 'yarn.lock': '' }],
  ['pnpm', {}],
])('%s %j moves ESLint with its plugins over an old install, and nothing else', { timeout: 120_000 }, async ([manager, files]) => {
  const { dir, root, installed, move } = await oldProject(manager, files)
  await move()
  expect(installed()).toEqual({
    eslint: '8.57.1',
    'eslint-config-team': '2.0.0',
    'eslint-plugin-a': '1.1.0',
    typescript: '4.0.3',
    unrelated: '1.0.0',
  })
  if (!root.lockfile) return
  const preset = listLockedCopies(path.join(dir, root.lockfile)).find(({ name }) => name === 'eslint-config-team')
  expect([preset.version, Object.keys(preset.dependencies)]).toEqual(['2.0.0', ['unrelated']])
})

test('npm does not move the compiler to meet an indirect peer', { timeout: 60_000 }, async () => {
  const { dir, installed, move } = await oldProject(
    'npm',
    {},
    { eslint: '^7.0.0', 'eslint-plugin-typed': '^1.0.0', typescript: '^4.0.0' },
  )
  await move()
  expect(installed()).toEqual({ eslint: '8.57.1', typescript: '4.0.3' })
  for (const file of ['package.json', 'package-lock.json']) {
    expect(fs.readFileSync(path.join(dir, file), 'utf8')).toContain('"typescript": "^4.0.0"')
  }
})

test.for([
  [
    'an older packed copy is replaced',
    'file:./.stratalint/eslint-config-stratalint-0.0.1-0123456789.tgz',
    'move',
    /packed copy/,
  ],
  [
    'a newer packed copy stays',
    'file:./.stratalint/eslint-config-stratalint-99.0.0-0123456789.tgz',
    'keep',
    /newer than the running/,
  ],
  ['a source that the user chose stays', 'github:team/fork', 'keep', /already/],
])('%s', ([, spec, action, reason]) => {
  const tarball = spec.startsWith('file:') ? spec.slice('file:'.length) : 'other'
  const { dir } = sandbox({ [tarball]: 'packed' })
  const draft = new Draft()
  const choice = planOwnDependency(dir, { dependencies: { 'eslint-config-stratalint': { spec } } }, undefined, draft)
  expect(choice).toMatchObject({ action, reason: expect.stringMatching(reason) })
  expect(draft.read(path.join(dir, tarball))).toBe(action === 'move' ? undefined : 'packed')
})
