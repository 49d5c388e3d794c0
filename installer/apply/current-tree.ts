// The versions that a project has now, as a graph: from its lockfile, or else from node_modules.
import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { createInstalledFinder } from '../../project/installed'
import { asRecord, asString } from '../../project/json'
import { readLockfile } from '../../project/lockfile'
import {
  listOptionalPeers,
  listRuntimeNames,
  type LockEntry,
  type Lockfile,
} from '../../project/lockfile-formats/format'
import { parseYarnLockfile } from '../../project/lockfile-formats/yarn'
import { findLockfiles, type PackageManagerName } from '../../project/lockfile-names'
import { isInside } from '../../project/paths'
import { MINUTE_MS, runSync } from '../../project/spawn'
import { readBytes } from '../../project/text'

export type Tree = Pick<Lockfile, 'findDirect' | 'listDependencies'>

/** Absolute. An empty file does not count. */
export function findLockfile(top: string, name: PackageManagerName): string | undefined {
  return findLockfiles(top)
    .filter(({ manager }) => manager === name)
    .map(lockfile => path.join(top, lockfile.name))
    .find(file => readBytes(file)?.toString().trim())
}

/** Given its binary lockfile, Bun prints it in the format of Yarn 1. */
function readBinaryLockfile(file: string): Lockfile | undefined {
  const { status, stdout } = runSync('bun', [file], { cwd: path.dirname(file), limitMs: MINUTE_MS })
  return status === 0 ? unlessBroken(() => parseYarnLockfile(stdout.toString(), file)) : undefined
}

export function readLockedTree(top: string, name: PackageManagerName): Lockfile | undefined {
  const file = findLockfile(top, name)
  if (!file) return undefined
  return file.endsWith('.lockb') ? readBinaryLockfile(file) : readLockfile(file)
}

/** It reads each package when first asked, and remembers it. */
export function readInstalledTree(top: string): Tree {
  const findInstalled = createInstalledFinder()
  const manifests = new Map<string, unknown>()

  function findFrom(dir: string, name: string): LockEntry | undefined {
    const installed = findInstalled(name, dir)
    if (!installed || !isInside(top, installed.dir)) return undefined
    const { manifest, version } = installed
    manifests.set(installed.dir, manifest)
    return {
      id: installed.dir,
      name,
      version,
      dependencies: asRecord(manifest.dependencies),
      optionalPeers: listOptionalPeers(manifest),
      aliasOf: manifest.name === name ? undefined : asString(manifest.name),
    }
  }

  return {
    findDirect: ({ dir, name }) => findFrom(path.join(top, dir), name),
    listDependencies: ({ id }) => listRuntimeNames(manifests.get(id)).flatMap(name => findFrom(id, name) ?? []),
  }
}
