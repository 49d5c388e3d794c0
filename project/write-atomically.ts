import fs from 'node:fs'
import path from 'node:path'
import { isLink, realPath } from './disk'
import { errorCode } from './errors'

/**
 * A folder that takes no new file, a file that is mounted or held open, or one of another owner.
 */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EBUSY', 'EXDEV', 'EROFS']

/** Always the same name, so that the next run can clear away what a killed one left. */
export function locateTemporaryCopy(file: string): string {
  const target = realPath(file)
  return path.join(path.dirname(target), `.${path.basename(target)}.stratalint-tmp`)
}

function replace(
  file: string,
  bytes: Buffer,
  mode: number | undefined,
  old: fs.Stats | undefined,
): void {
  const copy = locateTemporaryCopy(file)
  try {
    // The copy of a private file must never be open to more people than the file is.
    fs.writeFileSync(copy, bytes, { mode })
    const { uid, gid } = fs.statSync(copy)
    if (old && (old.uid !== uid || old.gid !== gid)) fs.chownSync(copy, old.uid, old.gid)
    if (old && mode !== undefined) fs.chmodSync(copy, mode)
    fs.renameSync(copy, realPath(file))
  } catch (error) {
    if (fs.existsSync(copy)) fs.rmSync(copy)
    throw error
  }
}

/**
 * A killed process leaves the old content or the new, never a part. Links, the owner and the mode
 * stay, unless `mode` is given; where a rename would lose one of them, the file is written in place.
 */
export function writeAtomically(file: string, bytes: Buffer, mode?: number): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  const old = fs.statSync(file, { throwIfNoEntry: false })
  const hasOtherName = old ? old.nlink > 1 : isLink(file)
  try {
    if (!hasOtherName) return replace(file, bytes, mode ?? old?.mode, old)
  } catch (error) {
    if (!CANNOT_REPLACE.includes(errorCode(error) ?? '')) throw error
  }
  fs.writeFileSync(file, bytes, { mode })
  if (old && mode !== undefined && mode !== old.mode) fs.chmodSync(file, mode)
}
