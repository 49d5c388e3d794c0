import fs from 'node:fs'
import path from 'node:path'
import { isFile } from '../../project/disk'
import { Draft } from '../../project/draft'
import { UserError } from '../../project/errors'
import type { FileChange } from '../../project/file-change'
import { OWN_NAME } from '../../project/own-package'
import { foldersUpFrom, relativePath } from '../../project/paths'
import { planOwnDependency } from '../plan/own-dependency'
import { listTemplateFiles } from './template'

export interface LayerPlan {
  name: string
  changes: FileChange[]
  /** Files of the folder's own that stay in place of ours. */
  kept: string[]
}

/** The last major that reads both formats. */
const ESLINT_RANGE = '^9.39.0'
const NAME_PART = /^[a-z\d][\w.-]*$/

/** `@acme/eslint-config` is a folder in a folder. */
function namePackage(dir: string): string {
  const tidy = (part: string): string => part.trim().toLowerCase().replace(/\s+/g, '-')
  const parent = path.basename(path.dirname(dir))
  const name = tidy(path.basename(dir))
  const scope = parent.startsWith('@') ? tidy(parent.slice(1)) : undefined
  const fullName = scope === undefined ? name : `@${scope}/${name}`
  const isValid = NAME_PART.test(name) && NAME_PART.test(scope ?? name)
  if (isValid && ![OWN_NAME, 'eslint', 'eslint-config'].includes(fullName)) return fullName
  throw new UserError(`The package is named after its folder, and "${fullName}" will not do. `
    + 'Name a folder such as eslint-config-acme or @acme/eslint-config.')
}

/** A link counts even where it leads nowhere. */
function isTaken(file: string): boolean {
  return foldersUpFrom(path.dirname(file)).some(isFile) || fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined
}

/** Writes nothing. `from` says where this package comes from, as it does for `init`. */
export function planLayer(folder: string, from: string | undefined): LayerPlan {
  const dir = path.resolve(folder)
  const name = namePackage(dir)
  const notFolder = foldersUpFrom(dir).find(isFile)
  if (notFolder) throw new UserError(`${notFolder} is a file. Name a new or an empty folder.`)

  const draft = new Draft()
  const own = planOwnDependency(dir, { dependencies: {} }, from, draft)
  const { required, optional } = listTemplateFiles(name, { eslint: ESLINT_RANGE, [OWN_NAME]: own.spec })
  const files = Object.entries({ ...required, ...optional })
  const taken = files.map(([file]) => file).filter(file => isTaken(path.join(dir, file)))
  const inTheWay = [
    ...taken.filter(file => file in required),
    ...draft.changes().filter(({ before }) => before).map(change => relativePath(dir, change.path)),
  ]
  if (inTheWay.length > 0) {
    throw new UserError(`${dir} already has ${inTheWay.join(', ')}, and nothing is overwritten. `
      + 'Name a new or an empty folder.')
  }
  for (const [file, text] of files) {
    if (!taken.includes(file)) draft.write(path.join(dir, file), text)
  }
  return { name, changes: draft.changes(), kept: taken }
}
