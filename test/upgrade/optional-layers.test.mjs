import { describe, expect, test } from 'vitest'
import { planOf } from '../installer/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { installedProject, upgraded } from './support.mjs'

const OPTIONS = { hooks: 'none', from: '*' }

/** A project that has each of `packages`, given as `[version, peers]`, in its node_modules. */
function projectWith(packages, files = {}) {
  const entries = Object.entries(packages).map(([name, entry]) => [name, ...[entry].flat()])
  return sandbox({
    'package.json': { devDependencies: Object.fromEntries(entries.map(([name, version]) => [name, version])) },
    ...Object.fromEntries(entries.map(([name, version, peerDependencies = {}]) => (
      [`node_modules/${name}/package.json`, { name, version, peerDependencies }]
    ))),
    ...files,
  })
}

describe('an optional layer whose plugin does not fit', () => {
  test.each([
    ['vitest', { vitest: '0.34.6', typescript: '4.9.5' }, /needs typescript >=5/],
    ['jest', { jest: '27.5.1', eslint: '8.57.1', 'eslint-plugin-jest': ['25.7.0', { eslint: '^8' }] }, /jest 25\.7\.0/],
    ['jest', { 'react-scripts': '5.0.1', react: '18.3.1', jest: '27.5.1' }, /react-scripts 5\.0\.1 needs/],
  ])('%s beside %j is left out, and stops the run only if it is named', async (layer, packages, reason) => {
    const project = projectWith(packages)
    const plan = await planOf(project, OPTIONS)
    const [{ layers }] = plan.scopes
    expect(plan.blockers).toEqual([])
    expect(layers).toContain('regexp')
    expect(layers).not.toContain(layer)
    expect(plan.notes.find(note => note.startsWith(`The ${layer} layer was left out`))).toMatch(reason)
    expect(plan.packages[0].versions.filter(({ action }) => action === 'move')).toEqual([])
    // So that a later run tries it again.
    expect(JSON.parse(plan.text('.stratalint/adoption.json')).offered['.']).not.toContain(layer)
    expect((await planOf(project, { ...OPTIONS, layers: [...layers, layer] })).blockers.join()).toMatch(reason)
  })

  test('does not hold ESLint back', async () => {
    const project = projectWith({}, { '.pnp.cjs': '', 'yarn.lock': '__metadata:\n  version: 8\n' })
    const { dependencies, scopes } = await planOf(project, OPTIONS)
    const without = await planOf(project, { ...OPTIONS, layers: ['base'] })
    expect(dependencies.eslint).toBe(without.dependencies.eslint)
    expect(scopes[0].layers.includes('regexp')).toBe('eslint-plugin-regexp' in dependencies)
  })
})

test('the project\'s own copy of a plugin is used as it is', async () => {
  const project = projectWith({ jest: '29.7.0', eslint: '9.39.5', 'eslint-plugin-jest': ['28.8.0', { eslint: '^9' }] })
  const { scopes, dependencies } = await planOf(project, OPTIONS)
  expect([scopes[0].layers, dependencies['eslint-plugin-jest']]).toEqual([['base', 'test', 'jest', 'regexp'], '28.8.0'])
})

describe('a project on release 0.1', () => {
  const CONFIG = `import { defineConfig } from 'eslint/config'
import react from 'eslint-config-stratalint/flat/react'
import tests from 'eslint-config-stratalint/flat/test'

export default defineConfig(react, tests)
`
  const adopted = (files = {}) => installedProject({
    'eslint.config.mjs': CONFIG,
    '.stratalint/adoption.json': { version: 1, release: '0.1.0', offered: { '.': ['react', 'test'] } },
    'src/app.jsx': 'export const App = () => <main />\n',
    ...files,
  }, { dependencies: { react: '^19.0.0' }, devDependencies: { vitest: '^4.0.0' } })

  test('is offered the new layers once', async () => {
    const project = adopted()
    expect((await planOf(project, OPTIONS)).packages[0].addedLayers).toEqual(['vitest', 'a11y', 'regexp'])
    await upgraded(project)
    expect(project.read('eslint.config.mjs')).toMatch(/react,\s+tests,\s+vitest,\s+a11y,\s+regexp/)
    expect((await planOf(project, OPTIONS)).files).toEqual([])

    project.write({ 'eslint.config.mjs': CONFIG })
    expect((await planOf(project, OPTIONS)).files).toEqual([])
    // The answer to "Take the layers that fit each of these folders?"
    expect((await planOf(project, { ...OPTIONS, layersByScope: {} })).files).toEqual([])
  })

  test('is not asked again for those that it declined', async () => {
    const project = await upgraded(adopted(), { layersByScope: { '.': ['react', 'test', 'regexp'] } })
    expect(project.read('eslint.config.mjs')).not.toMatch(/a11y|vitest/)
    expect((await planOf(project, OPTIONS)).files).toEqual([])
  })

  test('gets one copy of a layer for the folders that share a list', async () => {
    const tools = { dependencies: { react: '^19.0.0', prettier: '3' } }
    const project = await upgraded(adopted({ 'tools/package.json': tools }))
    expect(project.read('eslint.config.mjs').match(/[ ,[]regexp[,)\]]/g)).toHaveLength(1)
  })

  test('hears of them where its config cannot be followed', async () => {
    const config = `const load = () => import('eslint-config-stratalint/flat/react')
export default (await load()).default
`
    const project = adopted({ 'eslint.config.mjs': config })
    expect((await planOf(project, OPTIONS)).notes.join()).toContain('fit the project too: vitest, a11y, regexp.')
    expect((await planOf(await upgraded(project), OPTIONS)).notes.join()).not.toContain('fit the project too')
  })
})
