import type { Version } from '../../changes/change-set'
import type {
  CheckHooks,
  CheckScope,
  Linter,
  LintOptions,
  Message,
  Notice,
  OldSource,
  RulesMeta,
  Source,
} from '../linter'
import { describeNewBlankets } from './blanket-disables'
import { listRemovedFiles, RemovedFiles } from './removed-files'
import { Suppressions } from './suppressions'

/** What ESLint needs beyond texts: the suppressions, the files that go, and new directives. */
export class EslintHooks implements CheckHooks {
  private readonly suppressions: Suppressions
  /** Only a change that deletes or renames a file has it. */
  private readonly removal?: RemovedFiles
  /** The texts of the change as they were before any fix. Undefined for one with no directive. */
  private readonly firstTexts = new Map<string, Source | undefined>()

  constructor(
    private readonly linter: Linter,
    private readonly scope: CheckScope,
    rulesMeta: RulesMeta,
  ) {
    const { area, snapshot, changes } = scope
    this.suppressions = new Suppressions(area.repository.root, snapshot)
    if (!changes || snapshot.place !== 'git') return
    const removed = listRemovedFiles(changes)
    if (removed.length === 0) return
    this.removal = new RemovedFiles({ area, changes, snapshot, linter, rulesMeta }, removed)
  }

  async findAffectedFiles(changed: Version[]): Promise<Version[]> {
    return await this.removal?.findBrokenImporters(changed) ?? []
  }

  adjustMessages(source: Source, messages: Message[]): Message[] {
    if (this.scope.changes && !this.firstTexts.has(source.path)) {
      this.firstTexts.set(source.path, source.text.includes('eslint-disable') ? source : undefined)
    }
    const unsuppressed = this.suppressions.filter(source.path, messages)
    if (!this.removal?.isBrokenImporter(source.path)) return unsuppressed
    // The way out is to repair the import. A fix that goes by the missing types would do damage.
    return unsuppressed.map(message => ({ ...message, fix: undefined }))
  }

  /** Old texts keep their suppressed messages, so that those stay known as old. */
  lintOld(sources: OldSource[], options: LintOptions): Promise<Message[][]> {
    return this.removal?.lintOld(sources, options) ?? this.linter.lint(sources, options)
  }

  listNotices(blockedPaths: Set<string>): Notice[] {
    const { area, changes } = this.scope
    if (!changes) return []
    const withDirectives = [...this.firstTexts.values()].filter(source => source !== undefined)
    return [
      ...describeNewBlankets(withDirectives, changes, area.settings.maxFileSize),
      ...this.suppressions.describeMisfits(changes.bases[0] ?? [], blockedPaths),
    ]
  }

  close(): void {
    this.removal?.close()
  }
}
