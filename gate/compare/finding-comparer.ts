import { setImmediate as yieldToEvents } from 'node:timers/promises'
import { extname } from '../../project/paths'
import type { Change, ChangeSet, Version } from '../changes/change-set'
import { isSourceFile } from '../changes/file-kinds'
import type { ActiveLinter } from '../linters/active-linter'
import type { Finding, Source } from '../linters/linter'
import { Baseline, type Linted, type TextChange } from './baseline'
import { type ComparedFile, type Comparer, OLD_SIZE_ALLOWANCE } from './comparer'
import { hasWorsened, type Worsened } from './figures'

/** The share of the files that are linted first, to see whether the old texts will be needed. */
const SAMPLE_SHARE = 1 / 3

function overlay(below: Source[], above: Source[]): Source[] {
  return [...new Map([...below, ...above].map(source => [source.path, source])).values()]
}

function hasFindings(files: Linted[]): boolean {
  return files.some(({ findings }) => findings.length > 0)
}

/**
 * Pairs each finding with an old one, by following the code that it is about through the change.
 */
export class FindingComparer implements Comparer {
  private baselines?: Baseline[]
  /** The new texts that the disk may not have. */
  private shadowed?: Source[]
  private readonly files = new Map<string, Linted>()

  constructor(
    private readonly changes: ChangeSet,
    private readonly linter: ActiveLinter,
    private readonly maxFileSize: number,
  ) {}

  async compare(sources: Source[]): Promise<ComparedFile[]> {
    // Each text has to be among the surroundings of the others.
    for (const source of sources) this.files.set(source.path, { source, findings: [] })
    const results = await this.lintAndPrepare(sources)
    for (const [index, source] of sources.entries()) {
      this.files.set(source.path, { source, findings: results[index] ?? [] })
    }

    const files = [...this.files.values()]
    const worsened = new Map<Finding, Worsened>()
    let unpaired = files
    if (hasFindings(unpaired)) this.baselines ??= this.readBaselines()
    for (const baseline of this.baselines ?? []) {
      if (!hasFindings(unpaired)) break
      const old = await baseline.findOld(unpaired)
      for (const [finding, before] of old) {
        if (before && hasWorsened(before, finding)) worsened.set(finding, { finding, before })
      }
      unpaired = unpaired.map(({ source, findings }) => ({
        source,
        findings: findings.filter(finding => !old.has(finding)),
      }))
    }
    const introduced = new Set(unpaired.flatMap(({ findings }) => findings))
    return files.map(({ source, findings }) => ({
      source,
      introduced: findings.filter(finding => introduced.has(finding)),
      old: findings.filter(finding => !introduced.has(finding)),
      worsened: findings.flatMap(finding => worsened.get(finding) ?? []),
    }))
  }

  lint(sources: Source[], fixRules?: string[]): Promise<Finding[][]> {
    return this.linter.lint(sources, { readSurroundings: () => this.listNewTexts(), fixRules })
  }

  /** Once a problem has turned up, this process traces the change while the worker lints the rest. */
  private async lintAndPrepare(sources: Source[]): Promise<Finding[][]> {
    if (!this.linter.definition.usesOtherCores) return this.lint(sources)
    const sample = await this.lint(sources.slice(0, Math.floor(sources.length * SAMPLE_SHARE)))
    const prepare = async (): Promise<void> => {
      if (sample.every(findings => findings.length === 0)) return
      // The request has to go out first.
      await yieldToEvents()
      this.baselines ??= this.readBaselines()
      this.baselines[0]?.trace([...this.files.values()].map(({ source }) => source))
    }
    const [rest] = await Promise.all([this.lint(sources.slice(sample.length)), prepare()])
    return [...sample, ...rest]
  }

  private listNewTexts(): Source[] {
    if (!this.shadowed) {
      const changed = this.changes.bases.flat().flatMap(({ after }) => after ?? [])
      const versions = [...changed, ...this.changes.listDifferingOnDisk()]
      this.shadowed = [...this.read(versions.filter(({ path }) => isSourceFile(path))).values()]
    }
    return overlay(this.shadowed, [...this.files.values()].map(({ source }) => source))
  }

  private read(versions: Version[]): Map<Version, Source> {
    const ids = versions.map(({ id }) => id)
    const texts = this.changes.read(ids, this.maxFileSize * OLD_SIZE_ALLOWANCE)
    const sources = new Map<Version, Source>()
    for (const version of versions) {
      const text = texts.get(version.id)
      if (text) sources.set(version, { ...text, path: version.path })
    }
    return sources
  }

  /** Takes in every changed file that code could have moved from, linted or not. */
  private readBaselines(): Baseline[] {
    const extensions = new Set([...this.files.keys()].map(file => extname(file)))
    const holdsCode = (version?: Version): boolean => (
      version !== undefined && (isSourceFile(version.path) || extensions.has(extname(version.path)))
    )
    const bases = this.changes.bases
      .map(base => base.filter(({ before, after }) => holdsCode(before) || holdsCode(after)))
    const unread = bases.flat().flatMap(({ before, after }) => (
      after && this.files.has(after.path) ? [before] : [before, after]
    ))
    const sources = this.read(unread.filter(version => version !== undefined))
    return bases.map(base => this.makeBaseline(base, sources))
  }

  private makeBaseline(base: Change[], sources: Map<Version, Source>): Baseline {
    const texts = base.flatMap(({ before, after }): TextChange[] => {
      const newText = after && (this.files.get(after.path)?.source ?? sources.get(after))
      // Without its new text, all of a file's old lines would look free to have moved.
      if (after && !newText) return []
      return [{ before: before && sources.get(before), after: newText }]
    })
    const oldTexts = texts.flatMap(({ before }) => before ?? [])
    return new Baseline(texts, this.linter, () => overlay(this.listNewTexts(), oldTexts))
  }
}
