// The key of a nested copy is the chain of names that leads to it, such as `a/@scope/b`.
import { asRecord, isRecord, parseJson } from '../json'
import { dropName, listRuntimeNames, type LockEntry, type Lockfile, parseName } from './format'

export function parseBunLockfile(text: string, file: string): Lockfile {
  const lock = asRecord(parseJson(text, file, { relaxed: true }))
  const packages = asRecord(lock.packages)

  /** Where they stand in the record depends on where the package comes from. */
  function readDetails(key: string): Record<string, unknown> {
    return [packages[key]].flat().find(isRecord) ?? {}
  }

  function readEntry(key: string): LockEntry | undefined {
    const record = packages[key]
    if (!Array.isArray(record)) return undefined
    const resolution = String(record[0])
    const { dependencies, peerDependencies, optionalPeers } = readDetails(key)
    return {
      id: key,
      name: parseName(resolution),
      version: dropName(resolution),
      dependencies: asRecord(dependencies),
      peers: asRecord(peerDependencies),
      optionalPeers: Array.isArray(optionalPeers) ? optionalPeers.map(String) : [],
    }
  }

  function findFrom(key: string, name: string): LockEntry | undefined {
    const chain = key.match(/(?:@[^/]+\/)?[^/]+/g) ?? []
    for (let depth = chain.length; depth >= 0; depth--) {
      const entry = readEntry([...chain.slice(0, depth), name].join('/'))
      if (entry) return entry
    }
    return undefined
  }

  return {
    listEntries: () => Object.keys(packages).flatMap(key => readEntry(key) ?? []),
    findDirect: ({ dir, owner = '', name }) => findFrom(dir === '.' ? '' : owner, name),
    listDependencies: ({ id }) => listRuntimeNames(readDetails(id)).flatMap(name => findFrom(id, name) ?? []),
  }
}
