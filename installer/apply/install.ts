import fs from 'node:fs'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { errorCode, UserError } from '../../project/errors'
import type { PackageManager } from '../../project/package-manager'
import type { PackagePlan } from '../plan/plan'
import { runCommand, type RunOptions } from '../run-command'
import { npmLockfileIn, relock, staleUnder, withStaleAside } from './npm-tree'
import { quickRetries } from '../versions/registry'

export const LOCKFILES = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb']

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

const NETWORK_FAILURE = /ECONNREFUSED|ECONNRESET|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|ENETUNREACH|Connection ?Refused|FailedToOpenSocket|error sending request|trouble with your network/i

const NETWORK_PATIENCE_MS = 10_000

/** Whatever NODE_ENV and CI say, development dependencies are wanted and the lockfile is meant to change. */
function installArguments({ name, berry }: PackageManager): string[] {
  if (name === 'npm') return ['install', '--include=dev', '--no-audit', '--no-fund', '--loglevel=http']
  if (name === 'pnpm') return ['install', '--no-frozen-lockfile', '--config.confirm-modules-purge=false']
  return name === 'yarn' && !berry ? ['install', '--production=false', '--non-interactive'] : ['install']
}

/** What an install may change or create, apart from the content of a node_modules that is already there. */
export function filesOfInstall(root: string, { lockfileDir, packageDirs }: PackagePlan): string[] {
  const top = path.join(root, lockfileDir)
  return [
    ...[...LOCKFILES, ...MANAGER_FILES].map(name => path.join(top, name)),
    ...packageDirs.flatMap(dir => ['package.json', 'node_modules'].map(name => path.join(root, dir, name))),
  ]
}

export function isInstalled(root: string, { dir, lockfileDir, versions }: PackagePlan): boolean {
  return versions.every(({ name, action }) => action === 'remove'
    || [dir, lockfileDir].some(folder => fs.existsSync(path.join(root, folder, 'node_modules', name))))
}

function unreachable(manager: string, cause: string): UserError {
  return new UserError(`${manager} could not reach the package registry (${cause}). `
    + 'Check the network and the registry setting, then run the command again.')
}

/** npm tries every package in turn before it gives up, which takes minutes. This calls `giveUp` much sooner. */
function watchNetwork(giveUp: (cause: string) => void): (line: string) => void {
  let failingSince: number | undefined
  return (line) => {
    const cause = NETWORK_FAILURE.exec(line)?.[0]
    if (!cause) {
      if (/\b(?:GET (?:200|304)|Progress:)/.test(line) && !line.includes('stale')) failingSince = undefined
      return
    }
    failingSince ??= Date.now()
    if (Date.now() - failingSince > NETWORK_PATIENCE_MS) giveUp(cause)
  }
}

function failureOf(manager: string, output: string): UserError {
  const lines = stripVTControlCharacters(output).split(/\r?\n/)
    .filter(line => /\w/.test(line.replace(/^npm error/, '')) && !/^\s*(?:npm (?:error\s+)?)?(?:at |warn|http |A complete log|Progress:)/i.test(line))
    // Berry lists each package that it fetches, which buries the error.
    .filter(line => !line.includes('YN0013'))
  const network = NETWORK_FAILURE.exec(lines.join('\n'))
  if (network) return unreachable(manager, network[0])
  return new UserError(`"${manager} install" failed. Mend what it reports and run the command again.\n${lines.slice(-20).map(line => `  ${line}`).join('\n')}`)
}

async function runInstall(packageManager: PackageManager, extra: readonly string[], options: RunOptions): Promise<void> {
  const { name, evidence } = packageManager
  const env = {
    ...quickRetries(),
    ...options.env,
    NODE_ENV: process.env.NODE_ENV === 'production' ? undefined : process.env.NODE_ENV,
    YARN_ENABLE_IMMUTABLE_INSTALLS: packageManager.berry ? 'false' : undefined,
    // The plan has already written the hook, under the protection of the rollback.
    STRATALINT_INSTALLING: '1',
  }
  const outage = new AbortController()
  const watch = watchNetwork(cause => outage.abort(unreachable(name, cause)))
  try {
    const { status, output } = await runCommand(name, [...installArguments(packageManager), ...extra], {
      cwd: options.cwd,
      env,
      signal: AbortSignal.any([outage.signal, ...options.signal ? [options.signal] : []]),
      onLine(line) {
        watch(line)
        options.onLine?.(line.replace(/^npm http \w+ (?:GET \d+ )?(?:\S*\/\/[^/]+\/)?/, ''))
      },
    })
    if (status !== 0) throw failureOf(name, output)
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error
    throw new UserError(`${name}, chosen because of ${evidence}, is not on the PATH. Install it, or choose another with --package-manager.`)
  }
}

export async function install(root: string, part: PackagePlan, options: Omit<RunOptions, 'cwd'>): Promise<void> {
  const top = path.join(root, part.lockfileDir)
  const run = (...extra: string[]): Promise<void> => runInstall(part.packageManager, extra, { ...options, cwd: top })
  if (part.packageManager.name !== 'npm') return run()

  const dir = path.join(root, part.dir)
  const isStale = staleUnder(path.join(dir, 'package.json'), part.versions)
  const lockfile = npmLockfileIn(top)
  if (!lockfile) return withStaleAside(path.join(top, 'node_modules'), isStale, run)

  const folder = path.relative(top, dir).replaceAll('\\', '/') || '.'
  await relock(lockfile, folder, isStale, () => run('--package-lock-only', '--ignore-scripts'))
  await run()
}
