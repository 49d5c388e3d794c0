import type * as Modules from 'node:module'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { firstPresent } from './disk'
import { errorCode, errorMessage, UserError } from './errors'
import { readJsonObject } from './json'
import { foldersUpFrom } from './paths'
import { readText } from './text'

export type ConfigFormat = 'flat' | 'eslintrc'

/** Both lists are in the order in which ESLint looks. */
export const FLAT_CONFIG_FILES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(extension => `eslint.config.${extension}`)
export const ESLINTRC_FILES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map(extension => `.eslintrc${extension}`)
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
  const manifest = path.join(dir, 'package.json')
  // A package.json that is a template or a broken fixture matters only if it claims to hold a config.
  const mayHoldConfig = format === 'eslintrc' && readText(manifest)?.includes('"eslintConfig"')
  return mayHoldConfig && readJsonObject(manifest)?.eslintConfig ? { file: manifest, format } : undefined
}

function requireFrom(dir: string): NodeJS.Require {
  // Loaded on need, since it brings the ES module loader into every commit.
  const { createRequire } = require('node:module') as typeof Modules
  return createRequire(path.join(dir, 'package.json'))
}

/** The ESLint that code in `dir` would load, without loading it. */
export function findEslint(dir: string): InstalledEslint | undefined {
  let manifest: string
  try {
    manifest = requireFrom(dir).resolve('eslint/package.json')
  } catch (error) {
    if (errorCode(error) === 'MODULE_NOT_FOUND') return undefined
    throw new UserError(`The ESLint of ${dir} is broken: ${errorMessage(error)}. Install the dependencies again.`)
  }
  const version = String(readJsonObject(manifest)?.version)
  return { dir: path.dirname(manifest), version, major: Number.parseInt(version, 10) }
}

/**
 * The config that governs the files of `dir`, looking no higher than `top`. As in ESLint, a flat config silences the
 * `.eslintrc` files below it; but not that of a package with an ESLint of its own that can read it.
 */
export function findConfig(dir: string, top?: string, lookIn: typeof findConfigInFolder = findConfigInFolder): EslintConfigFile | undefined {
  const nearest = (format: ConfigFormat): EslintConfigFile | undefined => {
    for (const folder of foldersUpFrom(dir, top)) {
      const config = lookIn(folder, format)
      if (config) return config
    }
    return undefined
  }
  const [flat, eslintrc] = [nearest('flat'), nearest('eslintrc')]
  if (!flat || !eslintrc) return flat ?? eslintrc
  const [flatDir, eslintrcDir] = [path.dirname(flat.file), path.dirname(eslintrc.file)]
  const eslint = findEslint(eslintrcDir)
  if (!eslint || eslint.major >= 10) return flat
  const isOwnPackage = eslintrcDir.length > flatDir.length && eslint.dir !== findEslint(flatDir)?.dir
  return isOwnPackage || process.env.ESLINT_USE_FLAT_CONFIG === 'false' ? eslintrc : flat
}

export function missingEslintError(dir: string): UserError {
  return new UserError(`ESLint is not installed in ${dir}. Install the project's dependencies ("npm install"), `
    + 'or run "stratalint init" to set it up.')
}

async function eslintClass(dir: string, { version, major }: InstalledEslint, format: ConfigFormat): Promise<typeof ESLint> {
  if (format === 'eslintrc' && major >= 10) {
    throw new UserError(`ESLint ${version} cannot read the .eslintrc config of ${dir}. `
      + 'Move it to eslint.config.mjs, or install ESLint 8.57.')
  }
  const loaded = requireFrom(dir)('eslint') as Partial<EslintModule>
  if (loaded.loadESLint) return loaded.loadESLint({ useFlatConfig: format === 'flat' })
  if (loaded.ESLint && format === 'eslintrc') return loaded.ESLint
  throw new UserError(`ESLint ${version} in ${dir} is too old. Install ESLint 8.57 or later.`)
}

/** The project's own ESLint, working in `dir`, for the config format that is there. */
export async function openEslint(dir: string, { format: chosen, ...options }: OpenOptions = {}): Promise<OpenedEslint> {
  const installed = findEslint(dir)
  if (!installed) throw missingEslintError(dir)
  const format = chosen ?? findConfig(dir)?.format ?? (installed.major >= 9 ? 'flat' : 'eslintrc')
  const Eslint = await eslintClass(dir, installed, format)
  return { eslint: new Eslint({ cwd: dir, ...options }), version: installed.version, format }
}
