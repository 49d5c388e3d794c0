import fs from 'node:fs'
import path from 'node:path'
import { findLockfiles } from '../../project/lockfile-names'
import { foldersUpFrom } from '../../project/paths'
import { MINUTE_MS, runSync } from '../../project/spawn'
import { GIT_HOOKS } from './git-facts'
import type { GitFacts } from './types'

export const INSTALLER_LIMIT_MS = 5 * MINUTE_MS

const ASIDE_SUFFIX = '.stratalint-aside'
const OTHER_FILES = [
  'husky.sh', 'husky.local.sh', 'pre-receive', 'post-receive', 'update', 'post-update',
  'push-to-checkout',
]

export interface Installation {
  /** The name of the manager. */
  name: string
  /** The first of these that can be started is used. */
  commands: string[][]
  cwd: string
  /** Some installers delete or replace hooks that are not theirs, such as those of Git LFS. */
  protectedFiles: string[]
}

/** Husky 4 writes the package manager's name into its hooks. It does not know Bun. */
function describeUserAgent(dir: string): string {
  const lockfile = foldersUpFrom(dir)
    .flatMap(folder => findLockfiles(folder))
    .find(({ manager }) => manager !== 'bun')
  return `${lockfile?.manager ?? 'npm'}/0.0.0`
}

/** Every file that the installer of some manager may write. */
export function listInstallerFiles({ commonDir }: GitFacts, hooksDir: string): string[] {
  const hooks = [...GIT_HOOKS, ...OTHER_FILES].map(name => path.join(hooksDir, name))
  return [...hooks, path.join(commonDir, 'info', 'lefthook.checksum')]
}

/** Has a manager write its hooks. Gives what it printed, or undefined if it is not installed. */
export function runInstaller({ name, commands, cwd, protectedFiles }: Installation): string | undefined {
  const env = { INIT_CWD: cwd, npm_config_user_agent: describeUserAgent(cwd) }
  const options = { cwd, env, name, limitMs: INSTALLER_LIMIT_MS }
  for (const file of protectedFiles) fs.renameSync(file, file + ASIDE_SUFFIX)
  try {
    for (const [command = '', ...args] of commands) {
      const { error, stdout, stderr } = runSync(command, args, options)
      if (error) continue
      const output = stdout.toString() + stderr.toString()
      return output.trim().replace(/\s*\n\s*/g, '; ')
    }
    return undefined
  } finally {
    for (const file of protectedFiles) fs.renameSync(file + ASIDE_SUFFIX, file)
  }
}
