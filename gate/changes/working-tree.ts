import fs from 'node:fs'
import path from 'node:path'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { git, inRepository, type Repository } from '../../project/git'

/** The paths that are tracked, or untracked and not ignored. Some may be gone from the disk. */
export function listWorkingTreePaths(repository: Repository): string[] {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard']
  const listed = git(args, inRepository(repository))
  // A file with a conflict is listed once for each side, and a nested repository ends in a slash.
  return [...new Set(listed.split('\0'))].filter(file => file !== '' && !file.endsWith('/')).sort()
}

/** Undefined for a link, a submodule, or a file that is gone. */
export function measureRegularFile({ root }: Repository, file: string | Buffer): number | undefined {
  try {
    const stats = fs.lstatSync(Buffer.concat([Buffer.from(root + path.sep), Buffer.from(file)]))
    return stats.isFile() ? stats.size : undefined
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return undefined
    throw new UserError(`Cannot read ${file.toString()}: ${errorMessage(error)}. Check its permissions.`)
  }
}
