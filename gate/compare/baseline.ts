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

/** What is known of an old text. */
interface Results {
  /** The rules that it is linted with. Undefined stands for all. */
  rules?: string[]
  /** Its findings under each path that it was linted under. */
  byPath: Map<string, Finding[]>
}

/** An old text, and a path to lint it under. */
type Request = [source: Source, path: string]

const isFatal = (findings: Finding[]): boolean => findings.some(({ fatal }) => fatal)

/** One state that a change builds on, which knows the problems that it had. */
export class Baseline {
  private readonly getResults = memoize((_source: Source): Results => ({ rules: [], byPath: new Map() }))

  /** The new texts, linked to the old ones. */
  private traced?: Document[]

  constructor(
    private readonly changes: TextChange[],
    private readonly linter: ActiveLinter,
    private readonly readSurroundings: () => Source[],
  ) {}

  /**
   * Which of the findings were there before. A text may have been fixed since the change was read.
   */
  async findOld(files: Linted[]): Promise<OldFindings> {
    const byPath = new Map(files.map(({ source, findings }) => [source.path, findings]))
    const documents = this.trace(files.map(({ source }) => source))
    const pairing = new Pairing(new Map(documents.map(each => [each, byPath.get(each.source.path) ?? []])))
    const origins = [...pairing.listNeededTexts()]
      .map(([old, { heir, findings }]) => ({ old, newPath: heir.source.path, findings }))
    for (const { old, newPath, findings } of origins) this.addRules(old.source, newPath, [...findings])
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

  /** Links the new texts to the old ones. That is done again only once a text has been fixed. */
  trace(sources: Source[]): Document[] {
    const byPath = new Map(sources.map(source => [source.path, source]))
    const isCurrent = ({ source }: Document): boolean => (byPath.get(source.path) ?? source) === source
    if (this.traced?.every(isCurrent)) return this.traced
    const before: Document[] = []
    const after: Document[] = []
    for (const change of this.changes) {
      const past = change.before && toDocument(change.before)
      if (past) before.push(past)
      if (change.after) after.push(toDocument(byPath.get(change.after.path) ?? change.after, past))
    }
    trace(before, after)
    this.traced = after
    return after
  }

  /** An old text need only meet the rules of the findings that may have come from it. */
  private addRules(source: Source, newPath: string, findings: Finding[]): void {
    const results = this.getResults(source)
    const known = results.rules
    if (!known || findings.every(({ ruleId }) => ruleId !== null && known.includes(ruleId))) return
    // Any rule may put a disable comment to use, and any typed rule shows that a path had types.
    const needsAll = findings.some(finding => (
      finding.ruleId === null || (source.path !== newPath && this.linter.isFromTypedRule(finding))
    ))
    const rules = new Set([...known, ...findings.flatMap(({ ruleId }) => ruleId ?? [])])
    results.rules = needsAll ? undefined : [...rules]
    results.byPath.clear()
  }

  private async lintUnder(requests: Request[]): Promise<void> {
    const missing: Request[] = []
    for (const [source, path] of requests) {
      const isKnown = this.getResults(source).byPath.has(path)
      if (!isKnown && await this.linter.covers(path)) missing.push([source, path])
    }
    const oldTexts = missing.map(([source, path]) => (
      { ...source, path, oldPath: source.path, neededRules: this.getResults(source).rules }
    ))
    const results = await this.linter.lintOld(oldTexts, { readSurroundings: this.readSurroundings })
    for (const [index, [source, path]] of missing.entries()) {
      this.getResults(source).byPath.set(path, results[index] ?? [])
    }
  }

  /**
   * Code that moves under more rules, or out of an ignored folder, had the problems they now show.
   */
  private async needsLintUnder(source: Source, newPath: string): Promise<boolean> {
    if (source.path === newPath) return false
    const own = this.getResults(source).byPath.get(source.path)
    if (!own || isFatal(own)) return true
    const oldRules = await this.linter.listRules(source.path)
    const newRules = await this.linter.listRules(newPath)
    return [...newRules].some(rule => !oldRules.has(rule))
  }

  /**
   * The old path has the last word on its own rules: an import that a move breaks is a new problem.
   */
  private async combineResults(source: Source, newPath: string): Promise<Finding[]> {
    const { byPath } = this.getResults(source)
    const own = byPath.get(source.path)
    const moved = byPath.get(newPath)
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
