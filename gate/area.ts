import fs from 'node:fs'
import { UserError } from '../project/errors'
import { findRepository, type Repository } from '../project/git'
import { isInside, relativePath } from '../project/paths'
import { readSettings, type Settings } from '../project/settings'
import { makeFolderTest } from './changes/in-folder'

/** The part of a repository that one check looks at: the files below the folder that it runs in. */
export interface Area {
  repository: Repository
  cwd: string
  /**
   * The way from the top of the repository to `cwd`.
   * Git may spell it otherwise, so test paths with `contains`.
   */
  prefix: string
  contains: (file: string) => boolean
  settings: Settings
}

export function findArea(folder: string): Area {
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
  const way = relativePath(realRoot, cwd)
  const prefix = way === '.' ? '' : `${way}/`
  const contains = makeFolderTest(root, prefix)
  return { repository, cwd, prefix, contains, settings: readSettings(cwd, root) }
}
