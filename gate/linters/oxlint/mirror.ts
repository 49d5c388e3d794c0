// oxlint reads only files. A mirror is a temporary folder that looks like the project, but has some
// files of its own. All else in it is a link, so configs, plugins and imports are found as usual.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { errorCode } from '../../../project/errors'
import { OXLINT_CONFIG_FILES } from '../../../project/oxlint/config'
import { foldersUpFrom, isInside } from '../../../project/paths'

/** All that oxlint looks for above the repository. */
const INHERITED = ['node_modules', ...OXLINT_CONFIG_FILES]
/** It hides a rule's problems in a file only up to a count, so old ones would come up as new. */
const SUPPRESSIONS = 'oxlint-suppressions.json'

function listEntries(dir: string, root: string): string[] {
  if (!isInside(root, dir)) return INHERITED.filter(name => fs.existsSync(path.join(dir, name)))
  const isFolder = fs.existsSync(dir) && fs.statSync(dir).isDirectory()
  return isFolder ? fs.readdirSync(dir).filter(name => name !== SUPPRESSIONS) : []
}

/** False if the place is taken. Windows lets anyone link a folder, but not a file. */
function link(target: string, place: string): boolean {
  if (fs.existsSync(place)) return false
  const isWindows = process.platform === 'win32'
  const stats = isWindows ? fs.statSync(target, { throwIfNoEntry: false }) : undefined
  try {
    fs.symlinkSync(target, place, stats?.isDirectory() ? 'junction' : 'file')
    return true
  } catch (error) {
    if (errorCode(error) !== 'EPERM') throw error
    if (stats?.isFile()) fs.copyFileSync(target, place, fs.constants.COPYFILE_EXCL)
    return false
  }
}

/**
 * Calls `use` while there is a mirror of the repository `root` that holds `files`, by absolute
 * path. `locate` gives the place of a real path in the mirror.
 */
export function withMirror<Result>(
  root: string,
  files: Map<string, Buffer>,
  use: (locate: (real: string) => string) => Result,
): Result {
  const above = foldersUpFrom(root).slice(1)
  const top = above.findLast(dir => listEntries(dir, root).length > 0) ?? root
  const mirror = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-oxlint-')))
  const locate = (real: string): string => path.join(mirror, path.relative(top, real))
  const links: string[] = []
  try {
    // Every write comes before the first link, so that none can go through one.
    const folders = new Set([...files.keys()].flatMap(file => foldersUpFrom(path.dirname(file), top)))
    for (const dir of folders) fs.mkdirSync(locate(dir), { recursive: true })
    for (const [file, bytes] of files) fs.writeFileSync(locate(file), bytes)
    for (const dir of folders) {
      for (const target of listEntries(dir, root).map(name => path.join(dir, name))) {
        if (link(target, locate(target))) links.push(locate(target))
      }
    }
    return use(locate)
  } finally {
    for (const place of links) fs.unlinkSync(place)
    fs.rmSync(mirror, { recursive: true, force: true, maxRetries: 3 })
  }
}
