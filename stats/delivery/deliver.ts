import { setTimeout as sleep } from 'node:timers/promises'
import type { CheckEvent } from '../event'
import { parseLine, readLines } from '../recording/local-log'
import { TIMED_OUT } from './failure'
import type { Outbox } from './outbox'
import { type Answer, post } from './post'

export const MOST_WAITING = 5000
const BATCH_SIZE = 100
const MOST_ATTEMPTS = 5
const FIRST_BACKOFF_MS = 500
const LONGEST_REQUEST_MS = 10_000
const LONGEST_RETRY_AFTER_MS = 60 * 60 * 1000

/** Doubles with each failure, and is spread so that a team's machines do not all return at once. */
export function chooseBackoff(failures: number): number {
  return FIRST_BACKOFF_MS * 2 ** (failures - 1) * (0.5 + Math.random())
}

function readEvents(files: string[]): CheckEvent[] {
  return files.flatMap(readLines).map(parseLine).filter(event => typeof event !== 'string')
}

function noteAnswer(outbox: Outbox, endpoint: string, answer: Answer, waitMs: number): void {
  const { kind, status, code, proxy, isFromProxy } = answer
  if (kind === 'taken') return outbox.note(undefined)
  outbox.note({
    endpoint,
    since: outbox.readSetback(endpoint)?.since ?? Date.now(),
    failure: { status, code, proxy, isFromProxy },
    isRefusal: kind === 'refused',
    notBefore: waitMs > 0 ? Date.now() + waitMs : undefined,
  })
}

async function drain(outbox: Outbox, endpoint: string, deadline: number): Promise<boolean> {
  outbox.remove(outbox.waiting().slice(0, -MOST_WAITING))
  let size = BATCH_SIZE
  let failures = 0
  while (Date.now() < deadline) {
    const files = outbox.waiting().slice(0, size)
    if (files.length === 0) return true
    const events = readEvents(files)
    const limitMs = Math.max(1, Math.min(LONGEST_REQUEST_MS, deadline - Date.now()))
    const answer: Answer = events.length > 0 ? await post(endpoint, events, limitMs) : { kind: 'taken' }
    if (answer.kind === 'too-large' && files.length > 1) {
      size = Math.ceil(files.length / 2)
      continue
    }
    // A retry that the deadline cut short must not hide why the first attempt failed.
    if (failures > 0 && answer.code === TIMED_OUT && limitMs < LONGEST_REQUEST_MS) return false
    const asked = Math.min(answer.afterMs ?? 0, LONGEST_RETRY_AFTER_MS)
    noteAnswer(outbox, endpoint, answer, asked)
    if (answer.kind === 'refused') return false
    if (answer.kind === 'retry') {
      failures += 1
      const wait = Math.max(asked, chooseBackoff(failures))
      if (failures >= MOST_ATTEMPTS || Date.now() + wait >= deadline) return false
      await sleep(wait)
    } else {
      outbox.remove(files)
      failures = 0
    }
  }
  return outbox.waiting().length === 0
}

/**
 * Sends what waits in an outbox whose lock the caller holds, and frees the lock. False if some is
 * left for a later check.
 */
export async function deliver(outbox: Outbox, endpoint: string, limitMs: number): Promise<boolean> {
  const deadline = Date.now() + limitMs
  do {
    try {
      if (!await drain(outbox, endpoint, deadline)) return false
    } finally {
      outbox.unlock()
    }
    // A check that came just before the lock was freed has started no sender.
  } while (outbox.waiting().length > 0 && outbox.lock())
  return true
}
