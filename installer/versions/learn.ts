// Gathers what choosing versions needs from outside package.json, so that the choice itself is pure.
import path from 'node:path'
import semver from 'semver'
import { LAYERS } from '../../configs/catalog'
import { isManaged, movesWithEslint, RELEASES } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { findInstalled } from '../../project/installed'
import { asRecord } from '../../project/json'
import { listLockedCopies, type PackageCopy } from '../../project/lockfile'
import { readText } from '../../project/text'
import type { Facts, InstallRoot } from '../facts'
import { CONFIG_FORMATS, type Options } from '../options'
import { isCompanion, type KnownRoot } from './companions'
import { estimateVersion } from './constraints'
import { pickNewest, type Registry } from './registry'
import { resolveVersions } from './resolve'
import { BABEL, OLD_BABEL_PARSER } from './successors'

type LearningRoot = KnownRoot & Required<Pick<KnownRoot, 'published' | 'copies'>>

/** With no lockfile, node_modules tells what the project's presets depend on. */
function listInstalledCopies(top: string, root: InstallRoot): PackageCopy[] {
  const dir = path.join(top, root.dir)
  const copies: PackageCopy[] = []
  // The loop also visits the names that it adds.
  const names = new Set([...Object.keys(root.dependencies), BABEL])
  for (const name of names) {
    if (!name.includes('eslint') && !isCompanion(name) && name !== BABEL) continue
    const installed = findInstalled(name, dir)
    const version = semver.valid(installed?.version)
    if (!installed || !version) continue
    const dependencies: Record<string, string> = {}
    for (const [other, range] of Object.entries(asRecord(installed.manifest.dependencies))) {
      dependencies[other] = String(range)
      names.add(other)
    }
    copies.push({ name, version, dependencies })
  }
  return copies
}

function listCopies(top: string, root: InstallRoot): PackageCopy[] {
  const names = Object.keys(root.dependencies)
  if (!names.some(name => isCompanion(name) || name === OLD_BABEL_PARSER)) return []
  const locked = root.lockfile ? listLockedCopies(path.join(top, root.lockfile)) : []
  return locked.length > 0 ? locked : listInstalledCopies(top, root)
}

/**
 * Early releases of npm 7 wrote no peers into the lockfile, so an entry without any
 * proves nothing.
 */
function lockfileOmitsPeers(top: string, { lockfile }: InstallRoot): boolean {
  if (!lockfile?.endsWith('.json')) return false
  return !readText(path.join(top, lockfile))?.includes('"peerDependencies"')
}

function hasKnownPeers({ peers }: Dependency, mayBeOmitted: boolean): boolean {
  return peers !== undefined && (!mayBeOmitted || Object.keys(peers).length > 0)
}

/** Our table knows the peers of the tested releases. An earlier one that is kept may ask for others. */
function isKeptButUntested(name: string, dependency: Dependency): boolean {
  if (!isManaged(name) || !movesWithEslint(name) || name === 'eslint') return false
  const tested = RELEASES[name].map(release => release.tested)
  const version = estimateVersion(dependency, tested)
  if (!version || tested.includes(version)) return false
  return RELEASES[name].some(({ keeps }) => semver.satisfies(version, keeps))
}

function mayLimitChoices(name: string, dependency: Dependency): boolean {
  if (isCompanion(name) || isKeptButUntested(name, dependency)) return true
  return name.includes('eslint') && !isManaged(name) && !name.includes('stratalint')
}

/**
 * Where neither the lockfile nor node_modules says which ESLint a plugin takes, the
 * registry does.
 */
async function learnPeers(top: string, known: LearningRoot, registry: Registry): Promise<void> {
  const mayBeOmitted = lockfileOmitsPeers(top, known)
  await Promise.all(Object.entries(known.dependencies).map(async ([name, dependency]) => {
    if (!mayLimitChoices(name, dependency) || hasKnownPeers(dependency, mayBeOmitted)) return
    const range = dependency.version ?? dependency.range
    if (!range || dependency.spec.startsWith('workspace:')) return
    const newest = pickNewest(await registry.lookUp(dependency.aliasOf ?? name, range))
    if (!newest) return
    const { version, dependencies = {}, peerDependencies = {} } = newest
    known.dependencies[name] = { ...dependency, version, peers: peerDependencies }
    if (!dependency.version) known.copies.push({ name, version, dependencies })
  }))
}

/** Tries the choice, and gives the packages whose releases it lacked. */
function listUnknown(known: KnownRoot, nodeVersion: string, options: Options): string[] {
  const suggested = known.scopes.flatMap(scope => options.layersByScope?.[scope.dir] ?? scope.layers)
  // Nothing moves for an optional layer that the user has not named.
  const layers = options.layers ?? suggested.filter(layer => !LAYERS[layer].isOptional)
  const wishes = { layers, nodeVersion, eslint: options.eslint }
  // The format may yet be settled by the project's config or at a prompt.
  const formats = options.configFormat ? [options.configFormat] : CONFIG_FORMATS
  return [...new Set(formats.flatMap(format => resolveVersions(known, { ...wishes, format }).unknown))]
}

/** Looks up only the packages that the choice needs, so a project that fits asks for nothing. */
export async function learnVersions(
  facts: Facts,
  root: InstallRoot,
  options: Options,
  registry: Registry,
): Promise<KnownRoot> {
  const known: LearningRoot = {
    ...root,
    dependencies: { ...root.dependencies },
    published: {},
    copies: listCopies(facts.root, root),
  }
  await learnPeers(facts.root, known, registry)
  for (;;) {
    const unknown = listUnknown(known, facts.nodeVersion, options)
    if (unknown.length === 0) return known
    await Promise.all(unknown.map(async (name) => {
      // Asked for `*`, npm answers with the latest release alone.
      const oldest = known.dependencies[name]?.version ?? '0.0.1'
      known.published[name] = await registry.lookUp(name, `>=${oldest}`)
    }))
  }
}
