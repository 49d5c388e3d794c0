import path from 'node:path'
import semver from 'semver'
import { asRecord, parseJson } from '../../project/json'
import { readText } from '../../project/text'
import { parseYaml } from '../../project/yaml'

/** One copy of a package, direct or not, with the ranges that it depends on. */
export interface Copy {
  name: string
  version: string
  dependencies: Record<string, string>
}

const NAME = /^\/?((?:@[^/]+\/)?[^@/]+)/

function copyOf(name: string | undefined, version: unknown, dependencies: unknown, peers?: unknown): Copy[] {
  if (!name || typeof version !== 'string' || !semver.valid(version)) return []
  const ranges = Object.entries(asRecord(dependencies))
    // pnpm lists the peers that it resolved among the dependencies, and writes their own peers after the version.
    .filter(([other]) => !(other in asRecord(peers)))
    .map(([other, range]) => [other, String(range).replace(/^npm:|[(_].*/g, '')] as const)
  return [{ name, version, dependencies: Object.fromEntries(ranges) }]
}

function npmVersion1Copies(tree: unknown): Copy[] {
  return Object.entries(asRecord(tree)).flatMap(([name, entry]) => {
    const { version, requires, dependencies } = asRecord(entry)
    return [...copyOf(name, version, requires), ...npmVersion1Copies(dependencies)]
  })
}

function npmCopies(text: string, file: string): Copy[] {
  const lock = asRecord(parseJson(text, file))
  if (!lock.packages) return npmVersion1Copies(lock.dependencies)
  return Object.entries(asRecord(lock.packages))
    .flatMap(([key, entry]) => copyOf(key.split('node_modules/').slice(1).at(-1), asRecord(entry).version, asRecord(entry).dependencies))
}

function pnpmCopies(text: string, file: string): Copy[] {
  const lock = parseYaml(text, file).at(-1) ?? {}
  const packages = asRecord(lock.packages)
  return Object.entries(asRecord(lock.snapshots ?? packages)).flatMap(([key, entry]) => {
    const [prefix = '', name] = NAME.exec(key) ?? []
    const version = key.slice(prefix.length + 1).replace(/[(_].*/, '')
    return copyOf(name, version, asRecord(entry).dependencies, asRecord(packages[`${name}@${version}`] ?? entry).peerDependencies)
  })
}

function yarnCopies(text: string, file: string): Copy[] {
  if (/^__metadata:/m.test(text)) {
    return Object.entries(parseYaml(text, file)[0] ?? {})
      .flatMap(([heading, entry]) => copyOf(NAME.exec(heading)?.[1], asRecord(entry).version, asRecord(entry).dependencies))
  }
  return text.replace(/["\r]/g, '').split(/^(?=\S)/m).flatMap((block) => {
    const ranges = [...block.matchAll(/^ {4}(\S+) (.+)$/gm)].map(([, name, range]) => [name, range])
    return copyOf(NAME.exec(block)?.[1], /^ {2}version (\S+)/m.exec(block)?.[1], Object.fromEntries(ranges))
  })
}

function bunCopies(text: string, file: string): Copy[] {
  return Object.values(asRecord(asRecord(parseJson(text, file, { relaxed: true })).packages)).filter(Array.isArray).flatMap((entry) => {
    const [prefix = '', name] = NAME.exec(String(entry[0])) ?? []
    return copyOf(name, String(entry[0]).slice(prefix.length + 1), asRecord(entry[2]).dependencies)
  })
}

const READERS: Record<string, (text: string, file: string) => Copy[]> = {
  'package-lock.json': npmCopies,
  'npm-shrinkwrap.json': npmCopies,
  'pnpm-lock.yaml': pnpmCopies,
  'yarn.lock': yarnCopies,
  'bun.lock': bunCopies,
}

/** Every package in a lockfile. Detection reads only the project's direct dependencies from it. */
export function lockedCopies(file: string): Copy[] {
  const reader = READERS[path.basename(file)]
  const text = reader && readText(file)
  return reader && text?.trim() ? reader(text, file) : []
}

export function newestCopy(copies: readonly Copy[], name: string, range = '*'): Copy | undefined {
  return copies
    .filter(copy => copy.name === name && semver.satisfies(copy.version, range, { includePrerelease: true }))
    .sort((a, b) => semver.rcompare(a.version, b.version))[0]
}
