// Questions about what is on the disk. None throws for a path that does not exist.
import fs from 'node:fs'
import path from 'node:path'

/** Follows links in as much of the path as exists. */
export function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file)
  const parent = path.dirname(file)
  return parent === file ? file : path.join(realPath(parent), path.basename(file))
}

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile()
}

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory()
}

export function isLink(file: string): boolean {
  if (!isFolder(path.dirname(file))) return false
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() === true
}

/** True for a link that leads nowhere, too. */
export function isPresent(file: string): boolean {
  return fs.existsSync(file) || isLink(file)
}

export function isExecutable(file: string): boolean {
  return isFile(file) && (process.platform === 'win32' || (fs.statSync(file).mode & 0o111) !== 0)
}

/** The names in a folder, sorted. */
export function listFolder(dir: string): string[] {
  return isFolder(dir) ? fs.readdirSync(dir).sort() : []
}

/** The first of `names` that `folder` holds. */
export function firstPresent(folder: string, names: readonly string[]): string | undefined {
  return names.find(name => fs.existsSync(path.join(folder, name)))
}

export function isSameFolder(one: string, other: string): boolean {
  return fs.existsSync(one) && fs.realpathSync.native(one) === fs.realpathSync.native(other)
}
