import path from 'node:path'
import { errorCode, UserError } from '../../project/errors'
import type { PackageManager } from '../../project/package-manager'
import { relativePath } from '../../project/paths'
import { MINUTE_MS, runCommand, type RunOptions } from '../../project/spawn'
import type { PackagePlan } from '../plan/plan'
import { getRetrySettings } from '../versions/registry'
import { createInstallError, shortenLine, watchNetwork } from './install-output'
import { findNpmLockfile, relock } from './npm-lockfile'
import { createStaleCheck, runWithoutStale } from './npm-tree'

export type InstallOptions = Pick<RunOptions, 'env' | 'signal' | 'onLine'>

const INSTALL_LIMIT_MS = 30 * MINUTE_MS

/**
 * Whatever NODE_ENV and CI say, development dependencies are wanted and the lockfile
 * may change.
 */
function listInstallFlags({ name, berry }: PackageManager): string[] {
  if (name === 'npm') return ['--include=dev', '--no-audit', '--no-fund', '--loglevel=http']
  if (name === 'pnpm') return ['--no-frozen-lockfile', '--config.confirm-modules-purge=false']
  if (name === 'yarn' && !berry) return ['--production=false', '--non-interactive']
  return []
}

async function runManager(
  manager: PackageManager,
  cwd: string,
  extraFlags: readonly string[],
  options: InstallOptions,
): Promise<void> {
  const { name, evidence } = manager
  const args = ['install', ...listInstallFlags(manager), ...extraFlags]
  const env = {
    ...getRetrySettings(),
    ...options.env,
    NODE_ENV: process.env.NODE_ENV === 'production' ? undefined : process.env.NODE_ENV,
    YARN_ENABLE_IMMUTABLE_INSTALLS: manager.berry ? 'false' : undefined,
    // The plan has already written the hook, under the protection of the rollback.
    STRATALINT_INSTALLING: '1',
  }
  const outage = new AbortController()
  const watch = watchNetwork(name, outage)
  try {
    const { status, output } = await runCommand(name, args, {
      cwd,
      env,
      name: `"${name} install"`,
      limitMs: INSTALL_LIMIT_MS,
      signal: options.signal ? AbortSignal.any([outage.signal, options.signal]) : outage.signal,
      onLine(line) {
        watch(line)
        options.onLine?.(shortenLine(line))
      },
    })
    if (status !== 0) throw createInstallError(name, output)
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error
    throw new UserError(`${name}, chosen because of ${evidence}, is not on the PATH. `
      + 'Install it, or choose another with --package-manager.')
  }
}

export async function install(
  root: string,
  part: PackagePlan,
  options: InstallOptions,
): Promise<void> {
  const { packageManager } = part
  const top = path.join(root, part.lockfileDir)
  const run = (...flags: string[]): Promise<void> => runManager(packageManager, top, flags, options)
  if (packageManager.name !== 'npm') return run()

  const dir = path.join(root, part.dir)
  const isStale = createStaleCheck(dir, part.versions)
  const lockfile = findNpmLockfile(top)
  if (!lockfile) return runWithoutStale(path.join(top, 'node_modules'), isStale, run)

  const resolve = (): Promise<void> => run('--package-lock-only', '--ignore-scripts')
  await relock(lockfile, relativePath(top, dir), isStale, resolve)
  await run()
}
