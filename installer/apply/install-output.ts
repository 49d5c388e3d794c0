// Reads what a package manager prints.
import { stripVTControlCharacters } from 'node:util'
import { UserError } from '../../project/errors'

const NETWORK_FAILURE = new RegExp([
  'ECONNREFUSED',
  'ECONNRESET',
  'ENOTFOUND',
  'EAI_AGAIN',
  'ETIMEDOUT',
  'ENETUNREACH',
  'Connection ?Refused',
  'FailedToOpenSocket',
  'error sending request',
  'trouble with your network',
].join('|'), 'i')
const NETWORK_SUCCESS = /\b(?:GET (?:200|304)|Progress:)/
const NETWORK_PATIENCE_MS = 10_000

const NOISE = /^\s*(?:npm (?:error\s+)?)?(?:at |warn|http |A complete log|Progress:)/i
/** Berry lists each package that it fetches under this code, which buries the error. */
const BERRY_FETCH = 'YN0013'
const LINES_SHOWN = 20

function createNetworkError(manager: string, cause: string): UserError {
  return new UserError(`${manager} could not reach the package registry (${cause}). `
    + 'Check the network and the registry setting, then run the command again.')
}

/**
 * npm tries every package in turn before it gives up, which takes minutes. This aborts
 * much sooner.
 */
export function watchNetwork(manager: string, outage: AbortController): (line: string) => void {
  let failingSince: number | undefined
  return (line) => {
    const cause = NETWORK_FAILURE.exec(line)?.[0]
    if (cause) {
      failingSince ??= Date.now()
      const hasLasted = Date.now() - failingSince > NETWORK_PATIENCE_MS
      if (hasLasted) outage.abort(createNetworkError(manager, cause))
    } else if (NETWORK_SUCCESS.test(line) && !line.includes('stale')) {
      failingSince = undefined
    }
  }
}

/** Of npm's line for a request, leaves the name of the package. */
export function shortenLine(line: string): string {
  return line.replace(/^npm http \w+ (?:GET \d+ )?(?:\S*\/\/[^/]+\/)?/, '')
}

function isWorthShowing(line: string): boolean {
  const hasWords = /\w/.test(line.replace(/^npm error/, ''))
  return hasWords && !NOISE.test(line) && !line.includes(BERRY_FETCH)
}

export function createInstallError(manager: string, output: string): UserError {
  const lines = stripVTControlCharacters(output).split(/\r?\n/).filter(isWorthShowing)
  const cause = NETWORK_FAILURE.exec(lines.join('\n'))?.[0]
  if (cause) return createNetworkError(manager, cause)
  return new UserError([
    `"${manager} install" failed. Fix what it reports and run the command again.`,
    ...lines.slice(-LINES_SHOWN).map(line => `  ${line}`),
  ].join('\n'))
}
