import fs from 'node:fs'
import { expect, test } from 'vitest'
import { describeClash, listClashes } from '../../configs/catalog'
import { findFileKind, listBlockExtensions, listExtensions } from '../../configs/extensions'
import { TIERS } from '../../configs/layer'
import { LAYER_LIST, LAYER_NAMES } from '../../configs/layer-names'
import { RELEASES } from '../../configs/releases'

test('each file in configs/layers is a layer of the catalog, under its own name', () => {
  const files = fs.readdirSync(new URL('../../configs/layers', import.meta.url))
    .filter(name => name.endsWith('.ts') && name !== 'index.ts')
  expect(files.sort()).toEqual(LAYER_NAMES.map(name => `${name}.ts`).sort())
})

test('a layer has a place of its own, in its tier and after what it builds on', () => {
  expect(new Set(LAYER_LIST.map(layer => layer.order)).size).toBe(LAYER_LIST.length)
  const tiers = LAYER_LIST.map(layer => TIERS.indexOf(layer.tier))
  expect(tiers).toEqual(tiers.toSorted())
  for (const { name, order, includes, goesWith = [] } of LAYER_LIST) {
    // Astro brings TypeScript, which stands after every framework.
    const earlier = [...includes, ...goesWith].filter(other => `${name} ${other.name}` !== 'astro typescript')
    for (const other of earlier) expect(other.order, name).toBeLessThan(order)
  }
})

test('the layers of release 0.1 keep their order', () => {
  const released = [
    'base', 'browser', 'node', 'react', 'react-native', 'vue', 'vue2', 'electron', 'miniprogram',
    'typescript', 'typescript-react', 'typescript-vue', 'typescript-checked',
    'test', 'strict', 'html', 'prettier',
  ]
  expect(LAYER_NAMES.filter(name => released.includes(name))).toEqual(released)
})

test('a package stands below those that it needs, since versions are chosen in that order', () => {
  const names = Object.keys(RELEASES)
  for (const [index, name] of names.entries()) {
    const needed = RELEASES[name].flatMap(release => Object.keys(release.needs))
    expect(needed.filter(other => names.indexOf(other) >= index), name).toEqual([])
  }
})

test('layers that share a package share its releases', () => {
  for (const { name, packages = {} } of LAYER_LIST) {
    for (const key of Object.keys(packages)) expect(packages[key], name).toBe(RELEASES[key])
  }
})

test('a clash holds both ways', () => {
  expect(listClashes('vue')).toEqual(['vue2'])
  expect(listClashes('vue2')).toEqual(['vue'])
  expect(describeClash(['vue2', 'node', 'vue']))
    .toBe('The layers vue and vue2 are for different majors of Vue. Choose one.')
  expect(describeClash(['vue', 'react'])).toBeUndefined()
})

test('kinds of file come from the blocks that lint them', () => {
  const files = ['a.mjs', 'a.d.ts', 'a.vue', 'a.wxs', 'a.htm', 'a.png', 'vue']
  expect(files.map(findFileKind))
    .toEqual(['script', 'script', 'component', 'dialect', 'page', undefined, undefined])
  expect(listExtensions(['component'], ['react'])).toEqual([])
  expect(listExtensions(['component'], ['vue2'])).toEqual(['vue'])
  expect(listBlockExtensions({ extensions: ['js'], kinds: ['dialect'] })).toEqual(['js', 'wxs'])
})
