import semver from 'semver'
import type { Dependency } from '../../project/dependencies'
import type { PackageCopy } from '../../project/lockfile'
import type { InstallRoot } from '../facts'
import { type Choice, describe } from './choice'
import { satisfies, estimateVersion } from './constraints'
import type { Published } from './registry'
import { isManaged, UNDECLARED_LIMITS } from '../../configs/releases'

// A companion is an ESLint plugin, parser or preset of the project that is not in our table.

/** An install root, with what the survey learned of the packages around ESLint. */
export interface KnownRoot extends InstallRoot {
  /** The releases of the packages that had to be looked up, oldest first. */
  published?: Record<string, Published[]>
  /** Its locked or installed packages, indirect ones included. */
  copies?: PackageCopy[]
}

/** The release of a companion that a plan counts on. */
export interface Companion extends Published {
  name: string
  /** Undefined for the release that the project has. */
  choice?: Choice
}

const LINT_PACKAGE = /(?:^|[/-])eslint-(?:plugin|config|parser|import-resolver)(?:-|$)|^@(?:typescript-|angular-)?eslint(?:-community)?\/|^(?:(?:typescript|angular)-eslint|neostandard)$/

export function isCompanion(name: string): boolean {
  return LINT_PACKAGE.test(name) && !isManaged(name) && !name.includes('stratalint')
}

/** Only a plain range from the registry can be swapped for another. */
export function isMovable({ range, aliasOf, spec, field }: Dependency): boolean {
  return range !== undefined && !aliasOf && !spec.startsWith('workspace:') && field !== 'peerDependencies'
}

export function companionsOf({ dependencies }: KnownRoot): Companion[] {
  return Object.entries(dependencies).flatMap(([name, dependency]) => {
    const version = isCompanion(name) && isMovable(dependency) ? estimateVersion(dependency) : undefined
    return version ? [{ name, version, peerDependencies: dependency.peers }] : []
  })
}

export function peersOf({ peerDependencies = {} }: Published): [string, string][] {
  return Object.entries(peerDependencies).filter(([, range]) => semver.validRange(range))
}

export function requires(release: Published, name: string): boolean {
  return release.peerDependencies?.[name] !== undefined && !release.peerDependenciesMeta?.[name]?.optional
}

/** Why a release cannot run beside `versions`, in words that name both packages. */
export function misfitOf(name: string, release: Published, versions: Record<string, string | undefined>): string | undefined {
  const subject = describe(name, release.version)
  const needs = [...peersOf(release), ...peersOf({ ...release, peerDependencies: { node: release.engines?.node ?? '*' } })]
  for (const [other, range] of needs) {
    const actual = versions[other]
    if (actual && !satisfies(actual, range)) return `${subject} needs ${other} ${range}, not ${other} ${actual}`
  }
  const { eslint } = versions
  const breaks = eslint && Object.entries(UNDECLARED_LIMITS[name] ?? {})
    .some(([major, first]) => semver.major(eslint) >= Number(major) && semver.lt(release.version, first))
  return breaks ? `${subject} does not run on eslint ${eslint}` : undefined
}

/** Below 1.0, each minor is a breaking step. */
function lineOf(version: string): string {
  return semver.major(version) > 0 ? `${semver.major(version)}.0.0` : `0.${semver.minor(version)}.0`
}

/** The releases above `floor`, smallest step first: the lowest major, and of each major the newest. */
export function stepsUp(releases: readonly Published[], floor: string): Published[] {
  return releases
    .filter(({ version }) => semver.gt(version, floor) && !semver.prerelease(version))
    .sort((a, b) => semver.compare(lineOf(a.version), lineOf(b.version)) || semver.rcompare(a.version, b.version))
}

/** A caret would install a later release of the same major, which was passed over for a reason. */
export function specOf(version: string, releases: readonly Published[]): string {
  return releases.some(other => semver.gt(other.version, version) && semver.satisfies(other.version, `^${version}`)) ? version : `^${version}`
}
