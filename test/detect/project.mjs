import { LAYERS } from '../../configs/catalog.ts'
import { detect } from '../../installer/detect/index.ts'
import { sandbox } from '../support/sandbox.mjs'

export const COMPONENT = 'export const App = () => <main>Hello</main>\n'
export const SERVER = 'const express = require(\'express\')\nexpress().listen(3000)\n'
export const PLAIN = 'export const one = 1\n'
export const VUE = '<template><p>Hello</p></template>\n'

/** A package.json that depends on each `name` or `name@range`. */
export function manifest(specs = [], fields = {}) {
  const entries = specs.map(spec => /^(@?[^@]+)(?:@(.*))?$/.exec(spec)).map(([, name, range]) => [name, range || '*'])
  return { name: 'app', dependencies: Object.fromEntries(entries), ...fields }
}

export function factsOf(files, options) {
  return detect(sandbox(files).dir, options)
}

export function rootOf(files, options) {
  return factsOf(files, options).installRoots[0]
}

/** `{ dir: 'layer layer' }`, of the layers that are needed, or else of the optional ones. */
export function layersOf({ scopes }, { optional = false } = {}) {
  const isListed = layer => Boolean(LAYERS[layer].isOptional) === optional
  return Object.fromEntries(scopes.map(({ dir, layers }) => [dir, layers.filter(isListed).join(' ')]))
}
