import { expect, test } from 'vitest'
import { manifest, rootOf } from './project.mjs'

const PEERS = { host: '^2' }
const PNPM_PEERS = '\n    peerDependencies:\n      host: ^2\n'
const PNPM_IMPORTER = `
    dependencies:
      '@a/tool': { specifier: ^1.0.0, version: 1.2.3(host@2.0.0) }
      alias: { specifier: 'npm:real@^4', version: real@4.5.6 }`
const PNPM_9 = `lockfileVersion: '9.0'\nimporters:\n  .:${PNPM_IMPORTER}\npackages:\n  '@a/tool@1.2.3':${PNPM_PEERS}`

test.each([
  [
    'npm 1',
    'package-lock.json',
    undefined,
    {
      lockfileVersion: 1,
      dependencies: { '@a/tool': { version: '1.2.3' }, alias: { version: 'npm:real@4.5.6' } },
    },
  ],
  [
    'npm 3',
    'package-lock.json',
    PEERS,
    {
      lockfileVersion: 3,
      packages: {
        'node_modules/@a/tool': { version: '1.2.3', peerDependencies: PEERS },
        'node_modules/alias': { name: 'real', version: '4.5.6' },
      },
    },
  ],
  [
    'pnpm 5',
    'pnpm-lock.yaml',
    PEERS,
    `lockfileVersion: 5.4
dependencies:
  '@a/tool': 1.2.3_@b+host@2.0.0
  alias: /real/4.5.6
packages:
  /@a/tool/1.2.3_@b+host@2.0.0:${PNPM_PEERS}`,
  ],
  [
    'pnpm 6',
    'pnpm-lock.yaml',
    PEERS,
    `lockfileVersion: '6.0'
dependencies:
  '@a/tool': { specifier: ^1.0.0, version: 1.2.3(host@2.0.0) }
  alias: { specifier: 'npm:real@^4', version: /real@4.5.6 }
packages:
  /@a/tool@1.2.3(host@2.0.0):${PNPM_PEERS}`,
  ],
  ['pnpm 9', 'pnpm-lock.yaml', PEERS, PNPM_9],
  [
    'pnpm with two documents',
    'pnpm-lock.yaml',
    PEERS,
    `---\nimporters:\n  .:\n    configDependencies: {}\n---\n${PNPM_9}`,
  ],
  [
    'Yarn 1',
    'yarn.lock',
    undefined,
    [
      '"@a/tool@1.0.0":',
      '  version "1.0.0"',
      '',
      '"@a/tool@^1.0.0", "@a/tool@^1.2.0":',
      '  version "1.2.3"',
      '',
      '"alias@npm:real@^4":',
      '  version "4.5.6"',
    ].join('\r\n'),
  ],
  [
    'Berry',
    'yarn.lock',
    PEERS,
    `__metadata:
  version: 8
"@a/tool@npm:^1.0.0, @a/tool@npm:^1.2.0":
    version: 1.2.3${PNPM_PEERS}
"alias@npm:real@^4":
    version: 4.5.6`,
  ],
  [
    'Bun',
    'bun.lock',
    PEERS,
    `{ "packages": {
    "@a/tool": ["@a/tool@1.2.3", "", { "peerDependencies": { "host": "^2" } }, "sha512-x"],
    "alias": ["real@4.5.6", "", {}, "sha512-x"],
  } }`,
  ],
])('reads the lockfile of %s', (_, name, peers, lock) => {
  const { dependencies } = rootOf({ 'package.json': manifest(['@a/tool@^1.0.0', 'alias@npm:real@^4']), [name]: lock })
  expect(dependencies['@a/tool']).toEqual({
    spec: '^1.0.0',
    field: 'dependencies',
    range: '^1.0.0',
    version: '1.2.3',
    peers,
  })
  expect(dependencies.alias).toMatchObject({ range: '^4', aliasOf: 'real', version: '4.5.6' })
})

test.each([
  [
    'package-lock.json',
    { packages: { 'node_modules/x': { version: '1.0.0' }, 'a/node_modules/x': { version: '2.0.0' } } },
  ],
  ['bun.lock', { packages: { x: ['x@1.0.0'], 'first/x': ['x@2.0.0'] } }],
  ['pnpm-lock.yaml', 'importers:\n  a: { dependencies: { x: 2.0.0 } }\n  b: { dependencies: { x: 1.0.0 } }\n'],
])('gives each member its own version from %s', (name, lock) => {
  const { members } = rootOf({
    'package.json': { workspaces: ['*'] },
    'a/package.json': manifest(['x'], { name: 'first' }),
    'b/package.json': manifest(['x']),
    [name]: lock,
  })
  expect(members.map(({ dependencies }) => dependencies.x.version)).toEqual(['2.0.0', '1.0.0'])
})

test('falls back on node_modules, looking upward, and takes no version that is out of range', () => {
  const {
    members: [{ dependencies }],
  } = rootOf({
    'package.json': { workspaces: ['a'] },
    'package-lock.json': { packages: { 'node_modules/x': { version: '1.0.0' } } },
    'a/package.json': manifest(['x@^2', 'y@^2']),
    'node_modules/x/package.json': { version: '2.1.0', peerDependencies: PEERS },
    'node_modules/y/package.json': { version: '1.0.0' },
  })
  expect(dependencies.x).toMatchObject({ version: '2.1.0', peers: PEERS })
  expect(dependencies.y.version).toBeUndefined()
})

test.each([
  [{ 'pnpm-workspace.yaml': 'catalog:\n  x: 1.10\ncatalogs:\n  old:\n    y: npm:z@^2\n' }, {}],
  [{ '.yarnrc.yml': 'catalog:\n  x: 1.10\ncatalogs:\n  old:\n    y: npm:z@^2\n' }, {}],
  [{}, { workspaces: { catalog: { x: '1.10' }, catalogs: { old: { y: 'npm:z@^2' } } } }],
])('follows catalogs and other protocols: %#', (files, fields) => {
  const specs = ['x@catalog:', 'y@catalog:old', 'w@workspace:^', 'n@npm:^3', 'g@github:a/b', 'gone@catalog:']
  const { dependencies } = rootOf({ ...files, 'package.json': manifest(specs, fields) })
  expect(Object.values(dependencies).map(({ spec, range, aliasOf }) => [spec, range, aliasOf])).toEqual([
    ['catalog:', '1.10', undefined],
    ['catalog:old', '^2', 'z'],
    ['workspace:^', '*', undefined],
    ['npm:^3', '^3', undefined],
    ['github:a/b', undefined, undefined],
    ['catalog:', undefined, undefined],
  ])
})

test('reports a peer for the field that installs it', () => {
  const { dependencies } = rootOf({
    'package.json': { peerDependencies: { x: '>=1' }, devDependencies: { x: '^3', '//': [] } },
  })
  expect(dependencies).toEqual({ x: { spec: '^3', field: 'devDependencies', range: '^3' } })
})
