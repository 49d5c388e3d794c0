import path from 'node:path'
import semver from 'semver'
import { type ConfigFormat, ESLINTRC_FILES, FLAT_CONFIG_FILES } from '../../project/eslint'
import type { InstallRoot } from '../facts'
import { findCurrentVersion } from '../versions/choose-release'

/** The configs that the ESLint of an install root reads today. Paths are relative to the root of the facts. */
export interface ExistingSetUp {
  format: ConfigFormat
  /** Undefined where only subfolders have a config. */
  top?: string
  nested: string[]
}

const IN_LOOKUP_ORDER: Record<ConfigFormat, string[]> = { flat: FLAT_CONFIG_FILES, eslintrc: [...ESLINTRC_FILES, 'package.json'] }
const FIRST_TO_FIND_FLAT_CONFIG = '8.21.0'
const TEST_DATA = /(?:^|\/)(?:_*fixtures?_*|templates?)\//

/** A folder may hold several, of which ESLint reads one. */
function firstInEachFolder(files: string[], format: ConfigFormat): string[] {
  const folders = [...new Set(files.map(file => path.posix.dirname(file)))].sort()
  return folders.flatMap(dir => IN_LOOKUP_ORDER[format].map(name => path.posix.join(dir, name)).find(file => files.includes(file)) ?? [])
}

export function findExistingSetUp(root: InstallRoot): ExistingSetUp | undefined {
  const selfLinting = root.nested.filter(({ dependencies }) => dependencies.eslint).map(({ dir }) => `${dir}/`)
  const files = root.eslintConfigFiles.filter(file => (
    !TEST_DATA.test(path.posix.relative(root.dir, file)) && !selfLinting.some(dir => file.startsWith(dir))
  ))
  const eslint = findCurrentVersion('eslint', root.dependencies.eslint)
  const formats: ConfigFormat[] = eslint && semver.lt(eslint, FIRST_TO_FIND_FLAT_CONFIG) ? ['eslintrc', 'flat'] : ['flat', 'eslintrc']
  const setUps = formats.map((format): ExistingSetUp => {
    const read = firstInEachFolder(files, format)
    const top = read.find(file => path.posix.dirname(file) === root.dir)
    return { format, top, nested: read.filter(file => file !== top) }
  })
  return setUps.find(({ top }) => top) ?? setUps.find(({ nested }) => nested.length > 0)
}
