import path from 'node:path'
import semver from 'semver'
import type { ConventionName } from '../../project/conventions'
import { errorCode } from '../../project/errors'
import { tryGit } from '../../project/git'
import { readText } from '../../project/text'
import type { InstallRoot } from '../facts'
import { runCommand } from '../../project/spawn'

/** What the conventions for editors, toolchains and CI need to know beyond the package. */
export interface Surroundings {
  /** That of the package manager on the PATH, if it is the project's kind. */
  managerVersion?: string
  defaultBranch: string
  /** The absolute folder that the package manager installs in. */
  installDir: string
  /** A fresh clone will have a lockfile. */
  sharesLockfile: boolean
  ignoresVscode: boolean
}

const LOCKFILE_OF = { npm: 'package-lock.json', pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock', bun: 'bun.lock' }

async function managerVersion({ packageManager }: InstallRoot, cwd: string, signal: AbortSignal): Promise<string | undefined> {
  const { name, berry } = packageManager
  try {
    // Corepack would otherwise write its own pin into package.json, even in a dry run.
    const { status, stdout } = await runCommand(name, ['--version'], { cwd, signal, limitMs: 120_000, env: { COREPACK_ENABLE_AUTO_PIN: '0' } })
    const version = status === 0 ? semver.valid(stdout.trim().split('\n').at(-1)) : null
    return version && (name !== 'yarn' || berry === semver.major(version) >= 2) ? version : undefined
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined
    throw error
  }
}

function defaultBranchOf(cwd: string): string {
  const ask = (...args: string[]): string => tryGit(args, { cwd }).stdout.trim()
  const exists = (name: string): boolean => ask('for-each-ref', `refs/remotes/origin/${name}`, `refs/heads/${name}`) !== ''
  return ask('symbolic-ref', '-q', 'refs/remotes/origin/HEAD').replace('refs/remotes/origin/', '')
    || ['main', 'master', 'trunk', 'develop'].find(exists)
    || ask('symbolic-ref', '-q', '--short', 'HEAD')
    || 'main'
}

/** `repository` is the top of the working tree. Runs nothing that the conventions in `asked` do not need. */
export async function readSurroundings(
  top: string,
  root: InstallRoot,
  repository: string | undefined,
  asked: readonly ConventionName[],
  signal: AbortSignal,
): Promise<Surroundings> {
  const installDir = path.join(top, root.lockfileDir)
  const hasJob = asked.includes('github') || asked.includes('gitlab')
  const isIgnored = (file: string, cwd = repository): boolean => repository !== undefined
    && tryGit(['check-ignore', '-q', '--', file], { cwd: cwd ?? repository }).status === 0
  const { name } = root.packageManager
  const lockfile = root.lockfile ? path.basename(root.lockfile) : LOCKFILE_OF[name]
  const writesNone = /^\s*(?:package-lock|lockfile)\s*=\s*false/m.test(readText(path.join(installDir, '.npmrc')) ?? '')
  return {
    managerVersion: hasJob || asked.includes('toolchain') ? await managerVersion(root, installDir, signal) : undefined,
    defaultBranch: hasJob && repository ? defaultBranchOf(repository) : 'main',
    installDir,
    sharesLockfile: hasJob && !writesNone && !isIgnored(lockfile, installDir),
    ignoresVscode: asked.includes('editor') && ['settings', 'extensions'].some(file => isIgnored(`.vscode/${file}.json`)),
  }
}
