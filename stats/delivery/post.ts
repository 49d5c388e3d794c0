// One OTLP/HTTP export request, and what its answer means for the events.
import type { IncomingMessage } from 'node:http'
import { errorCode } from '../../project/errors'
import { ownVersion } from '../../project/own-package'
import type { CheckEvent } from '../event'
import { encodeEvents } from '../otlp'
import { BAD_PROXY, type Failure, findTokenVariable } from './failure'
import { findProxy } from './proxy'
import { sendMessage, TunnelRefusal } from './request'

const RETRYABLE = [429, 502, 503, 504]
const UNAUTHORIZED = 401
const PROXY_UNAUTHORIZED = 407

/**
 * What is `taken`, even in part, or `dropped` as bad data may not be sent again. `refused` is for
 * the user to fix.
 */
export interface Answer extends Failure {
  kind: 'taken' | 'dropped' | 'too-large' | 'retry' | 'refused'
  afterMs?: number
}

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

function classifyResponse({ statusCode: status = 0, headers }: IncomingMessage): Answer {
  if (RETRYABLE.includes(status)) {
    return { kind: 'retry', status, afterMs: parseRetryAfter(headers['retry-after']) }
  }
  if (status === 413) return { kind: 'too-large', status }
  if (status === PROXY_UNAUTHORIZED) return { kind: 'refused', status, isFromProxy: true }
  // A web page comes from a sign-in portal or the wrong server, and says nothing about the events.
  if (headers['content-type']?.includes('text/html')) return { kind: 'refused', status }
  if (status >= 200 && status < 300) return { kind: 'taken' }
  return { kind: status === 400 ? 'dropped' : 'refused', status }
}

function classifyError(error: unknown): Answer {
  if (!(error instanceof TunnelRefusal)) return { kind: 'retry', code: errorCode(error) }
  const { status } = error
  return { kind: RETRYABLE.includes(status) ? 'retry' : 'refused', status, isFromProxy: true }
}

export async function post(endpoint: string, events: CheckEvent[], limitMs: number): Promise<Answer> {
  const url = toLogsUrl(endpoint)
  const token = process.env[findTokenVariable()]?.trim()
  if (token && /[^\x20-\x7E]/.test(token)) return { kind: 'refused', status: UNAUTHORIZED }
  const proxy = findProxy(url)
  // Going round a proxy that the user has named is not for us to decide.
  if (proxy && !proxy.url) return { kind: 'refused', code: BAD_PROXY, proxy: proxy.variable }
  const headers = {
    'content-type': 'application/json',
    'user-agent': `stratalint/${ownVersion()}`,
    ...token && { authorization: `Bearer ${token}` },
  }
  const body = JSON.stringify(encodeEvents(events))
  const message = { url, headers, body, signal: AbortSignal.timeout(limitMs) }
  const answer = await sendMessage(message, proxy?.url && { ...proxy, url: proxy.url })
    .then(classifyResponse, classifyError)
  return { ...answer, proxy: proxy?.variable }
}
