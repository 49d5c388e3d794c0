import type { ChangeSet, Version } from './changes/change-set'
import { OLD_SIZE_ALLOWANCE, type Verdict } from './judge'
import type { Finding, Linter, Source } from './lint/linter'
import { memoize } from './memoize'

type State = 'formatted' | 'unformatted' | 'unparsed'

/** Prettier's finding is about a whole file, so it is old when an old version of the file had one like it. */
export class FormatJudge {
  private readonly verdicts = new Map<string, Verdict>()

  private readonly oldVersions = memoize((base: ChangeSet['bases'][number]) => (
    new Map(base.map(({ before, after }) => [after?.path, before]))
  ))

  /** One for each state that the change builds on and that has the file. */
  private readonly oldStatesOf = memoize(async (file: string) => {
    const states: State[] = []
    for (const version of this.changes.bases.flatMap(base => this.oldVersions(base).get(file) ?? [])) {
      states.push(await this.stateOf(version, file))
    }
    return states
  })

  constructor(private readonly changes: ChangeSet, private readonly linter: Linter, private readonly maxFileSize: number) {}

  /** Gives the verdict on every text so far. A text takes the place of an earlier one with its path. */
  async judge(sources: Source[]): Promise<Verdict[]> {
    const results = await this.lint(sources)
    for (const [index, source] of sources.entries()) {
      const findings = results[index] ?? []
      const states = findings.length > 0 ? await this.oldStatesOf(source.path) : []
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

  private async stateOf({ id, path }: Version, heir: string): Promise<State> {
    const text = this.changes.read([id], this.maxFileSize * OLD_SIZE_ALLOWANCE).get(id)
    if (!text) return 'unformatted'
    const [[finding] = []] = await this.lint([{ ...text, path: await this.linter.covers(path) ? path : heir }])
    if (!finding) return 'formatted'
    return finding.fatal ? 'unparsed' : 'unformatted'
  }
}
