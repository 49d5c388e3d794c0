import path from 'node:path'
import semver from 'semver'
import { UserError } from './errors'
import { asRecord, asString, parseJson } from './json'
import { join, listParents } from './paths'
import { describePosition, readText } from './text'
import { parseYaml } from './yaml'

export interface Resolved {
  version: string | undefined
  /** Undefined where the format does not record them. */
  peers?: Record<string, unknown>
}

export interface Request {
  /** The package that asks, relative to the lockfile's folder. */
  dir: string
  /** The name of that package. */
  owner: string | undefined
  name: string
  /** With any catalog followed. */
  spec: string
}

export type Lock = (request: Request) => Resolved | undefined

function resolvedFrom(entry: unknown): Resolved {
  const { version, peerDependencies } = asRecord(entry)
  return { version: asString(version), peers: asRecord(peerDependencies) }
}

/** The version in `1.0.0`, `name@1.0.0` or `npm:@scope/name@1.0.0`. */
function afterName(text: string): string {
  return text.slice(text.lastIndexOf('@') + 1)
}

function npmLock(text: string, file: string): Lock {
  const lock = asRecord(parseJson(text, file))
  const packages = asRecord(lock.packages)
  return ({ dir, name }) => {
    const entry = [dir, ...listParents(dir)].map(parent => packages[join(parent, 'node_modules', name)]).find(Boolean)
    const { link, resolved } = asRecord(entry)
    if (entry) return resolvedFrom(link ? packages[String(resolved)] : entry)
    const version = asString(asRecord(asRecord(lock.dependencies)[name]).version)
    return version === undefined ? undefined : { version: afterName(version) }
  }
}

