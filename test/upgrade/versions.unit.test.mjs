import semver from 'semver'
import { describe, expect, test } from 'vitest'
import { resolveVersions } from '../../installer/versions/resolve'
import { seededRandom } from '../support/seeded-random.mjs'

const PARSER = '@typescript-eslint/parser'
const PLUGIN = '@typescript-eslint/eslint-plugin'

/** `locked` gives each dependency as a version or `[version, peers]`; `registry` gives the peers of each release. */
function rootWith(locked, registry = {}, rest = {}) {
  const dependencies = Object.fromEntries(Object.entries(locked).map(([name, entry]) => {
    const [version, peers] = [entry].flat()
    return [
      name,
      {
        spec: `^${version}`,
        range: `^${version}`,
        field: 'devDependencies',
        version,
        peers: peers ?? registry[name]?.[version],
      },
    ]
  }))
  const published = Object.fromEntries(Object.entries(registry).map(([name, releases]) => [
    name,
    Object.entries(releases).map(([version, { node, ...peerDependencies }]) => ({
      version,
      peerDependencies,
      engines: { node },
    })),
  ]))
  return {
    dir: '.',
    lockfileDir: '.',
    dependencies,
    members: [],
    nested: [],
    packageManager: { name: 'npm' },
    published,
    ...rest,
  }
}

function resolve(root, wishes = {}) {
  const resolution = resolveVersions(root, { layers: ['base'], nodeVersion: '20.19.0', ...wishes })
  const changes = resolution.choices.filter(({ action }) => action !== 'keep')
  return {
    ...resolution,
    changes: Object.fromEntries(
      changes.map(({ name, spec, action }) => [name, action === 'remove' ? action : spec]),
    ),
  }
}

