import fs from 'node:fs'
import path from 'node:path'
import { asRecord, asString } from './json'
import { isBerryLockfile } from './lockfile-formats/yarn'
import { findLockfiles, type LockfileKind, PACKAGE_MANAGERS, type PackageManagerName } from './lockfile-names'
import { findPackageRoot, type Manifest } from './manifest'
import { readText } from './text'
import { parseMajor } from './version'
import { findEnclosingWorkspace, readWorkspace, type Workspace } from './workspace'
import { readYamlSettings } from './yaml'

/** What a user types before the name of a program that the project has installed. */
export const RUNNERS: Record<PackageManagerName, string> = {
  npm: 'npx',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  bun: 'bun run',
}

export interface PackageManager {
  name: PackageManagerName
  /** Yarn 2 or later. */
  berry: boolean
  /** Yarn Plug'n'Play, which has no node_modules. */
  pnp: boolean
  /** Completes "chosen because of ...", such as `the packageManager field` or `pnpm-lock.yaml`. */
  evidence: string
}

export interface DetectedManager {
  packageManager: PackageManager
  /** The name of the chosen manager's lockfile, if it is there. */
  lockfile: string | undefined
  notes: string[]
}

interface Choice {
  name: PackageManagerName
  evidence: string
  major?: number
}

const SETTINGS_FILES = [
  { name: 'pnpm-workspace.yaml', manager: 'pnpm' },
  { name: '.yarnrc.yml', manager: 'yarn' },
] as const

function chooseByManifest(manifest: Manifest | undefined): Choice | undefined {
  const field = asString(manifest?.packageManager) ?? ''
  const [fieldName, fieldVersion] = field.trim().replace(/^\^/, '').split('@')
  const engines = [asRecord(manifest?.devEngines).packageManager].flat().map(asRecord)
  const declarations = [
    { name: fieldName, version: fieldVersion, evidence: 'the packageManager field' },
    ...engines.map(({ name, version }) => ({ name, version, evidence: 'the devEngines field' })),
  ]
  for (const { name: written, version, evidence } of declarations) {
    const name = PACKAGE_MANAGERS.find(known => known === written)
    if (!name) continue
    // The digits in a URL need not be a version.
    const major = String(version).includes(':') ? undefined : parseMajor(asString(version))
    return { name, evidence, major }
  }
  return undefined
}

function chooseByFiles(dir: string, lockfiles: readonly LockfileKind[]): Choice {
  const settings = SETTINGS_FILES.filter(({ name }) => fs.existsSync(path.join(dir, name)))
  const withSettings = lockfiles.find(lock => settings.some(({ manager }) => manager === lock.manager))
  const file = withSettings ?? lockfiles[0] ?? settings[0]
  if (!file) return { name: 'npm', evidence: 'the lack of a lockfile' }
  return { name: file.manager, evidence: file.name }
}

function detectYarnKind(dir: string, major: number | undefined): Pick<PackageManager, 'berry' | 'pnp'> {
  const settingsFile = path.join(dir, '.yarnrc.yml')
  const settings = readYamlSettings(settingsFile)
  const yarnPath = asString(settings.yarnPath)
  const lock = readText(path.join(dir, 'yarn.lock')) ?? ''
  const hasClassicLock = lock.includes('yarn lockfile v1')

  let berry: boolean
  if (major !== undefined) berry = major >= 2
  else if (yarnPath !== undefined) berry = !yarnPath.includes('yarn-1.')
  else berry = isBerryLockfile(lock) || (fs.existsSync(settingsFile) && !hasClassicLock)

  // On meeting a Yarn 1 lockfile, Berry migrates the project to its node-modules linker.
  const linker = settings.nodeLinker ?? (hasClassicLock ? 'node-modules' : 'pnp')
  return { berry, pnp: berry && linker === 'pnp' }
}

/** `place` is how a note names the folder. */
export function detectPackageManager(
  { dir, manifest }: Workspace,
  flag: PackageManagerName | undefined,
  place: string,
): DetectedManager {
  const lockfiles = findLockfiles(dir)
  const declared = chooseByManifest(manifest)
  const stated: Choice | undefined = flag ? { name: flag, evidence: 'the --package-manager flag' } : declared
  const { name, evidence } = stated ?? chooseByFiles(dir, lockfiles)

  const notes: string[] = []
  const strays = lockfiles.filter(({ manager }) => manager !== name).map(stray => stray.name)
  if (strays.length > 0) {
    const all = new Intl.ListFormat('en').format(lockfiles.map(lockfile => lockfile.name))
    const found = `Found ${all} in ${place}; using ${name}`
    notes.push(stated
      ? `${found} because of ${evidence}, so ${strays.join(' and ')} will not be updated.`
      : `${found}. Pass --package-manager to choose another.`)
  }

  const yarnMajor = declared?.name === 'yarn' ? declared.major : undefined
  const kind = name === 'yarn' ? detectYarnKind(dir, yarnMajor) : { berry: false, pnp: false }
  return {
    packageManager: { name, ...kind, evidence },
    lockfile: lockfiles.find(({ manager }) => manager === name)?.name,
    notes,
  }
}

/** The one that installs the packages of `dir`, which may lie anywhere in a project. */
export function findPackageManager(dir: string): PackageManager {
  const root = findPackageRoot(dir) ?? dir
  const workspace = findEnclosingWorkspace(root) ?? readWorkspace(root)
  return detectPackageManager(workspace, undefined, root).packageManager
}
