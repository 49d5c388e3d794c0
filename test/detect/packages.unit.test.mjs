import { describe, expect, test } from 'vitest'
import { detect } from '../../installer/detect/index.ts'
import { sandbox } from '../support/sandbox.mjs'
import { COMPONENT, factsOf, layersOf, manifest, PLAIN, rootOf } from './project.mjs'

const CLASSIC = '# yarn lockfile v1\n'
const BERRY = '__metadata:\n  version: 8\n'

describe('install roots', () => {
  test.each([[{}], [{ 'a.js': PLAIN, 'examples/one/package.json': manifest() }]])('no package.json: %#', (files) => {
    expect(factsOf(files).installRoots).toMatchObject([{ dir: '.', manifest: undefined, lockfileDir: '.' }])
  })

  test('two packages with no root', () => {
    const facts = factsOf({
      '.gitignore': '',
      'deploy.js': PLAIN,
      'api/package.json': manifest(['express'], { eslintConfig: {} }),
      'api/yarn.lock': CLASSIC,
      'web/.gitignore': '',
      'web/package.json': manifest(['react']),
      'web/src/.eslintrc.json': {},
      'web/src/app.jsx': COMPONENT,
      'web/dist/app.js': PLAIN,
    })
    expect(facts.installRoots).toMatchObject([
      {
        dir: 'api',
        lockfile: 'api/yarn.lock',
        gitignoreFiles: ['.gitignore'],
        eslintConfigFiles: ['api/package.json'],
      },
      {
        dir: 'web',
        packageManager: { name: 'npm' },
        scopes: [{ dir: 'web', layers: ['react', 'a11y', 'regexp'], samples: ['web/src/app.jsx'] }],
        ignores: ['/dist/'],
        gitignoreFiles: ['.gitignore', 'web/.gitignore'],
        eslintConfigFiles: ['web/src/.eslintrc.json'],
      },
    ])
    expect(facts.notes).toEqual(['1 source file is skipped for lying outside every package, such as deploy.js.'])
  })

  test.each([
    [{ 'package.json': { workspaces: ['./packages/*/', '!packages/old'] } }],
    [{ 'package.json': { workspaces: { packages: ['packages/{a,build}'] } } }],
    [{ 'pnpm-workspace.yaml': 'packages:\n  - packages/**\n  - "!**/old/**"\n' }],
  ])('workspace globs: %#', (files) => {
    const packages = ['a', 'a/dist', 'build', 'old'].map(name => [`packages/${name}/package.json`, manifest()])
    const { members } = rootOf({ ...files, ...Object.fromEntries(packages) })
    expect(members.map(({ dir }) => dir)).toEqual(['packages/a', 'packages/build'])
  })

  test('inside a member, the workspace root gives the manager, versions and tools', async () => {
    const box = await sandbox({
      '.gitignore': 'dist\n',
      '.prettierrc': '{}',
      'package.json': manifest([], { workspaces: ['apps/*'] }),
      'yarn.lock': `${CLASSIC}vue@*:\n  version "2.7.16"\n`,
      'apps/web/package.json': manifest(['vue']),
      'apps/web/dist/a.js': PLAIN,
      'tools/package.json': manifest(),
    }).initGit()
    const [root] = detect(box.path('apps/web')).installRoots
    expect(root).toMatchObject({
      dir: '.',
      packageManager: { name: 'yarn' },
      lockfileDir: '../..',
      lockfile: '../../yarn.lock',
      gitignoreFiles: ['../../.gitignore'],
      ignores: [],
    })
    expect(layersOf(root)).toEqual({ '.': 'vue2 prettier' })
    expect(detect(box.path('tools')).installRoots[0]).toMatchObject({
      lockfileDir: '.',
      packageManager: { name: 'npm' },
    })
  })
})

describe('package manager', () => {
  const field = packageManager => ({ 'package.json': { packageManager } })

  test.each([
    [{}, { name: 'npm' }],
    [{ 'bun.lockb': Buffer.from([0, 1]) }, { name: 'bun', evidence: 'bun.lockb' }],
    [{ 'npm-shrinkwrap.json': {} }, { name: 'npm', evidence: 'npm-shrinkwrap.json' }],
    [
      { ...field('pnpm@9.1.0+sha512.abc'), 'yarn.lock': CLASSIC },
      { name: 'pnpm', evidence: 'the packageManager field' },
    ],
    [{ 'package.json': { devEngines: { packageManager: [{ name: 'bun' }] } } }, { name: 'bun' }],
    [{ 'yarn.lock': CLASSIC }, { name: 'yarn', berry: false, pnp: false }],
    [{ 'yarn.lock': BERRY }, { name: 'yarn', berry: true, pnp: true }],
    [field('yarn@4.1.0'), { berry: true, pnp: true }],
    [
      { ...field('yarn@1.22.0'), '.yarnrc.yml': '' },
      { berry: false, pnp: false },
    ],
    [{ '.yarnrc.yml': 'nodeLinker: node-modules\n' }, { name: 'yarn', berry: true, pnp: false }],
  ])('%j', (files, expected) => {
    expect(rootOf({ 'package.json': {}, ...files }).packageManager).toMatchObject(expected)
  })

  test('the flag beats the field', () => {
    expect(rootOf(field('yarn@4.1.0'), { packageManager: 'bun' }).packageManager).toMatchObject({
      name: 'bun',
      berry: false,
    })
  })

  test('a tie is said aloud', () => {
    expect(factsOf({ 'package.json': {}, 'yarn.lock': CLASSIC, 'package-lock.json': {} }).notes).toEqual([
      'Found yarn.lock and package-lock.json in the project; using yarn. Pass --package-manager to choose another.',
    ])
  })
})

describe('bad input', () => {
  test.each([
    [{ 'package.json': '{\n  "name": "a",\n}' }, /package\.json:3:1 is not valid JSON/],
    [{ 'package.json': {}, 'tsconfig.json': '{\n  "a" 1 }' }, /tsconfig\.json:2:7 is not valid JSON/],
    [{ 'package.json': { workspaces: ['*'] }, 'a/package.json': '{' }, /a.package\.json:1:2 is not valid JSON/],
    [{ 'package.json': {}, 'pnpm-workspace.yaml': 'a: b\n  c: d\n' }, /pnpm-workspace\.yaml:1:4 is not valid YAML/],
    [{ 'package.json': {}, 'yarn.lock': `${CLASSIC}nonsense\n` }, /yarn\.lock:2:1 is not a lockfile entry/],
    ...['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'].map(name => [
      { 'package.json': {}, [name]: '\r\n\r\n<<<<<<< HEAD\r\n' },
      `${name}:3:1 has a merge conflict`,
    ]),
  ])('%j', (files, message) => {
    expect(() => factsOf(files)).toThrow(message)
  })

  test('a path that is no folder', () => {
    expect(() => detect(sandbox({ a: '' }).path('a'))).toThrow(/is not a folder/)
  })

  test('JSON as people save it is not bad', () => {
    const root = rootOf({
      'package.json': '\uFEFF{\r\n\t"dependencies": { "react": "18" }\r\n}',
      'tsconfig.json': '\uFEFF{\r\n\t// output\r\n\t"compilerOptions": { "outDir": ".\\\\lib", },\r\n}',
    })
    expect([layersOf(root), root.ignores]).toEqual([{ '.': 'react typescript-react' }, ['/lib/']])
  })
})
