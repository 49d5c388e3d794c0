// A companion is an ESLint plugin, parser or preset of the project that moves only if it has to:
// one that we have no tested releases of, or that only an optional layer uses.
import semver from 'semver'
import { isManaged, isOptionalPlugin, RELEASES, UNDECLARED_LIMITS } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import type { PackageCopy } from '../../project/lockfile'
import { satisfies } from '../../project/version-range'
import type { InstallRoot } from '../facts'
import { type Choice, describePackage, type Versions } from './choice'
import { describeUnmetNeed, estimateVersion, listRanges } from './constraints'
import type { Published } from './registry'

/** An install root, with what `learnVersions` found out about the packages around ESLint. */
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

const LINT_PACKAGE_NAMES = [
  /(?:^|[/-])eslint-(?:plugin|config|parser|import-resolver)(?:-|$)/,
  /^@(?:typescript-|angular-)?eslint(?:-community)?\//,
  /^(?:typescript-eslint|angular-eslint|neostandard)$/,
]

export function isCompanion(name: string): boolean {
  if (isOptionalPlugin(name)) return true
  const isLintPackage = LINT_PACKAGE_NAMES.some(pattern => pattern.test(name))
  return isLintPackage && !isManaged(name) && !name.includes('stratalint')
}

/** Only a plain range from the registry can be swapped for another. */
export function isMovable({ range, aliasOf, spec, field }: Dependency): boolean {
  const isFromRegistry = range !== undefined && !aliasOf && !spec.startsWith('workspace:')
  return isFromRegistry && field !== 'peerDependencies'
}

/** A project that is on an ESLint which the plugin takes only through a shim may stay there. */
function listPeers(name: string, { peers }: Dependency, eslint?: string): Dependency['peers'] {
  const shimmedOn = isManaged(name) ? RELEASES[name][0]?.shimmedOn : undefined
  if (!peers?.eslint || !eslint || !shimmedOn || !satisfies(eslint, shimmedOn)) return peers
  return { ...peers, eslint: `${peers.eslint} || ${shimmedOn}` }
}

export function listCompanions({ dependencies }: KnownRoot): Companion[] {
  const eslint = dependencies.eslint && estimateVersion(dependencies.eslint)
  return Object.entries(dependencies).flatMap(([name, dependency]) => {
    if (!isCompanion(name) || !isMovable(dependency)) return []
    const version = estimateVersion(dependency)
    return version ? [{ name, version, peerDependencies: listPeers(name, dependency, eslint) }] : []
  })
}

export function requiresPeer(release: Published, name: string): boolean {
  const isOptional = release.peerDependenciesMeta?.[name]?.optional
  return release.peerDependencies?.[name] !== undefined && !isOptional
}

function breaksOnEslint(name: string, version: string, eslint: string): boolean {
  return Object.entries(UNDECLARED_LIMITS[name] ?? {}).some(([major, firstWorking]) => (
    semver.major(eslint) >= Number(major) && semver.lt(version, firstWorking)
  ))
}

/** Why a release cannot run beside `versions`, in words that name both packages. */
export function describeMisfit(
  name: string,
  release: Published,
  versions: Versions,
): string | undefined {
  const subject = describePackage(name, release.version)
  const needs = [
    ...listRanges(release.peerDependencies),
    ...listRanges({ node: release.engines?.node ?? '*' }),
  ]
  const unmet = describeUnmetNeed(subject, needs, versions)
  if (unmet) return unmet
  const { eslint } = versions
  const breaks = eslint && breaksOnEslint(name, release.version, eslint)
  return breaks ? `${subject} does not run on eslint ${eslint}` : undefined
}

/** The first version that this one is compatible with. Below 1.0, each minor is a breaking step. */
function findLineStart(version: string): string {
  const major = semver.major(version)
  return major > 0 ? `${major}.0.0` : `0.${semver.minor(version)}.0`
}

function compareSteps(one: Published, other: Published): number {
  return Number(one.isTooYoung ?? false) - Number(other.isTooYoung ?? false)
    || semver.compare(findLineStart(one.version), findLineStart(other.version))
    || semver.rcompare(one.version, other.version)
}

/**
 * The releases above `floor`, smallest step first: the lowest major, and of each major
 * the newest. Those that are too young for the package manager come last.
 */
export function listStepsUp(releases: readonly Published[], floor: string): Published[] {
  return releases
    .filter(({ version }) => semver.gt(version, floor) && !semver.prerelease(version))
    .sort(compareSteps)
}

/** A caret would install a later release of the same major, which was skipped for a reason. */
export function chooseSpec(version: string, releases: readonly Published[]): string {
  const caret = `^${version}`
  const later = releases.filter(other => semver.gt(other.version, version))
  return later.some(other => semver.satisfies(other.version, caret)) ? version : caret
}
