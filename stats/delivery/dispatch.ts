import { spawn } from 'node:child_process'
import path from 'node:path'
import type { Repository } from '../../project/git'
import { OWN_ROOT } from '../../project/own-package'
import { isSet } from '../../project/settings'
import type { CheckEvent } from '../event'
import type * as Delivering from './deliver'
import { Outbox } from './outbox'

const FOREGROUND_MS = 2000

export interface Route {
  repository: Repository
  subfolder: string
  endpoint: string
  sampleRate: number
}

function startSender({ folder }: Outbox, endpoint: string): number | undefined {
  const child = spawn(process.execPath, [path.join(OWN_ROOT, 'dist/stats/delivery/sender.js'), folder, endpoint], {
    // A folder that a process stands in cannot be deleted on Windows.
    cwd: path.dirname(process.execPath),
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  })
  child.on('error', () => undefined).unref()
  return child.pid
}

function describeRefusal(status: number | undefined): string | undefined {
  if (status === undefined) return undefined
  const suspect = status === 401 || status === 403 ? 'STRATALINT_TOKEN' : '"stratalint.stats.endpoint"'
  return `Statistics are kept for later, since the collector last answered with status ${status}. Check ${suspect}.`
}

/** Queues the event if it is in the sample, and sees that all that waits is sent. Resolves to anything that the user should know. */
export async function dispatch(event: CheckEvent, { repository, subfolder, endpoint, sampleRate }: Route): Promise<string | undefined> {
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
  // The end of a job ends its background processes too.
  const { deliver } = module.require('./deliver') as typeof Delivering
  if (!outbox.lock() || await deliver(outbox, endpoint, FOREGROUND_MS)) return undefined
  return describeRefusal(outbox.readSetback(endpoint)?.refusal) ?? 'Statistics were not delivered, since the collector is busy or out of reach.'
}
