// ESLint's own parser and scope analysis, in the versions that the project's ESLint uses.
import { createRequire } from 'node:module'
import { resolvePeer } from '../render/peers'

export function loadFromEslint<Exports>(name: 'espree' | 'eslint-scope'): Exports {
  return createRequire(resolvePeer('eslint'))(name) as Exports
}
