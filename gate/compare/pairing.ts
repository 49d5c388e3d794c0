import type { Finding } from '../lint/linter'
import { memoize } from '../memoize'
import type { Document } from './document'
import { isSameProblem, renamesIn } from './messages'
import { documentOf, isOnKeptLine, type Place, placesOfOld, PlaceTracer } from './places'

// Bounds the work where a rule reports thousands of different things at one spot.
const MAX_TRIED = 200

interface Pending {
  document: Document
  finding: Finding
  places: Place[]
}

/** A parser that names no line failed to run at all, and that must never pass as an old problem. */
function isLinterFailure({ fatal, line }: Finding): boolean {
  return Boolean(fatal) && !line
}

/** Pairs the findings of traced documents one to one with old findings. */
export class Pairing {
  private readonly pending: Pending[]
  private readonly oldAt = memoize((_at: Place['at']) => memoize((_kind: string) => new Set<Finding>()))
  private readonly unparsed = new Set<Document>()

  constructor(findings: Map<Document, Finding[]>) {
    const tracer = new PlaceTracer()
    this.pending = [...findings].flatMap(([document, list]) => list
      .filter(finding => !isLinterFailure(finding))
      .map(finding => ({ document, finding, places: tracer.placesOfNew(document, finding) })))
  }

  /** The old texts that are worth linting, each with a new text that its code went to. */
  originsNeeded(): Map<Document, Document> {
    const origins = new Map<Document, Document>()
    for (const { document, places } of this.pending) {
      for (const origin of places.map(documentOf)) {
        if (!origins.has(origin) || document.past === origin) origins.set(origin, document)
      }
    }
    return origins
  }

  addOld(document: Document, findings: Finding[]): void {
    for (const finding of findings) {
      if (finding.fatal) this.unparsed.add(document)
      for (const place of placesOfOld(document, finding)) this.candidates(place, finding).add(finding)
    }
  }

  /** The new findings that were there before. */
  findOld(): Map<Finding, Finding | undefined> {
    const [old, claimed] = [new Map<Finding, Finding | undefined>(), new Set<Finding>()]
    const renames = memoize(renamesIn)
    const claim = (place: Place, finding: Finding, matches: (before: Finding) => boolean): void => {
      const candidates = this.candidates(place, finding)
      let tried = 0
      for (const before of candidates) {
        if (claimed.has(before)) {
          candidates.delete(before)
        } else if (matches(before)) {
          claimed.add(before)
          old.set(finding, before)
          return
        } else if (++tried === MAX_TRIED) {
          return
        }
      }
    }
    // Every finding has its surest match before any takes a weaker one.
    const ranks = this.pending.reduce((most, { places }) => Math.max(most, places.length), 0)
    for (let rank = 0; rank < ranks; rank += 1) {
      for (const isExact of [true, false]) {
        for (const { document, finding, places: { [rank]: place } } of this.pending) {
          if (!place || old.has(finding)) continue
          claim(place, finding, before => (
            isExact ? before.message === finding.message : isSameProblem(before, finding, () => renames(document))
          ))
        }
      }
    }
    for (const { finding } of this.pending.filter(pending => this.wasHiddenBySyntaxError(pending))) old.set(finding, undefined)
    return old
  }

  /** An old text that does not parse shows none of its problems, so those on the lines that it had are taken as old. */
  private wasHiddenBySyntaxError({ document, finding, places: [place] }: Pending): boolean {
    return !finding.fatal && place !== undefined && this.unparsed.has(documentOf(place))
      && (place.side === 'file' || isOnKeptLine(document, finding))
  }

  private candidates({ at, side }: Place, { ruleId }: Finding): Set<Finding> {
    return this.oldAt(at)(`${side} ${ruleId}`)
  }
}
