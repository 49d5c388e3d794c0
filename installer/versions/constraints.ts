import semver from 'semver'
import { LAYERS } from '../../configs/catalog'
import type { LayerName } from '../../configs/layer-names'
import { BUILD_TOOLS, isManaged, isOptionalPlugin } from '../../configs/releases'
import type { Dependency, Package } from '../../project/dependencies'
import { OWN_NAME } from '../../project/own-package'
import { satisfies } from '../../project/version-range'
import type { Constraint, Versions } from './choice'

/**
 * The version in use; else the newest of `known` that the range allows; else the
 * range's lowest.
 */
export function estimateVersion(
  dependency: Dependency,
  known: readonly string[] = [],
): string | undefined {
  if (dependency.version) return dependency.version
  const range = dependency.spec === 'latest' ? '*' : semver.validRange(dependency.range)
  if (range === null) return undefined
  return semver.maxSatisfying(known, range) ?? semver.minVersion(range)?.version
}

/** Leaves out the entries that are no range, such as a path. */
export function listRanges(specs: Record<string, string> = {}): [string, string][] {
  return Object.entries(specs).filter(([, range]) => semver.validRange(range))
}

/** The first of `needs` that `versions` do not meet, in words. An absent package meets any need. */
export function describeUnmetNeed(
  subject: string,
  needs: readonly [string, string][],
  versions: Versions,
): string | undefined {
  for (const [name, range] of needs) {
    const actual = versions[name]
    if (!actual || satisfies(actual, range)) continue
    return `${subject} needs ${name} ${range}, not ${name} ${actual}`
  }
  return undefined
}

/** Empty for a package that is no build tool. */
function listToolConstraints(
  holder: string,
  holderVersion: string | undefined,
  { dependencies }: Package,
): Constraint[] {
  if (!holderVersion) return []
  const tool = BUILD_TOOLS.find(({ name, versions }) => name === holder && satisfies(holderVersion, versions))
  if (!tool) return []
  const { eslint, eslintrcOnly, brings, wayOut } = tool
  // A project that has a copy of its own has already settled which one its config loads.
  const shared = listRanges(brings).filter(([name]) => !(name in dependencies))
  return [
    { on: 'eslint', range: eslint, holder, holderVersion, eslintrcOnly, wayOut },
    ...shared.map(([on, range]) => ({ on, range, holder, holderVersion, wayOut })),
  ]
}

function listPackageConstraints(owner: Package, countsPeers: boolean): Constraint[] {
  return Object.entries(owner.dependencies).flatMap(([holder, dependency]): Constraint[] => {
    const holderVersion = estimateVersion(dependency)
    const ofTool = listToolConstraints(holder, holderVersion, owner)
    if (ofTool.length > 0) return ofTool
    // The installed copy's peer ranges are those of an earlier table of releases.
    if (holder === OWN_NAME) return []
    if (!countsPeers || (isManaged(holder) && !isOptionalPlugin(holder))) return []
    return listRanges(dependency.peers)
      .filter(([on]) => isManaged(on) || on === 'typescript')
      .map(([on, range]) => ({ on, range, holder, holderVersion }))
  })
}

/** What the dependencies of a root and its members ask of ESLint, its plugins and TypeScript. */
export function listConstraints(root: Package, members: readonly Package[]): Constraint[] {
  // A member with an ESLint of its own meets its plugins' peers by itself.
  const ofMembers = members.flatMap(member => listPackageConstraints(member, !member.dependencies.eslint))
  return [...listPackageConstraints(root, true), ...ofMembers]
}

export function listLayerConstraints(layers: readonly LayerName[]): Constraint[] {
  return layers.flatMap(layer => Object.entries(LAYERS[layer].minMajors ?? {}).map(([on, major]) => (
    { on, range: `>=${major}`, holder: `the ${layer} layer` }
  )))
}
