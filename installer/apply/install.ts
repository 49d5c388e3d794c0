import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken, UserError } from '../../project/errors'
import { listSome } from '../../project/list-some'
import { PACKAGE_MANAGERS, type PackageManagerName } from '../../project/lockfile-names'
import { relativePath } from '../../project/paths'
import type { InstallPart } from '../plan/plan'
import { AppVersions, type Move } from './app-versions'
import { findLockfile, readInstalledTree, readLockedTree, type Tree } from './current-tree'
import type { InstallJob } from './install-job'
import { listMismatches } from './installed-versions'
import { installWithNpm } from './npm-install'
import { locateHiddenLockfile } from './npm-tree'
import { installWithPnpm } from './pnpm-install'
import { type Manager, type ManagerOptions, openManager } from './run-manager'
import { installWithYarn } from './yarn-install'

export interface InstallOptions extends ManagerOptions {
  /** Hears that node_modules has changed, since the install may still be refused afterwards. */
  onInstalled?: () => void
}

const INSTALLS: Record<PackageManagerName, (job: InstallJob) => Promise<void>> = {
  npm: installWithNpm,
  pnpm: installWithPnpm,
  yarn: installWithYarn,
  bun: ({ manager }) => manager.install(),
}

function describeMoves(moves: readonly Move[]): string {
  return listSome(moves.map(({ root, parent, from, to }) => (
    `${from.name} from ${from.version} to ${to.version}${parent ? ` (through ${root.name})` : ''}`
  )))
}

function createMoveError(name: PackageManagerName, moves: readonly Move[]): UserError {
  return new UserError(`${name} cannot install this without moving what the app is built with: `
    + `${describeMoves(moves)}. Update that yourself and run the command again. `
    + `Or, to accept it, run the command with --no-install and then "${name} install".`)
}

/** After a change of manager, the old lockfile still tells which versions the app was built with. */
function readUnlockedTree(top: string): Tree {
  const [other] = PACKAGE_MANAGERS.flatMap(name => unlessBroken(() => readLockedTree(top, name)) ?? [])
  return other ?? readInstalledTree(top)
}

function reportInstalls(manager: Manager, onInstalled: (() => void) | undefined): Manager {
  return {
    ...manager,
    async install(...flags) {
      await manager.install(...flags)
      if (!flags.includes('--package-lock-only')) onInstalled?.()
    },
  }
}

async function requirePlannedVersions(root: string, part: InstallPart, job: InstallJob): Promise<void> {
  const { name } = part.packageManager
  let mismatches = listMismatches(root, part)
  if (mismatches.length > 0 && name === 'npm') {
    // Release 0.1 left a hidden lockfile that claims packages which it never installed.
    fs.rmSync(locateHiddenLockfile(job.top), { force: true })
    await job.manager.install()
    mismatches = listMismatches(root, part)
  }
  const broken = mismatches.filter(({ breaksPlan }) => breaksPlan).map(({ text }) => text)
  if (broken.length === 0) return
  throw new UserError(`"${name} install" did not install what was planned: ${listSome(broken)}. `
    + 'Take out any override of those packages, or else delete node_modules, and run the command again.')
}

/**
 * Installs what package.json now says, and resolves to notes. It throws if that moves a locked
 * package of the app, and the caller then puts the files back.
 */
export async function install(root: string, part: InstallPart, options: InstallOptions): Promise<string[]> {
  const { packageManager, versions } = part
  const { name } = packageManager
  const top = path.join(root, part.lockfileDir)
  const manager = reportInstalls(await openManager(packageManager, top, options), options.onInstalled)
  const lockfile = findLockfile(top, name)
  const locked = readLockedTree(top, name)
  const before = locked ?? readUnlockedTree(top)
  const app = new AppVersions(top, name, before, versions)
  const readTree = (): Tree => readLockedTree(top, name) ?? readInstalledTree(top)
  const job: InstallJob = {
    top,
    dir: relativePath(top, path.join(root, part.dir)),
    choices: versions,
    manager,
    lockfile,
    before,
    hasAppVersions: !app.isEmpty,
    findMoves: () => app.findMoves(readTree()),
    createMoveError: moves => createMoveError(name, moves),
  }
  await INSTALLS[name](job)
  await requirePlannedVersions(root, part, job)
  if (app.isEmpty) return manager.notes

  const after = readTree()
  const moves = app.findMoves(after)
  if (!locked) {
    if (moves.length === 0) return manager.notes
    return [...manager.notes, `${name} had no lockfile to go by, and moved ${describeMoves(moves)}.`]
  }
  if (moves.length > 0) throw createMoveError(name, moves)
  const notes = [...manager.notes]
  const overdue = app.listOverdue(after)
  if (overdue.length > 0) {
    notes.push(`The lockfile was behind package.json, and now follows it for ${listSome(overdue)}.`)
  }
  const peers = app.listNewOptionalPeers(after)
  if (peers.length > 0) {
    notes.push(`A production install may now include ${listSome(peers)}, since ${name} fills an optional peer `
      + 'with what a plugin has brought. No version of the app has changed.')
  }
  return notes
}
