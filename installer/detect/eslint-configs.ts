import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import { readJsonObject } from '../../project/json'
import { basename } from '../../project/paths'

function holdsConfig(root: string, file: string): boolean {
  const name = basename(file)
  if (name !== 'package.json') return ESLINT_CONFIG_FILES.includes(name)
  const manifest = unlessBroken(() => readJsonObject(path.join(root, file)))
  return Boolean(manifest?.eslintConfig)
}

/** Paths are relative to `root`. */
export function findEslintConfigs(root: string, files: string[]): string[] {
  // The root's own count even where git ignores them, since ESLint still reads them.
  const own = ESLINT_CONFIG_FILES.filter(name => fs.existsSync(path.join(root, name)))
  return [...new Set([...own, ...files.filter(file => holdsConfig(root, file))])]
}
