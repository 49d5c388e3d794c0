import semver from 'semver'
import type { Dependency } from '../../project/dependencies'
import { type Choice, type Constraint, describe, kept } from './choice'
import { isMovable } from './companions'
import { satisfies, estimateVersion } from './constraints'
import { type ManagedPackage, type Release, RELEASES } from '../../configs/releases'

/** Everything that bears on one choice. */
export interface Setting {
  /** Node, TypeScript and the packages chosen so far. */
  versions: Record<string, string | undefined>
  constraints: readonly Constraint[]
  pnp: boolean
  /** Whether the package manager can be told to accept a peer range that leaves out the ESLint in use. */
  canOverride: boolean
}

/** Why a version will not do. It names both packages. */
export interface Conflict {
  text: string
  constraint?: Constraint
  wayOut?: string
}

export type Outcome = { choice: Choice, release: Release } | { conflicts: Conflict[] }

export function isShimmed(release: Release, eslint: string | undefined): boolean {
  return Boolean(eslint && release.shimmedOn && satisfies(eslint, release.shimmedOn))
}

function conflictOf(name: string, version: string, release: Release, setting: Setting): Conflict | undefined {
  const subject = describe(name, version)
  const { eslint } = setting.versions
  for (const [other, range] of Object.entries(release.needs)) {
    const actual = setting.versions[other]
    if (actual && !satisfies(actual, range)) return { text: `${subject} needs ${other} ${range}, not ${other} ${actual}` }
  }
  if (release.esm && setting.pnp) return { text: `${subject} is an ES module, which Yarn Plug'n'Play cannot load from a config` }
  const isTooOld = eslint && release.since && satisfies(eslint, release.since.eslint) && semver.lt(version, release.since.version)
  if (isTooOld || (isShimmed(release, eslint) && !setting.canOverride)) return { text: `${subject} does not take eslint ${eslint}` }
  const constraint = setting.constraints.find(({ on, range }) => on === name && !satisfies(version, range))
  return constraint && {
    text: `${describe(constraint.holder, constraint.holderVersion)} needs ${name} ${constraint.range}, not ${subject}`,
    constraint,
  }
}

/** The declared peers of the version in use know better than the table, which goes by major. */
function peerConflictOf(name: string, dependency: Dependency, release: Release, { versions }: Setting): Conflict | undefined {
  for (const [other, range] of Object.entries(dependency.peers ?? {})) {
    const actual = versions[other]
    if (other === 'eslint' && isShimmed(release, actual)) continue
    if (actual && semver.validRange(range) && !satisfies(actual, range)) {
      return { text: `${describe(name, dependency.version)} needs ${other} ${range}, not ${other} ${actual}` }
    }
  }
  return undefined
}

export function findCurrentVersion(name: ManagedPackage, dependency: Dependency | undefined): string | undefined {
  return dependency && estimateVersion(dependency, RELEASES[name].map(({ tested }) => tested))
}

/** Newest first for a new package. For one that the project has: the smallest step up, and only then down. */
export function inOrderOfPreference(releases: readonly Release[], current: string | undefined): Release[] {
  if (!current) return [...releases]
  const isUp = (release: Release): boolean => semver.major(release.tested) >= semver.major(current)
  return [...releases.filter(isUp).sort((a, b) => semver.major(a.tested) - semver.major(b.tested)), ...releases.filter(release => !isUp(release))]
}

function taken(name: string, release: Release, dependency: Dependency | undefined, reason: string): Outcome {
  const spec = release.exact ? release.tested : `^${release.tested}`
  return { choice: { name, spec, action: dependency ? 'move' : 'add', version: release.tested, reason }, release }
}

/** A later tested release of the major that the project has, where one fits. */
export function refreshed(name: ManagedPackage, dependency: Dependency | undefined, setting: Setting): Outcome | undefined {
  const current = findCurrentVersion(name, dependency)
  if (!dependency || !current || !isMovable(dependency) || !name.includes('eslint')) return undefined
  const release = RELEASES[name].find(candidate => semver.major(candidate.tested) === semver.major(current)
    && semver.gt(candidate.tested, current) && !conflictOf(name, candidate.tested, candidate, setting))
  return release && taken(name, release, dependency, `the newest tested of its major, in place of ${current}`)
}

/** Keeps the project's version where it fits; else takes the first of `releases` that does. */
export function chooseRelease(
  name: ManagedPackage,
  dependency: Dependency | undefined,
  setting: Setting,
  releases: readonly Release[] = RELEASES[name],
): Outcome {
  const current = findCurrentVersion(name, dependency)
  let whyNotKept = `${describe(name, current)} is not supported`
  if (dependency) {
    // A git, path or workspace dependency has no version to judge. Verification will tell.
    const release = current ? releases.find(({ keeps }) => satisfies(current, keeps)) : releases[0]
    const conflict = release && current
      && (conflictOf(name, current, release, setting) ?? peerConflictOf(name, dependency, release, setting))
    if (release && !conflict) return { choice: kept(name, dependency, current), release }
    if (conflict) whyNotKept = conflict.text
  }

  const conflicts: Conflict[] = []
  for (const release of inOrderOfPreference(releases, current)) {
    const conflict = conflictOf(name, release.tested, release, setting)
    if (conflict) {
      conflicts.push(conflict)
      continue
    }
    const passedOver = conflicts.at(-1)
    const whyThis = passedOver ? `the newest that fits: ${passedOver.text}` : 'the newest tested'
    const reason = dependency ? `the nearest that fits: ${whyNotKept}` : whyThis
    return taken(name, release, dependency, reason)
  }
  return { conflicts }
}
