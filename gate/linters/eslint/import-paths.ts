// Works out which file an import names from the names of the repository's files alone. No rule's
// finding rests on that: it only decides where an old text's import is pointed, and which files are
// worth linting.
import fs from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { SOURCE_EXTENSIONS } from '../../../configs/plain-extensions'
import { foldersUpFrom } from '../../../project/paths'

const IMPORT = /(\b(?:from|import|require(?:\.resolve)?)\s*(?:\(\s*(?:\/\*[^*]*\*\/\s*)*)?(['"`]))([^'"`\s?]+)/g
const ELIDED_EXTENSIONS = [...SOURCE_EXTENSIONS, 'json']
const ELIDED_EXTENSION = new RegExp(String.raw`(?:\.d)?\.(?:${ELIDED_EXTENSIONS.join('|')})$`)

/** The path in an import, an export or a call of `require`, and where it starts in the text. */
export interface Specifier {
  name: string
  offset: number
}

/** A file, and the part of its path that an import spells out. */
export interface Target {
  file: string
  spelling: string
}

export function findSpecifiers(text: string): Specifier[] {
  return [...text.matchAll(IMPORT)]
    .map(({ 1: lead = '', 3: name = '', index }) => ({ name, offset: index + lead.length }))
}

export const isRelative = (name: string): boolean => /^\.\.?(?:\/|$)/.test(name)

/**
 * The ways to name a file: in full, without its extension, as what it compiles to, and as its
 * folder.
 */
export function listSpellings(file: string): string[] {
  const stem = file.replace(ELIDED_EXTENSION, '')
  const compiled = file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js')
  const folder = path.posix.basename(stem) === 'index' ? [path.posix.dirname(stem)] : []
  return [...new Set([file, stem, compiled, file.replace(/\.tsx$/, '.jsx'), ...folder])]
}

function countSharedFolders(one: string, other: string): number {
  const first = one.split('/').slice(0, -1)
  const second = other.split('/')
  const parting = first.findIndex((folder, index) => folder !== second[index])
  return parting < 0 ? first.length : parting
}

/** The files of one state of the repository, by the names that they can be imported under. */
export class ImportTargets {
  private readonly byLastName = new Map<string, Target[]>()

  constructor(private readonly root: string, files: string[]) {
    for (const file of files) {
      for (const spelling of listSpellings(file)) {
        const lastName = path.posix.basename(spelling)
        const targets = this.byLastName.get(lastName) ?? []
        targets.push({ file, spelling })
        this.byLastName.set(lastName, targets)
      }
    }
  }

  /**
   * Every file that the import may mean. For an alias, those nearest to the importer whose paths
   * end as it does.
   */
  find(name: string, importer: string): Target[] {
    const isExact = isRelative(name)
    const wanted = (isExact ? path.posix.join(importer, '..', name) : name).replace(/\/$/, '')
    const candidates = this.byLastName.get(path.posix.basename(wanted)) ?? []
    if (isExact) return candidates.filter(({ spelling }) => spelling === wanted)
    if (candidates.length === 0 || this.isPackage(name, importer)) return []
    // An alias stands for the first part of a path, as in `@/lib/api`, or for the first two:
    // `@shop/core/lib/api`.
    for (const skipped of /^@[^/]/.test(name) ? [0, 1, 2] : [0, 1]) {
      const tail = wanted.split('/').slice(skipped).join('/')
      const matches = candidates.filter(({ spelling }) => `/${spelling}`.endsWith(`/${tail}`))
      if (matches.length === 0) continue
      const nearest = Math.max(...matches.map(({ file }) => countSharedFolders(importer, file)))
      return matches.filter(({ file }) => countSharedFolders(importer, file) === nearest)
    }
    return []
  }

  /** A package of the workspace is a link to files of the repository, and does not count. */
  private isPackage(name: string, importer: string): boolean {
    if (isBuiltin(name) || name.includes(':')) return true
    const packageName = name.split('/').slice(0, name.startsWith('@') ? 2 : 1).join('/')
    return foldersUpFrom(path.dirname(path.join(this.root, importer)))
      .map(folder => path.join(folder, 'node_modules', packageName))
      .filter(dir => fs.existsSync(dir))
      .some(dir => fs.realpathSync(dir).split(path.sep).includes('node_modules'))
  }
}
