import { createRequire } from 'node:module'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { firstPresent } from './disk'
import { UserError } from './errors'
import { findInstalled, findOnNodePath } from './installed'
import { hasManifestKey } from './manifest'
import { setOldProblemsMode } from './old-problems'
import { foldersUpFrom } from './paths'
import { parseMajor } from './version'
import { findPackageManager } from './package-manager'

export type ConfigFormat = 'flat' | 'eslintrc'

/** Both lists are in the order in which ESLint looks. */
export const FLAT_CONFIG_FILES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts']
  .map(extension => `eslint.config.${extension}`)
export const ESLINTRC_FILES = ['.js', '.cjs', '.yaml', '.yml', '.json', '']
  .map(extension => `.eslintrc${extension}`)
export const ESLINT_CONFIG_FILES = [...FLAT_CONFIG_FILES, ...ESLINTRC_FILES]

export interface EslintConfigFile {
  /** A package.json where the config is its `eslintConfig` key. */
  file: string
  format: ConfigFormat
}

export interface InstalledEslint {
  /** The folder of the package. */
  dir: string
  version: string
  major: number
}

export interface OpenedEslint {
  eslint: ESLint
  version: string
  format: ConfigFormat
}

export interface OpenOptions extends ESLint.Options {
  /** By default, that of the nearest config. */
  format?: ConfigFormat
}

interface EslintModule {
  ESLint: typeof ESLint
  loadESLint?: (options: { useFlatConfig: boolean }) => Promise<typeof ESLint>
}

/** The config of one format in `dir` itself. */
export function findConfigInFolder(dir: string, format: ConfigFormat): EslintConfigFile | undefined {
  const name = firstPresent(dir, format === 'flat' ? FLAT_CONFIG_FILES : ESLINTRC_FILES)
  if (name) return { file: path.join(dir, name), format }
  const isInManifest = format === 'eslintrc' && hasManifestKey(dir, 'eslintConfig')
  return isInManifest ? { file: path.join(dir, 'package.json'), format } : undefined
}

/** The ESLint that code in `dir` would load, without loading it. */
export function findEslint(dir: string): InstalledEslint | undefined {
  const installed = findInstalled('eslint', dir) ?? findOnNodePath('eslint')
  if (!installed) return undefined
  const { version } = installed
  return { dir: installed.dir, version, major: parseMajor(version) ?? 0 }
}

/** As in ESLint, a flat config hides an `.eslintrc`, unless its package has an ESLint to read it. */
function chooseConfig(flat: EslintConfigFile, eslintrc: EslintConfigFile): EslintConfigFile {
  const flatDir = path.dirname(flat.file)
  const eslintrcDir = path.dirname(eslintrc.file)
  const eslint = findEslint(eslintrcDir)
  if (!eslint || eslint.major >= 10) return flat
  if (process.env.ESLINT_USE_FLAT_CONFIG === 'false') return eslintrc
  const isNearer = eslintrcDir.length > flatDir.length
  return isNearer && eslint.dir !== findEslint(flatDir)?.dir ? eslintrc : flat
}

/** The config that applies to the files of `dir`, looking no higher than `top`. */
export function findConfig(
  dir: string,
  top?: string,
  findInFolder: typeof findConfigInFolder = findConfigInFolder,
): EslintConfigFile | undefined {
  const findNearest = (format: ConfigFormat): EslintConfigFile | undefined => {
    for (const folder of foldersUpFrom(dir, top)) {
      const config = findInFolder(folder, format)
      if (config) return config
    }
    return undefined
  }
  const flat = findNearest('flat')
  const eslintrc = findNearest('eslintrc')
  return flat && eslintrc ? chooseConfig(flat, eslintrc) : flat ?? eslintrc
}

export function missingEslintError(dir: string): UserError {
  return new UserError(`ESLint is not installed in ${dir}. `
    + `Run "${findPackageManager(dir).name} install", or "stratalint init" to set it up.`)
}

async function loadEslintClass(
  dir: string,
  { version, major }: InstalledEslint,
  format: ConfigFormat,
): Promise<typeof ESLint> {
  if (format === 'eslintrc' && major >= 10) {
    throw new UserError(`ESLint ${version} cannot read the .eslintrc config of ${dir}. `
      + 'Move it to eslint.config.mjs, or install ESLint 8.57.')
  }
  const loaded = createRequire(path.join(dir, 'package.json'))('eslint') as Partial<EslintModule>
  if (loaded.loadESLint) return loaded.loadESLint({ useFlatConfig: format === 'flat' })
  if (loaded.ESLint && format === 'eslintrc') return loaded.ESLint
  throw new UserError(`ESLint ${version} in ${dir} is too old. Install ESLint 8.57 or later.`)
}

/** The project's own ESLint, working in `dir`, for the config format that is there. */
export async function openEslint(dir: string, options: OpenOptions = {}): Promise<OpenedEslint> {
  setOldProblemsMode('show')
  const { format: chosenFormat, ruleFilter, ...eslintOptions } = options
  const installed = findEslint(dir)
  if (!installed) throw missingEslintError(dir)
  const defaultFormat = installed.major >= 9 ? 'flat' : 'eslintrc'
  const format = chosenFormat ?? findConfig(dir)?.format ?? defaultFormat
  const Eslint = await loadEslintClass(dir, installed, format)
  // The other classes refuse a filter, and run every rule.
  const takesFilter = format === 'flat' && installed.major >= 9
  const eslint = new Eslint({ cwd: dir, ...eslintOptions, ...takesFilter && { ruleFilter } })
  return { eslint, version: installed.version, format }
}
