import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { findEslint } from '../../project/eslint'
import { createInstalledFinder, findInstalled, plugAndPlayFlags } from '../../project/installed'
import { sandbox } from '../support/sandbox.mjs'

describe.for([
  ['findInstalled', () => findInstalled],
  ['createInstalledFinder', createInstalledFinder],
])('%s', ([, create]) => {
  test('finds the nearest copy, though it does not export its package.json', () => {
    const project = sandbox({
      'node_modules/@scope/a/package.json': { version: '1.0.0' },
      'web/node_modules/@scope/a/package.json': { version: '2.0.0', exports: {} },
    })
    const find = create()
    expect(find('@scope/a', project.path('web/src')).version).toBe('2.0.0')
    expect(find('@scope/a', project.path('api')).version).toBe('1.0.0')
    expect(find('@scope/absent', project.dir)).toBeUndefined()
  })

  test('gives the real folder of a linked package', () => {
    const project = sandbox({ 'store/a/package.json': {}, 'node_modules/.keep': '' })
    fs.symlinkSync(project.path('store/a'), project.path('node_modules/a'), 'junction')
    expect(create()('a', project.dir)).toEqual({ dir: project.path('store/a'), version: '', manifest: {} })
  })

  test('skips a copy that is broken or half removed', () => {
    const project = sandbox({
      'node_modules/a/package.json': { version: '1.0.0' },
      'web/node_modules/a/package.json': '{',
      'web/src/node_modules/a/index.js': '',
    })
    expect(create()('a', project.path('web/src')).version).toBe('1.0.0')
  })
})

test('Node gets the Plug\'n\'Play runtime of a folder above, and its loader if there is one', () => {
  const project = sandbox()
  expect(plugAndPlayFlags(project.path('web'))).toEqual([])
  project.write({ '.pnp.cjs': '' })
  expect(plugAndPlayFlags(project.path('web'))).toEqual(['--require', project.path('.pnp.cjs')])
  project.write({ '.pnp.loader.mjs': '' })
  const loader = pathToFileURL(project.path('.pnp.loader.mjs')).href
  expect(plugAndPlayFlags(project.path('web')).slice(2)).toEqual(['--experimental-loader', loader])
})

test('ESLint is found on NODE_PATH, unless the project has its own', () => {
  const project = sandbox({
    'global/eslint/package.json': { version: '8.57.1' },
    'web/node_modules/eslint/package.json': { version: '9.39.5' },
  })
  vi.stubEnv('NODE_PATH', project.path('global'))
  onTestFinished(() => vi.unstubAllEnvs())
  expect(findEslint(project.path('api')).major).toBe(8)
  expect(findEslint(project.path('web')).major).toBe(9)
})
