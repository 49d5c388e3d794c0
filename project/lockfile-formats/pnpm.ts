// A key or a reference has the peers after the version: `1.0.0_react@18.0.0` in format 5, and
// `1.0.0(react@18.0.0)` later. The reference of an alias is the key of the real package.
import { asRecord, asString } from '../json'
import { basename } from '../paths'
import { parseYaml } from '../yaml'
import { type DirectDependency, dropName, listOptionalPeers, type LockEntry, type Lockfile, parseName } from './format'

const IMPORTER_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies']

export function parsePnpmLockfile(text: string, file: string): Lockfile {
  // A document for pnpm's own version and plugins may come before the project's.
  const lock = parseYaml(text, file).at(-1) ?? {}
  const isFormat5 = Number(lock.lockfileVersion) < 6
  const importers = asRecord(lock.importers ?? { '.': lock })
  const packages = asRecord(lock.packages)
  // Format 9 keeps what a copy depends on apart from what its package.json says.
  const snapshots = asRecord(lock.snapshots ?? packages)

  function readEntry(key: string): LockEntry {
    const name = parseName(key)
    const version = key.replace(/^\//, '').slice(name.length + 1).replace(/[(_].*/, '')
    const details = packages[`${name}@${version}`] ?? packages[key]
    const peers = asRecord(asRecord(details).peerDependencies)
    // pnpm lists the peers that it resolved among the dependencies.
    const dependencies = Object.entries(asRecord(asRecord(snapshots[key]).dependencies))
      .filter(([other]) => !(other in peers))
    return {
      id: key,
      name,
      version,
      dependencies: Object.fromEntries(dependencies),
      peers: details ? peers : undefined,
      optionalPeers: listOptionalPeers(details),
    }
  }

  function followReference(name: string, reference: string): LockEntry {
    const bare = reference.replace(isFormat5 ? /_[^/]*$/ : /\(.*/, '')
    const key = [
      `${name}@${reference}`,
      `${name}@${bare}`,
      `/${name}@${reference}`,
      `/${name}/${reference}`,
      reference,
      bare,
    ].find(candidate => snapshots[candidate] ?? packages[candidate])
    if (key !== undefined) return readEntry(key)
    const version = isFormat5 ? basename(bare) : dropName(bare)
    return { id: `${name}@${reference}`, name, version, dependencies: {} }
  }

  function findDirect({ dir, name }: DirectDependency): LockEntry | undefined {
    const importer = asRecord(importers[dir])
    const written = IMPORTER_FIELDS.map(field => asRecord(importer[field])[name]).find(Boolean)
    const reference = asString(written) ?? asString(asRecord(written).version)
    return reference === undefined ? undefined : followReference(name, reference)
  }

  function listDependencies({ id }: LockEntry): LockEntry[] {
    const { dependencies, optionalDependencies } = asRecord(snapshots[id])
    const references = { ...asRecord(dependencies), ...asRecord(optionalDependencies) }
    return Object.entries(references).map(([name, reference]) => followReference(name, String(reference)))
  }

  return { listEntries: () => Object.keys(snapshots).map(readEntry), findDirect, listDependencies }
}
