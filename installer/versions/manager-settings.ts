// Finds the settings that a package manager has been given, in its files and in the environment.
import os from 'node:os'
import path from 'node:path'
import type { PackageManager } from '../../project/package-manager'
import { foldersUpFrom } from '../../project/paths'
import { readText } from '../../project/text'

/** The text of all the places, without comments. Variables are lines of `name=value`. */
export interface ManagerSettings {
  /** What npm reads. */
  ofNpm: string
  /** What the project's manager reads and npm does not. */
  own: string
}

function findPnpmFolder(): string {
  const { XDG_CONFIG_HOME, LOCALAPPDATA } = process.env
  if (XDG_CONFIG_HOME) return path.join(XDG_CONFIG_HOME, 'pnpm')
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library/Preferences/pnpm')
  if (process.platform === 'win32' && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'pnpm/config')
  return path.join(os.homedir(), '.config/pnpm')
}

function listOwnFiles({ name, berry }: PackageManager, dir: string): string[] {
  const home = os.homedir()
  if (name === 'pnpm') {
    const global = ['rc', 'config.yaml', 'auth.ini'].map(file => path.join(findPnpmFolder(), file))
    return [path.join(dir, 'pnpm-workspace.yaml'), ...global]
  }
  if (name === 'yarn') {
    const file = berry ? process.env.YARN_RC_FILENAME ?? '.yarnrc.yml' : '.yarnrc'
    return [...foldersUpFrom(dir), home].map(folder => path.join(folder, file))
  }
  // Bun's global file has a dot, and the project's has none.
  const global = [process.env.XDG_CONFIG_HOME ?? home, home]
  return [path.join(dir, 'bunfig.toml'), ...global.map(folder => path.join(folder, '.bunfig.toml'))]
}

function readSettings(files: readonly string[], variablePrefix: string): string {
  const variables = Object.entries(process.env)
    .filter(([name]) => name.toLowerCase().startsWith(variablePrefix))
    .map(([name, value]) => `${name.slice(variablePrefix.length)}=${value}`)
  const texts = files.map(file => readText(file) ?? '')
  return [...variables, ...texts].join('\n').replace(/(?:^|[ \t])[#;].*/gm, '')
}

/** `dir` is the folder of the lockfile, where the install runs. */
export function readManagerSettings(manager: PackageManager, dir: string): ManagerSettings {
  const { npm_config_userconfig: lower, NPM_CONFIG_USERCONFIG: upper } = process.env
  const userFile = lower ?? upper ?? path.join(os.homedir(), '.npmrc')
  const ofNpm = readSettings([path.join(dir, '.npmrc'), userFile], 'npm_config_')
  if (manager.name === 'npm') return { ofNpm, own: '' }
  const prefix = manager.name === 'yarn' ? 'yarn_' : `${manager.name}_config_`
  return { ofNpm, own: readSettings(listOwnFiles(manager, dir), prefix) }
}

/** Whether npm could send a name to another registry than the project's manager would. */
export function hasOwnRegistry({ name }: PackageManager, { own }: ManagerSettings): boolean {
  // pnpm's file also lists packages, whose names may hold these words.
  if (name === 'pnpm') return /^["']?(?:@[^:\s]+:)?registr(?:y|ies)\b/im.test(own)
  return /registr(?:y|ies)|scopes/i.test(own)
}
