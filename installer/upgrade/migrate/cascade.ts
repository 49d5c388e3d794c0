import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken, UserError } from '../../../project/errors'
import { asRecord, parseJson } from '../../../project/json'
import { toData, UNKNOWN } from '../../../project/edit/node'
import type { UpgradeContext } from '../context'
import type { OldConfig } from './old-config'
import { relativeTo } from './program'

/** Of several in one folder, ESLint reads the first. */
const BY_PRIORITY = ['.eslintrc.js', '.eslintrc.cjs', '.eslintrc.yaml', '.eslintrc.yml', '.eslintrc.json', '.eslintrc', 'package.json']

export function isBelow(folder: string, parent: string): boolean {
  return folder !== parent && (parent === '' || folder.startsWith(`${parent}/`))
}

/** One config for each folder, parents first. */
export function listCascade({ dir, configFiles }: UpgradeContext): string[] {
  const outside = configFiles.find(file => relativeTo(dir, file).startsWith('../'))
  if (outside) throw new UserError(`${outside}:1:1 serves more than ${dir}. Run the command in ${path.dirname(outside)}.`)
  const rank = (file: string): number => BY_PRIORITY.indexOf(path.basename(file))
  return configFiles
    .filter(file => !configFiles.some(other => path.dirname(other) === path.dirname(file) && rank(other) < rank(file)))
    .sort((first, second) => first.split(path.sep).length - second.split(path.sep).length)
}

export function isRoot(config: OldConfig): boolean {
  const field = config.fields.get('root')
  const value = toData(field?.value)
  return field && value === UNKNOWN ? config.refuse(field, 'computes root') : value === true
}

/** Flat config has no cascade, so a config further up in the repository would silently stop counting. */
export function assertNoParent(top: OldConfig, { dir, draft }: UpgradeContext): void {
  if (top.dir === dir && isRoot(top)) return
  const isConfig = (file: string): boolean => {
    const text = draft.read(file)
    return text !== undefined && (!file.endsWith('package.json') || 'eslintConfig' in asRecord(unlessBroken(() => parseJson(text, file))))
  }
  let parent: string | undefined
  for (let folder = dir; !fs.existsSync(path.join(folder, '.git'));) {
    if (folder === path.dirname(folder)) return
    folder = path.dirname(folder)
    parent ??= BY_PRIORITY.map(name => path.join(folder, name)).find(isConfig)
  }
  if (parent) {
    top.refuse(top.document.root, `inherits from ${parent}, which flat config would not read`, 'Set "root" to true, name that file in "extends"')
  }
}
