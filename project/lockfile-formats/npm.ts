import { asRecord, asString, parseJson } from '../json'
import { foldersUpFrom, join } from '../paths'
import { dropName, listOptionalPeers, listRuntimeNames, type LockEntry, type Lockfile, parseName } from './format'

/** Format 1 nests its packages. Later formats list them by folder, as this does. */
function flattenTree(tree: unknown, dir: string): [string, unknown][] {
  return Object.entries(asRecord(tree)).flatMap(([name, record]): [string, unknown][] => {
    const { version, requires, dependencies } = asRecord(record)
    const folder = join(dir, 'node_modules', name)
    const written = asString(version) ?? ''
    const realName = written.startsWith('npm:') ? parseName(written.slice('npm:'.length)) : name
    const flat = { name: realName, version: dropName(written), dependencies: requires }
    return [[folder, flat], ...flattenTree(dependencies, folder)]
  })
}

export function parseNpmLockfile(text: string, file: string): Lockfile {
  const lock = asRecord(parseJson(text, file))
  const isFormat1 = !lock.packages
  const packages = isFormat1
    ? Object.fromEntries(flattenTree(lock.dependencies, '.'))
    : asRecord(lock.packages)

  function readEntry(folder: string, name: string): LockEntry {
    const { name: realName, version, dependencies, peerDependencies } = asRecord(packages[folder])
    return {
      id: folder,
      name,
      version: asString(version),
      dependencies: asRecord(dependencies),
      peers: isFormat1 ? undefined : asRecord(peerDependencies),
      optionalPeers: listOptionalPeers(packages[folder]),
      aliasOf: realName === name ? undefined : asString(realName),
    }
  }

  function findFrom(dir: string, name: string): LockEntry | undefined {
    const folder = foldersUpFrom(dir)
      .map(parent => join(parent, 'node_modules', name))
      .find(candidate => packages[candidate])
    if (folder === undefined) return undefined
    const { link, resolved } = asRecord(packages[folder])
    return readEntry(link ? String(resolved) : folder, name)
  }

  return {
    listEntries: () => Object.keys(packages)
      .filter(folder => folder.includes('node_modules/'))
      .map(folder => readEntry(folder, folder.replace(/^.*node_modules\//, ''))),
    findDirect: ({ dir, name }) => findFrom(dir, name),
    listDependencies: ({ id }) => listRuntimeNames(packages[id]).flatMap(name => findFrom(id, name) ?? []),
  }
}
