// One OTLP/HTTP export request. node:http follows no redirect, so the token goes to the endpoint
// and nowhere else.
import http from 'node:http'
import https from 'node:https'
import { ownVersion } from '../../project/own-package'
import type { CheckEvent } from '../event'
import { encodeEvents } from '../otlp'

const RETRYABLE = [429, 502, 503, 504]
const UNAUTHORIZED = 401

/**
 * `settled` is taken, taken in part or bad data: none of them may be sent again. `refused` is for
 * the user to fix.
 */
export type Answer
  = | { kind: 'settled' }
    | { kind: 'too-large' }
    | { kind: 'retry', afterMs?: number }
    | { kind: 'refused', status: number }

export function toLogsUrl(endpoint: string): URL {
  const url = new URL(endpoint)
  url.pathname = `${url.pathname.replace(/\/+$/, '').replace(/\/v1\/logs$/, '')}/v1/logs`
  return url
}

/** The header is a number of seconds or a date. */
function parseRetryAfter(retryAfter = ''): number | undefined {
  const delay = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()
  return delay > 0 ? delay : undefined
}

function classifyResponse({ statusCode: status = 0, headers }: http.IncomingMessage): Answer {
  if (RETRYABLE.includes(status)) return { kind: 'retry', afterMs: parseRetryAfter(headers['retry-after']) }
  if (status === 413) return { kind: 'too-large' }
  // A web page comes from a sign-in portal or the wrong server, and says nothing about the events.
  const isPage = headers['content-type']?.includes('text/html')
  const isFinal = status === 400 || (status >= 200 && status < 300)
  return isFinal && !isPage ? { kind: 'settled' } : { kind: 'refused', status }
}

export async function post(endpoint: string, events: CheckEvent[], limitMs: number): Promise<Answer> {
  const url = toLogsUrl(endpoint)
  const token = process.env.STRATALINT_TOKEN?.trim()
  if (token && /[^\x20-\x7E]/.test(token)) return { kind: 'refused', status: UNAUTHORIZED }
  const headers = {
    'content-type': 'application/json',
    'user-agent': `stratalint/${ownVersion()}`,
    ...token && { authorization: `Bearer ${token}` },
  }
  return new Promise((resolve) => {
    const options = { method: 'POST', headers, agent: false, signal: AbortSignal.timeout(limitMs) }
    const request = (url.protocol === 'https:' ? https : http).request(url, options, (response) => {
      resolve(classifyResponse(response))
      response.destroy()
    })
    request.on('error', () => resolve({ kind: 'retry' })).end(JSON.stringify(encodeEvents(events)))
  })
}
