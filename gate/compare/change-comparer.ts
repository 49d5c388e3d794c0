import type { ChangeSet } from '../changes/change-set'
import type { ActiveLinter } from '../linters/active-linter'
import type { Finding, LinterDefinition, Source } from '../linters/linter'
import { mergeFindings } from '../linters/merge-findings'
import type { ComparedFile, Comparer } from './comparer'
import { FindingComparer } from './finding-comparer'
import { FormatComparer } from './format-comparer'

interface Part {
  linter: ActiveLinter
  comparer: Comparer
  files: Map<string, ComparedFile>
}

/**
 * Compares for each linter apart, so that what one cannot parse hides nothing that another finds.
 */
export class ChangeComparer {
  private readonly sources = new Map<string, Source>()
  private readonly parts: Part[]

  constructor(changes: ChangeSet, linters: ActiveLinter[], maxFileSize: number) {
    this.parts = linters.map((linter) => {
      const comparer = linter.definition.isFormatter
        ? new FormatComparer(changes, linter, maxFileSize)
        : new FindingComparer(changes, linter, maxFileSize)
      return { linter, comparer, files: new Map() }
    })
  }

  /** Gives every text so far. A text takes the place of an earlier one with its path. */
  async compare(sources: Source[]): Promise<ComparedFile[]> {
    for (const source of sources) this.sources.set(source.path, source)
    for (const { linter, comparer, files } of this.parts) {
      const own = sources.filter(({ path }) => linter.paths.has(path))
      if (own.length === 0) continue
      for (const file of await comparer.compare(own)) files.set(file.source.path, file)
    }
    return [...this.sources.values()].map((source) => {
      const results = this.parts.flatMap(({ files }) => files.get(source.path) ?? [])
      return {
        source,
        introduced: mergeFindings(results.map(({ introduced }) => introduced)),
        old: results.flatMap(({ old }) => old),
        worsened: results.flatMap(({ worsened }) => worsened),
      }
    })
  }

  /** All that the wanted linters find in a text, old or not. */
  async lint(
    source: Source,
    isWanted: (linter: LinterDefinition) => boolean,
    fixRules?: string[],
  ): Promise<Finding[]> {
    const lists: Finding[][] = []
    for (const { linter, comparer } of this.parts) {
      if (!isWanted(linter.definition) || !linter.paths.has(source.path)) continue
      lists.push(...await comparer.lint([source], fixRules))
    }
    return lists.flat()
  }
}
