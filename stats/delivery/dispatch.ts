import type { Repository } from '../../project/git'
import { BAD_ENDPOINT, isEndpoint, isSet } from '../../project/settings'
import { startInBackground } from '../../project/spawn'
import type { CheckEvent } from '../event'
import { explainFailure, type Failure } from './failure'
import { Outbox } from './outbox'

const FOREGROUND_MS = 2000

export interface Route {
  repository: Repository
  subfolder: string
  endpoint: string
  sampleRate: number
}

function startSender({ folder }: Outbox, endpoint: string): number | undefined {
  return startInBackground('stats/delivery/sender', [folder, endpoint]).pid
}

function describeFailure(result: string, failure: Failure = {}): string {
  const { cause, advice } = explainFailure(failure)
  return `Statistics ${result}, since ${cause}. ${advice}.`
}

/** A job ends its background processes, and its checkout goes with all that waits in it. */
async function deliverInJob(
  outbox: Outbox,
  endpoint: string,
  mayTry: boolean,
): Promise<string | undefined> {
  // Every commit would otherwise load node:http and node:https.
  const { deliver } = await import('./deliver.js')
  if (mayTry && !outbox.lock()) return undefined
  const isEmpty = mayTry && await deliver(outbox, endpoint, FOREGROUND_MS)
  const setback = outbox.readSetback(endpoint)
  return isEmpty && !setback ? undefined : describeFailure('were not delivered', setback?.failure)
}

/**
 * Queues the event if it is in the sample, and sees that all that waits is sent. Resolves to
 * anything that the user should know.
 */
export async function dispatch(event: CheckEvent, route: Route): Promise<string | undefined> {
  const { repository, subfolder, endpoint, sampleRate } = route
  if (!isEndpoint(endpoint)) return BAD_ENDPOINT
  const outbox = Outbox.of(repository, subfolder)
  const rate = event.mode === 'all' ? 1 : sampleRate
  if (Math.random() < rate) outbox.add({ ...event, sampleRate: rate })
  else if (outbox.waiting().length === 0) return undefined

  const setback = outbox.readSetback(endpoint)
  const mayTry = Date.now() >= (setback?.notBefore ?? 0)
  if (isSet('CI')) return deliverInJob(outbox, endpoint, mayTry)
  if (mayTry) outbox.lock(() => startSender(outbox, endpoint))
  return setback?.isRefusal ? describeFailure('are kept for later', setback.failure) : undefined
}
