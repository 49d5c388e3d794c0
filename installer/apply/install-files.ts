// What an install leaves on the disk.
import fs from 'node:fs'
import path from 'node:path'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import type { Transaction } from '../../project/transaction'
import type { InstallPart } from '../plan/plan'

const MANAGER_FILES = [
  'package.json',
  'pnpm-workspace.yaml',
  'yarn-error.log',
  '.yarnrc.yml',
  '.pnp.cjs',
  '.pnp.loader.mjs',
  '.pnp.data.json',
  '.yarn/install-state.gz',
  '.yarn/unplugged',
  '.yarn/cache',
]

/**
 * Covers all that an install may change or create, but for the content of an existing
 * node_modules.
 */
export function protectInstallFiles(
  root: string,
  part: InstallPart,
  transaction: Transaction,
): void {
  for (const name of [...LOCKFILE_NAMES, ...MANAGER_FILES]) {
    transaction.protect(path.join(root, part.lockfileDir, name))
  }
  for (const dir of part.packageDirs) {
    transaction.protect(path.join(root, dir, 'package.json'))
    transaction.protect(path.join(root, dir, 'node_modules'))
  }
}

/** True for a fresh clone. */
export function isUninstalled(lockfileDir: string): boolean {
  return ['node_modules', '.pnp.cjs'].every(name => !fs.existsSync(path.join(lockfileDir, name)))
}
