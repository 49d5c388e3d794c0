import type { Version } from '../changes/change-set'
import { LineEndings, type Lint } from './line-endings'
import {
  type CheckHooks,
  type CheckScope,
  type Finding,
  type Linter,
  type LinterDefinition,
  type LintOptions,
  needsTypes,
  type Notice,
  type OldSource,
  type RulesMeta,
  type Source,
} from './linter'

/** A linter at work in one check: with its files, its hooks and git's line endings. Close it. */
export class ActiveLinter {
  /** The files of this check that it lints. */
  readonly paths = new Set<string>()
  private readonly hooks: CheckHooks
  private readonly lineEndings: LineEndings

  constructor(
    readonly definition: LinterDefinition,
    private readonly linter: Linter,
    private readonly scope: CheckScope,
    private readonly rulesMeta: RulesMeta,
  ) {
    this.hooks = definition.createHooks?.(linter, scope, rulesMeta) ?? {}
    this.lineEndings = new LineEndings(scope.area.repository)
  }

  /** Takes on those of `candidates` that its config covers. */
  async addFiles(candidates: string[]): Promise<void> {
    for (const file of await this.linter.filterCovered(candidates)) this.paths.add(file)
  }

  /**
   * Takes on, and gives, the files outside `changed` in which the change may have caused a problem.
   */
  async addAffectedFiles(changed: Version[]): Promise<Version[]> {
    const affected = await this.hooks.findAffectedFiles?.(changed) ?? []
    for (const { path } of affected) this.paths.add(path)
    return affected
  }

  /** False outside the area: another package's linter may not be installed. */
  async covers(file: string): Promise<boolean> {
    if (this.paths.has(file)) return true
    if (!this.scope.area.contains(file)) return false
    const covered = await this.linter.filterCovered([file])
    return covered.length > 0
  }

  listRules(file: string): Promise<ReadonlySet<string>> {
    return this.linter.listRules(file)
  }

  isFromTypedRule({ ruleId }: Finding): boolean {
    return needsTypes(ruleId, this.rulesMeta)
  }

  lint(sources: Source[], options: LintOptions = {}): Promise<Finding[][]> {
    return this.run(sources, async (texts) => {
      const results = await this.linter.lint(texts, this.limitToScope(options))
      return texts.map((source, index) => {
        const messages = results[index] ?? []
        return this.hooks.adjustMessages?.(source, messages) ?? messages
      })
    })
  }

  lintOld(sources: OldSource[], options: LintOptions = {}): Promise<Finding[][]> {
    const limited = this.limitToScope(options)
    return this.run(sources, texts => (
      this.hooks.lintOld?.(texts, limited) ?? this.linter.lint(texts, limited)
    ))
  }

  listNotices(blockedPaths: Set<string>): Notice[] {
    return this.hooks.listNotices?.(blockedPaths) ?? []
  }

  close(): void {
    this.hooks.close?.()
  }

  private limitToScope(options: LintOptions): LintOptions {
    const readSurroundings = (): Source[] => {
      const others = options.readSurroundings?.() ?? []
      return others.filter(({ path }) => this.scope.area.contains(path))
    }
    return { rules: this.scope.rules, ...options, readSurroundings }
  }

  private async run<Text extends Source>(sources: Text[], lint: Lint<Text>): Promise<Finding[][]> {
    const results = await this.lintWithRightEndings(sources, lint)
    return results.map(messages => messages.map(message => ({ ...message, linter: this.definition })))
  }

  private lintWithRightEndings<Text extends Source>(
    sources: Text[],
    lint: Lint<Text>,
  ): ReturnType<Lint<Text>> {
    const isFromDisk = this.scope.snapshot.place === 'disk'
    if (this.definition.isFormatter) {
      return isFromDisk ? this.lineEndings.lintAsStored(sources, lint) : lint(sources)
    }
    return isFromDisk ? lint(sources) : this.lineEndings.lintAsCheckedOut(sources, lint)
  }
}
