import fs from 'node:fs'
import path from 'node:path'
import { asRecord, asString } from './json'
import { PACKAGE_MANAGERS, type PackageManagerName } from './lockfile-names'
import type { Manifest } from './manifest'
import { readHead } from '../installer/detect/sources'
import type { Workspace } from './workspace'
import { readYamlSettings } from './yaml'

// In the order that breaks a tie: a stray `npm install` is the usual cause of a second lockfile.
const LOCKFILES: Record<string, PackageManagerName> = {
  'pnpm-lock.yaml': 'pnpm',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'yarn.lock': 'yarn',
  'npm-shrinkwrap.json': 'npm',
  'package-lock.json': 'npm',
}
const SETTINGS_FILES: Record<string, PackageManagerName> = { 'pnpm-workspace.yaml': 'pnpm', '.yarnrc.yml': 'yarn' }

interface Choice {
  name: PackageManagerName
  evidence: string
  major?: number
}

export interface ManagerFinding {
  packageManager: PackageManager
  /** The name of the chosen manager's lockfile, if it is there. */
  lockfile: string | undefined
  notes: string[]
}

export function lockfilesIn(dir: string): string[] {
  return Object.keys(LOCKFILES).filter(name => fs.existsSync(path.join(dir, name)))
}

function declaredManager(manifest: Manifest | undefined): Choice | undefined {
  const [fieldName, fieldVersion] = (asString(manifest?.packageManager) ?? '').trim().replace(/^\^/, '').split('@')
  const engines = [asRecord(manifest?.devEngines).packageManager].flat().map(asRecord)
  const declared = [
    { name: fieldName, version: fieldVersion, evidence: 'the packageManager field' },
    ...engines.map(({ name, version }) => ({ name, version: asString(version), evidence: 'the devEngines field' })),
  ]
  for (const { name: written, version, evidence } of declared) {
    const name = PACKAGE_MANAGERS.find(known => known === written)
    const major = /^\D{0,3}(\d+)/.exec(version ?? '')?.[1]
    if (name) return { name, evidence, major: major === undefined ? undefined : Number(major) }
  }
  return undefined
}

function yarnFlavour(dir: string, major: number | undefined): Pick<PackageManager, 'berry' | 'pnp'> {
  const settingsFile = path.join(dir, '.yarnrc.yml')
  const settings = readYamlSettings(settingsFile)
  const lock = readHead(path.join(dir, 'yarn.lock')) ?? ''
  const byFiles = /^__metadata:/m.test(lock) || (fs.existsSync(settingsFile) && !lock.includes('yarn lockfile v1'))
  const yarnPath = asString(settings.yarnPath)
  const byPath = yarnPath === undefined ? undefined : !/yarn-1\./.test(yarnPath)
  const berry = major === undefined ? (byPath ?? byFiles) : major >= 2
  // On meeting a Yarn 1 lockfile, Berry migrates the project to its node-modules linker.
  const linker = settings.nodeLinker ?? (lock.includes('yarn lockfile v1') ? 'node-modules' : 'pnp')
  return { berry, pnp: berry && linker === 'pnp' }
}

/** `place` is how a note names the folder. */
export function detectPackageManager(
  { dir, manifest }: Workspace,
  flag: PackageManagerName | undefined,
  place: string,
): ManagerFinding {
  const lockfiles = lockfilesIn(dir)
  const declared = declaredManager(manifest)
  const settings = Object.entries(SETTINGS_FILES).filter(([file]) => fs.existsSync(path.join(dir, file)))
  const locks = Object.entries(LOCKFILES).filter(([file]) => lockfiles.includes(file))
  const byFile = locks.find(([, name]) => settings.some(([, other]) => other === name)) ?? locks[0] ?? settings[0]
  const { name, evidence }: Choice = (flag && { name: flag, evidence: 'the --package-manager flag' })
    ?? declared
    ?? (byFile && { name: byFile[1], evidence: byFile[0] }) ?? { name: 'npm', evidence: 'the lack of a lockfile' }

  const notes: string[] = []
  const strays = lockfiles.filter(file => LOCKFILES[file] !== name)
  if (strays.length > 0) {
    const list = new Intl.ListFormat('en').format(lockfiles)
    notes.push(
      (flag ?? declared)
        ? `Found ${list} in ${place}; using ${name} because of ${evidence}, so ${strays.join(' and ')} will not be updated.`
        : `Found ${list} in ${place}; using ${name}. Pass --package-manager to choose another.`,
    )
  }
  const flavour =
    name === 'yarn'
      ? yarnFlavour(dir, declared?.name === 'yarn' ? declared.major : undefined)
      : { berry: false, pnp: false }
  return {
    packageManager: { name, ...flavour, evidence },
    lockfile: lockfiles.find(file => LOCKFILES[file] === name),
    notes,
  }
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
