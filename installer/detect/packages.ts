import path from 'node:path'
import { DependencyReader, type Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { isFixture, isToolConfig } from '../../project/file-roles'
import { readLockfile } from '../../project/lockfile'
import { findLockfiles } from '../../project/lockfile-names'
import { type Manifest, readManifest } from '../../project/manifest'
import { basename, dirname, findNearestParent, listParents } from '../../project/paths'
import type { Workspace } from '../../project/workspace'
import { MINI_PROGRAM_CONFIG } from './mini-programs'
import { isSource } from './sources'
import { TOOL_FOLDERS } from './tool-output'

const COPIES = new Set([...TOOL_FOLDERS, 'dist', 'vendor', 'third_party', 'third-party'])
const ROOT_MARKERS = ['package.json', 'pnpm-workspace.yaml', MINI_PROGRAM_CONFIG]
const PACKAGE_FIELDS = ['name', 'scripts', 'dependencies', 'devDependencies']
const TESTS_OR_TEMPLATES = /(^|\/)((tests?|specs?|__tests__|__mocks__)\/|_*templates?(\b|_))/
const SIDE_PROJECT = /(^|\/)(examples?|demos?|docs?|cloud-?functions?)(\/|$)/

export interface Packages {
  members: Package[]
  nested: Package[]
  /** Folders with a package.json that is only material for tests or scaffolding. */
  fixtureDirs: Set<string>
}

/** Whether a package here is material for tests or scaffolding, unless a workspace lists it. */
function isMaterial(dir: string): boolean {
  return isFixture(dir) || TESTS_OR_TEMPLATES.test(dir)
}

/** Whether the folder lies in a tool's output, or in code that was copied from elsewhere. */
function isCopy(dir: string, manifestDirs: Set<string>): boolean {
  if (dir.split('/').some(name => COPIES.has(name))) return true
  return [dir, ...listParents(dir)]
    .some(folder => /^(build|out)$/.test(basename(folder)) && manifestDirs.has(dirname(folder)))
}

function findManifestDirs(files: string[]): Set<string> {
  return new Set(files.filter(file => basename(file) === 'package.json').map(dirname))
}

function isHidden(dir: string): boolean {
  return /(^|\/)\./.test(dir)
}

/** The folders that install by themselves. */
export function findInstallDirs(files: string[]): string[] {
  if (ROOT_MARKERS.some(name => files.includes(name))) return ['.']
  const all = findManifestDirs(files)
  const real = new Set([...all].filter(dir => !isMaterial(dir) && !isCopy(dir, all) && !isHidden(dir)))
  const topmost = [...real].filter(dir => findNearestParent(dir, real) === undefined)
  if (topmost.length === 0) return ['.']

  const hasLooseSources = files
    .filter(file => isSource(file) && !isToolConfig(file))
    .some(file => findNearestParent(file, all) === undefined)
  return hasLooseSources && topmost.every(dir => SIDE_PROJECT.test(dir)) ? ['.'] : topmost
}

/** A package.json that only sets `type` or points at a file marks no package. */
function isMarker(manifest: Manifest): boolean {
  return PACKAGE_FIELDS.every(field => manifest[field] === undefined)
}

function readNested(dir: string, manifest: Manifest): Package['dependencies'] {
  const lockfile = findLockfiles(dir)[0]?.name
  // Nothing is installed here, so a broken lockfile costs only the exact versions.
  const lock = lockfile ? unlessBroken(() => readLockfile(path.join(dir, lockfile))) : undefined
  const alone: Workspace = { dir, manifest, includes: () => false, fromCatalog: () => undefined }
  return new DependencyReader(alone, lock).read(dir, manifest)
}

/** A member may be called `dist`, but a workspace's `**` also matches the dist of a member. */
function isMemberDir(dir: string, workspace: Workspace, manifestDirs: Set<string>): boolean {
  const parent = dirname(dir)
  if (!workspace.includes(dir) || isCopy(parent, manifestDirs)) return false
  const isInMember = parent !== '.' && manifestDirs.has(parent)
  return !(isInMember && isCopy(dir, manifestDirs))
}

/** The packages below an install root. Paths in and out are relative to it. */
export function findPackages(workspace: Workspace, files: string[], reader: DependencyReader): Packages {
  const packages: Packages = { members: [], nested: [], fixtureDirs: new Set() }
  const manifestDirs = findManifestDirs(files)
  for (const dir of manifestDirs) {
    const isMember = isMemberDir(dir, workspace, manifestDirs)
    if (dir === '.' || (!isMember && isCopy(dir, manifestDirs))) continue

    const absolute = path.join(workspace.dir, dir)
    const mayBeBroken = isMaterial(dir)
    const manifest = mayBeBroken ? unlessBroken(() => readManifest(absolute)) : readManifest(absolute)
    const isRealMember = isMember && manifest !== undefined && !isFixture(dir)
    if (isMaterial(dir) && !isRealMember) packages.fixtureDirs.add(dir)
    if (!manifest) continue

    if (isMember) {
      packages.members.push({ dir, manifest, dependencies: reader.read(absolute, manifest) })
    } else if (!isMaterial(dir) && !isMarker(manifest)) {
      packages.nested.push({ dir, manifest, dependencies: readNested(absolute, manifest) })
    }
  }
  return packages
}
