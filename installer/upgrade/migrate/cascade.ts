import fs from 'node:fs'
import path from 'node:path'
import { toData, UNKNOWN } from '../../../project/edit/node'
import { unlessBroken } from '../../../project/errors'
import { asRecord, parseJson } from '../../../project/json'
import { foldersUpFrom } from '../../../project/paths'
import type { UpgradeContext } from '../context'
import { LOOKUP_ORDER } from '../existing'
import type { OldConfig } from './old-config'

/** Of several in one folder, ESLint reads the first. */
const BY_PRIORITY = LOOKUP_ORDER.eslintrc

export function isBelow(folder: string, parent: string): boolean {
  return folder !== parent && (parent === '' || folder.startsWith(`${parent}/`))
}

/** One config for each folder, parents first. */
export function listCascade({ configFiles }: UpgradeContext): string[] {
  const rank = (file: string): number => BY_PRIORITY.indexOf(path.basename(file))
  const isShadowed = (file: string): boolean => configFiles.some(other => (
    path.dirname(other) === path.dirname(file) && rank(other) < rank(file)
  ))
  return configFiles
    .filter(file => !isShadowed(file))
    .sort((first, second) => first.split(path.sep).length - second.split(path.sep).length)
}

export function isRoot(config: OldConfig): boolean {
  const field = config.fields.get('root')
  const value = toData(field?.value)
  return field && value === UNKNOWN ? config.refuse(field, 'computes root') : value === true
}

function holdsConfig(file: string, { draft }: UpgradeContext): boolean {
  const text = draft.read(file)
  if (text === undefined) return false
  if (!file.endsWith('package.json')) return true
  return 'eslintConfig' in asRecord(unlessBroken(() => parseJson(text, file)))
}

/** Flat config has no cascade, so a config further up in the repository would stop counting. */
export function assertNoParent(top: OldConfig, context: UpgradeContext): void {
  const { dir } = context
  if (top.dir === dir && isRoot(top)) return
  const repository = foldersUpFrom(dir).find(folder => fs.existsSync(path.join(folder, '.git')))
  if (!repository) return
  const parent = foldersUpFrom(dir, repository)
    .slice(1)
    .flatMap(folder => BY_PRIORITY.map(name => path.join(folder, name)))
    .find(file => holdsConfig(file, context))
  if (!parent) return
  top.refuse(
    top.document.root,
    `inherits from ${parent}, which flat config would not read`,
    'Set "root" to true, name that file in "extends"',
  )
}
