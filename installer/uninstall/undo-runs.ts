// Takes the recorded edits back, newest first, and then what is left of us in the ESLint configs.
import path from 'node:path'
import { realPath } from '../../project/disk'
import type { Draft } from '../../project/draft'
import { errorMessage, FileError, unlessBroken, UserError } from '../../project/errors'
import { isInside, relativePath } from '../../project/paths'
import { decodeText } from '../../project/text'
import { type Edit, type Reverted, revertEdit } from '../undo/edit'
import { type Run, UNDO_FILE } from '../undo/record'
import { listOwnVariables, stripConfig, usesAny } from './strip-config'

/** What became of one file that the user has changed since. */
export interface ChangedFile {
  /** Whether the installer made it. */
  isCreated: boolean
  kept: NonNullable<Reverted['kept']>[]
}

/** Whether the user's own entries use a variable whose import would go. */
function breaksConfig(
  file: string,
  current: Buffer | undefined,
  reverted: Buffer | undefined,
): boolean {
  if (!current || !reverted || !current.includes('stratalint')) return false
  const { text } = decodeText(reverted)
  return unlessBroken(() => {
    const remaining = listOwnVariables(file, text)
    const gone = listOwnVariables(file, decodeText(current).text)
      .filter(name => !remaining.includes(name))
    return usesAny(file, text, gone)
  }) ?? false
}

function revertInDraft(file: string, edit: Edit, draft: Draft): Reverted {
  const current = draft.readBytes(file)
  const reverted = revertEdit(file, current, edit)
  if (reverted.wasChanged && breaksConfig(file, current, reverted.bytes)) {
    return { bytes: current, wasChanged: true, kept: 'all' }
  }
  // What the user has added to a hook since is meant to run.
  const mode = edit.madeExecutable && !reverted.wasChanged ? { executable: false } : {}
  if (reverted.bytes) draft.write(file, reverted.bytes, mode)
  else draft.remove(file)
  return reverted
}

/**
 * No file outside `top` is touched. Gives the files that the user has changed, by absolute path.
 */
export function undoRuns(
  dir: string,
  top: string,
  runs: readonly Run[],
  draft: Draft,
): Map<string, ChangedFile> {
  const changed = new Map<string, ChangedFile>()
  for (const [name, edit] of runs.toReversed().flatMap(run => Object.entries(run))) {
    const file = path.resolve(dir, name)
    const place = realPath(path.dirname(file))
    if (!isInside(top, place) || relativePath(top, place).toLowerCase().split('/').includes('.git')) {
      throw new UserError(`${path.join(dir, UNDO_FILE)} names ${file}, which is no file of the project. `
        + 'Restore the record with git, or delete it.')
    }
    const { wasChanged, kept } = revertInDraft(file, edit, draft)
    if (!wasChanged) continue
    const earlier = changed.get(file)?.kept ?? []
    changed.set(file, { isCreated: edit.created === true, kept: kept ? [...earlier, kept] : earlier })
  }
  return changed
}

/** Gives a note if our package cannot be taken out of the config. */
export function stripConfigFile(file: string, mayDelete: boolean, draft: Draft): string[] {
  const original = draft.read(file) ?? ''
  if (!/stratalint|eslintrc\.layers/.test(original)) return []
  try {
    const { text, isEmpty } = stripConfig(file, original)
    if (isEmpty && mayDelete && text !== original) draft.remove(file)
    else draft.write(file, text)
    return []
  } catch (error) {
    if (error instanceof FileError) {
      // Once the package is gone, there is no command left to run again.
      throw new FileError(error.fault, `${error.fix}, or take stratalint out of that file by hand,`)
    }
    if (!(error instanceof UserError)) throw error
    return [`${errorMessage(error)} Take the layers out of it by hand; ESLint fails until you do.`]
  }
}
