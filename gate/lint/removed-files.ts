// Resolvers and TypeScript read the disk, where a file that the change deletes or renames is gone. Linted as it is, an
// old text would seem to have had its broken import all along. So the removed files are copied to a temporary folder,
// and the old texts are linted with their imports pointed there.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { foldersUpFrom } from '../../project/paths'
import type { ChangeSet, Version } from '../changes/change-set'
import { isAsset, isSourceFile } from './file-kinds'
import { findSpecifiers, ImportTargets, isRelative, listSpellings } from './import-paths'
import { type Finding, type Linter, replaceLint, type RulesMeta, type Source } from './linter'
import type { GitSnapshot } from './snapshot'

const UNRESOLVED_RULE = /\/(?:no-unresolved|no-missing-(?:import|require))$/
/** To these, what comes from a missing file is of an unknown type. */
const UNSAFE_RULE = /\/no-unsafe-(?:argument|assignment|call|member-access|return)$/

/** The path of an import that was replaced. `end` is its last column in the new text, counted from one. */
interface Shift {
  line: number
  end: number
  name: string
  replacement: string
}

interface Redirected {
  source: Source
  shifts: Shift[]
}

export interface RemovalSetUp {
  root: string
  changes: ChangeSet
  snapshot: GitSnapshot
  maxFileSize: number
}

function reportsMissingFiles(rules: ReadonlySet<string>): boolean {
  return [...rules].some(rule => UNRESOLVED_RULE.test(rule) || UNSAFE_RULE.test(rule))
}

function toSpecifier(fromFile: string, target: string): string {
  const relative = path.relative(path.dirname(fromFile), target)
  // On Windows there is no relative path to another drive.
  const needsDot = !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..'
  return `${needsDot ? './' : ''}${relative.replaceAll(path.sep, '/')}`
}

/** Places and words a finding as in the text before its imports were redirected. */
function shiftBack(finding: Finding, shifts: Shift[]): Finding {
  const restore = (line: number, column: number): number => shifts
    .filter(shift => shift.line === line && shift.end < column)
    .reduce((restored, { name, replacement }) => restored - replacement.length + name.length, column)
  const { line, column, endLine = line, endColumn } = finding
  const place = { column: restore(line, column), endColumn: endColumn && restore(endLine, endColumn) }
  const own = shifts.find(shift => shift.line === line && shift.end >= column)
  const message = own ? finding.message.replace(own.replacement, () => own.name) : finding.message
  return { ...finding, ...place, message, fix: undefined, suggestions: undefined }
}

/** The files that a change deletes or renames. Close it. */
export class RemovedFiles {
  private readonly removed: Map<string, Version>
  private readonly untouchedImporters = new Set<string>()
  private oldTargets?: ImportTargets
  private copiesDir?: string

  constructor(private readonly setUp: RemovalSetUp, removed: Version[]) {
    this.removed = new Map(removed.map(version => [version.path, version]))
  }

  /** The files that import something which is no longer there, and have a rule on that would tell. */
  async findImporters(isCandidate: (file: string) => boolean, linter: Linter): Promise<Version[]> {
    const { root, changes, snapshot, maxFileSize } = this.setUp
    const names = [...this.removed.keys()].flatMap(listSpellings).map(spelling => path.posix.basename(spelling))
    const endings = [...new Set(names)].flatMap(name => ['\'', '"', '`', '/\'', '/"', '?'].map(end => name + end))
    // `import '.'` and `import '..'` name an index file without a word of its path.
    if (names.includes('index')) endings.push('.\'', '."', './\'', './"')
    const candidates = snapshot.search(endings)
      .filter(file => isSourceFile(file) && isCandidate(file))
      .flatMap(file => snapshot.versions().get(file) ?? [])
    if (candidates.length === 0) return []
    const texts = changes.read(candidates.map(({ id }) => id), maxFileSize)
    const newTargets = new ImportTargets(root, snapshot.paths())
    const isLost = (name: string, file: string): boolean => {
      const lost = this.findRemoved(name, file)
      return lost !== undefined && !newTargets.find(name, file).some(({ spelling }) => spelling === lost)
    }
    for (const { id, path: file } of candidates) {
      if (!findSpecifiers(texts.get(id)?.text ?? '').some(({ name }) => isLost(name, file))) continue
      const wouldTell = await linter.covers(file) && reportsMissingFiles(await linter.rulesFor(file))
      if (wouldTell) this.untouchedImporters.add(file)
    }
    return candidates.filter(version => this.untouchedImporters.has(version.path))
  }

  /** A linter to which old texts look as they did while the removed files were there. */
  applyTo(linter: Linter, rulesMeta: RulesMeta): Linter {
    return replaceLint(linter, async (sources, surroundings) => {
      if (sources.some(({ oldPath }) => oldPath !== undefined)) {
        return this.lintOld(linter, sources, surroundings, rulesMeta)
      }
      const results = await linter.lint(sources, surroundings)
      // The way out is to repair the import. A fix that goes by the missing types would only do damage.
      return sources.map((source, index) => (results[index] ?? []).map(finding => (
        this.untouchedImporters.has(source.path) ? { ...finding, fix: undefined } : finding
      )))
    })
  }

