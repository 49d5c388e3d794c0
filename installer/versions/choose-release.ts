// Chooses among the tested releases of one package.
import semver from 'semver'
import { type ManagedPackage, type Release, RELEASES } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { satisfies } from '../../project/version-range'
import {
  type Choice,
  type Conflict,
  type Constraint,
  describePackage,
  keep,
  type Versions,
} from './choice'
import { isMovable } from './companions'
import { describeUnmetNeed, estimateVersion, listRanges } from './constraints'

/** Everything that bears on one choice. */
export interface Conditions {
  /** Node, TypeScript and the packages chosen so far. */
  versions: Versions
  constraints: readonly Constraint[]
  pnp: boolean
  /** Whether the package manager can be told to accept a peer range that leaves out this ESLint. */
  canOverride: boolean
}

export interface Chosen {
  choice: Choice
  release: Release
}

export type Outcome = Chosen | { conflicts: Conflict[] }

export function isShimmed(release: Release, eslint: string | undefined): boolean {
  return Boolean(eslint && release.shimmedOn && satisfies(eslint, release.shimmedOn))
}

function predatesEslint(version: string, { since }: Release, eslint: string | undefined): boolean {
  if (!eslint || !since) return false
  return satisfies(eslint, since.eslint) && semver.lt(version, since.version)
}

function findConflict(
  name: string,
  version: string,
  release: Release,
  { versions, constraints, pnp, canOverride }: Conditions,
): Conflict | undefined {
  const subject = describePackage(name, version)
  const unmet = describeUnmetNeed(subject, Object.entries(release.needs), versions)
  if (unmet) return { text: unmet }
  if (release.esm && pnp) {
    return { text: `${subject} is an ES module, which Yarn Plug'n'Play cannot load from a config` }
  }
  const { eslint } = versions
  if (predatesEslint(version, release, eslint) || (isShimmed(release, eslint) && !canOverride)) {
    return { text: `${subject} does not take eslint ${eslint}` }
  }
  const constraint = constraints.find(({ on, range }) => on === name && !satisfies(version, range))
  if (!constraint) return undefined
  const holder = describePackage(constraint.holder, constraint.holderVersion)
  return { text: `${holder} needs ${name} ${constraint.range}, not ${subject}`, constraint }
}

/** The declared peers of the version in use know better than our table, which goes by major. */
function describeUnmetPeer(
  name: string,
  dependency: Dependency,
  release: Release,
  versions: Versions,
): string | undefined {
  const hasShim = isShimmed(release, versions.eslint)
  const peers = listRanges(dependency.peers).filter(([peer]) => peer !== 'eslint' || !hasShim)
  return describeUnmetNeed(describePackage(name, dependency.version), peers, versions)
}

export function findCurrentVersion(
  name: ManagedPackage,
  dependency: Dependency | undefined,
): string | undefined {
  return dependency && estimateVersion(dependency, RELEASES[name].map(({ tested }) => tested))
}

export function getMajor({ tested }: Release): number {
  return semver.major(tested)
}

/**
 * Newest first for a new package. For one that the project has: the smallest step up,
 * then down.
 */
export function sortByPreference(
  releases: readonly Release[],
  current: string | undefined,
): Release[] {
  if (!current) return [...releases]
  const major = semver.major(current)
  const up = releases.filter(release => getMajor(release) >= major)
  const down = releases.filter(release => getMajor(release) < major)
  return [...up.sort((a, b) => getMajor(a) - getMajor(b)), ...down]
}

function take(name: string, release: Release, action: 'add' | 'move', reason: string): Chosen {
  const spec = release.exact ? release.tested : `^${release.tested}`
  return { choice: { name, spec, action, version: release.tested, reason }, release }
}

/** A later tested release of the major that the project has, where one fits. */
export function chooseUpdate(
  name: ManagedPackage,
  dependency: Dependency | undefined,
  conditions: Conditions,
): Chosen | undefined {
  const current = findCurrentVersion(name, dependency)
  if (!dependency || !current || !isMovable(dependency) || !name.includes('eslint')) return undefined
  const release = RELEASES[name]
    .filter(later => getMajor(later) === semver.major(current) && semver.gt(later.tested, current))
    .find(later => !findConflict(name, later.tested, later, conditions))
  return release && take(name, release, 'move', `the newest tested of its major, in place of ${current}`)
}

/** Keeps the project's version, or says why it cannot stay. */
function tryToKeep(
  name: ManagedPackage,
  dependency: Dependency,
  conditions: Conditions,
  releases: readonly Release[],
): Chosen | string {
  const current = findCurrentVersion(name, dependency)
  // A git, path or workspace dependency has no version to check. Verification will tell.
  const release = current ? releases.find(({ keeps }) => satisfies(current, keeps)) : releases[0]
  if (!release) return `${describePackage(name, current)} is not supported`
  const kept = { choice: keep(name, dependency, current), release }
  if (!current) return kept
  return findConflict(name, current, release, conditions)?.text
    ?? describeUnmetPeer(name, dependency, release, conditions.versions)
    ?? kept
}

/** Adds, as the first choice, the release that installs on this Node with no engine warning. */
function addReleaseForNode(release: Release, { node }: Versions): Release[] {
  const { forOldNode } = release
  if (!forOldNode || !node || !satisfies(node, forOldNode.node)) return [release]
  return [{ ...release, tested: forOldNode.version, exact: true }, release]
}

function describeAddition({ tested, forOldNode }: Release, skipped: Conflict | undefined): string {
  if (tested === forOldNode?.version) return 'the newest whose dependencies all take this Node'
  return skipped ? `the newest that fits: ${skipped.text}` : 'the newest tested'
}

/** Keeps the project's version where it fits; else takes the first of `releases` that does. */
export function chooseRelease(
  name: ManagedPackage,
  dependency: Dependency | undefined,
  conditions: Conditions,
  releases: readonly Release[] = RELEASES[name],
): Outcome {
  const keptOrWhyNot = dependency && tryToKeep(name, dependency, conditions, releases)
  if (typeof keptOrWhyNot === 'object') return keptOrWhyNot

  const conflicts: Conflict[] = []
  const candidates = sortByPreference(releases, findCurrentVersion(name, dependency))
    .flatMap(release => addReleaseForNode(release, conditions.versions))
  for (const release of candidates) {
    const conflict = findConflict(name, release.tested, release, conditions)
    if (conflict) {
      conflicts.push(conflict)
      continue
    }
    if (dependency) return take(name, release, 'move', `the nearest that fits: ${keptOrWhyNot}`)
    return take(name, release, 'add', describeAddition(release, conflicts.at(-1)))
  }
  return { conflicts }
}
