import fs from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { parseTarGzip } from 'nanotar'
import { expect, test } from 'vitest'
import { packSelf } from '../../installer/plan/pack-self'
import { ROOT, Sandbox } from '../support/sandbox.mjs'

const CHECKOUT_ONLY = /^dist\/rules-docs\/(site\/|(build-index|entries|example-linter|settings)\.js$|.*\.d\.ts$)/

const checkout = new Sandbox(ROOT)
const shipped = (await parseTarGzip(packSelf().bytes)).map(({ name }) => name.replace('package/', ''))

test('the package holds all that is built, less what only builds the docs', () => {
  const built = fs.readdirSync(checkout.path('dist'), { recursive: true })
    .map(file => `dist/${file.replaceAll(path.sep, '/')}`)
    .filter(file => fs.statSync(checkout.path(file)).isFile())
  expect(shipped.filter(file => file.startsWith('dist/')).sort())
    .toEqual(built.filter(file => !CHECKOUT_ONLY.test(file)).sort())
})

test('no shipped file loads one that is left out, or a development package', () => {
  const { dependencies, peerDependenciesMeta } = checkout.json('package.json')
  const packages = Object.keys({ ...dependencies, ...peerDependenciesMeta })
  const isThere = (file, name) => (name.startsWith('.')
    ? ['', '.js', '/index.js'].some(end => shipped.includes(path.posix.join(file, '..', name) + end))
    : isBuiltin(name) || packages.some(own => `${name}/`.startsWith(`${own}/`)))
  const loads = shipped
    .filter(file => file.endsWith('.js'))
    .flatMap(file => [...checkout.read(file).matchAll(/^const \w+ = (?:\w+\()?require\("([^"]+)"\)/gm)].map(([, name]) => [
      file,
      name,
    ]),
    )
  expect(loads).toContainEqual(['dist/rules-docs/look-up.js', './rule-doc'])
  expect(loads.filter(([file, name]) => !isThere(file, name))).toEqual([])
})
