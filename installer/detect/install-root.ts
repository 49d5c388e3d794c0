import fs from 'node:fs'
import path from 'node:path'
import { DependencyReader, type Package } from '../../project/dependencies'
import { isFixture } from '../../project/file-roles'
import { readLockfile } from '../../project/lockfile'
import { findLockfiles, type PackageManagerName } from '../../project/lockfile-names'
import { detectPackageManager } from '../../project/package-manager'
import { dirname, findNearestParent, join, listParents, pathBelow, relativePath } from '../../project/paths'
import { findEnclosingWorkspace, readWorkspace, type Workspace } from '../../project/workspace'
import type { InstallRoot } from '../facts'
import { findEslintConfigs } from './eslint-configs'
import type { Listing } from './files'
import { findIgnores } from './ignores'
import { findPackages } from './packages'
import { detectScopes, type Inheritance } from './scopes'
import { detectLooseRules, detectStyle } from './style'
import { detectTooling } from './tooling'

export interface RootInput {
  /** Absolute. */
  root: string
  dir: string
  /** The files under `dir`, relative to it. */
  files: string[]
  listing: Listing
  packageManager: PackageManagerName | undefined
}

export interface DetectedRoot {
  installRoot: InstallRoot
  /** Its hand-written files, relative to it. */
  files: string[]
  notes: string[]
}

/** What a member takes from a workspace root that lies outside the folder being read. */
function readInheritance({ dir, manifest }: Workspace, reader: DependencyReader): Inheritance {
  const dependencies = reader.read(dir, manifest)
  const files = fs.readdirSync(dir)
  const contents = { root: dir, dir: '.', manifest, dependencies, files, sources: [] }
  return { dependencies, tooling: detectTooling(contents, {}) }
}

function isBelow(dir: string, file: string): boolean {
  return !file.startsWith('../') && listParents(file).includes(dir)
}

/** Whether a .gitignore lies in, above or below the folder `dir`. */
function affects(gitignore: string, dir: string): boolean {
  const isAbove = gitignore.startsWith('../') || listParents(dir).includes(dirname(gitignore))
  return isAbove || isBelow(dir, gitignore)
}

export function detectInstallRoot(input: RootInput): DetectedRoot {
  const { root, dir, files, listing, packageManager: flag } = input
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
  const versionsFile = lockfile ?? findLockfiles(workspace.dir)[0]?.name
  const lock = versionsFile ? readLockfile(path.join(workspace.dir, versionsFile)) : undefined
  const reader = new DependencyReader(workspace, lock)

  const dependencies = reader.read(absolute, own.manifest)
  const self: Package = { dir: '.', manifest: own.manifest, dependencies }
  const { members, nested, fixtureDirs } = findPackages(own, files, reader)
  const packages = [self, ...members, ...nested].filter(found => !fixtureDirs.has(found.dir))
  const repositories = listing.repositories
    .filter(repository => isBelow(dir, repository))
    .map(repository => pathBelow(dir, repository))
  const kept = findIgnores({
    root: absolute,
    files,
    packages,
    fixtureDirs,
    repositories,
    isIgnored: file => listing.isIgnored(join(dir, file)),
  })

  function isReal(file: string): boolean {
    return !isFixture(file) && findNearestParent(file, fixtureDirs) === undefined
  }
  const realFiles = kept.files.filter(isReal)
  const sources = kept.sources.filter(({ file }) => isReal(file))
  const inheritance = enclosing ? readInheritance(enclosing, reader) : { dependencies: {} }
  const scopes = detectScopes({ root: absolute, packages, files: realFiles, sources, inheritance })
  const style = detectStyle(absolute, sources)

  const fromRoot = (file: string): string => join(dir, file)
  const place = (found: Package): Package => ({ ...found, dir: fromRoot(found.dir) })
  const installRoot: InstallRoot = {
    ...place(self),
    packageManager,
    lockfileDir,
    ...(lockfile !== undefined && { lockfile: join(lockfileDir, lockfile) }),
    members: members.map(place),
    nested: nested.map(place),
    scopes: scopes.map(scope => ({
      ...scope,
      dir: fromRoot(scope.dir),
      samples: scope.samples.map(fromRoot),
    })),
    style,
    looseRules: detectLooseRules(absolute, sources, style),
    gitignoreFiles: listing.gitignoreFiles.filter(file => affects(file, dir)),
    ignores: kept.patterns,
    eslintConfigFiles: findEslintConfigs(absolute, realFiles).map(fromRoot),
  }
  return { installRoot, files: kept.files, notes }
}
