import type { Area } from '../area'
import type { ChangeSet, Version } from '../changes/change-set'
import type { FileResult, Notice } from '../result'
import type * as Blankets from './blanket-disables'
import { type Linter, replaceLint, type RulesMeta, type Source } from './linter'
import type * as Removal from './removed-files'
import type { GitSnapshot } from './snapshot'
import { Suppressions } from './suppressions'

/** The files that every base has and the new state lacks. */
function listRemoved({ bases }: ChangeSet): Version[] {
  const [first = [], ...others] = bases.map((base) => {
    const present = new Set(base.map(({ after }) => after?.path))
    return base.flatMap(({ before }) => (before && !present.has(before.path) ? before : []))
  })
  const otherPaths = others.map(versions => new Set(versions.map(({ path }) => path)))
  return first.filter(({ path }) => otherPaths.every(paths => paths.has(path)))
}

/** ESLint as it applies to one change: with the commit's suppressions, and aware of the files that go. Close it. */
export class ChangeLinter {
  readonly linter: Linter
  private readonly suppressions: Suppressions
  private readonly removal?: Removal.RemovedFiles
  /** The texts of the change, before any fix, that may hold a directive. */
  private readonly withDirectives = new Map<string, Source>()

  constructor(
    private readonly area: Area,
    private readonly changes: ChangeSet,
    { eslint, rulesMeta, snapshot }: { eslint: Linter, rulesMeta: RulesMeta, snapshot: GitSnapshot },
  ) {
    const { repository: { root }, settings: { maxFileSize } } = area
    const removed = listRemoved(changes)
    if (removed.length > 0) {
      const { RemovedFiles } = module.require('./removed-files') as typeof Removal
      this.removal = new RemovedFiles({ root, changes, snapshot, maxFileSize }, removed)
    }
    this.suppressions = new Suppressions(root, snapshot)
    const inner = this.suppressions.applyTo(this.removal?.applyTo(eslint, rulesMeta) ?? eslint)
    const seen = new Set<string>()
    this.linter = replaceLint(inner, (sources, surroundings) => {
      for (const source of sources.filter(({ path, oldPath }) => oldPath === undefined && !seen.has(path))) {
        seen.add(source.path)
        if (source.text.includes('eslint-disable')) this.withDirectives.set(source.path, source)
      }
      return inner.lint(sources, surroundings)
    })
  }

  /** The files outside `changed` in which a rule would report the import of a removed file. */
  async findBrokenImporters(changed: Version[]): Promise<Version[]> {
    const changedPaths = new Set(changed.map(({ path }) => path))
    const isCandidate = (file: string): boolean => this.area.contains(file) && !changedPaths.has(file)
    return await this.removal?.findImporters(isCandidate, this.linter) ?? []
  }

  /** Call it once the change is checked. */
  listNotices(files: FileResult[]): Notice[] {
    const blocked = files.filter(({ findings }) => findings.some(({ severity }) => severity === 2))
    const blockedPaths = new Set(blocked.map(({ path }) => path))
    const misfits = this.suppressions.describeMisfits(this.changes.bases[0] ?? [], blockedPaths)
    if (this.withDirectives.size === 0) return misfits
    const { describeNewBlankets } = module.require('./blanket-disables') as typeof Blankets
    const sources = [...this.withDirectives.values()]
    return [...describeNewBlankets(sources, this.changes, this.area.settings.maxFileSize), ...misfits]
  }

  close(): void {
    this.removal?.close()
  }
}
