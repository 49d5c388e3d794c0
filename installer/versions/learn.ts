import path from 'node:path'
import semver from 'semver'
import { unlessBroken } from '../../project/errors'
import { asRecord, readJsonObject } from '../../project/json'
import { listLockedCopies, type PackageCopy } from '../../project/lockfile'
import { readText } from '../../project/text'
import type { Facts, InstallRoot } from '../facts'
import { CONFIG_FORMATS, type Options } from '../options'
import { isCompanion, type KnownRoot } from './companions'
import { lookUpVersions, type Published } from './registry'
import { resolveVersions } from './resolve'
import { isManaged } from '../../configs/releases'

type LookUp = (name: string, range: string) => Promise<Published[]>
type Known = Required<Pick<KnownRoot, 'published' | 'copies'>> & KnownRoot

/** With no lockfile, node_modules tells what the project's presets brought with them. */
function installedCopies(folders: readonly string[], names: readonly string[], seen = new Set<string>()): PackageCopy[] {
  return names.filter(name => name.includes('eslint') || isCompanion(name) || name === '@babel/core').flatMap((name) => {
    if (seen.has(name)) return []
    seen.add(name)
    const manifest = folders.map(dir => unlessBroken(() => readJsonObject(path.join(dir, 'node_modules', name, 'package.json')))).find(Boolean)
    const version = semver.valid(String(manifest?.version))
    const dependencies = Object.fromEntries(Object.entries(asRecord(manifest?.dependencies)).map(([other, range]) => [other, String(range)]))
    return version ? [{ name, version, dependencies }, ...installedCopies(folders, Object.keys(dependencies), seen)] : []
  })
}

function copiesOf(top: string, root: InstallRoot): PackageCopy[] {
  const names = Object.keys(root.dependencies)
  if (!names.some(name => isCompanion(name) || name === 'babel-eslint')) return []
  const locked = root.lockfile ? listLockedCopies(path.join(top, root.lockfile)) : []
  return locked.length > 0 ? locked : installedCopies([root.dir, root.lockfileDir].map(dir => path.join(top, dir)), [...names, '@babel/core'])
}

/** Early releases of npm 7 wrote no peers into the lockfile, so there an entry without any proves nothing. */
function lockOmitsPeers(top: string, { lockfile }: InstallRoot): boolean {
  return Boolean(lockfile?.endsWith('.json') && !readText(path.join(top, lockfile))?.includes('"peerDependencies"'))
}

/** Where neither the lockfile nor node_modules says, only the registry knows which ESLint the project's own plugins take. */
async function learnPeers(top: string, known: Known, lookUp: LookUp): Promise<void> {
  const isDoubtful = lockOmitsPeers(top, known)
  await Promise.all(Object.entries(known.dependencies).map(async ([name, dependency]) => {
    const range = dependency.version ?? dependency.range
    const isAboutEslint = isCompanion(name) || (name.includes('eslint') && !isManaged(name) && !name.includes('stratalint'))
    const isKnown = dependency.peers && (!isDoubtful || Object.keys(dependency.peers).length > 0)
    if (isKnown || !range || !isAboutEslint || dependency.spec.startsWith('workspace:')) return
    const found = (await lookUp(dependency.aliasOf ?? name, range)).at(-1)
    if (!found) return
    known.dependencies[name] = { ...dependency, version: found.version, peers: found.peerDependencies ?? {} }
    if (!dependency.version) known.copies.push({ name, version: found.version, dependencies: found.dependencies ?? {} })
  }))
}

/**
 * Gathers what choosing versions needs from outside package.json, so that the choice itself stays pure. It tries the
 * choice and looks up the packages that this found wanting, until none is left: a project that fits asks for nothing.
 */
export async function learnVersions(facts: Facts, root: InstallRoot, options: Options, signal?: AbortSignal): Promise<KnownRoot> {
  const lookUp: LookUp = (name, range) => lookUpVersions(name, range, path.join(facts.root, root.dir), signal)
  const known: Known = { ...root, dependencies: { ...root.dependencies }, published: {}, copies: copiesOf(facts.root, root) }
  await learnPeers(facts.root, known, lookUp)

  const layers = options.layers ?? root.scopes.flatMap(scope => options.layersByScope?.[scope.dir] ?? scope.layers)
  // The format may yet be settled by the project's config or at a prompt.
  const formats = options.configFormat ? [options.configFormat] : CONFIG_FORMATS
  for (;;) {
    const unknown = new Set(formats.flatMap(format => (
      resolveVersions(known, { layers, format, nodeVersion: facts.nodeVersion, eslint: options.eslint }).unknown
    )))
    if (unknown.size === 0) return known
    await Promise.all([...unknown].map(async (name) => {
      // Asked for `*`, npm answers with the latest release alone.
      known.published[name] = await lookUp(name, `>=${known.dependencies[name]?.version ?? '0.0.1'}`)
    }))
  }
}
