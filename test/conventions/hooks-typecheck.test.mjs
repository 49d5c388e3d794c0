import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/sandbox.mjs'
import { expectPassed, expectRefused, push, team } from './hooks-support.mjs'

const OPTIONS = { strict: true, types: [], lib: ['es5'], skipLibCheck: true, module: 'nodenext' }
const GOOD = 'export const value: number = 1\n'
const BAD = 'export const value: number = "one"\n'

function link(project, name, to) {
  fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true })
  fs.symlinkSync(to, project.path(`node_modules/${name}`), 'junction')
}

async function pushChange(project, files, ...args) {
  await project.commitHistory(files)
  const result = await push(project, ...args.length > 0 ? args : ['HEAD'])
  expect(await project.git('status', '--porcelain')).toBe('')
  return result
}

test.each(['git', 'husky'])('with %s hooks, only the packages that a push touches are checked', async (manager) => {
  const member = (name, text) => ({
    [`packages/${name}/package.json`]: { name },
    [`packages/${name}/tsconfig.json`]: { compilerOptions: { ...OPTIONS, incremental: true } },
    [`packages/${name}/index.ts`]: text,
  })
  const project = await team(['typecheck'], { manager, files: { ...member('a', GOOD), ...member('old', BAD) } })
  expect(expectPassed(await pushChange(project, { 'packages/old/README.md': 'text' }))).not.toContain('Checking')
  await project.git('checkout', '-qb', 'topic')
  expect(expectPassed(await pushChange(project, { 'packages/a/more.ts': GOOD }))).not.toContain('differs')
  await project.git('reset', '-q', '--hard', 'main')
  expectRefused(
    await pushChange(project, { 'packages/a/more.ts': BAD }, '--force', 'topic'),
    'packages/a/more.ts(1,14): error TS2322',
  )
  project.write({ 'packages/a/more.ts': GOOD })
  expect(expectPassed(await push(project, '--force', 'topic'))).toContain('differs from that in packages/a/more.ts')
})

test.each(['5', '7'])('TypeScript %s checks a project against references that were never built', async (major) => {
  const config = {
    extends: '../../tsconfig.base.json',
    compilerOptions: { rootDir: 'src', outDir: 'dist' },
    include: ['src'],
  }
  const files = {
    'tsconfig.base.json': { compilerOptions: { ...OPTIONS, composite: true } },
    'tsconfig.json': { files: [], references: [{ path: 'packages/lib' }, { path: 'packages/app' }] },
    'packages/lib/package.json': { name: 'lib', exports: { '.': { types: './dist/index.d.ts' } } },
    'packages/lib/tsconfig.json': config,
    'packages/lib/src/index.ts': BAD,
    'packages/app/package.json': { name: 'app' },
    'packages/app/tsconfig.json': { ...config, references: [{ path: '../lib' }] },
  }
  const project = await team(['typecheck'], { files })
  link(project, 'lib', project.path('packages/lib'))
  if (major === '7') link(project, '@typescript/native', path.join(ROOT, 'node_modules/@typescript/native'))
  const using = type => ({
    'packages/app/src/index.ts': `import { value } from 'lib'\nexport const copy: ${type} = value\n`,
  })
  expect(expectPassed(await pushChange(project, using('number'))))
    .toContain(`packages/app/tsconfig.json with tsc ${major}.`)
  expectRefused(await pushChange(project, using('string')), 'packages/app/src/index.ts(2,14): error TS2322')
})

test('an Nx library is checked with each of its configs, and when the base changes', async () => {
  const library = (name, text) => ({
    [`libs/${name}/tsconfig.json`]: {
      extends: '../../tsconfig.base.json',
      files: [],
      include: [],
      references: [{ path: './tsconfig.lib.json' }, { path: './tsconfig.spec.json' }],
    },
    [`libs/${name}/tsconfig.lib.json`]: { extends: './tsconfig.json', include: ['src'], exclude: ['**/*.spec.ts'] },
    [`libs/${name}/tsconfig.spec.json`]: { extends: './tsconfig.json', include: ['src/*.spec.ts'] },
    [`libs/${name}/src/index.ts`]: text,
    [`libs/${name}/src/index.spec.ts`]: GOOD,
  })
  const project = await team(['typecheck'], {
    files: {
      'tsconfig.base.json': { compilerOptions: OPTIONS },
      ...library('a', GOOD),
      ...library('old', BAD),
    },
  })
  link(project, '@typescript/native', path.join(ROOT, 'node_modules/@typescript/native'))
  expect(expectRefused(await pushChange(project, { 'libs/a/src/index.spec.ts': BAD }), 'index.spec.ts(1,14)'))
    .not.toContain('libs/old')
  expectRefused(
    await pushChange(project, {
      'tsconfig.base.json': { compilerOptions: { ...OPTIONS, noUnusedLocals: true } },
    }),
    'libs/old/src/index.ts(1,14)',
  )
})

test('vue-tsc checks a package with .vue files', async () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { ...OPTIONS, lib: ['es2020'], module: 'preserve' }, include: ['src'] },
  }
  const project = await team(['typecheck'], { files })
  const component = '<script setup lang="ts">\nconst count: number = "one"\n</script>\n'
  expectRefused(await pushChange(project, { 'src/App.vue': component }), 'src/App.vue(2,7): error TS2322')
})

test('a push says that tsc does not check a Svelte component', async () => {
  const project = await team(['typecheck'], { files: { 'tsconfig.json': { compilerOptions: OPTIONS } } })
  const output = expectPassed(await pushChange(project, { 'src/App.svelte': '<p>Shop</p>\n' }))
  expect(output).toContain('The types in .svelte files are not checked')
})