function pnpmLock(text: string, file: string): Lock {
  // A document for pnpm's own version and plugins may come before the project's.
  const lock = parseYaml(text, file).at(-1) ?? {}
  const importers = asRecord(lock.importers ?? { '.': lock })
  const packages = asRecord(lock.packages)
  const isVersion5 = Number.parseInt(String(lock.lockfileVersion), 10) < 6
  return ({ dir, name }) => {
    const importer = asRecord(importers[dir])
    const entry = ['dependencies', 'devDependencies', 'optionalDependencies']
      .map(field => asRecord(importer[field])[name]).find(Boolean)
    const reference = asString(entry) ?? asString(asRecord(entry).version)
    if (reference === undefined) return undefined
    // Peers follow the version: `1.0.0_react@18.0.0` in format 5, `1.0.0(react@18.0.0)` later. An alias has a name first.
    const bare = reference.replace(isVersion5 ? /_[^/]*$/ : /\(.*/, '')
    const keys = [`${name}@${bare}`, `/${name}@${reference}`, `/${name}/${reference}`, reference, bare]
    const details = keys.map(key => packages[key]).find(Boolean)
    const version = isVersion5 ? path.posix.basename(bare) : afterName(bare)
    return details ? { ...resolvedFrom(details), version } : { version }
  }
}

/** Yarn 1 has a format of its own, in which an entry's heading and version each take one line. */
function classicEntries(text: string, file: string): [string, Resolved][] {
  const entries: [string, Resolved][] = []
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const last = entries.at(-1)
    if (/^[^\s#]/.test(line)) {
      if (!line.trimEnd().endsWith(':')) {
        throw new UserError(`${file}:${index + 1}:1 is not a lockfile entry. Restore the file and run the command again.`)
      }
      entries.push([line.trimEnd().slice(0, -1).replaceAll('"', ''), { version: undefined }])
    } else if (last && line.startsWith('  version ')) {
      last[1].version = line.slice('  version '.length).replaceAll('"', '').trim()
    }
  }
  return entries
}

function yarnLock(text: string, file: string): Lock {
  const entries = /^__metadata:/m.test(text)
    ? Object.entries(parseYaml(text, file)[0] ?? {}).map(([heading, entry]) => [heading, resolvedFrom(entry)] as const)
    : classicEntries(text, file)
  const byDescriptor = new Map(entries.flatMap(([heading, entry]) => heading.split(/,\s*/).map(key => [key, entry])))
  return ({ name, spec }) => byDescriptor.get(`${name}@${spec}`) ?? byDescriptor.get(`${name}@npm:${spec}`)
}

function bunLock(text: string, file: string): Lock {
  const packages = asRecord(asRecord(parseJson(text, file, { relaxed: true })).packages)
  return ({ dir, owner, name }) => {
    const entry = (dir === '.' ? undefined : packages[`${owner}/${name}`]) ?? packages[name]
    if (!Array.isArray(entry)) return undefined
    return { ...resolvedFrom(entry[2]), version: afterName(String(entry[0])) }
  }
}

// bun.lockb is binary, so its versions come from node_modules.
const READERS: Record<string, (text: string, file: string) => Lock> = {
  'package-lock.json': npmLock,
  'npm-shrinkwrap.json': npmLock,
  'pnpm-lock.yaml': pnpmLock,
  'yarn.lock': yarnLock,
  'bun.lock': bunLock,
}

export function readLockfile(file: string): Lock | undefined {
  const reader = READERS[path.basename(file)]
  const text = reader && readText(file)
  if (!reader || !text?.trim()) return undefined
  const marker = text.search(/^(<{7}|={7}|>{7})(\s|$)/m)
  if (marker >= 0) {
    throw new UserError(`${file}:${describePosition(text, marker)} has a merge conflict. Resolve it and run the command again.`)
  }
  return reader(text, file)
}

/** One copy of a package, direct or not, with the ranges that it depends on. */
export interface PackageCopy {
  name: string
  version: string
  dependencies: Record<string, string>
}

const NAME = /^\/?((?:@[^/]+\/)?[^@/]+)/

function copyOf(name: string | undefined, version: unknown, dependencies: unknown, peers?: unknown): PackageCopy[] {
  if (!name || typeof version !== 'string' || !semver.valid(version)) return []
  const ranges = Object.entries(asRecord(dependencies))
    // pnpm lists the peers that it resolved among the dependencies, and writes their own peers after the version.
    .filter(([other]) => !(other in asRecord(peers)))
    .map(([other, range]) => [other, String(range).replace(/^npm:|[(_].*/g, '')] as const)
  return [{ name, version, dependencies: Object.fromEntries(ranges) }]
}

function npmVersion1Copies(tree: unknown): PackageCopy[] {
  return Object.entries(asRecord(tree)).flatMap(([name, entry]) => {
    const { version, requires, dependencies } = asRecord(entry)
    return [...copyOf(name, version, requires), ...npmVersion1Copies(dependencies)]
  })
}

function npmCopies(text: string, file: string): PackageCopy[] {
  const lock = asRecord(parseJson(text, file))
  if (!lock.packages) return npmVersion1Copies(lock.dependencies)
  return Object.entries(asRecord(lock.packages))
    .flatMap(([key, entry]) => copyOf(key.split('node_modules/').slice(1).at(-1), asRecord(entry).version, asRecord(entry).dependencies))
}

function pnpmCopies(text: string, file: string): PackageCopy[] {
  const lock = parseYaml(text, file).at(-1) ?? {}
  const packages = asRecord(lock.packages)
  return Object.entries(asRecord(lock.snapshots ?? packages)).flatMap(([key, entry]) => {
    const [prefix = '', name] = NAME.exec(key) ?? []
    const version = key.slice(prefix.length + 1).replace(/[(_].*/, '')
    return copyOf(name, version, asRecord(entry).dependencies, asRecord(packages[`${name}@${version}`] ?? entry).peerDependencies)
  })
}

function yarnCopies(text: string, file: string): PackageCopy[] {
  if (/^__metadata:/m.test(text)) {
    return Object.entries(parseYaml(text, file)[0] ?? {})
      .flatMap(([heading, entry]) => copyOf(NAME.exec(heading)?.[1], asRecord(entry).version, asRecord(entry).dependencies))
  }
  return text.replace(/["\r]/g, '').split(/^(?=\S)/m).flatMap((block) => {
    const ranges = [...block.matchAll(/^ {4}(\S+) (.+)$/gm)].map(([, name, range]) => [name, range])
    return copyOf(NAME.exec(block)?.[1], /^ {2}version (\S+)/m.exec(block)?.[1], Object.fromEntries(ranges))
  })
}

function bunCopies(text: string, file: string): PackageCopy[] {
  return Object.values(asRecord(asRecord(parseJson(text, file, { relaxed: true })).packages)).filter(Array.isArray).flatMap((entry) => {
    const [prefix = '', name] = NAME.exec(String(entry[0])) ?? []
    return copyOf(name, String(entry[0]).slice(prefix.length + 1), asRecord(entry[2]).dependencies)
  })
}

const COPY_READERS: Record<string, (text: string, file: string) => PackageCopy[]> = {
  'package-lock.json': npmCopies,
  'npm-shrinkwrap.json': npmCopies,
  'pnpm-lock.yaml': pnpmCopies,
  'yarn.lock': yarnCopies,
  'bun.lock': bunCopies,
}

/** Every package in a lockfile. Detection reads only the project's direct dependencies from it. */
export function listLockedCopies(file: string): PackageCopy[] {
  const reader = COPY_READERS[path.basename(file)]
  const text = reader && readText(file)
  return reader && text?.trim() ? reader(text, file) : []
}

export function findNewestCopy(copies: readonly PackageCopy[], name: string, range = '*'): PackageCopy | undefined {
  return copies
    .filter(copy => copy.name === name && semver.satisfies(copy.version, range, { includePrerelease: true }))
    .sort((a, b) => semver.rcompare(a.version, b.version))[0]
}
