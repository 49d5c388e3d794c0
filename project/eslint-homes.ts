import fs from 'node:fs'
import path from 'node:path'
import { type ConfigFormat, findConfigInFolder, findConfig, findEslint } from './eslint'
import { readManifest } from './manifest'
import { memoize } from './memoize'
import { foldersUpFrom } from './paths'

/** The folder that a user would run ESLint in to lint some file, and the config that it would find. */
export interface EslintHome {
  dir: string
  format: ConfigFormat
  configFile: string
}

/** `.eslintignore` and relative tsconfig paths are read from the working folder, not from beside the config. */
function runsEslintItself(dir: string): boolean {
  if (fs.existsSync(path.join(dir, '.eslintignore'))) return true
  const manifest = readManifest(dir)
  return Boolean(manifest?.eslintIgnore ?? manifest?.devDependencies?.eslint ?? manifest?.dependencies?.eslint)
}

/** Gives the home for the files of a folder, or undefined where the repository has no config above them. */
export function createHomeFinder(root: string, cwd: string): (dir: string) => EslintHome | undefined {
  const lookups = {
    flat: memoize((dir: string) => findConfigInFolder(dir, 'flat')),
    eslintrc: memoize((dir: string) => findConfigInFolder(dir, 'eslintrc')),
  }
  const isHome = memoize(runsEslintItself)
  return memoize((dir) => {
    const config = findConfig(dir, root, (folder, format) => lookups[format](folder))
    if (!config) return undefined
    const configDir = path.dirname(config.file)
    const home = config.format === 'flat'
      ? configDir
      : foldersUpFrom(dir, root).find(folder => isHome(folder) || (folder === cwd && findEslint(cwd))) ?? configDir
    return { dir: home, format: config.format, configFile: config.file }
  })
}
