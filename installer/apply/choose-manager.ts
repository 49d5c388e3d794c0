// A package manager that meets a lockfile of another format rewrites it, often with every version
// resolved anew, and the team's own manager then refuses it.
import path from 'node:path'
import semver from 'semver'
import { UserError } from '../../project/errors'
import { asString } from '../../project/json'
import { peekAtManifest } from '../../project/manifest'
import type { PackageManager } from '../../project/package-manager'
import { MINUTE_MS, runCommand } from '../../project/spawn'
import { readText } from '../../project/text'
import { satisfies } from '../../project/version-range'

/** The releases of a manager that write one format. */
export interface Writers {
  range: string
  /** The package that has them. */
  package: string
  /** Which of them to fetch, where it matters. */
  preferred?: string
}

export interface ManagerCommand {
  command: string
  /** What comes before the manager's own arguments. */
  args: string[]
  /** Undefined where it was not asked, or did not say. */
  major?: number
  notes: string[]
}

const BERRY_PACKAGE = '@yarnpkg/cli-dist'
const BERRY_FORMATS: Record<string, string> = {
  4: '2 || 3.0',
  5: '3.1',
  6: '^3.2.0',
  8: '4.0 - 4.13',
  9: '4.14',
}

/** How pnpm and Corepack refuse to run a release that they cannot verify. */
const FAILED_VERIFICATION = /^.*(?:signature|matching keyid|mismatch hashes).*$/im

/** Corepack would write a `packageManager` field into a project that has none. */
export const COREPACK_SETTINGS = { COREPACK_ENABLE_AUTO_PIN: '0' }

function findPnpmWriters(lock: string): Omit<Writers, 'package'> | undefined {
  const format = /^lockfileVersion: *['"]?([\d.]+)/m.exec(lock)?.[1]
  if (!format) return undefined
  // pnpm 6 cannot reach a registry from Node 20, and it reads what pnpm 7 writes.
  if (Number(format) < 6) return { range: '<8', preferred: '7' }
  if (Number(format) < 7) return { range: '8' }
  if (Number(format) !== 9) return undefined
  // pnpm 10 kept the format but changed these hashes, and a frozen install compares them.
  if (/^(?: {4}hash|\w+Checksum): (?:[a-z2-7]{26}|[\da-f]{32})\r?$/m.test(lock)) return { range: '9' }
  const hasNewHash = /^(?: {4}hash: [\da-f]{64}|\w+Checksum: sha256-)/m.test(lock)
  return { range: hasNewHash ? '>=10' : '>=9', preferred: '10' }
}

function findBerryWriters(lock: string): Omit<Writers, 'package'> {
  const format = Number(/^__metadata:\s+version: (\d+)/m.exec(lock)?.[1])
  const range = BERRY_FORMATS[format] ?? (format >= 10 ? '>=4.15.0' : '>=2')
  return { range, preferred: BERRY_FORMATS[format] ?? '4' }
}

/** Undefined where any release will do. */
export function findWriters({ name, berry }: PackageManager, top: string): Writers | undefined {
  const read = (file: string): string => readText(path.join(top, file)) ?? ''
  if (name === 'yarn' && berry) return { package: BERRY_PACKAGE, ...findBerryWriters(read('yarn.lock')) }
  if (name === 'yarn') return { package: name, range: '1' }
  if (name === 'bun' && read('bun.lock')) return { package: name, range: '>=1.1.39', preferred: '1' }
  const writers = name === 'pnpm' ? findPnpmWriters(read('pnpm-lock.yaml')) : undefined
  return writers && { package: name, ...writers }
}

function readDeclaredVersion(name: string, top: string): string | undefined {
  const [declared, version] = asString(peekAtManifest(top).packageManager)?.split(/[@+]/) ?? []
  return declared === name ? semver.valid(version) ?? undefined : undefined
}

/** It is asked in the project, where it may hand over to the release that the project names. */
async function askVersion(name: string, top: string, signal?: AbortSignal): Promise<string | undefined> {
  const options = { cwd: top, env: COREPACK_SETTINGS, limitMs: 2 * MINUTE_MS, signal }
  const { status, stdout, output } = await runCommand(name, ['--version'], options)
  if (status === 0) return semver.valid(stdout.trim().split('\n').at(-1)) ?? undefined
  // To fetch that release in another way would run the very code that was refused.
  const refusal = FAILED_VERIFICATION.exec(output)?.[0]
  if (refusal) {
    throw new UserError(`${name} could not verify the release that this project names. `
      + `Run the command again once "${name} --version" works here.\n  ${refusal.trim()}`)
  }
  return undefined
}

function chooseRelease(writers: Writers, declared: string | undefined): string {
  if (!declared || !satisfies(declared, writers.range)) return writers.preferred ?? writers.range
  // The registry lacks some of Berry's patch releases.
  if (writers.package === BERRY_PACKAGE) return `${semver.major(declared)}.${semver.minor(declared)}`
  // Earlier releases of pnpm cannot reach a registry from Node 20.
  const isTooOld = writers.package === 'pnpm' && semver.lt(declared, '8.3.1')
  return isTooOld ? writers.preferred ?? writers.range : declared
}

/** The manager on the PATH if it keeps the format of the lockfile, else a release that does. */
export async function chooseManager(
  manager: PackageManager,
  top: string,
  signal?: AbortSignal,
): Promise<ManagerCommand> {
  const { name } = manager
  const writers = findWriters(manager, top)
  if (!writers) return { command: name, args: [], notes: [] }

  const version = await askVersion(name, top, signal)
  const declared = readDeclaredVersion(name, top)
  // Any other release of Yarn would only hand over to the project's own.
  const isProjectsYarn = name === 'yarn' && version === declared
  if (version && (isProjectsYarn || satisfies(version, writers.range))) {
    return { command: name, args: [], major: semver.major(version), notes: [] }
  }
  const release = chooseRelease(writers, declared)
  const spec = `${writers.package}@${release}`
  const cause = version ? `is ${version}, which would rewrite the lockfile` : 'does not run in this project'
  return {
    command: 'npm',
    // npm comes with Node, and fetches through the project's own registry.
    args: ['exec', '--yes', `--package=${spec}`, '--', name],
    major: semver.minVersion(release)?.major,
    notes: [`The ${name} on the PATH ${cause}, so the install used "npx --package '${spec}' ${name}".`],
  }
}
