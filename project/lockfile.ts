// The one reader of lockfiles. Each format has a file in lockfile-formats/.
import path from 'node:path'
import semver from 'semver'
import { findConflict, readToolFile } from './file-faults'
import { parseBunLockfile } from './lockfile-formats/bun'
import type { DirectDependency, LockEntry, Lockfile } from './lockfile-formats/format'
import { parseNpmLockfile } from './lockfile-formats/npm'
import { parsePnpmLockfile } from './lockfile-formats/pnpm'
import { parseYarnLockfile } from './lockfile-formats/yarn'
import { LOCKFILES, type PackageManagerName } from './lockfile-names'

/** One copy of a package, direct or not, with the ranges that it depends on. */
export interface PackageCopy {
  name: string
  version: string
  dependencies: Record<string, string>
}

const PARSERS: Record<PackageManagerName, (text: string, file: string) => Lockfile> = {
  npm: parseNpmLockfile,
  pnpm: parsePnpmLockfile,
  yarn: parseYarnLockfile,
  bun: parseBunLockfile,
}

/** Undefined for a file that is missing, empty or binary. Versions then come from node_modules. */
export function parseLockfile(text: string | undefined, file: string): Lockfile | undefined {
  const kind = LOCKFILES.find(({ name }) => name === path.basename(file))
  if (!kind || kind.isBinary || !text?.trim()) return undefined
  const conflict = findConflict(file, text)
  if (conflict) throw conflict
  return PARSERS[kind.manager](text, file)
}

export function readLockfile(file: string): Lockfile | undefined {
  return parseLockfile(readToolFile(file), file)
}

/** Drops the `npm:` that Berry puts first, and the peers that pnpm puts last. */
function toRange(spec: unknown): string {
  return String(spec).replace(/^npm:|[(_].*/g, '')
}

/** Leaves out what has no version, such as a link. */
function toCopies(entries: Iterable<LockEntry>): PackageCopy[] {
  const copies: PackageCopy[] = []
  for (const { name, version, dependencies } of entries) {
    if (!name || !version || !semver.valid(version)) continue
    const ranges = Object.entries(dependencies).map(([other, spec]) => [other, toRange(spec)] as const)
    copies.push({ name, version, dependencies: Object.fromEntries(ranges) })
  }
  return copies
}

/** Every package in a lockfile. */
export function listLockedCopies(file: string): PackageCopy[] {
  return toCopies(readLockfile(file)?.listEntries() ?? [])
}

/**
 * The copies that `roots` need at any depth, themselves included. Not every format records what a
 * package of the workspace needs, so give the dependencies of each such package as roots too.
 */
export function listReachableCopies(lockfile: Lockfile, roots: readonly DirectDependency[]): PackageCopy[] {
  const reached = new Map<string, LockEntry>()
  const pending = roots.flatMap(root => lockfile.findDirect(root) ?? [])
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if (reached.has(entry.id)) continue
    reached.set(entry.id, entry)
    pending.push(...lockfile.listDependencies(entry))
  }
  return toCopies(reached.values())
}

export function findNewestCopy(
  copies: readonly PackageCopy[],
  name: string,
  range = '*',
): PackageCopy | undefined {
  const [newest] = copies
    .filter(copy => copy.name === name)
    .filter(copy => semver.satisfies(copy.version, range, { includePrerelease: true }))
    .sort((one, other) => semver.rcompare(one.version, other.version))
  return newest
}
