import fs from 'node:fs'
import path from 'node:path'
import { type ConfigFormat, findConfigInFolder, findConfig, findEslint } from './eslint'
import { readManifest } from './manifest'
import { memoize } from './memoize'
import { foldersUpFrom } from './paths'

/** The folder that a user would run ESLint in to lint a file, and the config that it would find. */
export interface EslintHome {
  dir: string
  format: ConfigFormat
  configFile: string
}

/** `.eslintignore` and relative tsconfig paths are read from the working folder. */
function runsEslintItself(dir: string): boolean {
  if (fs.existsSync(path.join(dir, '.eslintignore'))) return true
  const { eslintIgnore, devDependencies, dependencies } = readManifest(dir) ?? {}
  return Boolean(eslintIgnore ?? devDependencies?.eslint ?? dependencies?.eslint)
}

/** Finds the home of a folder's files. There is none where the repository has no config for them. */
export function createHomeFinder(root: string, cwd: string): (dir: string) => EslintHome | undefined {
  const configFinders = {
    flat: memoize((dir: string) => findConfigInFolder(dir, 'flat')),
    eslintrc: memoize((dir: string) => findConfigInFolder(dir, 'eslintrc')),
  }
  const isEslintrcHome = memoize((dir: string) => (
    runsEslintItself(dir) || (dir === cwd && findEslint(cwd) !== undefined)
  ))
  return memoize((dir) => {
    const config = findConfig(dir, root, (folder, format) => configFinders[format](folder))
    if (!config) return undefined
    const { file, format } = config
    const home = format === 'eslintrc' ? foldersUpFrom(dir, root).find(isEslintrcHome) : undefined
    return { dir: home ?? path.dirname(file), format, configFile: file }
  })
}