  close(): void {
    if (this.copiesDir) fs.rmSync(this.copiesDir, { recursive: true, force: true })
  }

  /** Rules about the import's own text, such as its order or length, need the text as it was written. */
  private async lintOld(
    linter: Linter,
    sources: Source[],
    surroundings: () => Source[],
    rulesMeta: RulesMeta,
  ): Promise<Finding[][]> {
    const redirect = (source: Source): Redirected => this.redirect(source, path.join(this.setUp.root, source.path))
    const around = (): Source[] => surroundings()
      .filter(other => !this.removed.has(other.path))
      .map(other => redirect(other).source)
    const followsImports = ({ ruleId }: Finding): boolean => {
      const docs = rulesMeta[ruleId ?? '']?.docs as { requiresTypeChecking?: boolean } | undefined
      return UNRESOLVED_RULE.test(ruleId ?? '') || docs?.requiresTypeChecking === true
    }

    const redirected = sources.map(redirect)
    const results = await linter.lint(redirected.map(({ source }) => source), around)
    const altered = sources.filter((_source, index) => redirected[index]?.shifts.length)
    const asWritten = await linter.lint(altered, around)
    return sources.map((source, index) => {
      const followed = results[index] ?? []
      const written = asWritten[altered.indexOf(source)]?.filter(finding => !followsImports(finding))
      if (!written) return followed
      const settled = new Set(written.map(({ ruleId }) => ruleId))
      const others = followed.filter(({ ruleId }) => !settled.has(ruleId))
      return [...written, ...others.map(finding => shiftBack(finding, redirected[index]?.shifts ?? []))]
        .sort((one, other) => one.line - other.line || one.column - other.column)
    })
  }

  /** The path, as the import spells it, of the removed file that it names. */
  private findRemoved(name: string, importer: string): string | undefined {
    const { root, changes, snapshot } = this.setUp
    if (!this.oldTargets) {
      const added = new Set(changes.bases[0]?.map(({ before, after }) => before?.path !== after?.path && after?.path))
      const kept = snapshot.paths().filter(file => !added.has(file))
      this.oldTargets = new ImportTargets(root, [...kept, ...this.removed.keys()])
    }
    const targets = this.oldTargets.find(name, importer)
    // Where a file that stays fits as well, the import may never have meant the removed one.
    return targets.every(({ file }) => this.removed.has(file)) ? targets[0]?.spelling : undefined
  }

  /** Makes the imports of an old text lead where they led, now that the text is read at `location`. */
  private redirect(source: Source, location: string): Redirected {
    const origin = source.oldPath ?? source.path
    const originDir = path.dirname(path.join(this.setUp.root, origin))
    const shifts: Shift[] = []
    let [text, copied] = ['', 0]
    for (const { name, offset } of findSpecifiers(source.text)) {
      const removed = this.findRemoved(name, origin)
      const hasMoved = isRelative(name) && originDir !== path.dirname(location)
      if (removed === undefined && !hasMoved) continue
      const target = removed === undefined ? path.join(originDir, name) : path.join(this.writeCopies(), removed)
      const replacement = toSpecifier(location, target)
      text += source.text.slice(copied, offset) + replacement
      copied = offset + name.length
      const lines = text.split('\n')
      shifts.push({ line: lines.length, end: lines.at(-1)?.length ?? 0, name, replacement })
    }
    return { source: { ...source, text: text + source.text.slice(copied) }, shifts }
  }

  /** Gives the folder that stands for the top of the repository. */
  private writeCopies(): string {
    if (this.copiesDir) return this.copiesDir
    const { root, changes, maxFileSize } = this.setUp
    const copiesDir = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-removed-')))
    this.copiesDir = copiesDir
    const versions = [...this.removed.values()]
    const texts = changes.read(versions.filter(version => !isAsset(version.path)).map(({ id }) => id), maxFileSize)
    for (const { id, path: file } of versions) {
      const copy = path.join(copiesDir, file)
      const source: Source = { text: '', encoding: 'utf8', ...texts.get(id), path: file }
      fs.mkdirSync(path.dirname(copy), { recursive: true })
      fs.writeFileSync(copy, isSourceFile(file) ? this.redirect(source, copy).source.text : source.text)
    }
    // The copies have to find the same packages, and be the same kind of module.
    for (const dir of new Set(versions.flatMap(version => foldersUpFrom(path.join(root, version.path, '..'), root)))) {
      const twin = path.join(copiesDir, path.relative(root, dir))
      const isLacking = (name: string): boolean => (
        fs.existsSync(path.join(dir, name)) && !fs.existsSync(path.join(twin, name))
      )
      if (isLacking('package.json')) fs.copyFileSync(path.join(dir, 'package.json'), path.join(twin, 'package.json'))
      if (isLacking('node_modules')) {
        fs.symlinkSync(path.join(dir, 'node_modules'), path.join(twin, 'node_modules'), 'junction')
      }
    }
    return copiesDir
  }
}
