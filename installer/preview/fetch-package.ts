// Installs a package outside every project, with the manager and registry settings of one of them.
import fs from 'node:fs'
import path from 'node:path'
import { stringify } from 'yaml'
import { UserError } from '../../project/errors'
import { findInstalled, type InstalledPackage } from '../../project/installed'
import type { PackageManagerName } from '../../project/lockfile-names'
import { peekAtManifest } from '../../project/manifest'
import type { PackageManager } from '../../project/package-manager'
import { foldersUpFrom } from '../../project/paths'
import { readYamlSettings } from '../../project/yaml'
import { openManager } from '../apply/run-manager'

export interface FetchedPackage extends InstalledPackage {
  name: string
  /** The node_modules that holds it and its dependencies, but none of its peers. */
  modules: string
}

export interface Source {
  /** The absolute folder of a project's lockfile. */
  top: string
  packageManager: PackageManager
}

const SETTINGS_FILES = ['.npmrc', '.yarnrc', '.env.yarn', 'bunfig.toml']
/** The other settings in these files are about the project's own tree. */
const ABOUT_REGISTRIES = /registr|releaseAge|^npm|http|proxy|network|injectEnv/i

/** A plain node_modules with no peers, since those have to be each project's own. No script runs. */
const FLAGS: Record<PackageManagerName, string[]> = {
  npm: ['--ignore-scripts', '--legacy-peer-deps', '--install-links', '--install-strategy=hoisted', '--prefer-online'],
  pnpm: [
    '--ignore-scripts', '--config.node-linker=hoisted',
    '--config.auto-install-peers=false', '--config.strict-peer-dependencies=false',
  ],
  yarn: ['--ignore-scripts'],
  bun: ['--ignore-scripts', '--omit=peer', '--no-cache'],
}

function readRegistrySettings(file: string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(readYamlSettings(file)).filter(([key]) => ABOUT_REGISTRIES.test(key)))
}

/** Yarn reads its settings from every folder above the project too. The nearest wins. */
export function readBerrySettings(top: string): Record<string, unknown> {
  const files = foldersUpFrom(top).reverse().map(folder => path.join(folder, '.yarnrc.yml'))
  return Object.assign({}, ...files.map(readRegistrySettings))
}

function copySettings({ top, packageManager }: Source, dir: string): void {
  for (const name of SETTINGS_FILES.filter(file => fs.existsSync(path.join(top, file)))) {
    fs.cpSync(path.join(top, name), path.join(dir, name), { recursive: true, dereference: true })
  }
  const write = (name: string, text: string): void => fs.writeFileSync(path.join(dir, name), text)
  if (packageManager.name === 'pnpm') {
    const settings = readRegistrySettings(path.join(top, 'pnpm-workspace.yaml'))
    write('pnpm-workspace.yaml', stringify({ packages: ['.'], ...settings }))
  }
  if (packageManager.berry) {
    const { yarnPath } = readYamlSettings(path.join(top, '.yarnrc.yml'))
    const release = typeof yarnPath === 'string' ? { yarnPath: path.resolve(top, yarnPath) } : {}
    write('.yarnrc.yml', stringify({ ...readBerrySettings(top), ...release, nodeLinker: 'node-modules' }))
    write('yarn.lock', '')
  }
}

/** `spec` is what a package.json would say, with any path absolute. `dir` is an empty folder. */
export async function fetchPackage(
  name: string,
  spec: string,
  source: Source,
  dir: string,
  signal: AbortSignal,
): Promise<FetchedPackage> {
  const { packageManager } = source
  const manifest = {
    private: true,
    packageManager: peekAtManifest(source.top).packageManager,
    dependencies: { [name]: spec },
  }
  fs.writeFileSync(path.join(dir, 'package.json'), JSON.stringify(manifest))
  copySettings(source, dir)
  const manager = await openManager(packageManager, dir, { signal })
  try {
    await manager.install(...packageManager.berry ? ['--mode=skip-build'] : FLAGS[packageManager.name])
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    throw new UserError(`${name}@${spec} could not be fetched with the settings of ${source.top}. ${error.message}`)
  }
  const installed = findInstalled(name, dir)
  if (installed) return { ...installed, name, modules: path.join(dir, 'node_modules') }
  throw new UserError(`${packageManager.name} did not install ${name}@${spec}. Check that it has a package.json.`)
}
