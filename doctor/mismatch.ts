import semver from 'semver'
import type { Dependency } from '../project/dependencies'
import { satisfies } from '../project/version-range'
import type { InstalledManifest } from './types'

/** How the installed copy differs from what package.json asks for: `is 8.0.0, not ^9`. */
export function describeMismatch(dependency: Dependency, found: InstalledManifest): string | undefined {
  const { range, aliasOf, spec } = dependency
  if (aliasOf && found.name !== aliasOf) return `is ${found.name}, not ${aliasOf}`
  // A member is linked, so it is as new as it can be.
  if (spec.startsWith('workspace:')) return undefined
  const version = semver.valid(found.version)
  return version && range && !satisfies(version, range) ? `is ${version}, not ${range}` : undefined
}
