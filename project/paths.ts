// Paths as text. A relative one has forward slashes on every system, and `.` is the folder that it
// starts from.
import path from 'node:path'

export const { basename, dirname, extname, join } = path.posix

export function relativePath(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join('/') || '.'
}

/** The relative path `file` as seen from `dir`, which holds it. */
export function pathBelow(dir: string, file: string): string {
  if (dir === file) return '.'
  return dir === '.' ? file : file.slice(dir.length + 1)
}

/** True for the folder itself, too. */
export function isInside(parent: string, file: string): boolean {
  const relative = path.relative(parent, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** `dir` and the folders above it, nearest first, as far as `top` or the start of the path. */
export function foldersUpFrom(dir: string, top?: string): string[] {
  const parent = path.dirname(dir)
  return dir === top || parent === dir ? [dir] : [dir, ...foldersUpFrom(parent, top)]
}

/** The folders that hold `file`, nearest first. */
export function listParents(file: string): string[] {
  return foldersUpFrom(file).slice(1)
}

export function findNearestParent(
  file: string,
  dirs: { has: (dir: string) => boolean },
): string | undefined {
  return listParents(file).find(dir => dirs.has(dir))
}
