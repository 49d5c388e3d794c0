import { findNewestCopy } from '../../project/lockfile'
import type { Choice } from './choice'
import type { CompanionSet } from './companion-set'
import type { Companion, KnownRoot } from './companions'
import { estimateVersion } from './constraints'

const BABEL_PARSER = '@babel/eslint-parser'
const BABEL = '@babel/core'

/** Takes an abandoned package out, unless another dependency, as the plan leaves it, has it as a peer. */
export function removal(name: string, reason: string, root: KnownRoot, companions: readonly Companion[]): Choice[] {
  const dependency = root.dependencies[name]
  const isPeer = [root, ...root.members].some(owner => Object.entries(owner.dependencies).some(([holder, { peers }]) => {
    const planned = owner === root ? companions.find(companion => companion.name === holder) : undefined
    return (planned ? planned.peerDependencies : peers)?.[name] !== undefined
  }))
  if (!dependency || dependency.field === 'peerDependencies' || isPeer) return []
  return [{ name, spec: dependency.spec, action: 'remove', reason }]
}

/** babel-eslint reaches into parts of ESLint that are gone. Its successor needs Babel, whose version stays as it is. */
export function replaceBabelEslint(root: KnownRoot, companions: readonly Companion[], set: CompanionSet): Choice[] {
  const removed = removal('babel-eslint', `abandoned; ${BABEL_PARSER} continues it`, root, companions)
  if (removed.length === 0 || root.dependencies[BABEL_PARSER] || companions.some(({ name }) => name === BABEL_PARSER)) return removed
  const own = root.dependencies[BABEL]
  // A build tool may bring the Babel that compiles the project.
  const inUse = own ? own.version : findNewestCopy(root.copies ?? [], BABEL)?.version
  const major = (own && estimateVersion(own))?.split('.')[0]
  const [release] = set.fitting(BABEL_PARSER, `${major ?? 7}.0.0`, { [BABEL]: inUse })
  const parser = release && set.chosen(BABEL_PARSER, release, 'takes the place of babel-eslint').choice
  if (!parser) return removed.map(choice => ({ ...choice, reason: `abandoned, and no ${BABEL_PARSER} fits; ESLint's own parser takes over` }))
  const spec = inUse ?? release.peerDependencies?.[BABEL]
  const babel: Choice[] = own || !spec ? [] : [{ name: BABEL, spec, action: 'add', version: inUse, reason: `${BABEL_PARSER} needs it` }]
  return [...removed, parser, ...babel]
}
