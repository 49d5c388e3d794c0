import { type Document, getNeighbour, type Token } from './document'

/** A stretch of new code that is not kept code, with the old code that stood in its place. */
export interface Hunk {
  removed: Token[]
  added: Token[]
}

function collectUntilKept(start: Token | undefined, step: 1 | -1): Token[] {
  const tokens: Token[] = []
  for (let token = start; token && token.link !== 'kept'; token = getNeighbour(token, step)) {
    tokens.push(token)
  }
  return step === 1 ? tokens : tokens.reverse()
}

export function findHunks({ tokens, past }: Document): Hunk[] {
  const hunks: Hunk[] = []
  for (let index = 0; index < tokens.length; index += 1) {
    if (tokens[index]?.link === 'kept') continue
    const added = collectUntilKept(tokens[index], 1)
    const above = tokens[index - 1]?.partner
    index += added.length
    const below = tokens[index]?.partner
    // The two differ where the code above and the code below came from different places.
    const following = collectUntilKept(above ? getNeighbour(above, 1) : past?.tokens[0], 1)
    const preceding = collectUntilKept(below ? getNeighbour(below, -1) : past?.tokens.at(-1), -1)
    if (following.length > 0) hunks.push({ removed: following, added })
    if (preceding.length > 0 && preceding[0] !== following[0]) {
      hunks.push({ removed: preceding, added })
    }
  }
  return hunks
}
