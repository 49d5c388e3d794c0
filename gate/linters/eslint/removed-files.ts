// Resolvers and TypeScript read the disk, where a file that the change deletes or renames is gone.
// Linted as it is, an old text would seem to have had its broken import all along. So the removed
// files are copied to a temporary folder, and old texts are linted with their imports pointed
// there.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { foldersUpFrom } from '../../../project/paths'
import type { Area } from '../../area'
import type { ChangeSet, Version } from '../../changes/change-set'
import { isAsset, isSourceFile } from '../../changes/file-kinds'
import type { GitSnapshot } from '../../changes/snapshot'
import {
  byPosition,
  type Linter,
  type LintOptions,
  type Message,
  needsTypes,
  type OldSource,
  type RulesMeta,
  type Source,
} from '../linter'
import { findSpecifiers, ImportTargets, isRelative, listSpellings } from './import-paths'

const UNRESOLVED_RULE = /\/(?:no-unresolved|no-missing-(?:import|require))$/
/** To these, what comes from a missing file is of an unknown type. */
const UNSAFE_RULE = /\/no-unsafe-(?:argument|assignment|call|member-access|return)$/

/** What may follow the last name in the path of an import. */
const PATH_ENDINGS = ['\'', '"', '`', '/\'', '/"', '?']
/** `import '.'` and `import '..'` name an index file without a word of its path. */
const INDEX_ENDINGS = ['.\'', '."', './\'', './"']

/** The path of an import that was replaced. */
interface Shift {
  line: number
  /** Its last column in the new text, counted from one. */
  end: number
  name: string
  replacement: string
}

interface Redirected {
  source: Source
  shifts: Shift[]
}

interface RemovalSetUp {
  area: Area
  changes: ChangeSet
  snapshot: GitSnapshot
  linter: Linter
  rulesMeta: RulesMeta
}

/** The files that every base has and the new state lacks. */
export function listRemovedFiles({ bases }: ChangeSet): Version[] {
  const [first = [], ...others] = bases.map((base) => {
    const present = new Set(base.map(({ after }) => after?.path))
    return base.flatMap(({ before }) => (before && !present.has(before.path) ? before : []))
  })
  const otherPaths = others.map(versions => new Set(versions.map(version => version.path)))
  return first.filter(version => otherPaths.every(paths => paths.has(version.path)))
}

function toSpecifier(fromFile: string, target: string): string {
  const relative = path.relative(path.dirname(fromFile), target)
  // On Windows there is no relative path to another drive.
  const needsDot = !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..'
  return `${needsDot ? './' : ''}${relative.replaceAll(path.sep, '/')}`
}

function restoreColumn(line: number, column: number, shifts: Shift[]): number {
  let restored = column
  for (const shift of shifts) {
    if (shift.line !== line || shift.end >= column) continue
    restored += shift.name.length - shift.replacement.length
  }
  return restored
}

/** Places and words a message as in the text before its imports were redirected. */
function shiftBack(found: Message, shifts: Shift[]): Message {
  const { line, column, endLine = line, endColumn, message } = found
  const own = shifts.find(shift => shift.line === line && shift.end >= column)
  return {
    ...found,
    column: restoreColumn(line, column, shifts),
    endColumn: endColumn && restoreColumn(endLine, endColumn, shifts),
    message: own ? message.replace(own.replacement, () => own.name) : message,
    fix: undefined,
    suggestions: undefined,
  }
}

/**
 * The copies in `twin` have to find the same packages as in `dir`, and be the same kind of module.
 */
function mirrorPackage(dir: string, twin: string): void {
  const isLacking = (name: string): boolean => (
    fs.existsSync(path.join(dir, name)) && !fs.existsSync(path.join(twin, name))
  )
  if (isLacking('package.json')) {
    fs.copyFileSync(path.join(dir, 'package.json'), path.join(twin, 'package.json'))
  }
  if (isLacking('node_modules')) {
    fs.symlinkSync(path.join(dir, 'node_modules'), path.join(twin, 'node_modules'), 'junction')
  }
}

/** The files that a change deletes or renames. Close it. */
export class RemovedFiles {
  private readonly root: string
  private readonly removed: Map<string, Version>
  private readonly brokenImporters = new Set<string>()
  private oldTargets?: ImportTargets
  private copiesDir?: string

  constructor(private readonly setUp: RemovalSetUp, removed: Version[]) {
    this.root = setUp.area.repository.root
    this.removed = new Map(removed.map(version => [version.path, version]))
  }

  /** The files outside `changed` in which a rule would report the import of a removed file. */
  async findBrokenImporters(changed: Version[]): Promise<Version[]> {
    const { area, changes, snapshot } = this.setUp
    const changedPaths = new Set(changed.map(version => version.path))
    const candidates = snapshot.search(this.listSearchWords())
      .filter(file => isSourceFile(file) && area.contains(file) && !changedPaths.has(file))
      .flatMap(file => snapshot.listVersions().get(file) ?? [])
    if (candidates.length === 0) return []

    const texts = changes.read(candidates.map(({ id }) => id), area.settings.maxFileSize)
    const newTargets = new ImportTargets(this.root, snapshot.listPaths())
    const isLost = (name: string, importer: string): boolean => {
      const removed = this.findRemoved(name, importer)
      if (removed === undefined) return false
      return !newTargets.find(name, importer).some(({ spelling }) => spelling === removed)
    }
    for (const { id, path: file } of candidates) {
      const imports = findSpecifiers(texts.get(id)?.text ?? '')
      const hasLostImport = imports.some(({ name }) => isLost(name, file))
      if (hasLostImport && await this.reportsMissingFiles(file)) this.brokenImporters.add(file)
    }
    return candidates.filter(version => this.isBrokenImporter(version.path))
  }

