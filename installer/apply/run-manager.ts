import { errorCode, UserError } from '../../project/errors'
import type { PackageManager } from '../../project/package-manager'
import { MINUTE_MS, runCommand, type RunOptions } from '../../project/spawn'
import { getRetrySettings } from '../versions/registry'
import { chooseManager, COREPACK_SETTINGS, type ManagerCommand } from './choose-manager'
import { createInstallError, shortenLine, watchNetwork } from './install-output'

export type ManagerOptions = Pick<RunOptions, 'env' | 'signal' | 'onLine' | 'onStart'>

/** The package manager of one folder. */
export interface Manager extends Pick<ManagerCommand, 'major' | 'notes'> {
  install: (...flags: string[]) => Promise<void>
}

const INSTALL_LIMIT_MS = 30 * MINUTE_MS

/**
 * Whatever NODE_ENV and CI say, development dependencies are wanted and the lockfile
 * may change.
 */
function listInstallFlags({ name, berry }: PackageManager, extraFlags: readonly string[]): string[] {
  if (name === 'npm') return ['--include=dev', '--no-audit', '--no-fund', '--loglevel=http']
  if (name === 'pnpm') {
    const frozen = extraFlags.includes('--frozen-lockfile') ? [] : ['--no-frozen-lockfile']
    return [...frozen, '--config.confirm-modules-purge=false']
  }
  if (name === 'yarn' && !berry) return ['--production=false', '--non-interactive']
  return []
}

async function runInstall(
  manager: PackageManager,
  { command, args }: ManagerCommand,
  cwd: string,
  extraFlags: readonly string[],
  options: ManagerOptions,
): Promise<void> {
  const { name } = manager
  const flags = [...listInstallFlags(manager, extraFlags), ...extraFlags]
  const env = {
    ...getRetrySettings(),
    ...COREPACK_SETTINGS,
    ...options.env,
    NODE_ENV: process.env.NODE_ENV === 'production' ? undefined : process.env.NODE_ENV,
    YARN_ENABLE_IMMUTABLE_INSTALLS: manager.berry ? 'false' : undefined,
    // The plan has already written the hook, under the protection of the rollback.
    STRATALINT_INSTALLING: '1',
  }
  const outage = new AbortController()
  const watch = watchNetwork(name, outage)
  const { status, output } = await runCommand(command, [...args, 'install', ...flags], {
    cwd,
    env,
    name: `"${name} install"`,
    limitMs: INSTALL_LIMIT_MS,
    signal: options.signal ? AbortSignal.any([outage.signal, options.signal]) : outage.signal,
    onStart: options.onStart,
    onLine(line) {
      watch(line)
      options.onLine?.(shortenLine(line))
    },
  })
  if (status !== 0) throw createInstallError(name, output)
}

export async function openManager(
  manager: PackageManager,
  top: string,
  options: ManagerOptions,
): Promise<Manager> {
  const explainMissing = (error: unknown): never => {
    if (errorCode(error) !== 'ENOENT') throw error
    throw new UserError(`${manager.name}, chosen because of ${manager.evidence}, is not on the PATH. `
      + 'Install it, or choose another with --package-manager.')
  }
  const chosen = await chooseManager(manager, top, options.signal).catch(explainMissing)
  return {
    major: chosen.major,
    notes: chosen.notes,
    install: (...flags) => runInstall(manager, chosen, top, flags, options).catch(explainMissing),
  }
}
