import type { ChangeSet } from './changes/change-set'
import { OLD_SIZE_ALLOWANCE, type Verdict } from './judge'
import type { Finding, Linter, Source } from './lint/linter'

type State = 'formatted' | 'unformatted' | 'unparsed'

function toState(finding: Finding | undefined): State {
  if (!finding) return 'formatted'
  return finding.fatal ? 'unparsed' : 'unformatted'
}

/** Prettier's finding is about a whole file, so it is old when an old version of the file had one like it. */
export class FormatJudge {
  private readonly verdicts = new Map<string, Verdict>()

  /** For each file, one state for each base that has it. */
  private readonly oldStates = new Map<string, State[]>()

  constructor(private readonly changes: ChangeSet, private readonly linter: Linter, private readonly maxFileSize: number) {}

  /** Gives the verdict on every text so far. A text takes the place of an earlier one with its path. */
  async judge(sources: Source[]): Promise<Verdict[]> {
    const results = await this.lint(sources)
    await this.learnOldStates(sources.filter((_, index) => results[index]?.length).map(({ path }) => path))
    for (const [index, source] of sources.entries()) {
      const findings = results[index] ?? []
      const states = this.oldStates.get(source.path) ?? []
      const isOld = states.some(state => (findings[0]?.fatal ? state === 'unparsed' : state !== 'formatted'))
      // What Prettier could never parse may be fine for the linters, so the file does not count as skipped.
      const old = isOld ? findings.map(finding => ({ ...finding, fatal: undefined })) : []
      this.verdicts.set(source.path, { source, introduced: isOld ? [] : findings, old, worsened: [] })
    }
    return [...this.verdicts.values()]
  }

  lint(sources: Source[]): Promise<Finding[][]> {
    return this.linter.lint(sources, () => [])
  }

  /** Reads and lints the old versions of all the files at once. */
  private async learnOldStates(files: string[]): Promise<void> {
    const unknown = new Set(files.filter(file => !this.oldStates.has(file)))
    for (const file of unknown) this.oldStates.set(file, [])
    const pasts = this.changes.bases.flat().flatMap(({ before, after }) => (
      before && after && unknown.has(after.path) ? { ...before, heir: after.path } : []
    ))
    const texts = this.changes.read(pasts.map(({ id }) => id), this.maxFileSize * OLD_SIZE_ALLOWANCE)
    const readable: { source: Source, heir: string }[] = []
    for (const { id, path, heir } of pasts) {
      const text = texts.get(id)
      if (text) readable.push({ source: { ...text, path: await this.linter.covers(path) ? path : heir }, heir })
      else this.oldStates.get(heir)?.push('unformatted')
    }
    const results = await this.lint(readable.map(({ source }) => source))
    readable.forEach(({ heir }, index) => this.oldStates.get(heir)?.push(toState(results[index]?.[0])))
  }
}
