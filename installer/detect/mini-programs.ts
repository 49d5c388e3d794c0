// A mini program needs no package.json, so its files give it away.
import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { readJsonObject } from '../../project/json'
import { basename, dirname, findNearestParent, join } from '../../project/paths'
import type { Contents } from './contents'
import type { Frameworks } from './frameworks'

export const MINI_PROGRAM_CONFIG = 'project.config.json'
const CONFIG_KEYS = ['appid', 'compileType', 'miniprogramRoot', 'projectname', 'libVersion', 'setting']

function isMiniProgramConfig(root: string, file: string): boolean {
  if (basename(file) !== MINI_PROGRAM_CONFIG) return false
  const config = unlessBroken(() => readJsonObject(path.join(root, file), { relaxed: true }))
  return config !== undefined && CONFIG_KEYS.some(key => key in config)
}

export function findMiniProgramDirs(root: string, files: string[]): Set<string> {
  return new Set(files.filter(file => isMiniProgramConfig(root, file)).map(dirname))
}

export function withMiniProgram(
  frameworks: Frameworks,
  { dir, files }: Contents,
  miniProgramDirs: Set<string>,
): Frameworks {
  if (frameworks.layers.includes('miniprogram')) return frameworks
  const hasFile = (name: string): boolean => files.includes(join(dir, name))
  const holdsApp = hasFile('app.json') && findNearestParent(dir, miniProgramDirs) !== undefined
  const isUniApp = hasFile('pages.json') && hasFile('App.vue')
  if (!miniProgramDirs.has(dir) && !holdsApp && !isUniApp) return frameworks
  return {
    layers: [...frameworks.layers, 'miniprogram'],
    found: [isUniApp ? 'uni-app' : 'WeChat mini program', ...frameworks.found],
    isWhole: true,
  }
}
