import semver from 'semver'
import type { Release } from '../../configs/release'
import { BUILD_TOOLS, isManaged, isOptionalPlugin, RELEASES } from '../../configs/releases'
import type { Package } from '../../project/dependencies'
import { asRecord } from '../../project/json'
import { OWN_NAME } from '../../project/own-package'
import { satisfies } from '../../project/version-range'
import { suggestAdding, suggestEdit, suggestRunning } from '../fixes'
import { describeMismatch } from '../mismatch'
import type { Fix, Observation, Subject } from '../types'

type Versions = Record<string, string | undefined>

/** An installed ESLint, plugin, parser or config. */
interface LintPackage {
  name: string
  version: string
  peers: Record<string, string>
  /** The releases that we have tested, where the installer manages this copy. */
  releases: readonly Release[]
}

/** A package that is out of step with package.json is left out: an install may end its conflict. */
function readVersions({ installed }: Subject, { dir, dependencies }: Package): Versions {
  const versions: Versions = {}
  for (const [name, dependency] of Object.entries(dependencies)) {
    const found = installed[dir]?.[name]
    const isInStep = found !== undefined && describeMismatch(dependency, found) === undefined
    versions[name] = isInStep ? semver.valid(found.version) ?? undefined : undefined
  }
  return versions
}

/** The installer leaves eslint-plugin-node alone where no layer uses it. */
function listReleases(name: string): readonly Release[] {
  return isManaged(name) && name !== 'eslint-plugin-node' ? RELEASES[name] : []
}

/** What the release is known to need, and then the peer ranges that matter to linting. */
function listNeeds(
  peers: Record<string, string>,
  release: Release | undefined,
  { eslint }: Versions,
): [string, string][] {
  // Through @eslint/compat it runs on an ESLint that its peer range leaves out.
  const isShimmed = eslint && release?.shimmedOn && satisfies(eslint, release.shimmedOn)
  const declared = Object.entries(peers)
    .filter(([other]) => other.includes('eslint') || other === 'typescript')
    .filter(([other]) => other !== 'eslint' || !isShimmed)
    // All that release 0.1 offered still works.
    .filter(([other, range]) => other !== OWN_NAME || !satisfies('0.1.0', range))
  return [...Object.entries(release?.needs ?? {}), ...declared]
}

function isTooOld({ name, version, releases }: LintPackage): boolean {
  const isVital = name === 'eslint' || releases.some(({ needs }) => 'eslint' in needs)
  return isVital && !isOptionalPlugin(name) && releases.some(({ tested }) => semver.gt(tested, version))
}

function listConflicts(checked: LintPackage, versions: Versions): string[] {
  const { version, peers, releases } = checked
  const release = releases.find(({ keeps }) => satisfies(version, keeps))
  const conflicts = new Map<string, string>()
  for (const [other, range] of listNeeds(peers, release, versions)) {
    const actual = versions[other]
    if (!actual || !semver.validRange(range) || satisfies(actual, range)) continue
    conflicts.set(other, `needs ${other} ${range}, not ${actual}`)
  }
  const { eslint } = versions
  const since = release?.since
  if (since && eslint && satisfies(eslint, since.eslint) && semver.lt(version, since.version)) {
    conflicts.set('eslint', `takes eslint ${eslint} only from ${since.version}`)
  }
  if (conflicts.size > 0 || release || !isTooOld(checked)) return [...conflicts.values()]
  return [`is not among the supported versions (${releases.map(({ keeps }) => keeps).join(', ')})`]
}

/** One command for all the conflicts, since the versions have to move together. */
function suggestMoves(subject: Subject): Fix | undefined {
  const { root, configs } = subject
  const advice = root.chooseVersions({ layers: [], format: configs.main?.format })
  const moves = advice.choices.filter(({ action }) => action === 'move')
  if (advice.blockers.length > 0 || moves.length === 0) return undefined
  const moved = moves.map(({ name }) => name)
  const needsOverride = advice.overridden.some(name => moved.includes(name) || moved.includes('eslint'))
  const isInCatalog = moved.some(name => root.dependencies[name]?.spec.startsWith('catalog:'))
  if (needsOverride || isInCatalog) return suggestRunning(subject, ['stratalint', 'upgrade'])
  return suggestAdding(subject, moves.map(({ name, spec }) => `${name}@${spec}`))
}

function suggestFix(subject: Subject, owner: Package, name: string): Fix {
  const moves = owner === subject.root ? suggestMoves(subject) : undefined
  if (moves) return moves
  const { fix } = suggestAdding(subject, [`${name}@latest`], owner.dir)
  return suggestEdit(
    `Move ${name} to a version that fits, or remove it. The newest is installed by: ${fix}`,
  )
}

/** The project has said that it knows: by an override, or by --force past a build tool. */
function isAccepted({ root }: Subject, name: string): boolean {
  if (BUILD_TOOLS.some(tool => tool.name === name)) return true
  const isOurs = isManaged(name) && !isOptionalPlugin(name)
  return !isOurs && 'eslint' in asRecord(asRecord(root.manifest?.overrides)[name])
}

function checkPackage(subject: Subject, owner: Package): Observation[] {
  const { root, installed, nodeVersion } = subject
  const own = readVersions(subject, owner)
  const versions = { ...readVersions(subject, root), ...own, node: nodeVersion }
  const where = owner.dir === '.' ? '' : ` in ${owner.dir}`
  return Object.entries(own).flatMap(([name, version]) => {
    // Our own peer ranges repeat the releases, which each package is checked against.
    if (!version || !name.includes('eslint') || name === OWN_NAME) return []
    const peers = installed[owner.dir]?.[name]?.peerDependencies ?? {}
    const releases = owner === root ? listReleases(name) : []
    const conflicts = listConflicts({ name, version, peers, releases }, versions)
    return conflicts.map((conflict): Observation => {
      const message = `${name} ${version}${where} ${conflict}.`
      if (isAccepted(subject, name)) return { kind: 'versions', message }
      return { kind: 'versions', message, ...suggestFix(subject, owner, name) }
    })
  })
}

export function checkVersions(subject: Subject): Observation[] {
  const { root } = subject
  return [root, ...root.members].flatMap(owner => checkPackage(subject, owner))
}
