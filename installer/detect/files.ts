import fs from 'node:fs'
import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { dirname, join, listParents, relativePath } from '../../project/paths'
import { readText } from '../../project/text'
import { listWithGit } from './git-files'

export interface Listing {
  /** Sorted. What git ignores is left out, and so is node_modules. */
  files: string[]
  /** Submodules and other repositories inside this one. */
  repositories: string[]
  gitignoreFiles: string[]
  /** Whether a .gitignore covers a path, which need not exist. A folder ends with a slash. */
  isIgnored: (file: string) => boolean
}

class Gitignores {
  readonly files: string[] = []
  private readonly rules = new Map<string, Ignore>()

  constructor(private readonly root: string) {}

  /** Takes in the .gitignore of a folder, if it has one. */
  read(dir: string): void {
    const text = readText(path.join(this.root, dir, '.gitignore'))
    if (text === undefined) return
    this.files.push(join(dir, '.gitignore'))
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text)
    this.rules.set(path.resolve(this.root, dir), rules)
  }

  covers(file: string): boolean {
    const absolute = path.resolve(this.root, file)
    const slash = file.endsWith('/') ? '/' : ''
    for (const dir of listParents(absolute)) {
      const verdict = this.rules.get(dir)?.test(relativePath(dir, absolute) + slash)
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored
    }
    return false
  }
}

function readFolder(dir: string, isRoot: boolean): fs.Dirent[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true })
  } catch (error) {
    // Git too skips a folder that it may not read, such as the volume of a database.
    if (!isRoot && ['EACCES', 'EPERM', 'ENOENT'].includes(errorCode(error) ?? '')) return []
    throw new UserError(`Cannot read ${dir}: ${errorMessage(error)}. Check its permissions.`)
  }
}

function walk(root: string, gitignores: Gitignores): string[] {
  const files: string[] = []
  const pending = ['.']
  for (const dir of pending) {
    const entries = readFolder(path.join(root, dir), dir === '.')
    if (entries.some(({ name }) => name === '.gitignore')) gitignores.read(dir)
    for (const entry of entries) {
      const file = join(dir, entry.name)
      if (entry.name === 'node_modules' || entry.name === '.git') continue
      if (gitignores.covers(entry.isDirectory() ? `${file}/` : file)) continue
      if (entry.isDirectory()) pending.push(file)
      else if (entry.isFile() || entry.isSymbolicLink()) files.push(file)
    }
  }
  return files
}

export function listFiles(root: string): Listing {
  const gitignores = new Gitignores(root)
  const listed = listWithGit(root)
  if (listed) {
    for (let up = listed.depth; up > 0; up--) gitignores.read('../'.repeat(up))
    // A .gitignore may ignore itself, as those in caches do, so the list may lack the root's.
    gitignores.read('.')
    const nested = listed.files.filter(file => file.endsWith('/.gitignore'))
    for (const file of nested) gitignores.read(dirname(file))
  }
  return {
    files: (listed?.files ?? walk(root, gitignores)).sort(),
    repositories: listed?.repositories ?? [],
    gitignoreFiles: gitignores.files,
    isIgnored: file => gitignores.covers(file),
  }
}
