import fs from 'node:fs'
import { expect, test } from 'vitest'
import { listFiles } from '../../installer/detect/files.ts'
import { detect } from '../../installer/detect/index.ts'
import { sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { COMPONENT, layersOf, manifest, PLAIN, rootOf } from './project.mjs'

const GENERATED = `// @generated\n${PLAIN}`

test.each([
  ['dist', { 'dist/a.js': PLAIN, 'dist/package.json': manifest(['react']) }, ['/dist/']],
  ['a built site', { 'build/index.html': '', 'build/a.js': PLAIN }, ['/build/']],
  ['compiled twins', { 'out/main.js': PLAIN, 'src/main.ts': PLAIN }, ['/out/']],
  [
    'build scripts',
    { 'package.json': manifest(['react-scripts']), 'build/index.js': PLAIN, 'src/index.js': PLAIN },
    [],
  ],
  ['source folders', { 'src/build/a.js': PLAIN, 'src/coverage/a.js': PLAIN, 'src/pages/vendor/a.js': PLAIN }, []],
  ['coverage', { 'coverage/lcov.info': '', 'coverage/lcov-report/sorter.js': PLAIN }, ['/coverage/']],
  [
    'an inherited outDir',
    { 'tsconfig.json': { extends: './c/base' }, 'c/base.json': { compilerOptions: { outDir: '../es' } } },
    ['/es/'],
  ],
  ['an outDir of sources', { 'tsconfig.json': { compilerOptions: { outDir: 'src' } }, 'src/a.ts': PLAIN }, []],
  [
    'an outDir of checked JavaScript',
    { 'tsconfig.json': { compilerOptions: { outDir: 'lib' } }, 'lib/a.js': PLAIN },
    [],
  ],
  [
    'a filled outDir',
    {
      'tsconfig.json': { compilerOptions: { outDir: 'lib' } },
      'lib/a.js': PLAIN,
      'src/a.ts': PLAIN,
    },
    ['/lib/'],
  ],
  ['lookalikes', { 'find-min.js': PLAIN, 'src/js/mine.js': '/*! mine v1.2.3 */' }, []],
  ['output to come', { 'package.json': manifest(['next', 'jest']), '.gitignore': 'out\ncoverage/*\n' }, ['.next/']],
  ['Yarn', { '.yarn/releases/yarn.cjs': PLAIN, '.pnp.cjs': PLAIN }, ['.pnp.*', '.yarn/']],
  [
    'copied libraries',
    { 'vendor/a.js': PLAIN, 'a.min.js': PLAIN, 'public/b.js': '/*! b v1.2.3 */' },
    ['*.min.js', '/public/b.js', '/vendor/'],
  ],
  [
    'minified text',
    { 'a.js': 'var a=1;function b(){return a}'.repeat(50), 'icon.js': `export default '${'M0;'.repeat(900)}'` },
    ['/a.js'],
  ],
  [
    'headers',
    { '[id]*.js': GENERATED, 'b.ts': '/* eslint-disable */\n// DO NOT EDIT\n' },
    ['/\\[id\\]\\*.js', '/b.ts'],
  ],
  ['a header in a long file with a BOM', { 'a.js': `\uFEFF// @generated\n// ${'é'.repeat(9000)}` }, ['/a.js']],
  ['a generator', { 'a.js': "export const header = '// @generated'\n// DO NOT EDIT this value\n" }, []],
  [
    'a generated folder',
    { 'src/api/a.js': GENERATED, 'src/api/b.js': GENERATED, 'src/api/c/d.js': GENERATED },
    ['/src/api/'],
  ],
])('%s', (_, files, ignores) => {
  expect(rootOf({ 'package.json': {}, ...files }).ignores).toEqual(ignores)
})

test('the output of many members is one pattern, unless that would hide a source', () => {
  const members = Object.fromEntries(
    ['a', 'b', 'c'].map(name => [`apps/${name}/package.json`, manifest(['react-scripts'])]),
  )
  const files = { 'package.json': { workspaces: ['apps/*'] }, ...members }
  expect(rootOf(files).ignores).toEqual(['/apps/*/build/'])
  expect(rootOf({ ...files, 'apps/d/build/run.js': PLAIN }).ignores).toEqual([
    '/apps/a/build/',
    '/apps/b/build/',
    '/apps/c/build/',
  ])
})

test('what is ignored, deleted or another repository is neither evidence nor a sample', async () => {
  const box = await sandbox({ 'package.json': {} }).initGit()
  await box.commitHistory({ 'gone.tsx': COMPONENT, 'old/a.jsx': COMPONENT, 'dist/a.js': COMPONENT })
  fs.rmSync(box.path('gone.tsx'))
  box.write({ '.gitignore': 'old\n', 'né w.js': PLAIN, 'node_modules/x/a.vue': '', 'theme/a.vue': '' })
  await box.at('theme').initGit()
  const [root] = detect(box.dir).installRoots
  expect([layersOf(root), root.scopes[0].samples, root.ignores]).toEqual([
    { '.': 'base' },
    ['né w.js'],
    ['/dist/', '/theme/'],
  ])
})

test('a project in a folder that the repository around it ignores is still read', async () => {
  const box = await sandbox({ '.gitignore': '*\n', 'app/a.jsx': COMPONENT }).initGit()
  expect(detect(box.path('app')).installRoots[0]).toMatchObject({
    gitignoreFiles: [],
    scopes: [{ samples: ['a.jsx'] }],
  })
})

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])('the walk lists what git lists (seed %i)', async (seed) => {
  const random = seededRandom(seed)
  const folder = () => Array.from({ length: random.below(3) }, () => `${random.pick(['a', 'b', 'c d'])}/`).join('')
  const rule = () => random.pick(['', '', '!'])
    + random.pick(['a', '/a', 'b/', '*.js', 'a/*.ts', '**/x.ts', 'c d/*', 'y.*'])
  const files = {}
  for (let count = 0; count < 30; count++) files[folder() + random.pick(['x.js', 'x.ts', 'y.js', 'y.ts'])] = ''
  for (let count = 0; count < 4; count++) files[`${folder()}.gitignore`] = [rule(), rule(), rule()].join('\n')
  const box = sandbox(files)
  const walked = listFiles(box.dir).files
  await box.initGit()
  expect(walked).toEqual(listFiles(box.dir).files)
})
