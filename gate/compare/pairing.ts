import type { Finding } from '../linters/linter'
import { memoize } from '../../project/memoize'
import type { Document } from './document'
import { isSameProblem } from './messages'
import { Origins } from './origins'
import { hasNoPosition, listNewPlaces, listOldPlaces, type Place } from './places'
import { findRenames } from './renames'
import { findSpot } from './spots'

/**
 * The findings that are old, each with what it was. That is unknown where the old text does not
 * parse.
 */
export type OldFindings = Map<Finding, Finding | undefined>

// Bounds the work where a rule reports thousands of different things at one spot.
const MAX_TRIED = 50

interface Pending {
  document: Document
  finding: Finding
  places: Place[]
}

/** An old text that is worth linting. */
export interface NeededText {
  /** A new text that its code went to. */
  heir: Document
  /** The findings that look for their past in it. */
  findings: Set<Finding>
}

/** A parser that names no line failed to run at all, and that must never pass as an old problem. */
function isLinterFailure({ fatal, line }: Finding): boolean {
  return Boolean(fatal) && !line
}

/** Pairs the findings of traced documents one to one with old findings. */
export class Pairing {
  private readonly pending: Pending[]
  /**
   * The old findings by document, then by place and rule. The first of them is last in its list.
   */
  private readonly filed = memoize((_document: Document) => new Map<string, Finding[]>())
  private readonly claimed = new Set<Finding>()
  private readonly unparsed = new Set<Document>()
  private readonly getRenames = memoize(findRenames)

  constructor(findings: Map<Document, Finding[]>) {
    const origins = new Origins()
    this.pending = [...findings].flatMap(([document, list]) => list
      .filter(finding => !isLinterFailure(finding))
      .map(finding => ({ document, finding, places: listNewPlaces(document, finding, origins) })))
  }

  listNeededTexts(): Map<Document, NeededText> {
    const texts = new Map<Document, NeededText>()
    for (const { document, finding, places } of this.pending) {
      for (const { document: old } of places) {
        const needed = texts.get(old) ?? { heir: document, findings: new Set() }
        if (document.past === old) needed.heir = document
        needed.findings.add(finding)
        texts.set(old, needed)
      }
    }
    return texts
  }

  addOld(document: Document, findings: Finding[]): void {
    const filed = this.filed(document)
    for (const finding of findings.toReversed()) {
      if (finding.fatal) this.unparsed.add(document)
      for (const { name } of listOldPlaces(document, finding)) {
        const key = `${name} ${finding.ruleId}`
        const list = filed.get(key) ?? []
        list.push(finding)
        filed.set(key, list)
      }
    }
  }

  findOld(): OldFindings {
    const old: OldFindings = new Map()
    // Every finding has its surest match before any takes a weaker one.
    let open = this.pending
    for (let rank = 0; open.length > 0; rank += 1) {
      for (const isExact of [true, false]) {
        for (const pending of open) {
          const before = old.has(pending.finding) ? undefined : this.claim(pending, rank, isExact)
          if (before) old.set(pending.finding, before)
        }
      }
      open = open.filter(({ finding, places }) => !old.has(finding) && rank + 1 < places.length)
    }
    for (const pending of this.pending) {
      const { finding } = pending
      if (!old.has(finding) && this.wasHiddenBySyntaxError(pending)) old.set(finding, undefined)
    }
    return old
  }

  private claim(pending: Pending, rank: number, isExact: boolean): Finding | undefined {
    const { document, finding, places } = pending
    const place = places[rank]
    if (!place) return undefined
    const candidates = this.filed(place.document).get(`${place.name} ${finding.ruleId}`) ?? []
    const isTaken = (before?: Finding): boolean => (
      !place.isShared && before !== undefined && this.claimed.has(before)
    )
    while (isTaken(candidates.at(-1))) candidates.pop()
    const matches = (before: Finding): boolean => (
      isExact
        ? before.message === finding.message
        : isSameProblem(before, finding, () => this.getRenames(document))
    )
    const match = candidates.slice(-MAX_TRIED).findLast(before => !isTaken(before) && matches(before))
    if (match) this.claimed.add(match)
    return match
  }

  /**
   * An old text that does not parse shows none of its problems, so those in the code that it had
   * are taken as old.
   */
  private wasHiddenBySyntaxError({ document, finding, places: [place] }: Pending): boolean {
    if (finding.fatal || !place || !this.unparsed.has(place.document)) return false
    const { at, after } = findSpot(document, finding)
    return hasNoPosition(document, finding) || (at ?? after)?.link === 'kept'
  }
}
