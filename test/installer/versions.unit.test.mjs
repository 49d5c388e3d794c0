import semver from 'semver'
import { describe, expect, test } from 'vitest'
import { LAYER_NAMES } from '../../configs/layer-names'
import { resolveVersions } from '../../installer/versions/resolve'
import { RELEASES, TYPESCRIPT_VERSIONS } from '../../configs/releases'
import { seededRandom } from '../support/seeded-random.mjs'

const PARSER = '@typescript-eslint/parser'

/** `locked` gives each dependency as a version, or as `[version, peers]`. */
function rootWith(locked, packageManager = {}) {
  const dependencies = Object.fromEntries(Object.entries(locked).map(([name, entry]) => {
    const [version, peers] = [entry].flat()
    return [name, { spec: `^${version}`, range: `^${version}`, field: 'devDependencies', version, peers }]
  }))
  return {
    dir: '.',
    lockfileDir: '.',
    dependencies,
    members: [],
    nested: [],
    packageManager: { name: 'npm', pnp: false, ...packageManager },
  }
}

function resolve(locked, layers, wishes = {}, packageManager = {}) {
  const resolution = resolveVersions(rootWith(locked, packageManager), { layers, nodeVersion: '20.19.0', ...wishes })
  const by = key => Object.fromEntries(resolution.choices.map(choice => [choice.name, choice[key]]))
  return { ...resolution, specs: by('spec'), actions: by('action'), reasons: by('reason') }
}

describe('TypeScript', () => {
  test.for([
    ['3.3.4000', 8, 5], ['4.0.8', 8, 5], ['4.3.5', 8, 6], ['4.7.4', 8, 7], ['4.8.3', 8, 7],
    ['4.8.4', 10, 8], ['5.9.3', 10, 8], ['6.0.2', 10, 8],
  ])('%s gets ESLint %i and typescript-eslint %i, and stays', ([typescript, eslint, parser]) => {
    const { specs, actions, blockers } = resolve({ typescript }, ['node', 'typescript'])
    expect(blockers).toEqual([])
    expect([specs.eslint, specs[PARSER]].map(spec => semver.minVersion(spec).major)).toEqual([eslint, parser])
    expect(actions.typescript).toBe('keep')
  })

  test('7 keeps its exact compiler under an alias', () => {
    expect(resolve({ typescript: '7.0.3' }, ['typescript']).specs).toMatchObject({
      '@typescript/native': 'npm:typescript@7.0.3',
      typescript: 'npm:@typescript/typescript6@^6.0.2',
    })
  })

  test('too old a compiler is a blocker that names both packages', () => {
    expect(resolve({ typescript: '3.2.4' }, ['typescript']).blockers)
      .toEqual([expect.stringMatching(/parser 5\.62\.0 needs typescript .*, not typescript 3\.2\.4/)])
    expect(resolve({ typescript: '4.0.8' }, ['typescript'], { eslint: 10 }).blockers[0])
      .toMatch(/parser 8.* typescript 4\.0\.8\. Run again with --eslint 8/)
  })

  test('a project with none gets the newest that its packages take', () => {
    expect(resolve({ tool: ['1.0.0', { typescript: '^4' }] }, ['typescript']).specs.typescript).toBe('~4.9.5')
  })

  test('the parser and plugin match the version that typescript-eslint holds', () => {
    const { specs } = resolve({ typescript: '5.9.3', 'typescript-eslint': '8.60.1' }, ['typescript'])
    expect([specs[PARSER], specs['@typescript-eslint/eslint-plugin']]).toEqual(['^8.60.1', '^8.60.1'])
  })
})

