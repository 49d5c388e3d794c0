import { memoize } from '../../project/memoize'
import type { ActiveLinter } from '../linters/active-linter'
import type { Finding, Source } from '../linters/linter'
import { type Document, toDocument } from './document'
import { type OldFindings, Pairing } from './pairing'
import { trace } from './trace'

/** The texts of one changed file. */
export interface TextChange {
  before?: Source
  after?: Source
}

export interface Linted {
  source: Source
  findings: Finding[]
}

/** An old text, and a path to lint it under. */
type Request = [source: Source, path: string]

const isFatal = (findings: Finding[]): boolean => findings.some(({ fatal }) => fatal)

/** One state that a change builds on, which knows the problems that it had. */
export class Baseline {
  /** For an old text, its findings under each path that it was linted under. */
  private readonly getResults = memoize((_source: Source) => new Map<string, Finding[]>())

  constructor(
    private readonly changes: TextChange[],
    private readonly linter: ActiveLinter,
    private readonly readSurroundings: () => Source[],
  ) {}

  /**
   * Which of the findings were there before. A text may have been fixed since the change was read.
   */
  async findOld(files: Linted[]): Promise<OldFindings> {
    const pairing = new Pairing(this.traceFiles(files))
    const origins = [...pairing.listNeededTexts()]
      .map(([old, { source }]) => ({ old, newPath: source.path }))
    await this.lintUnder(origins.map(({ old }) => [old.source, old.source.path]))
    // A path that is gone from the disk is in no tsconfig, so typed rules find nothing under it.
    const withTypedFindings = new Set(files
      .filter(({ findings }) => findings.some(finding => this.linter.isFromTypedRule(finding)))
      .map(({ source }) => source.path))
    const moved: Request[] = []
    for (const { old, newPath } of origins) {
      const isNeeded = withTypedFindings.has(newPath) || await this.needsLintUnder(old.source, newPath)
      if (isNeeded) moved.push([old.source, newPath])
    }
    await this.lintUnder(moved)
    for (const { old, newPath } of origins) {
      pairing.addOld(old, await this.combineResults(old.source, newPath))
    }
    return pairing.findOld()
  }

  /** Links the new texts to the old ones, and gives the findings by document. */
  private traceFiles(files: Linted[]): Map<Document, Finding[]> {
    const byPath = new Map(files.map(file => [file.source.path, file]))
    const before: Document[] = []
    const after: Document[] = []
    const findings = new Map<Document, Finding[]>()
    for (const change of this.changes) {
      const past = change.before && toDocument(change.before)
      if (past) before.push(past)
      if (!change.after) continue
      const file = byPath.get(change.after.path)
      const document = toDocument(file?.source ?? change.after, past)
      after.push(document)
      if (file) findings.set(document, file.findings)
    }
    trace(before, after)
    return findings
  }

  private async lintUnder(requests: Request[]): Promise<void> {
    const missing: Request[] = []
    for (const [source, path] of requests) {
      const isKnown = this.getResults(source).has(path)
      if (!isKnown && await this.linter.covers(path)) missing.push([source, path])
    }
    const oldTexts = missing.map(([source, path]) => ({ ...source, path, oldPath: source.path }))
    const results = await this.linter.lintOld(oldTexts, { readSurroundings: this.readSurroundings })
    for (const [index, [source, path]] of missing.entries()) {
      this.getResults(source).set(path, results[index] ?? [])
    }
  }

  /**
   * Code that moves under more rules, or out of an ignored folder, had the problems they now show.
   */
  private async needsLintUnder(source: Source, newPath: string): Promise<boolean> {
    if (source.path === newPath) return false
    const own = this.getResults(source).get(source.path)
    if (!own || isFatal(own)) return true
    const oldRules = await this.linter.listRules(source.path)
    const newRules = await this.linter.listRules(newPath)
    return [...newRules].some(rule => !oldRules.has(rule))
  }

  /**
   * The old path has the last word on its own rules: an import that a move breaks is a new problem.
   */
  private async combineResults(source: Source, newPath: string): Promise<Finding[]> {
    const own = this.getResults(source).get(source.path)
    const moved = this.getResults(source).get(newPath)
    if (!own || isFatal(own)) return moved ?? own ?? []
    if (!moved || moved === own) return own
    const oldRules = await this.linter.listRules(source.path)
    const hadTypes = own.some(finding => this.linter.isFromTypedRule(finding))
    const wasHidden = (finding: Finding): boolean => {
      if (finding.ruleId === null) return false
      return !oldRules.has(finding.ruleId) || (!hadTypes && this.linter.isFromTypedRule(finding))
    }
    return [...own, ...moved.filter(wasHidden)]
  }
}
