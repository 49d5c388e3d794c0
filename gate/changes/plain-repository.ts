import fs from 'node:fs'
import path from 'node:path'
import type { Repository } from '../../project/git'

const MOVING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_OBJECT_DIRECTORY']
const HEAD_OF_A_REPOSITORY = /^(?:ref: refs\/|[\da-f]{40})/
/** `core.worktree`, `extensions.worktreeConfig` and `core.bare`, and whatever could be one of them. */
const MOVING_SETTINGS = /(?:^|\])\s*(?:worktree|bare(?!\s*=\s*false\s*$))/im

/**
 * The repository whose top is `folder`, a real path, where the disk leaves no doubt of what git would say. That is
 * where a hook runs, and it spares each commit a process. Undefined wherever git has to be asked.
 */
export function plainRepositoryAt(folder: string): Repository | undefined {
  if (MOVING_VARIABLES.some(name => process.env[name] !== undefined)) return undefined
  const gitDir = path.join(folder, '.git')
  const read = (name: string): string => fs.readFileSync(path.join(gitDir, name), 'latin1')
  // Git decides whether to trust the repository of another user.
  const isOwnFolder = (each: string): boolean => {
    const stats = fs.lstatSync(each)
    return stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid)
  }
  try {
    const isPlain = [folder, gitDir, path.join(gitDir, 'objects'), path.join(gitDir, 'refs')].every(isOwnFolder)
      && !fs.existsSync(path.join(gitDir, 'commondir'))
      && HEAD_OF_A_REPOSITORY.test(read('HEAD'))
      && !MOVING_SETTINGS.test(read('config'))
    return isPlain ? { root: folder, gitDir, commonDir: gitDir } : undefined
  } catch {
    return undefined
  }
}
