// A throwaway copy of a project, in which another release of a package can be tried. Node follows a
// link before it resolves imports, so the project's files are copied, and what is installed is linked.
import fs from 'node:fs'
import path from 'node:path'
import { isFolder, isPresent, listFolder, realPath } from '../../project/disk'
import { foldersUpFrom, isInside, listParents } from '../../project/paths'
import { listFiles } from '../detect/files'

/** Absolute folders. */
export interface Original {
  /** The top of the repository, since a config may read from above the project. */
  base: string
  /** The folder of the lockfile. */
  top: string
  dir: string
  usesPlugAndPlay: boolean
}

/** A config may read a generated file that git ignores, but not a dump or a build. */
const LARGEST_IGNORED_FILE = 2 ** 20

/** A junction needs no privileges on Windows. Elsewhere the type is ignored. */
export function linkFolder(target: string, link: string): void {
  fs.mkdirSync(path.dirname(link), { recursive: true })
  fs.symlinkSync(target, link, 'junction')
}

/** Folders with a dot are left out, so a tool that caches in node_modules writes to the copy's. */
export function listPackageNames(modules: string): string[] {
  return listFolder(modules).flatMap((name) => {
    if (!name.startsWith('@')) return name.startsWith('.') && name !== '.bin' ? [] : name
    return listFolder(path.join(modules, name)).map(inner => `${name}/${inner}`)
  }).filter(name => isFolder(path.join(modules, name)))
}

export class ProjectCopy {
  /** Each node_modules of the copy. They are real folders, so a change in one stays in the copy. */
  readonly moduleFolders: string[] = []
  private readonly files: Set<string>
  private readonly folders: Set<string>

  /** `dir` is an empty folder, which the caller removes. */
  constructor(private readonly original: Original, private readonly dir: string) {
    const { base, top } = original
    this.files = new Set(listFiles(top).files.map(file => path.join(top, file)))
    this.folders = new Set([...foldersUpFrom(original.dir), ...[...this.files].flatMap(listParents)])
    this.copyFolder(base)
    for (const above of foldersUpFrom(base).slice(1)) {
      this.linkPackages(path.join(above, 'node_modules'), path.join(dir, 'node_modules'))
    }
  }

  /** The place in the copy for an absolute path of the project. */
  locate(file: string): string {
    return path.join(this.dir, 'project', path.relative(this.original.base, file))
  }

  /** Puts the project's own paths into a message from the copy. */
  restorePaths(text: string): string {
    return text.replaceAll(this.locate(this.original.base), () => this.original.base)
  }

  private copyFolder(folder: string): void {
    fs.mkdirSync(this.locate(folder), { recursive: true })
    for (const name of listFolder(folder)) {
      const source = path.join(folder, name)
      const stats = fs.existsSync(source) ? fs.statSync(source) : undefined
      if (name === '.git' || !stats) continue
      if (name === 'node_modules') {
        if (!this.original.usesPlugAndPlay) this.linkPackages(source, this.locate(source))
      } else if (this.folders.has(source)) {
        this.copyFolder(source)
      } else if (stats.isDirectory()) {
        // Yarn would write to its cache through a link.
        const isYarns = source.split(path.sep).includes('.yarn')
        if (!isYarns) linkFolder(source, this.locate(source))
      } else if (stats.isFile() && (this.files.has(source) || stats.size <= LARGEST_IGNORED_FILE)) {
        fs.copyFileSync(source, this.locate(source), fs.constants.COPYFILE_FICLONE)
      }
    }
  }

  private linkPackages(modules: string, copy: string): void {
    this.moduleFolders.push(copy)
    for (const name of listPackageNames(modules)) {
      const link = path.join(copy, name)
      if (isPresent(link)) continue
      const real = realPath(path.join(modules, name))
      // A member of the workspace may be what imports the team's package.
      const isMember = isInside(this.original.top, real) && this.folders.has(real)
      linkFolder(isMember ? this.locate(real) : real, link)
    }
  }
}
