import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { type Manifest, readManifest } from '../../project/manifest'
import { basename, dirname, findNearestParent, listParents } from '../../project/paths'
import { DependencyReader, type Package } from '../../project/dependencies'
import { readLockfile } from '../../project/lockfile'
import { lockfilesIn } from '../../project/package-manager'
import { isFixture, isToolConfig } from '../../project/file-roles'
import { isSource } from './sources'
import { TOOL_FOLDERS } from './tool-output'
import type { Workspace } from '../../project/workspace'

const COPIES = new Set([...TOOL_FOLDERS, 'dist', 'vendor', 'third_party', 'third-party'])
const SIDE_PROJECT = /(^|\/)(examples?|demos?|docs?|cloud-?functions?)(\/|$)/

export interface Packages {
  members: Package[]
  nested: Package[]
  /** Folders with a package.json that is only material for tests or scaffolding. */
  fixtureDirs: string[]
}

/** Whether a package in this folder is material for tests or scaffolding, unless a workspace says otherwise. */
function isMaterial(dir: string): boolean {
  return isFixture(dir) || /(^|\/)((tests?|specs?|__tests__|__mocks__)\/|_*templates?(\b|_))/.test(dir)
}

function isCopy(dir: string, manifestDirs: Set<string>): boolean {
  return (
    dir.split('/').some(name => COPIES.has(name))
    || [dir, ...listParents(dir)].some(
      folder => /^(build|out)$/.test(basename(folder)) && manifestDirs.has(dirname(folder)),
    )
  )
}

function manifestDirsOf(files: string[]): Set<string> {
  return new Set(files.filter(file => basename(file) === 'package.json').map(dirname))
}

/** The folders that install by themselves. */
export function findInstallDirs(files: string[]): string[] {
  if (['package.json', 'pnpm-workspace.yaml', 'project.config.json'].some(name => files.includes(name))) return ['.']
  const all = manifestDirsOf(files)
  const real = new Set([...all].filter(dir => !isMaterial(dir) && !isCopy(dir, all) && !/(^|\/)\./.test(dir)))
  const topmost = [...real].filter(dir => findNearestParent(dir, real) === undefined)
  const hasLooseSources = files.some(file => isSource(file) && !isToolConfig(file) && findNearestParent(file, all) === undefined)
  return topmost.length === 0 || (hasLooseSources && topmost.every(dir => SIDE_PROJECT.test(dir))) ? ['.'] : topmost
}

/** A package.json that only sets `type` or points at a file marks no package. */
function isMarker(manifest: Manifest): boolean {
  return ['name', 'scripts', 'dependencies', 'devDependencies'].every(field => manifest[field] === undefined)
}

function readNested(dir: string, manifest: Manifest): Package['dependencies'] {
  const [lockfile] = lockfilesIn(dir)
  // Nothing is installed here, so a broken lockfile costs only the exact versions.
  const lock = lockfile === undefined ? undefined : unlessBroken(() => readLockfile(path.join(dir, lockfile)))
  return new DependencyReader({ dir, manifest, includes: () => false, fromCatalog: () => undefined }, lock).read(
    dir,
    manifest,
  )
}

/** The packages below an install root. Paths in and out are relative to it. */
export function findPackages(workspace: Workspace, files: string[], reader: DependencyReader): Packages {
  const packages: Packages = { members: [], nested: [], fixtureDirs: [] }
  const manifestDirs = manifestDirsOf(files)
  for (const dir of manifestDirs) {
    const absolute = path.join(workspace.dir, dir)
    const isMember =
      workspace.includes(dir)
      && !isCopy(dirname(dir), manifestDirs)
      && !(manifestDirs.has(dirname(dir)) && dirname(dir) !== '.' && isCopy(dir, manifestDirs))
    if (dir === '.' || (!isMember && isCopy(dir, manifestDirs))) continue
    const manifest = isMaterial(dir) ? unlessBroken(() => readManifest(absolute)) : readManifest(absolute)
    if (isMaterial(dir) && (!isMember || !manifest || isFixture(dir))) packages.fixtureDirs.push(dir)
    if (!manifest) continue
    if (isMember) packages.members.push({ dir, manifest, dependencies: reader.read(absolute, manifest) })
    else if (!isMaterial(dir) && !isMarker(manifest)) { packages.nested.push({ dir, manifest, dependencies: readNested(absolute, manifest) }) }
  }
  return packages
}
