import semver from 'semver'
import type { Dependency, Package } from '../../project/dependencies'
import type { Constraint } from './choice'
import { BUILD_TOOLS, isManaged } from '../../configs/releases'

/** The version in use; else the newest of `known` that the range allows; else the range's lowest. */
export function estimateVersion(dependency: Dependency, known: readonly string[] = []): string | undefined {
  if (dependency.version) return dependency.version
  const range = dependency.spec === 'latest' ? '*' : semver.validRange(dependency.range)
  if (range === null) return undefined
  return semver.maxSatisfying(known, range) ?? semver.minVersion(range)?.version
}

export function satisfies(version: string, range: string): boolean {
  return semver.satisfies(version, range, { includePrerelease: true })
}

/** What the dependencies of `packages` ask of ESLint, its plugins and TypeScript. */
export function constraintsOf(root: Package, members: readonly Package[]): Constraint[] {
  return [root, ...members].flatMap(owner => Object.entries(owner.dependencies).flatMap(([holder, dependency]) => {
    const holderVersion = estimateVersion(dependency)
    const tool = BUILD_TOOLS.find(({ name, versions }) => name === holder && holderVersion && satisfies(holderVersion, versions))
    if (tool) {
      const { eslint: range, eslintrcOnly, wayOut } = tool
      return [{ on: 'eslint', range, holder, holderVersion, eslintrcOnly, wayOut }]
    }
    // A member with an ESLint of its own meets its plugins' peers by itself.
    if (isManaged(holder) || (owner !== root && owner.dependencies.eslint)) return []
    return Object.entries(dependency.peers ?? {})
      .filter(([on, range]) => (isManaged(on) || on === 'typescript') && semver.validRange(range))
      .map(([on, range]): Constraint => ({ on, range, holder, holderVersion }))
  }))
}
