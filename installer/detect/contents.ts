import type { Package } from '../../project/dependencies'
import { groupBy } from '../../project/group-by'
import { OWN_NAME } from '../../project/own-package'
import { findNearestParent, listParents } from '../../project/paths'
import type { Source } from './sources'

/** A package with what it holds, less the packages below it. */
export interface Contents extends Package {
  /** The absolute path that the others are relative to. */
  root: string
  files: string[]
  sources: Source[]
}

/** Every package with its files, each after those that hold it. */
export function listContents(
  root: string,
  packages: Package[],
  files: string[],
  sources: Source[],
): Contents[] {
  const byDir = new Map(packages.map(found => [found.dir, found]))
  const filesByDir = groupBy(files, file => findNearestParent(file, byDir))
  const sourcesByDir = groupBy(sources, ({ file }) => findNearestParent(file, byDir))
  return [...byDir.values()]
    .sort((one, other) => listParents(one.dir).length - listParents(other.dir).length)
    .map(found => ({
      ...found,
      root,
      files: filesByDir.get(found.dir) ?? [],
      sources: sourcesByDir.get(found.dir) ?? [],
    }))
}

/** Then the compiler, or `engines`, may be in package.json only because `init` put it there. */
export function isAdopted({ dependencies }: Contents): boolean {
  return OWN_NAME in dependencies
}
