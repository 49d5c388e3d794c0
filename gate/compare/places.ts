// Old findings are filed under places in the old texts. A new finding looks for its past under the
// places that its code came from.
import type { Finding } from '../linters/linter'
import { type Document, endsLine, getNeighbour, startsLine, type Token } from './document'
import { findOldLine, type Origins } from './origins'
import {
  isAboutChain,
  isAboutFile,
  isAboutFunction,
  isAboutLine,
  isAboutOrder,
  isAboutStatements,
  isAboutTwins,
  isAboutUnusedVariable,
} from './rule-kinds'
import { findBodyStart, findLastWord, findSpot, listLineTokens, listRangeTokens } from './spots'

export interface Place {
  document: Document
  /** Unique within the document: `at 12` is at the token with that index. */
  name: string
  /** The old finding covers code that may have been split, so several new ones may come from it. */
  isShared?: boolean
}

// How far a finding about order may jump, and how many old lines a joined line is looked up under.
const NEARBY_LINES = 20
const MAX_OPERANDS = 20
const ASSIGNMENT = /^(?:[-+*/%&?|]*=(?![=>])|\+\+|--)/

function onToken(side: string, token: Token | undefined): Place[] {
  return token ? [{ document: token.document, name: `${side} ${token.index}` }] : []
}

function onLine(side: string, token: Token | undefined, step = 0): Place[] {
  return token ? [{ document: token.document, name: `${side} line ${token.line + step}` }] : []
}

function inFile(name: string, document: Document | undefined): Place[] {
  return document ? [{ document, name }] : []
}

function share(place: Place): Place {
  return { ...place, isShared: true }
}

function listOperands(document: Document, finding: Finding): Token[] {
  if (!isAboutChain(finding)) return []
  const variables = listRangeTokens(document, finding).filter(({ isVariable }) => isVariable)
  return variables.slice(0, MAX_OPERANDS)
}

export function hasNoPosition(document: Document, finding: Finding): boolean {
  const { message, line, column, endLine, fatal } = finding
  const isUnknownRule = message.startsWith('Definition for rule ')
  if (isAboutFile(finding) || isUnknownRule || document.tokens.length === 0) return true
  return !fatal && line <= 1 && column <= 1 && endLine === undefined && !isAboutLine(finding)
}

/**
 * An unused variable is reported at its last assignment, so the finding jumps when one is added or
 * removed.
 */
function classifyUnused(
  finding: Finding,
  token: Token | undefined,
): 'declaration' | 'write' | undefined {
  if (!token || !isAboutUnusedVariable(finding)) return undefined
  if (!finding.message.includes('assigned')) return undefined
  const rest = [1, 2, 3].map(step => getNeighbour(token, step)?.text).join('')
  return startsLine(token) && ASSIGNMENT.test(rest) ? 'write' : 'declaration'
}

/** Every place under which an old finding can be looked up. */
export function listOldPlaces(document: Document, finding: Finding): Place[] {
  if (hasNoPosition(document, finding)) return inFile('file', document)
  if (isAboutLine(finding)) return [{ document, name: `whole line ${finding.line}` }]
  if (isAboutStatements(finding)) {
    return listRangeTokens(document, finding).flatMap(token => onToken('at', token))
  }

  const { at, after } = findSpot(document, finding)
  const places = [
    ...onToken('at', at),
    ...onToken('after', after),
    ...onToken('until', findLastWord(document, finding)),
    ...listOperands(document, finding).flatMap(token => onToken('operand', token)),
  ]
  if (at?.index === 0 && at.line > finding.line) places.push(...inFile('top', document))
  if (at && startsLine(at)) places.push(...onLine('start', at))
  if (after && endsLine(after)) places.push(...onLine('end', after))
  if (isAboutFunction(finding)) {
    places.push(...findBodyStart(at).flatMap(token => onToken('body', token)), ...onLine('head', at))
  }
  if (isAboutOrder(finding)) places.push(...onLine('near', at))
  if (isAboutTwins(finding) && at?.partner) {
    places.push(...inFile(`twin ${finding.message}`, document))
  }
  const unused = classifyUnused(finding, at)
  if (unused) places.push(...inFile(`unused ${at?.text}`, document))
  if (unused === 'write') places.push(...inFile(`write ${at?.text}`, document))
  return places
}

/** The old lines that the code of a finding's line came from. */
function listLinePlaces(document: Document, finding: Finding, origins: Origins): Place[] {
  const byLine = new Map<number, Token>()
  for (const token of listLineTokens(document, finding)) {
    const old = token.otherLine?.[0] ?? origins.find(token, '')
    if (old) byLine.set(old.line, old)
    if (byLine.size === NEARBY_LINES) break
  }
  return [...byLine.values()].flatMap(old => onLine('whole', old))
}

function listNearbyPlaces(origin: Token | undefined): Place[] {
  const places = onLine('near', origin)
  for (let step = 1; step <= NEARBY_LINES; step += 1) {
    places.push(...onLine('near', origin, -step), ...onLine('near', origin, step))
  }
  return places
}

/** Where in the old texts a new finding would have sat. The likeliest place comes first. */
export function listNewPlaces(document: Document, finding: Finding, origins: Origins): Place[] {
  if (hasNoPosition(document, finding)) return inFile('file', document.past)
  if (isAboutLine(finding)) return listLinePlaces(document, finding, origins).map(share)

  const findOrigin = (token?: Token): Token | undefined => origins.find(token, finding.message)
  const { at, after } = findSpot(document, finding)
  const origin = findOrigin(at)
  if (isAboutStatements(finding)) return onToken('at', origin ?? at?.otherLine?.[0]).map(share)

  const places = [...onToken('at', origin), ...onToken('after', findOrigin(after))]
  if (at?.index === 0 && at.line > finding.line) places.push(...inFile('top', document.past))
  if (at && startsLine(at)) places.push(...onLine('start', findOldLine(at, 1)))
  if (after && endsLine(after)) places.push(...onLine('end', findOldLine(after, -1)))
  if (isAboutFunction(finding)) {
    places.push(...findBodyStart(at).flatMap(token => onToken('body', findOrigin(token))))
    places.push(...onLine('head', at && (findOldLine(at, -1) ?? findOldLine(at, 1))))
  }
  places.push(...onToken('until', findOrigin(findLastWord(document, finding))))
  const operands = listOperands(document, finding)
  places.push(...operands.flatMap(token => onToken('operand', findOrigin(token))))
  if (isAboutOrder(finding)) places.push(...listNearbyPlaces(origin))
  if (isAboutTwins(finding)) places.push(...inFile(`twin ${finding.message}`, origin?.document))
  const unused = classifyUnused(finding, at)
  if (unused) {
    const otherKind = unused === 'write' ? 'unused' : 'write'
    places.push(...inFile(`${otherKind} ${at?.text}`, document.past))
  }
  return places
}
