import path from 'node:path'
import semver from 'semver'
import { type ConfigFormat, ESLINTRC_FILES, FLAT_CONFIG_FILES } from '../../project/eslint'
import type { InstallRoot } from '../facts'
import { findCurrentVersion } from '../versions/choose-release'

/** The configs that an install root uses today. Paths are relative to the root of the facts. */
export interface ExistingSetUp {
  format: ConfigFormat
  /** Undefined where only subfolders have a config. */
  top?: string
  nested: string[]
}

export const LOOKUP_ORDER: Record<ConfigFormat, string[]> = {
  flat: FLAT_CONFIG_FILES,
  eslintrc: [...ESLINTRC_FILES, 'package.json'],
}
const FIRST_TO_FIND_FLAT_CONFIG = '8.21.0'
const TEST_DATA = /(?:^|\/)(?:_*fixtures?_*|templates?)\//

/** A folder may hold several, of which ESLint reads one. */
function pickFirstInEachFolder(files: string[], format: ConfigFormat): string[] {
  const folders = new Set(files.map(file => path.posix.dirname(file)))
  return [...folders].sort().flatMap((dir) => {
    const candidates = LOOKUP_ORDER[format].map(name => path.posix.join(dir, name))
    return candidates.find(file => files.includes(file)) ?? []
  })
}

/** Leaves out the configs of test data, and of packages that have an ESLint of their own. */
function listOwnConfigs(root: InstallRoot): string[] {
  const selfLinting = root.nested.filter(({ dependencies }) => dependencies.eslint)
  return root.eslintConfigFiles
    .filter(file => !TEST_DATA.test(path.posix.relative(root.dir, file)))
    .filter(file => !selfLinting.some(({ dir }) => file.startsWith(`${dir}/`)))
}

export function findExistingSetUp(root: InstallRoot): ExistingSetUp | undefined {
  const files = listOwnConfigs(root)
  const eslint = findCurrentVersion('eslint', root.dependencies.eslint)
  const predatesFlat = eslint && semver.lt(eslint, FIRST_TO_FIND_FLAT_CONFIG)
  const formats: ConfigFormat[] = predatesFlat ? ['eslintrc', 'flat'] : ['flat', 'eslintrc']
  const setUps = formats.map((format): ExistingSetUp => {
    const read = pickFirstInEachFolder(files, format)
    const top = read.find(file => path.posix.dirname(file) === root.dir)
    return { format, top, nested: read.filter(file => file !== top) }
  })
  return setUps.find(({ top }) => top) ?? setUps.find(({ nested }) => nested.length > 0)
}
