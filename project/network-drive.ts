// On Windows, git and `realpath` both name a mapped drive by its share: Z:\app is \\server\team\app.
// Cmd.exe cannot stand in such a folder. It goes on in C:\Windows, and runs the command there.
import fs from 'node:fs'
import { win32 } from 'node:path'
import { UserError } from './errors'

/** Network drives are given letters from the end. */
const DRIVES = [...'ZYXWVUTSRQPONMLKJIHGFEDCBA'].map(letter => `${letter}:\\`)

function findDriveTarget(drive: string): string | undefined {
  try {
    return fs.realpathSync.native(drive)
  } catch {
    return undefined
  }
}

/** The folder as cmd.exe can enter it. The drive of `currentDir` is tried first. */
export function toDrivePath(folder: string, currentDir: string, findTarget = findDriveTarget): string {
  if (!/^[\\/]{2}/.test(folder)) return folder
  const current = win32.parse(currentDir).root.toUpperCase()
  for (const drive of [...DRIVES.filter(each => each === current), ...DRIVES]) {
    const target = findTarget(drive)
    if (target === undefined) continue
    const way = win32.relative(target, folder)
    const isBelow = way.split('\\')[0] !== '..' && !win32.isAbsolute(way)
    if (isBelow) return win32.join(drive, way)
  }
  throw new UserError(`Windows cannot run a package manager in the network folder ${folder}. `
    + 'Map the share to a drive letter, and run the command from that drive.')
}
