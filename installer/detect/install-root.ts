import fs from 'node:fs'
import path from 'node:path'
import type { PackageManagerName } from '../../project/lockfile-names'
import { dirname, findNearestParent, join, listParents, pathBelow, relativePath } from '../../project/paths'
import type { InstallRoot } from '../facts'
import { DependencyReader, type Package } from '../../project/dependencies'
import { findEslintConfigs } from './eslint-configs'
import type { Listing } from './files'
import { findIgnores } from './ignores'
import { readLockfile } from '../../project/lockfile'
import { detectPackageManager, lockfilesIn } from '../../project/package-manager'
import { findPackages } from './packages'
import { isFixture } from '../../project/file-roles'
import { detectScopes, type Inheritance } from './scopes'
import { detectStyle } from './style'
import { detectTooling } from './tooling'
import { findEnclosingWorkspace, readWorkspace, type Workspace } from '../../project/workspace'

export interface RootInput {
  /** Absolute. */
  root: string
  dir: string
  /** The files under `dir`, relative to it. */
  files: string[]
  listing: Listing
  packageManager: PackageManagerName | undefined
}

export interface RootFinding {
  installRoot: InstallRoot
  /** Its hand-written files, relative to it. */
  files: string[]
  notes: string[]
}

/** What a member takes from a workspace root that lies outside the folder being read. */
function inheritanceFrom({ dir, manifest }: Workspace, reader: DependencyReader): Inheritance {
  const dependencies = reader.read(dir, manifest)
  const contents = { dir: '.', manifest, dependencies, files: fs.readdirSync(dir), sources: [] }
  return { dependencies, tooling: detectTooling(contents, {}, undefined) }
}

export function detectInstallRoot({ root, dir, files, listing, packageManager: flag }: RootInput): RootFinding {
  const absolute = path.join(root, dir)
  const own = readWorkspace(absolute)
  const enclosing = own.manifest && findEnclosingWorkspace(absolute)
  const workspace = enclosing ?? own
  const lockfileDir = relativePath(root, workspace.dir)
  const { packageManager, lockfile, notes } = detectPackageManager(
    workspace,
    flag,
    lockfileDir === '.' ? 'the project' : lockfileDir,
  )
  // After a change of manager, the old lockfile still tells which versions the project is built with.
  const versionsFile = lockfile ?? lockfilesIn(workspace.dir)[0]
  const reader = new DependencyReader(
    workspace,
    versionsFile === undefined ? undefined : readLockfile(path.join(workspace.dir, versionsFile)),
  )

  const self: Package = { dir: '.', manifest: own.manifest, dependencies: reader.read(absolute, own.manifest) }
  const { members, nested, ...others } = findPackages(own, files, reader)
  const fixtureDirs = new Set(others.fixtureDirs)
  const packages = [self, ...members, ...nested].filter(found => !fixtureDirs.has(found.dir))
  const isInside = (file: string): boolean => !file.startsWith('../') && listParents(file).includes(dir)
  const kept = findIgnores({
    root: absolute,
    files,
    packages,
    fixtureDirs,
    repositories: listing.repositories.filter(isInside).map(repository => pathBelow(dir, repository)),
    isIgnored: file => listing.isIgnored(join(dir, file)),
  })
  const isReal = (file: string): boolean => !isFixture(file) && findNearestParent(file, fixtureDirs) === undefined
  const realFiles = kept.files.filter(isReal)
  const sources = kept.sources.filter(({ file }) => isReal(file))
  const inheritance = enclosing ? inheritanceFrom(enclosing, reader) : { dependencies: {} }
  const scopes = detectScopes({ root: absolute, packages, files: realFiles, sources, inheritance })

  const fromRoot = (file: string): string => join(dir, file)
  const placed = (found: Package): Package => ({ ...found, dir: fromRoot(found.dir) })
  const installRoot: InstallRoot = {
    ...placed(self),
    packageManager,
    lockfileDir,
    ...(lockfile !== undefined && { lockfile: join(lockfileDir, lockfile) }),
    members: members.map(placed),
    nested: nested.map(placed),
    scopes: scopes.map(scope => ({ ...scope, dir: fromRoot(scope.dir), samples: scope.samples.map(fromRoot) })),
    style: detectStyle(absolute, sources),
    gitignoreFiles: listing.gitignoreFiles.filter(
      file => file.startsWith('../') || isInside(file) || listParents(dir).includes(dirname(file)),
    ),
    ignores: kept.patterns,
    eslintConfigFiles: findEslintConfigs(absolute, realFiles).map(fromRoot),
  }
  return { installRoot, files: kept.files, notes }
}