  isBrokenImporter(file: string): boolean {
    return this.brokenImporters.has(file)
  }

  /** Lints old texts as they were while the removed files were there. */
  async lintOld(sources: OldSource[], options: LintOptions): Promise<Message[][]> {
    const { linter } = this.setUp
    const readSurroundings = (): Source[] => (options.readSurroundings?.() ?? [])
      .filter(other => !this.removed.has(other.path))
      .map(other => this.redirect(other, other.path).source)

    const redirected = sources.map(source => this.redirect(source, source.oldPath))
    const results = await linter.lint(redirected.map(({ source }) => source), { readSurroundings })
    // Rules about the import's own text, such as its order or length, need it as it was written.
    const altered = sources.filter((_source, index) => redirected[index]?.shifts.length)
    const resultsAsWritten = await linter.lint(altered, { readSurroundings })

    return sources.map((source, index) => {
      const followed = results[index] ?? []
      const asWritten = resultsAsWritten[altered.indexOf(source)]
      if (!asWritten) return followed
      const aboutText = asWritten.filter(message => !this.followsImports(message))
      const settledRules = new Set(aboutText.map(({ ruleId }) => ruleId))
      const others = followed
        .filter(({ ruleId }) => !settledRules.has(ruleId))
        .map(message => shiftBack(message, redirected[index]?.shifts ?? []))
      return [...aboutText, ...others].sort(byPosition)
    })
  }

  close(): void {
    if (this.copiesDir) fs.rmSync(this.copiesDir, { recursive: true, force: true })
  }

  /** A file that imports a removed one holds one of these. */
  private listSearchWords(): string[] {
    const spellings = [...this.removed.keys()].flatMap(listSpellings)
    const names = new Set(spellings.map(spelling => path.posix.basename(spelling)))
    const words = [...names].flatMap(name => PATH_ENDINGS.map(ending => name + ending))
    return names.has('index') ? [...words, ...INDEX_ENDINGS] : words
  }

  private async reportsMissingFiles(file: string): Promise<boolean> {
    const { linter } = this.setUp
    const covered = await linter.filterCovered([file])
    if (covered.length === 0) return false
    const rules = await linter.listRules(file)
    return [...rules].some(rule => UNRESOLVED_RULE.test(rule) || UNSAFE_RULE.test(rule))
  }

  private followsImports({ ruleId }: Message): boolean {
    return UNRESOLVED_RULE.test(ruleId ?? '') || needsTypes(ruleId, this.setUp.rulesMeta)
  }

  private listOldPaths(): string[] {
    const { changes, snapshot } = this.setUp
    const [ownChanges = []] = changes.bases
    const arrivals = ownChanges.filter(({ before, after }) => before?.path !== after?.path)
    const added = new Set(arrivals.map(({ after }) => after?.path))
    const kept = snapshot.listPaths().filter(file => !added.has(file))
    return [...kept, ...this.removed.keys()]
  }

  /** The path, as the import spells it, of the removed file that it names. */
  private findRemoved(name: string, importer: string): string | undefined {
    this.oldTargets ??= new ImportTargets(this.root, this.listOldPaths())
    const targets = this.oldTargets.find(name, importer)
    // Where a file that stays fits as well, the import may never have meant the removed one.
    return targets.every(({ file }) => this.removed.has(file)) ? targets[0]?.spelling : undefined
  }

  /**
   * Makes the imports of a text from `oldPath` lead where they led, when it is read at `location`.
   */
  private redirect(
    source: Source,
    oldPath: string,
    location = path.join(this.root, source.path),
  ): Redirected {
    const oldDir = path.dirname(path.join(this.root, oldPath))
    const shifts: Shift[] = []
    let text = ''
    let copiedTo = 0
    for (const { name, offset } of findSpecifiers(source.text)) {
      const removed = this.findRemoved(name, oldPath)
      const hasMoved = isRelative(name) && oldDir !== path.dirname(location)
      if (removed === undefined && !hasMoved) continue
      const target = removed === undefined
        ? path.join(oldDir, name)
        : path.join(this.writeCopies(), removed)
      const replacement = toSpecifier(location, target)
      text += source.text.slice(copiedTo, offset) + replacement
      copiedTo = offset + name.length
      const lines = text.split('\n')
      shifts.push({ line: lines.length, end: lines.at(-1)?.length ?? 0, name, replacement })
    }
    return { source: { ...source, text: text + source.text.slice(copiedTo) }, shifts }
  }

  /** Gives the folder that stands for the top of the repository. */
  private writeCopies(): string {
    if (this.copiesDir) return this.copiesDir
    const { area, changes } = this.setUp
    const temporary = fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-removed-'))
    const copiesDir = fs.realpathSync.native(temporary)
    this.copiesDir = copiesDir

    const versions = [...this.removed.values()]
    const ids = versions.filter(version => !isAsset(version.path)).map(({ id }) => id)
    const texts = changes.read(ids, area.settings.maxFileSize)
    for (const { id, path: file } of versions) {
      const copy = path.join(copiesDir, file)
      const source: Source = { text: '', encoding: 'utf8', ...texts.get(id), path: file }
      const { text } = isSourceFile(file) ? this.redirect(source, file, copy).source : source
      fs.mkdirSync(path.dirname(copy), { recursive: true })
      fs.writeFileSync(copy, text)
    }
    const folders = versions.flatMap(version => (
      foldersUpFrom(path.join(this.root, version.path, '..'), this.root)
    ))
    for (const dir of new Set(folders)) {
      mirrorPackage(dir, path.join(copiesDir, path.relative(this.root, dir)))
    }
    return copiesDir
  }
}
