import type { Finding, Linter, Source } from '../lint/linter'
import { memoize } from '../../project/memoize'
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

const isFatal = (findings: Finding[] | undefined): boolean => findings?.some(({ fatal }) => fatal) ?? false

/** One state that a change builds on, which knows the problems that it had. */
export class Baseline {
  private readonly results = memoize((_source: Source) => new Map<string, Finding[]>())

  constructor(
    private readonly changes: TextChange[],
    private readonly linter: Linter,
    private readonly surroundings: () => Source[],
  ) {}

  /** Which of the findings were there before. A file's text may have been fixed since the change was read. */
  async findOld(files: Linted[]): Promise<OldFindings> {
    const byPath = new Map(files.map(file => [file.source.path, file]))
    const [before, after, findings] = [[] as Document[], [] as Document[], new Map<Document, Finding[]>()]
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
    const pairing = new Pairing(findings)
    const origins = [...pairing.listNeededTexts()].map(([old, { source }]) => ({ old, heir: source.path }))
    await this.lintAs(origins.map(({ old }) => [old.source, old.source.path]))
    const moved: [Source, string][] = []
    for (const { old, heir } of origins) {
      if (await this.needsLintAs(old.source, heir)) moved.push([old.source, heir])
    }
    await this.lintAs(moved)
    for (const { old, heir } of origins) pairing.addOld(old, await this.mergeFindings(old.source, heir))
    return pairing.findOld()
  }

  private async lintAs(requests: [Source, string][]): Promise<void> {
    const missing: [Source, string][] = []
    for (const [source, path] of requests) {
      if (!this.results(source).has(path) && await this.linter.covers(path)) missing.push([source, path])
    }
    const oldTexts = missing.map(([source, path]) => ({ ...source, path, oldPath: source.path }))
    const results = await this.linter.lint(oldTexts, this.surroundings)
    missing.forEach(([source, path], index) => this.results(source).set(path, results[index] ?? []))
  }

  /** Code that moves under more rules, or out of an ignored folder, had the problems that those rules now show. */
  private async needsLintAs(source: Source, heir: string): Promise<boolean> {
    if (source.path === heir) return false
    const own = this.results(source).get(source.path)
    if (!own || isFatal(own)) return true
    const oldRules = await this.linter.rulesFor(source.path)
    return [...await this.linter.rulesFor(heir)].some(rule => !oldRules.has(rule))
  }

  /** The old path has the last word on its own rules: an import that a move breaks is a new problem. */
  private async mergeFindings(source: Source, heir: string): Promise<Finding[]> {
    const [own, asHeir] = [this.results(source).get(source.path), this.results(source).get(heir)]
    if (!own || isFatal(own)) return asHeir ?? own ?? []
    if (!asHeir || asHeir === own) return own
    const oldRules = await this.linter.rulesFor(source.path)
    return [...own, ...asHeir.filter(({ ruleId }) => ruleId !== null && !oldRules.has(ruleId))]
  }
}
