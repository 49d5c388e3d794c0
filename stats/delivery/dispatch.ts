import type { Repository } from '../../project/git'
import { isSet } from '../../project/settings'
import { startInBackground } from '../../project/spawn'
import type { CheckEvent } from '../event'
import { Outbox } from './outbox'

const FOREGROUND_MS = 2000
const NOT_DELIVERED = 'Statistics were not delivered, since the collector is busy or out of reach.'

export interface Route {
  repository: Repository
  subfolder: string
  endpoint: string
  sampleRate: number
}

function startSender({ folder }: Outbox, endpoint: string): number | undefined {
  return startInBackground('stats/delivery/sender', [folder, endpoint]).pid
}

function describeRefusal(status: number | undefined): string | undefined {
  if (status === undefined) return undefined
  const isAboutAccess = status === 401 || status === 403
  const suspect = isAboutAccess ? 'STRATALINT_TOKEN' : '"stratalint.stats.endpoint"'
  const cause = `the collector last answered with status ${status}`
  return `Statistics are kept for later, since ${cause}. Check ${suspect}.`
}

/**
 * Queues the event if it is in the sample, and sees that all that waits is sent. Resolves to
 * anything that the user should know.
 */
export async function dispatch(event: CheckEvent, route: Route): Promise<string | undefined> {
  const { repository, subfolder, endpoint, sampleRate } = route
  const outbox = Outbox.of(repository, subfolder)
  const rate = event.mode === 'all' ? 1 : sampleRate
  if (Math.random() < rate) outbox.add({ ...event, sampleRate: rate })
  else if (outbox.waiting().length === 0) return undefined

  const setback = outbox.readSetback(endpoint)
  if (Date.now() < (setback?.notBefore ?? 0)) return undefined
  if (!isSet('CI')) {
    outbox.lock(() => startSender(outbox, endpoint))
    return describeRefusal(setback?.refusal)
  }
  // Every commit would otherwise load node:http and node:https.
  const { deliver } = await import('./deliver.js')
  // The end of a job ends its background processes too.
  if (!outbox.lock() || await deliver(outbox, endpoint, FOREGROUND_MS)) return undefined
  return describeRefusal(outbox.readSetback(endpoint)?.refusal) ?? NOT_DELIVERED
}
