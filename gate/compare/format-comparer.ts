import type { ChangeSet } from '../changes/change-set'
import type { ActiveLinter } from '../linters/active-linter'
import type { Finding, OldSource, Source } from '../linters/linter'
import { type ComparedFile, type Comparer, OLD_SIZE_ALLOWANCE } from './comparer'

type State = 'formatted' | 'unformatted' | 'unparsed'

function toState([finding]: Finding[] = []): State {
  if (!finding) return 'formatted'
  return finding.fatal ? 'unparsed' : 'unformatted'
}

/**
 * A formatter's finding is about a whole file, so it is old when an old version had one like it.
 */
export class FormatComparer implements Comparer {
  private readonly files = new Map<string, ComparedFile>()
  /** For each file, one state for each base that has it. */
  private readonly oldStates = new Map<string, State[]>()

  constructor(
    private readonly changes: ChangeSet,
    private readonly linter: ActiveLinter,
    private readonly maxFileSize: number,
  ) {}

  async compare(sources: Source[]): Promise<ComparedFile[]> {
    const results = await this.lint(sources)
    const withFindings = sources.filter((_source, index) => results[index]?.length)
    await this.learnOldStates(withFindings.map(({ path }) => path))
    for (const [index, source] of sources.entries()) {
      const findings = results[index] ?? []
      const file: ComparedFile = { source, introduced: [], old: [], worsened: [] }
      if (this.isOld(source.path, toState(findings))) {
        // What a formatter never could parse may be fine for the linters, so it is not "skipped".
        file.old = findings.map(finding => ({ ...finding, fatal: undefined }))
      } else {
        file.introduced = findings
      }
      this.files.set(source.path, file)
    }
    return [...this.files.values()]
  }

  lint(sources: Source[]): Promise<Finding[][]> {
    return this.linter.lint(sources)
  }

  private isOld(file: string, state: State): boolean {
    const oldStates = this.oldStates.get(file) ?? []
    if (state === 'unparsed') return oldStates.includes('unparsed')
    return oldStates.some(oldState => oldState !== 'formatted')
  }

  /** Reads and lints the old versions of all the files at once. */
  private async learnOldStates(files: string[]): Promise<void> {
    const unknown = new Set(files.filter(file => !this.oldStates.has(file)))
    for (const file of unknown) this.oldStates.set(file, [])
    const versions = this.changes.bases.flat().flatMap(({ before, after }) => (
      before && after && unknown.has(after.path) ? { ...before, newPath: after.path } : []
    ))
    const ids = versions.map(({ id }) => id)
    const texts = this.changes.read(ids, this.maxFileSize * OLD_SIZE_ALLOWANCE)

    const readable: { source: OldSource, newPath: string }[] = []
    for (const { id, path: oldPath, newPath } of versions) {
      const text = texts.get(id)
      if (text) {
        const path = await this.linter.covers(oldPath) ? oldPath : newPath
        readable.push({ source: { ...text, path, oldPath }, newPath })
      } else {
        this.oldStates.get(newPath)?.push('unformatted')
      }
    }
    const results = await this.linter.lintOld(readable.map(({ source }) => source))
    for (const [index, { newPath }] of readable.entries()) {
      this.oldStates.get(newPath)?.push(toState(results[index]))
    }
  }
}
