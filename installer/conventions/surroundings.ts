import path from 'node:path'
import semver from 'semver'
import type { ConventionName } from '../../project/conventions'
import { errorCode } from '../../project/errors'
import { tryGit } from '../../project/git'
import { LOCKFILES } from '../../project/lockfile-names'
import { MINUTE_MS, runCommand } from '../../project/spawn'
import { readText } from '../../project/text'
import type { InstallRoot } from '../facts'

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

/** Corepack may have to download the package manager first. */
const VERSION_LIMIT_MS = 5 * MINUTE_MS
const NO_LOCKFILE_SETTING = /^\s*(?:package-lock|lockfile)\s*=\s*false/m

async function askManagerVersion(
  { packageManager }: InstallRoot,
  cwd: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { name, berry } = packageManager
  // Corepack would otherwise write its own pin into package.json, even in a dry run.
  const options = { cwd, signal, env: { COREPACK_ENABLE_AUTO_PIN: '0' }, limitMs: VERSION_LIMIT_MS }
  try {
    const { status, stdout } = await runCommand(name, ['--version'], options)
    const version = semver.valid(stdout.trim().split('\n').at(-1))
    if (status !== 0 || !version) return undefined
    const isBerry = name === 'yarn' && semver.major(version) >= 2
    return isBerry === berry ? version : undefined
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined
    throw error
  }
}

function findDefaultBranch(cwd: string): string {
  const ask = (...args: string[]): string => tryGit(args, { cwd }).stdout.trim()
  const exists = (name: string): boolean => (
    ask('for-each-ref', `refs/remotes/origin/${name}`, `refs/heads/${name}`) !== ''
  )
  return ask('symbolic-ref', '-q', 'refs/remotes/origin/HEAD').replace('refs/remotes/origin/', '')
    || ['main', 'master', 'trunk', 'develop'].find(exists)
    || ask('symbolic-ref', '-q', '--short', 'HEAD')
    || 'main'
}

/** `cwd` is undefined outside a repository. */
function isIgnored(file: string, cwd: string | undefined): boolean {
  return cwd !== undefined && tryGit(['check-ignore', '-q', '--', file], { cwd }).status === 0
}

function sharesLockfile(root: InstallRoot, installDir: string, isInRepository: boolean): boolean {
  if (NO_LOCKFILE_SETTING.test(readText(path.join(installDir, '.npmrc')) ?? '')) return false
  const usual = LOCKFILES.find(kind => kind.isDefault && kind.manager === root.packageManager.name)
  const name = path.basename(root.lockfile ?? usual?.name ?? '')
  return !isInRepository || !isIgnored(name, installDir)
}

/** `repository` is the top of the working tree. Runs only what the conventions in `asked` need. */
export async function readSurroundings(
  top: string,
  root: InstallRoot,
  repository: string | undefined,
  asked: readonly ConventionName[],
  signal: AbortSignal,
): Promise<Surroundings> {
  const installDir = path.join(top, root.lockfileDir)
  const hasJob = asked.includes('github') || asked.includes('gitlab')
  const needsVersion = hasJob || asked.includes('toolchain')
  const vscodeFiles = ['.vscode/settings.json', '.vscode/extensions.json']
  return {
    managerVersion: needsVersion ? await askManagerVersion(root, installDir, signal) : undefined,
    defaultBranch: hasJob && repository ? findDefaultBranch(repository) : 'main',
    installDir,
    sharesLockfile: hasJob && sharesLockfile(root, installDir, repository !== undefined),
    ignoresVscode: asked.includes('editor') && vscodeFiles.some(file => isIgnored(file, repository)),
  }
}