describe('a plugin or preset of the project', () => {
  const registry = {
    'eslint-config-team': {
      '1.0.0': { eslint: '7', 'eslint-plugin-a': '1' },
      '2.0.0': { eslint: '8', 'eslint-plugin-a': '2' },
      '2.1.0': { eslint: '8', 'eslint-plugin-a': '2', 'eslint-plugin-new': '^1.1.0', 'eslint-plugin-n': '^16' },
      '2.2.0': { eslint: '8', node: '>=22' },
      '3.0.0': { eslint: '8 - 9' },
    },
    'eslint-plugin-a': {
      '1.0.0': { eslint: '*' },
      '1.5.0': { eslint: '*' },
      '2.3.0': { eslint: '*' },
      '3.0.0': { eslint: '*' },
    },
    'eslint-plugin-new': { '1.2.0': {}, '2.0.0': {} },
    'eslint-plugin-prettier': {
      '4.2.1': { eslint: '>=7', prettier: '>=2' },
      '5.5.0': { eslint: '>=8', prettier: '>=3' },
    },
    'eslint-plugin-jest': { '24.7.0': { eslint: '>=5' }, '25.7.0': { eslint: '6 - 8' } },
    'eslint-plugin-dead': { '1.0.0': { eslint: '7' } },
  }
  const project = (locked, rest) => rootWith({ eslint: '7.32.0', ...locked }, registry, rest)

  test('takes the smallest step that fits Node, with what its peers then need', () => {
    const { changes, blockers } = resolve(project({ 'eslint-config-team': '1.0.0', 'eslint-plugin-a': '1.0.0' }))
    expect(blockers).toEqual([])
    expect(changes).toMatchObject({
      eslint: '^8.57.1',
      'eslint-config-team': '2.1.0',
      'eslint-plugin-a': '^2.3.0',
      'eslint-plugin-new': '^1.2.0',
      'eslint-plugin-n': '^16.6.2',
    })
  })

  test('stays where it fits, and moves where it breaks in spite of an open range', () => {
    const { changes } = resolve(project({ 'eslint-plugin-a': '1.0.0', 'eslint-plugin-jest': '24.7.0' }))
    expect(changes).not.toHaveProperty('eslint-plugin-a')
    expect(changes['eslint-plugin-jest']).toBe('^25.7.0')
  })

  test('moves when it leaves out a plugin that we move', () => {
    const releases = {
      '@vue/eslint-config-x': {
        '5.0.0': { [PARSER]: '^2' },
        '7.0.0': { [PARSER]: '^4' },
        '9.1.0': { [PARSER]: '^5' },
      },
    }
    const root = rootWith(
      { eslint: '7.32.0', typescript: '4.1.6', [PARSER]: '2.34.0', '@vue/eslint-config-x': '5.0.0' },
      releases,
    )
    expect(resolve(root, { layers: ['typescript'] }).changes)
      .toMatchObject({ [PARSER]: '^5.62.0', '@vue/eslint-config-x': '^9.1.0' })
  })

  test('never moves Prettier', () => {
    expect(
      resolve(project({ 'eslint-plugin-prettier': '4.2.1', prettier: '2.8.8' }), { eslint: 10 }).blockers,
    ).toEqual([
      expect.stringMatching(
        /prettier 4\.2\.1 does not run on eslint 10.*needs prettier >=3, not prettier 2\.8\.8/,
      ),
    ])
  })

  test('with no release that fits is a blocker, unless forced or already locked beside this ESLint', () => {
    const dead = { 'eslint-plugin-dead': '1.0.0' }
    expect(resolve(project(dead)).blockers)
      .toEqual([expect.stringMatching(/dead 1\.0\.0 needs eslint 7, not eslint 8\.57\.1\. No later/)])
    const goesOn = { blockers: [], overridden: ['eslint-plugin-dead'], notes: [expect.stringContaining('so it stays')] }
    expect(resolve(project(dead), { force: true })).toMatchObject(goesOn)
    expect(resolve(project({ ...dead, eslint: '9.39.5' }, { lockfile: 'yarn.lock' })))
      .toMatchObject({ ...goesOn, eslint: '9.39.5' })
  })

  test('is looked up only if it has to move', () => {
    const root = rootWith({
      eslint: '7.32.0',
      'eslint-plugin-a': ['1.0.0', { eslint: '*' }],
      'eslint-plugin-b': ['1.0.0', { eslint: '7' }],
    })
    expect(resolve(root).unknown).toEqual(['eslint-plugin-b'])
  })

  test('whatever moves meets every peer range, and a second run moves nothing', () => {
    const names = ['a', 'b', 'c', 'd'].map(letter => `eslint-plugin-${letter}`)
    let moved = 0
    for (let seed = 0; seed < 200; seed++) {
      const { pick, chance } = seededRandom(seed)
      const releases = Object.fromEntries(
        names.map(name => [
          name,
          Object.fromEntries(
            [1, 2, 3, 4].map(major => [
              `${major}.0.0`,
              {
                eslint: pick(['7', '7 - 8', '>=7']),
                ...(chance(0.5) && {
                  [pick(names.filter(other => other !== name))]:
                    major === 1 ? '1' : pick(['2', '>=2', '3 - 4']),
                }),
              },
            ]),
          ),
        ]),
      )
      const locked = { eslint: '7.32.0', ...Object.fromEntries(names.map(name => [name, '1.0.0'])) }
      const { choices, blockers } = resolve(rootWith(locked, releases))
      if (blockers.length > 0) continue
      const after = { ...locked, ...Object.fromEntries(choices.map(({ name, version }) => [name, version])) }
      if (names.some(name => after[name] !== '1.0.0')) moved += 1
      const unmet = names
        .flatMap(name => Object.entries(releases[name][after[name]]))
        .filter(([on, range]) => !semver.satisfies(after[on], range))
      expect(unmet, `seed ${seed}`).toEqual([])
      expect(resolve(rootWith(after, releases)).changes, `seed ${seed}`).toEqual({})
    }
    expect(moved).toBeGreaterThan(50)
  })
})

describe('an abandoned package', () => {
  const registry = { '@babel/eslint-parser': { '7.28.0': { eslint: '7 - 9', '@babel/core': '^7.11.0' } } }
  const changesWith = (locked, rest) => (
    resolve(rootWith({ eslint: '6.8.0', 'babel-eslint': '10.1.0', ...locked }, registry, rest)).changes
  )

  test('babel-eslint gives way, and Babel stays as it is', () => {
    expect(changesWith({})).toMatchObject({
      'babel-eslint': 'remove',
      '@babel/eslint-parser': '^7.28.0',
      '@babel/core': '^7.11.0',
    })
    expect(changesWith({}, { copies: [{ name: '@babel/core', version: '7.12.3' }] })['@babel/core']).toBe('7.12.3')
    expect(changesWith({ '@babel/core': '7.12.3' })).not.toHaveProperty('@babel/core')
    expect(Object.entries(changesWith({ '@babel/core': '7.9.0' })).filter(([name]) => name.includes('babel')))
      .toEqual([['babel-eslint', 'remove']])
    expect(changesWith({ tool: ['1.0.0', { 'babel-eslint': '^10' }] })).not.toHaveProperty('babel-eslint')
  })

  test('eslint-plugin-node gives way from ESLint 9 on', () => {
    const root = rootWith({ eslint: '8.57.1', 'eslint-plugin-node': '11.1.0' })
    expect(resolve(root).changes).not.toHaveProperty('eslint-plugin-node')
    expect(resolve(root, { eslint: 9 }).changes)
      .toMatchObject({ 'eslint-plugin-node': 'remove', 'eslint-plugin-n': '^18.6.0' })
  })
})