describe('ESLint', () => {
  test('a workspace root with none gets the major that its members have', () => {
    const root = { ...rootWith({}), members: [rootWith({}), rootWith({ eslint: '9.20.0' })] }
    expect(resolveVersions(root, { layers: ['base'], nodeVersion: '20.19.0' }).eslint).toMatch(/^9\./)
  })

  test('an old Node gets a release whose dependencies take it, unless the project has or needs a later one', () => {
    const versions = ['20.19.0', '22.17.1', '22.18.0'].map(nodeVersion => resolve({}, [], { nodeVersion }).specs.eslint)
    expect(versions).toEqual(['10.9.1', '10.9.1', '^10.17.0'])
    expect(resolve({ eslint: '10.12.0' }, []).actions.eslint).toBe('keep')
    expect(resolve({ tool: ['1.0.0', { eslint: '^10.12.0' }] }, []).specs.eslint).toBe('^10.17.0')
    expect(resolve({ eslint: '10.9.1' }, [], { refresh: true }).actions.eslint).toBe('keep')
  })

  test('the peer ranges of the installed stratalint hold nothing back', () => {
    expect(resolve({ 'eslint-config-stratalint': ['0.2.0', { eslint: '^8' }] }, []).eslint).toMatch(/^10\./)
  })

  test('React on 10 needs the compatibility package and an override', () => {
    const { specs, overridden } = resolve({}, ['react-native'], { nodeVersion: '24.0.0' })
    expect(specs).toMatchObject({ eslint: '^10.17.0', '@eslint/compat': '^2.1.1' })
    expect(overridden).toEqual(['eslint-plugin-react', 'eslint-plugin-react-native'])
    expect(resolve({}, ['react'], { eslint: 9 })).toMatchObject({
      overridden: [],
      specs: expect.not.objectContaining({ '@eslint/compat': expect.anything() }),
    })
  })

  test('a Node that ESLint 10 does not run on gets 9, and is told why', () => {
    const { specs, reasons } = resolve({}, ['node'], { nodeVersion: '22.5.0' })
    expect(specs).toMatchObject({
      eslint: '^9.39.5',
      '@stylistic/eslint-plugin': '^3.1.0',
      'eslint-plugin-n': '^17.24.0',
    })
    expect(reasons.eslint).toMatch(/eslint 10\.9\.1 needs node .*not node 22\.5\.0/)
  })

  test.for([
    ['9.20.0', 'keep', '^9.20.0'],
    ['8.57.0', 'keep', '^8.57.0'],
    ['8.47.0', 'move', '^8.57.1'],
    ['6.8.0', 'move', '^8.57.1'],
  ])('%s in the project: %s, as %s', ([eslint, action, spec]) => {
    expect(resolve({ eslint }, ['node']).choices[0]).toMatchObject({ name: 'eslint', action, spec })
  })

  test('the project\'s other plugins hold it, and their peers, back', () => {
    const { specs, reasons } = resolve(
      { preset: ['19.0.4', { eslint: '^7 || ^8', 'eslint-plugin-react-hooks': '^4.3.0' }] },
      ['react'],
    )
    expect(specs).toMatchObject({ eslint: '^8.57.1', 'eslint-plugin-react-hooks': '^4.6.2' })
    expect(reasons.eslint).toContain('preset 19.0.4 needs eslint ^7 || ^8')
  })

  test('a build tool that holds it below 8 is a blocker with a way out, until --force', () => {
    expect(resolve({ 'react-scripts': '4.0.3' }, ['react']).blockers)
      .toEqual([expect.stringMatching(/react-scripts 4\.0\.3 needs eslint <8.*react-scripts 5/)])
    expect(resolve({ 'react-scripts': '4.0.3' }, ['react'], { force: true }))
      .toMatchObject({ blockers: [], eslint: '8.57.1' })
    expect(resolve({ 'react-scripts': '5.0.1' }, ['react']))
      .toMatchObject({ blockers: [], eslint: '8.57.1', format: 'eslintrc' })
  })

  test('the plugins that react-scripts brings are shared with it', () => {
    const { specs } = resolve({ 'react-scripts': '5.0.1', typescript: '4.9.5' }, ['react', 'typescript'])
    expect(specs).toMatchObject({ 'eslint-plugin-react-hooks': '^4.6.2', [PARSER]: '^5.62.0' })
  })

  test('a plugin whose peers leave out a new one is updated', () => {
    const vue = ['10.8.0', { '@stylistic/eslint-plugin': '^4 || ^5' }]
    expect(resolve({ eslint: '10.2.1', 'eslint-plugin-vue': vue }, ['vue']).specs['eslint-plugin-vue'])
      .toBe(`^${RELEASES['eslint-plugin-vue'][0].tested}`)
  })

  test('eslint-plugin-node serves on 8 alone', () => {
    expect(resolve({ eslint: '8.57.1', 'eslint-plugin-node': '11.1.0' }, ['node']).specs)
      .not.toHaveProperty('eslint-plugin-n')
    expect(resolve({ eslint: '9.39.5', 'eslint-plugin-node': '11.1.0' }, ['node']).specs)
      .toHaveProperty('eslint-plugin-n')
  })
})

