import fs from 'node:fs'

/** What editors and tools leave beside the code, and no config or compiler looks for. */
const LITTER = /(?:~|\.sw[a-p]|\.log|\.orig|\.tsbuildinfo)$|^\.(?:#|DS_Store$|\w+cache$|git$)/

export function stat(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export const isFile = (file: string): boolean => stat(file)?.isFile() ?? false

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file)

/** The change time moves with any write, even one that restores the size and modification time. */
function describe(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent'
}

/** For a folder, it changes when an entry comes or goes. */
export function stampPath(file: string): string {
  return describe(stat(file))
}

/** A folder counts as no file. */
export function stampFile(file: string): string {
  const stats = stat(file)
  return describe(stats?.isDirectory() ? undefined : stats)
}

export function listFolder(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !LITTER.test(name))
  } catch {
    return []
  }
}

export const listNames = (folder: string): string[] => listFolder(folder).map(({ name }) => name)

export type SavedStamps = [path: string, stamp: string][]

/** Remembers the stamp of each path, to tell later whether it still holds. */
export class Stamps {
  private readonly known = new Map<string, string>()

  constructor(private readonly stamp: (path: string) => string) {}

  has(path: string): boolean {
    return this.known.has(path)
  }

  /** Call it before the path is read, so that a write in between shows as a change. */
  add(path: string): void {
    if (!this.known.has(path)) this.known.set(path, this.stamp(path))
  }

  /** For a file that was read some time after `since`. If written since, it counts as changed. */
  addAfterRead(file: string, since: number): void {
    if (this.known.has(file)) return
    const stamp = this.stamp(file)
    const isAsRead = (stat(file)?.ctimeMs ?? Infinity) < since
    this.known.set(file, isAsRead ? stamp : 'unknown')
  }

  hasChanged(): boolean {
    for (const [path, stamp] of this.known) {
      if (this.stamp(path) !== stamp) return true
    }
    return false
  }

  /** Whether stamps that were saved earlier still hold. Its own must have been found unchanged. */
  agreesWith(saved: SavedStamps): boolean {
    return saved.every(([path, stamp]) => (this.known.get(path) ?? this.stamp(path)) === stamp)
  }

  /** Takes in stamps that were saved earlier and still hold. */
  save(earlier: SavedStamps): SavedStamps {
    return [...earlier.filter(([path]) => !this.known.has(path)), ...this.known]
  }

  /** The paths that have changed, which count as unchanged from now on. */
  takeChanged(): string[] {
    const changed: string[] = []
    for (const [path, before] of this.known) {
      const now = this.stamp(path)
      if (now === before) continue
      this.known.set(path, now)
      changed.push(path)
    }
    return changed
  }
}
