// Some plugins are made for the major of their framework that has the same number.
import semver from 'semver'
import { listLayerPackages, type ManagedPackage, type Release, RELEASES } from '../../configs/releases'
import { satisfies } from '../../project/version-range'
import { sortByPreference } from './choose-release'
import type { KnownRoot } from './companions'
import { estimateVersion } from './constraints'
import type { Wishes } from './wishes'

/** The newest in any package, since a plugin reads older code better than newer. */
function findFrameworkVersion(name: ManagedPackage, root: KnownRoot): string | undefined {
  const framework = RELEASES[name][0]?.follows
  if (!framework) return undefined
  const versions = [root, ...root.members, ...root.nested]
    .flatMap(({ dependencies }) => dependencies[framework] ?? [])
    .flatMap(dependency => estimateVersion(dependency) ?? [])
  return semver.rsort(versions)[0]
}

/** The releases of a package, that of the project's framework first. */
export function listReleases(name: ManagedPackage, root: KnownRoot): Release[] {
  return sortByPreference(RELEASES[name], findFrameworkVersion(name, root))
}

/** Puts first the releases of ESLint on which each such plugin can have its framework's major. */
export function preferFollowedMajors(eslints: Release[], root: KnownRoot, { layers }: Wishes): Release[] {
  const ranges = listLayerPackages(layers)
    .filter(name => findFrameworkVersion(name, root))
    .flatMap(name => listReleases(name, root)[0]?.needs.eslint ?? [])
  const fitting = eslints.filter(({ tested }) => ranges.every(range => satisfies(tested, range)))
  return [...new Set([...fitting, ...eslints])]
}
