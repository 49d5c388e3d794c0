import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import { readJsonObject } from '../../project/json'
import { basename } from '../../project/paths'

/** Paths are relative to `root`. Its own configs count even where git ignores them, since ESLint still reads them. */
export function findEslintConfigs(root: string, files: string[]): string[] {
  const isConfig = (file: string): boolean => (basename(file) === 'package.json'
    ? Boolean(unlessBroken(() => readJsonObject(path.join(root, file)))?.eslintConfig)
    : ESLINT_CONFIG_FILES.includes(basename(file)))
  const own = ESLINT_CONFIG_FILES.filter(name => fs.existsSync(path.join(root, name)))
  return [...new Set([...own, ...files.filter(isConfig)])]
}
