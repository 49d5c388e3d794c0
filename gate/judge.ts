import path from 'node:path'
import type { ChangeSet, Version } from './changes/change-set'
import { Baseline, type Linted } from './compare/baseline'
import { hasWorsened, type Worsened } from './compare/figures'
import { isSourceFile } from './lint/file-kinds'
import type { Finding, Linter, Source } from './lint/linter'

export interface Verdict {
  source: Source
  introduced: Finding[]
  old: Finding[]
  /** The old findings whose figure has grown, such as a function's complexity. They are in `old` too. */
  worsened: Worsened[]
}

// An edit may take a file from just over the size limit to just under it.
export const OLD_SIZE_ALLOWANCE = 2

/** Lints new texts and sorts their findings into introduced and old. It reads and lints old texts only on need. */
export class Judge {
  private baselines?: Baseline[]
  private shadowed?: Source[]
  private readonly files = new Map<string, Linted>()

  constructor(
    private readonly changes: ChangeSet,
    private readonly linter: Linter,
    private readonly maxFileSize: number,
  ) {}

  /** Gives the verdict on every text so far. A text takes the place of an earlier one with its path. */
  async judge(sources: Source[]): Promise<Verdict[]> {
    for (const source of sources) this.files.set(source.path, { source, findings: [] })
    const results = await this.lint(sources)
    sources.forEach((source, index) => this.files.set(source.path, { source, findings: results[index] ?? [] }))

    const files = [...this.files.values()]
    const worsened = new Map<Finding, Worsened>()
    let open = files
    const hasFindings = (): boolean => open.some(({ findings }) => findings.length > 0)
    if (hasFindings()) this.baselines ??= this.readBaselines()
    for (const baseline of this.baselines ?? []) {
      if (!hasFindings()) break
      const old = await baseline.findOld(open)
      for (const [finding, before] of old) {
        if (before && hasWorsened(before, finding)) worsened.set(finding, { finding, before })
      }
      open = open.map(({ source, findings }) => ({ source, findings: findings.filter(finding => !old.has(finding)) }))
    }
    const introduced = new Set(open.flatMap(({ findings }) => findings))
    return files.map(({ source, findings }) => ({
      source,
      introduced: findings.filter(finding => introduced.has(finding)),
      old: findings.filter(finding => !introduced.has(finding)),
      worsened: findings.flatMap(finding => worsened.get(finding) ?? []),
    }))
  }

  /** Lints texts among the new texts of the other files. */
  lint(sources: Source[]): Promise<Finding[][]> {
    return this.linter.lint(sources, () => this.newTexts())
  }

  private newTexts(): Source[] {
    if (!this.shadowed) {
      const changed = this.changes.bases.flat().flatMap(({ after }) => after ?? [])
      const versions = [...changed, ...this.changes.differingOnDisk()].filter(version => isSourceFile(version.path))
      this.shadowed = [...this.read(versions).values()]
    }
    return overlay(this.shadowed, [...this.files.values()].map(({ source }) => source))
  }

  private read(versions: Version[]): Map<Version, Source> {
    const texts = this.changes.read(versions.map(({ id }) => id), this.maxFileSize * OLD_SIZE_ALLOWANCE)
    return new Map(versions.flatMap((version) => {
      const text = texts.get(version.id)
      return text ? [[version, { ...text, path: version.path }]] : []
    }))
  }

  /** Takes in every changed file that code could have moved from, linted or not. */
  private readBaselines(): Baseline[] {
    const extensions = new Set([...this.files.keys()].map(file => path.extname(file)))
    const holdsCode = (version?: Version): boolean => (
      version !== undefined && (isSourceFile(version.path) || extensions.has(path.extname(version.path)))
    )
    const bases = this.changes.bases
      .map(base => base.filter(({ before, after }) => holdsCode(before) || holdsCode(after)))
    const unread = bases.flat().flatMap(({ before, after }) => (
      after && this.files.has(after.path) ? [before] : [before, after]
    ))
    const sources = this.read(unread.filter(version => version !== undefined))
    return bases.map((base) => {
      const texts = base
        .map(({ before, after }) => ({
          before: before && sources.get(before),
          after: after && (this.files.get(after.path)?.source ?? sources.get(after)),
          isDeleted: !after,
        }))
        // Without its new text, all of a file's old lines would look free to have moved.
        .filter(({ after, isDeleted }) => after ?? isDeleted)
      const oldTexts = texts.flatMap(({ before }) => before ?? [])
      return new Baseline(texts, this.linter, () => overlay(this.newTexts(), oldTexts))
    })
  }
}

function overlay(below: Source[], above: Source[]): Source[] {
  return [...new Map([...below, ...above].map(source => [source.path, source])).values()]
}