describe('one copy of each plugin', () => {
  const layers = ['typescript']

  test('the parser and plugin follow the bundle when it moves', () => {
    const releases = { 'typescript-eslint': { '7.18.0': { eslint: '8' }, '8.70.0': { eslint: '8 - 10' } } }
    expect(
      resolve(rootWith({ eslint: '8.57.1', typescript: '5.4.5', 'typescript-eslint': '7.18.0' }, releases), {
        layers,
        eslint: 9,
      }).changes,
    )
      .toMatchObject({ 'typescript-eslint': '^8.70.0', [PARSER]: '^8.70.0', [PLUGIN]: '^8.70.0' })
  })

  test('what a preset brings is taken at its locked version, and a refresh leaves it there', () => {
    const copies = [
      {
        name: 'eslint-config-team',
        version: '5.0.0',
        dependencies: { 'typescript-eslint': '^8.0.0', 'eslint-plugin-import-x': '^4.9.0' },
      },
      { name: 'typescript-eslint', version: '8.42.0' },
      { name: 'eslint-plugin-import-x', version: '4.16.1' },
    ]
    const locked = {
      eslint: '9.35.0',
      typescript: '5.9.2',
      'eslint-config-team': '5.0.0',
      '@stylistic/eslint-plugin': '6.1.0',
    }
    const { changes } = resolve(rootWith(locked, {}, { copies }), { layers })
    expect(changes).toEqual({ [PARSER]: '^8.42.0', [PLUGIN]: '^8.42.0', 'eslint-plugin-import-x': '^4.16.1' })
    const adopted = { ...locked, [PARSER]: '8.42.0', [PLUGIN]: '8.42.0', 'eslint-plugin-import-x': '4.16.1' }
    expect(resolve(rootWith(adopted, {}, { copies }), { layers, refresh: true }).changes).toEqual({})
  })

  test.for([
    ['^8.40.0', '8.46.0', '^8.46.0'],
    ['~8.46.0', '8.46.0', '~8.46.0'],
    ['^8.40.0', '8.60.0', '^8.60.0'],
    ['8.46.0', '8.46.0', undefined],
  ])('beside the bundle %s at %s, a refresh gives the pins of 0.1 the range %s', ([range, version, expected]) => {
    const pinned = { [PARSER]: '8.46.0', [PLUGIN]: '8.46.0' }
    const root = rootWith({ eslint: '9.35.0', typescript: '5.9.2', 'typescript-eslint': version, ...pinned })
    for (const [name, spec] of Object.entries({ ...pinned, 'typescript-eslint': range })) {
      Object.assign(root.dependencies[name], { spec, range: spec })
    }
    const { changes } = resolve(root, { layers, refresh: true })
    expect([changes[PARSER], changes[PLUGIN]]).toEqual([expected, expected])
  })
})

test('a refresh brings plugins to the tested release of their major, once', () => {
  const locked = {
    eslint: '9.20.0',
    typescript: '5.4.5',
    [PARSER]: '8.20.0',
    [PLUGIN]: '8.20.0',
    '@stylistic/eslint-plugin': '5.2.0',
    'eslint-plugin-import-x': '4.16.1',
  }
  const wishes = { layers: ['typescript'], refresh: true }
  expect(resolve(rootWith(locked), { ...wishes, refresh: false }).changes).toEqual({})
  const { changes, choices } = resolve(rootWith(locked), wishes)
  expect(changes).toEqual({
    [PARSER]: '^8.76.0',
    [PLUGIN]: '^8.76.0',
    '@stylistic/eslint-plugin': '^5.10.0',
    'eslint-plugin-import-x': '^4.20.3',
  })
  expect(
    resolve(rootWith(Object.fromEntries(choices.map(({ name, version }) => [name, version]))), wishes)
      .changes,
  ).toEqual({})
})