test('whatever is resolved meets every need in the table, and resolving it again keeps all of it', () => {
  let resolved = 0
  for (let seed = 0; seed < 300; seed++) {
    const { pick, chance } = seededRandom(seed)
    const layers = LAYER_NAMES.filter(() => chance(0.25))
    const locked = chance(0.7) ? { typescript: pick(TYPESCRIPT_VERSIONS.slice(0, -1)) } : {}
    for (const [name, releases] of Object.entries(RELEASES)) if (chance(0.15)) locked[name] = pick(releases).tested
    const wishes = {
      nodeVersion: pick(['20.19.0', '22.5.0', '24.0.0']),
      eslint: pick([undefined, undefined, 8, 9, 10]),
    }
    const manager = { pnp: chance(0.2) }
    const { choices, blockers } = resolve(locked, layers, wishes, manager)
    if (blockers.length > 0) continue
    resolved += 1

    const staying = choices.filter(({ action }) => action !== 'remove')
    for (const { name } of choices) delete locked[name]
    const chosen = Object.fromEntries(staying.map(({ name, version }) => [name, version]))
    const versions = { node: wishes.nodeVersion, typescript: locked.typescript, ...chosen }
    for (const { name, version } of staying.filter(choice => RELEASES[choice.name])) {
      const { needs } = RELEASES[name].find(({ keeps }) => semver.satisfies(version, keeps))
      const unmet = Object.entries(needs).filter(
        ([other, range]) => versions[other] && !semver.satisfies(versions[other], range),
      )
      expect(unmet, `seed ${seed}: ${name}`).toEqual([])
    }
    expect(
      resolve({ ...locked, ...chosen }, layers, wishes, manager).choices.filter(
        ({ action }) => action !== 'keep',
      ),
      `seed ${seed}`,
    ).toEqual([])
  }
  expect(resolved).toBeGreaterThan(150)
})

describe('Angular', () => {
  const PACKAGES = ['template-parser', 'eslint-plugin-template', 'eslint-plugin'].map(name => `@angular-eslint/${name}`)

  test.for([
    ['23.0.0', '6.0.2', {}, 10, 22], ['22.3.0', '6.0.2', {}, 10, 22], ['21.1.0', '5.9.3', {}, 10, 21],
    ['19.2.0', '5.7.3', {}, 9, 19], ['17.3.0', '5.4.5', {}, 8, 17], ['13.4.0', '4.6.4', {}, 8, 14],
    ['22.3.0', '6.0.2', { eslint: '8.57.1' }, 8, 21], ['19.2.0', '5.7.3', { eslint: '10.17.0' }, 10, 21],
  ])('%s with TypeScript %s and %j gets ESLint %i and plugins %i', ([angular, typescript, own, eslint, plugins]) => {
    const { specs, blockers } = resolve({ '@angular/core': angular, typescript, ...own }, ['angular', 'typescript'])
    expect(blockers).toEqual([])
    expect(['eslint', ...PACKAGES].map(name => semver.minVersion(specs[name]).major))
      .toEqual([eslint, plugins, plugins, plugins])
  })

  test('all three packages take the version that angular-eslint holds', () => {
    const dependencies = Object.fromEntries(PACKAGES.map(name => [name, '22.1.0']))
    const root = {
      ...rootWith({ '@angular/core': '22.3.0', 'angular-eslint': '22.1.0', eslint: '10.17.0', typescript: '6.0.2' }),
      copies: [{ name: 'angular-eslint', version: '22.1.0', dependencies }],
    }
    const { choices } = resolveVersions(root, { layers: ['angular', 'typescript'], nodeVersion: '24.0.0' })
    expect(Object.fromEntries(choices.map(({ name, spec }) => [name, spec]))).toMatchObject(dependencies)
  })
})

test('react-compiler gets a plugin that has its rules', () => {
  const { specs } = resolve({ eslint: '9.39.5', 'eslint-plugin-react-hooks': '5.2.0' }, ['react-compiler'])
  expect(specs['eslint-plugin-react-hooks']).toBe('^7.1.1')
})
