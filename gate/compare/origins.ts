// Reads from the links which old token a new one stands for.
import { memoize } from '../../project/memoize'
import { type Document, getNeighbour, groupByLine, type Token } from './document'

const MAX_ADDED_TOKENS = 50

function getSurePartner(token: Token | undefined): Token | undefined {
  return token?.link === 'leftover' ? undefined : token?.partner
}

/**
 * The old token that a new one was typed over. They share both neighbours, or one on an edited
 * line.
 */
export function findReplaced(token: Token): Token | undefined {
  const [fromLeft, fromRight] = [-1, 1].map((step) => {
    const neighbour = getSurePartner(getNeighbour(token, step))
    const old = neighbour && getNeighbour(neighbour, -step)
    return getSurePartner(old) ? undefined : old
  })
  if (fromLeft === fromRight) return fromLeft
  const oldLine = token.otherLine?.[0].line
  return [fromLeft, fromRight].find(old => old?.otherLine && old.line === oldLine)
}

/**
 * A token of the old line that a line came from, going by the code nearest to `token` in one
 * direction.
 */
export function findOldLine(token: Token, direction: 1 | -1): Token | undefined {
  for (let step = 0; step < MAX_ADDED_TOKENS; step += 1) {
    const other = getNeighbour(token, step * direction)
    if (other?.line !== token.line) break
    const old = other.otherLine?.[0] ?? getSurePartner(other)
    if (old) return old
  }
  return undefined
}

interface LineNames {
  count: number
  /** How many of them are linked to each line of the other side. */
  byOtherLine: Map<number, number>
}

function countNamesByLine({ tokens }: Document): Map<number, LineNames> {
  return new Map(groupByLine(tokens).map((line) => {
    const names = line.filter(({ isName }) => isName)
    const byOtherLine = new Map<number, number>()
    for (const { partner } of names) {
      if (partner) byOtherLine.set(partner.line, (byOtherLine.get(partner.line) ?? 0) + 1)
    }
    return [line[0].line, { count: names.length, byOtherLine }]
  }))
}

export class Origins {
  private readonly countNames = memoize(countNamesByLine)

  /** The old token that a token of a finding was, or was typed over. */
  find(token: Token | undefined, message: string): Token | undefined {
    if (!token) return undefined
    const { partner, link, text } = token
    if (partner && link !== 'leftover') return partner
    const isQuoted = token.isName && (message.includes(`'${text}'`) || message.includes(`"${text}"`))
    if (partner && (isQuoted || this.hasSameSurroundings(token, partner))) return partner
    return findReplaced(token)
  }

  /** A token with little in common around it is another token that is spelled the same. */
  private hasSameSurroundings(token: Token, old: Token): boolean {
    const keepsNeighbour = [-1, 1].some((step) => {
      const neighbour = getNeighbour(token, step)
      const isOnItsLine = neighbour?.line === token.line || getNeighbour(old, step)?.line === old.line
      const partner = neighbour?.partner
      return isOnItsLine && partner !== undefined && partner === getNeighbour(old, step)
    })
    if (!keepsNeighbour && !token.isName) return false
    const names = this.countNames(token.document).get(token.line) as LineNames
    const oldNames = this.countNames(old.document).get(old.line) as LineNames
    const fewest = Math.min(names.count, oldNames.count)
    const shared = names.byOtherLine.get(old.line) ?? 0
    // A part of a wrapped line may hold no name at all.
    if (fewest === 0) return names.count !== oldNames.count
    return shared * 2 >= fewest
  }
}
