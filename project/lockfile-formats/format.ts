// What the readers of all lockfile formats have in common.
import { asRecord } from '../json'

/** One copy of a package, as a lockfile records it. */
export interface LockEntry {
  /** Tells the copy from every other one in its lockfile. */
  id: string
  name: string
  /** It need not be semver: a link or a git dependency has its location here. */
  version: string | undefined
  /** The ranges that it depends on, as the lockfile writes them. pnpm writes exact versions. */
  dependencies: Record<string, unknown>
  /** Undefined where the format does not record them. */
  peers?: Record<string, unknown>
  /** The peers that it can do without. Undefined where `listDependencies` gives no peers. */
  optionalPeers?: string[]
  /** The real name, where `name` is an alias in a tree of npm's. */
  aliasOf?: string
}

/** A dependency that a package of the project declares. */
export interface DirectDependency {
  /** The folder of that package, relative to the lockfile's folder. */
  dir: string
  /** The name of that package. */
  owner: string | undefined
  name: string
  /** With any catalog followed. */
  spec: string
}

/** A lockfile as a graph of packages. */
export interface Lockfile {
  listEntries(): LockEntry[]
  findDirect(dependency: DirectDependency): LockEntry | undefined
  /** The copies that `entry` gets at run time, optional ones included. */
  listDependencies(entry: LockEntry): LockEntry[]
}

/** The name at the start of `name@1.0.0` or `/@scope/name/1.0.0`. */
export function parseName(text: string): string {
  return /^\/?((?:@[^/]+\/)?[^@/]+)/.exec(text)?.[1] ?? ''
}

/** The version in `1.0.0`, `name@1.0.0` or `npm:@scope/name@1.0.0`. */
export function dropName(text: string): string {
  return text.slice(text.lastIndexOf('@') + 1)
}

/** Takes a record that has the dependency fields of a package.json. */
export function listRuntimeNames(record: unknown): string[] {
  const { dependencies, optionalDependencies, peerDependencies } = asRecord(record)
  const fields = [dependencies, optionalDependencies, peerDependencies]
  return fields.flatMap(field => Object.keys(asRecord(field)))
}

/** Takes a record that has the `peerDependenciesMeta` of a package.json. */
export function listOptionalPeers(record: unknown): string[] {
  return Object.entries(asRecord(asRecord(record).peerDependenciesMeta))
    .filter(([, settings]) => String(asRecord(settings).optional) === 'true')
    .map(([name]) => name)
}
