import fs from 'node:fs'
import path from 'node:path'

export const PACKAGE_MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'] as const
export type PackageManagerName = (typeof PACKAGE_MANAGERS)[number]

export interface LockfileKind {
  name: string
  manager: PackageManagerName
  /** Whether it is the one that the manager writes in a new project. */
  isDefault: boolean
  isBinary?: boolean
}

/** In the order that breaks a tie: a stray `npm install` is the usual cause of a second lockfile. */
export const LOCKFILES: readonly LockfileKind[] = [
  { name: 'pnpm-lock.yaml', manager: 'pnpm', isDefault: true },
  { name: 'bun.lock', manager: 'bun', isDefault: true },
  { name: 'bun.lockb', manager: 'bun', isDefault: false, isBinary: true },
  { name: 'yarn.lock', manager: 'yarn', isDefault: true },
  { name: 'npm-shrinkwrap.json', manager: 'npm', isDefault: false },
  { name: 'package-lock.json', manager: 'npm', isDefault: true },
]

export const LOCKFILE_NAMES = LOCKFILES.map(({ name }) => name)

export function findLockfiles(dir: string): LockfileKind[] {
  return LOCKFILES.filter(({ name }) => fs.existsSync(path.join(dir, name)))
}
