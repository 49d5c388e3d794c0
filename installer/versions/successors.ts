// Abandoned packages, and those that take their place.
import { findNewestCopy } from '../../project/lockfile'
import { parseMajor } from '../../project/version'
import type { Choice } from './choice'
import type { CompanionSet } from './companion-set'
import type { Companion, KnownRoot } from './companions'
import { estimateVersion } from './constraints'

export const OLD_NODE_PLUGIN = 'eslint-plugin-node'
export const OLD_BABEL_PARSER = 'babel-eslint'
export const BABEL = '@babel/core'
const NODE_PLUGIN = 'eslint-plugin-n'
const BABEL_PARSER = '@babel/eslint-parser'

/** Whether a dependency, as the plan leaves it, has this package as a peer. */
function isPeer(name: string, root: KnownRoot, companions: readonly Companion[]): boolean {
  const ofRoot = Object.entries(root.dependencies).map(([holder, { peers }]) => {
    const planned = companions.find(companion => companion.name === holder)
    return planned ? planned.peerDependencies : peers
  })
  const ofMembers = root.members
    .flatMap(member => Object.values(member.dependencies))
    .map(({ peers }) => peers)
  return [...ofRoot, ...ofMembers].some(peers => peers?.[name] !== undefined)
}

/** Empty where the project lacks the package, or still needs it as a peer. */
function remove(
  name: string,
  reason: string,
  root: KnownRoot,
  companions: readonly Companion[],
): Choice[] {
  const dependency = root.dependencies[name]
  if (!dependency || dependency.field === 'peerDependencies') return []
  if (isPeer(name, root, companions)) return []
  return [{ name, spec: dependency.spec, action: 'remove', reason }]
}

/**
 * A project with the old Node plugin keeps it on ESLint 8, and gets its successor on a
 * later one.
 */
export function adjustNodePlugin(wanted: Set<string>, root: KnownRoot, eslintMajor: number): void {
  if (!root.dependencies[OLD_NODE_PLUGIN]) return
  if (eslintMajor > 8) {
    wanted.add(NODE_PLUGIN)
  } else if (wanted.has(NODE_PLUGIN) && !root.dependencies[NODE_PLUGIN]) {
    wanted.delete(NODE_PLUGIN)
    wanted.add(OLD_NODE_PLUGIN)
  }
}

export function removeOldNodePlugin(
  root: KnownRoot,
  companions: readonly Companion[],
  eslintMajor: number,
): Choice[] {
  if (eslintMajor <= 8) return []
  const reason = `it crashes on ESLint ${eslintMajor}; ${NODE_PLUGIN} continues it`
  return remove(OLD_NODE_PLUGIN, reason, root, companions)
}

/** The parser, and Babel where the project does not name it. Empty where no release fits. */
function chooseBabelParser(root: KnownRoot, set: CompanionSet): Choice[] {
  const own = root.dependencies[BABEL]
  // The Babel that compiles the project may be a dependency of its build tool.
  const inUse = own ? own.version : findNewestCopy(root.copies ?? [], BABEL)?.version
  const major = parseMajor(own && estimateVersion(own)) ?? 7
  const [release] = set.listFitting(BABEL_PARSER, `${major}.0.0`, { [BABEL]: inUse })
  if (!release) return []
  const parser = set.choose(BABEL_PARSER, release, `takes the place of ${OLD_BABEL_PARSER}`).choice
  const spec = inUse ?? release.peerDependencies?.[BABEL]
  if (own || !spec) return [parser]
  const reason = `${BABEL_PARSER} needs it`
  return [parser, { name: BABEL, spec, action: 'add', version: inUse, reason }]
}

/**
 * babel-eslint uses parts of ESLint that are gone. Its successor needs Babel, which
 * stays as it is.
 */
export function replaceBabelEslint(
  root: KnownRoot,
  companions: readonly Companion[],
  set: CompanionSet,
): Choice[] {
  const [removal] = remove(OLD_BABEL_PARSER, `abandoned; ${BABEL_PARSER} continues it`, root, companions)
  if (!removal) return []
  const isPlanned = companions.some(({ name }) => name === BABEL_PARSER)
  if (isPlanned || root.dependencies[BABEL_PARSER]) return [removal]
  const added = chooseBabelParser(root, set)
  if (added.length > 0) return [removal, ...added]
  const reason = `abandoned, and no ${BABEL_PARSER} fits; ESLint's own parser takes over`
  return [{ ...removal, reason }]
}
