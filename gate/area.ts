import fs from 'node:fs'
import path from 'node:path'
import { isFolder } from '../project/disk'
import { UserError } from '../project/errors'
import { findRepository, type Repository } from '../project/git'
import { isInside, relativePath } from '../project/paths'
import { readSettings, type Settings } from '../project/settings'
import { makeFolderTest } from './changes/in-folder'

/**
 * The part of a repository that one check looks at: the files below the folder that it runs in,
 * and any that the user has named.
 */
export interface Area {
  repository: Repository
  cwd: string
  /**
   * The way from the top of the repository to `cwd`.
   * Git may spell it otherwise, so test paths with `contains`.
   */
  prefix: string
  contains: (file: string) => boolean
  /** Whether to report on a file. Where files or folders are named, only those count. */
  isSelected: (file: string) => boolean
  /** The named paths that are no folders. */
  namedFiles: NamedPath[]
  settings: Settings
}

interface NamedPath {
  path: string
  isFolder: boolean
  /** Takes a path as git spells it. */
  matches: (file: string) => boolean
}

const toPrefix = (way: string): string => (way === '.' ? '' : `${way}/`)

/** A name is a path and never a pattern. A link stands for what it leads to. */
function resolveName(name: string, cwd: string, root: string): NamedPath {
  const written = path.resolve(cwd, name)
  if (name === '' || !fs.existsSync(written)) {
    throw new UserError(`There is no file or folder "${name}" in ${cwd}.`)
  }
  const real = fs.realpathSync.native(written)
  if (!isInside(root, real)) {
    const verb = isInside(root, written) ? 'links to a place' : 'is'
    throw new UserError(`"${name}" ${verb} outside the repository ${root}.`)
  }
  const way = relativePath(root, real)
  const isBelow = makeFolderTest(root, toPrefix(way))
  return { path: way, isFolder: isFolder(real), matches: file => isBelow(`${file}/`) }
}

export function findArea(folder: string, names: string[] = []): Area {
  const cwd = fs.realpathSync.native(folder)
  const repository = findRepository(cwd)
  if (!repository) {
    throw new UserError(
      `${cwd} is not in a git repository. Run the check inside one, or run "git init".`,
    )
  }
  const { root } = repository
  const realRoot = fs.realpathSync.native(root)
  if (!isInside(realRoot, cwd)) {
    throw new UserError(`${cwd} is outside git's working tree. Run the check in ${root}.`)
  }
  const prefix = toPrefix(relativePath(realRoot, cwd))
  const isBelowCwd = makeFolderTest(root, prefix)
  const named = names.map(name => resolveName(name, cwd, realRoot))
  const isNamed = (file: string): boolean => named.some(({ matches }) => matches(file))
  return {
    repository,
    cwd,
    prefix,
    contains: file => isBelowCwd(file) || isNamed(file),
    isSelected: named.length > 0 ? isNamed : isBelowCwd,
    namedFiles: named.filter(each => !each.isFolder),
    settings: readSettings(cwd, root),
  }
}
