// Compares node_modules with what the plan asks for, since that is what verification will run.
import fs from 'node:fs'
import path from 'node:path'
import { DependencyReader } from '../../project/dependencies'
import { findInstalled, findPlugAndPlayRuntime } from '../../project/installed'
import { readManifest } from '../../project/manifest'
import { satisfies } from '../../project/version-range'
import { readWorkspace } from '../../project/workspace'
import type { InstallPart } from '../plan/plan'
import { readLockedTree } from './current-tree'

export interface Mismatch {
  text: string
  /** False where the installed version is one that the plan allows, though not the locked one. */
  breaksPlan: boolean
}

/** Only the project's own node_modules counts: a copy in a folder above it is someone else's. */
function findOwnVersion(name: string, dir: string, top: string): string | undefined {
  const isOwn = [dir, top].some(folder => fs.existsSync(path.join(folder, 'node_modules', name)))
  return isOwn ? findInstalled(name, dir)?.version : undefined
}

/** Goes by the package.json on disk, so that it also serves the install that follows a rollback. */
export function listMismatches(root: string, part: InstallPart): Mismatch[] {
  const top = path.join(root, part.lockfileDir)
  const dir = path.join(root, part.dir)
  // Plug'n'Play loads the very packages that the lockfile names.
  if (part.packageManager.berry && findPlugAndPlayRuntime(top)) return []
  const reader = new DependencyReader(readWorkspace(top), readLockedTree(top, part.packageManager.name))
  const declared = reader.read(dir, readManifest(dir))

  return part.versions.flatMap(({ name, action }): Mismatch | [] => {
    if (!declared[name] || declared[name].field === 'peerDependencies') return []
    const { range = '*', version: expected } = declared[name]
    const installed = findOwnVersion(name, dir, top)
    const isChanged = action !== 'keep'
    if (installed === undefined) return { text: `${name} is missing`, breaksPlan: isChanged }
    if (installed === '') return []
    if (!satisfies(installed, range)) {
      // The project may have overridden a package that the plan leaves alone.
      return isChanged || expected ? { text: `${name} is ${installed}, not ${range}`, breaksPlan: true } : []
    }
    if (!expected || installed === expected) return []
    return { text: `${name} is ${installed}, not ${expected}`, breaksPlan: false }
  })
}

/** False for a project that has no node_modules, such as one with Plug'n'Play. */
export function hasPlannedPackages(root: string, part: InstallPart): boolean {
  return !part.packageManager.pnp && listMismatches(root, part).length === 0
}
