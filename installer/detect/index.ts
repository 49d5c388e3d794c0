import path from 'node:path'
import { isFileOfKind, listLintedExtensions } from '../../configs/extensions'
import { isFolder } from '../../project/disk'
import { UserError } from '../../project/errors'
import { isFixture } from '../../project/file-roles'
import { groupBy } from '../../project/group-by'
import type { PackageManagerName } from '../../project/lockfile-names'
import { extname, findNearestParent, pathBelow } from '../../project/paths'
import type { Facts, Scope } from '../facts'
import { listFiles } from './files'
import { detectInstallRoot } from './install-root'
import { findInstallDirs } from './packages'
import { isSource } from './sources'

export interface DetectOptions {
  packageManager?: PackageManagerName
}

function describeCount(files: string[], kind: string): string {
  return `${files.length} ${kind} ${files.length === 1 ? 'file is' : 'files are'}`
}

function describeFilesWithoutLayer(files: string[], scopes: Scope[]): string[] {
  const linted = listLintedExtensions(scopes.flatMap(scope => scope.layers))
  const skipped = files
    .filter(file => isFileOfKind(file, 'component') && !isFixture(file))
    .filter(file => !linted.includes(extname(file).slice(1)))
  return [...groupBy(skipped, extname)].map(([extension, group]) => (
    `${describeCount(group, extension)} skipped, since no package depends on the framework.`
  ))
}

function describeFilesWithoutPackage(files: string[]): string[] {
  const skipped = files.filter(file => isSource(file) && !isFixture(file))
  if (skipped.length === 0) return []
  const count = describeCount(skipped, 'source')
  return [`${count} skipped for lying outside every package, such as ${skipped[0]}.`]
}

/** Reads the project in `root` into facts. It changes nothing and runs none of its code. */
export function detect(root: string, { packageManager }: DetectOptions = {}): Facts {
  const absolute = path.resolve(root)
  if (!isFolder(absolute)) {
    throw new UserError(`${absolute} is not a folder. Give the folder of your project.`)
  }
  const listing = listFiles(absolute)
  const dirs = new Set(findInstallDirs(listing.files))
  const filesByDir = groupBy(listing.files, file => findNearestParent(file, dirs) ?? '')
  const roots = [...dirs].map((dir) => {
    const files = (filesByDir.get(dir) ?? []).map(file => pathBelow(dir, file))
    return detectInstallRoot({ root: absolute, dir, files, listing, packageManager })
  })

  const notes = [
    ...roots.flatMap(detected => detected.notes),
    ...roots.flatMap(({ files, installRoot }) => describeFilesWithoutLayer(files, installRoot.scopes)),
    ...describeFilesWithoutPackage(filesByDir.get('') ?? []),
  ]
  return {
    root: absolute,
    nodeVersion: process.versions.node,
    installRoots: roots.map(detected => detected.installRoot),
    notes: [...new Set(notes)],
  }
}
