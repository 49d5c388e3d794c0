import type { IncomingMessage, RequestListener } from 'node:http'
import { isRecord } from '../../project/json'
import { decodeEvents, MalformedRequest } from '../otlp'
import { PERIODS } from '../summary'
import { type Access, requireAccess, type Tokens } from './access'
import { readJsonBody } from './read-body'
import { Refusal } from './refusal'
import type { Store } from './store'

/**
 * More than the largest body holds of real events. It could hold millions of empty records, each
 * slow to reject.
 */
const MOST_RECORDS = 20_000

export interface Site extends Tokens {
  store: Store
  page: { html: string, contentSecurityPolicy: string }
  /** Hears of each request that failed through no fault of its sender. */
  onFailure: (error: unknown) => void
}

interface Reply {
  status: number
  headers: Record<string, string>
  body: string
}

interface Route {
  methods: string[]
  access: Access
  reply: (site: Site, request: IncomingMessage, parameters: URLSearchParams) => Reply | Promise<Reply>
}

function json(value: unknown, status = 200, headers: Record<string, string> = {}): Reply {
  const body = JSON.stringify(value)
  return { status, headers: { 'content-type': 'application/json', ...headers }, body }
}

function listChildren(owners: unknown[], key: string): unknown[] {
  return owners.flatMap(owner => (isRecord(owner) ? owner[key] ?? [] : []))
}

function countRecords(body: unknown): number {
  const resources = listChildren([body], 'resourceLogs')
  const scopes = listChildren(resources, 'scopeLogs')
  return listChildren(scopes, 'logRecords').length
}

async function takeLogs({ store }: Site, request: IncomingMessage): Promise<Reply> {
  const body = await readJsonBody(request)
  if (countRecords(body) > MOST_RECORDS) {
    throw new Refusal(413, `The body has over ${MOST_RECORDS} records. Send smaller batches.`)
  }
  const { events, rejections } = decodeEvents(body)
  store.add(events)
  if (rejections.length === 0) return json({})
  const rejectedLogRecords = String(rejections.length)
  return json({ partialSuccess: { rejectedLogRecords, errorMessage: rejections[0] } })
}

function giveSummary({ store }: Site, _request: IncomingMessage, parameters: URLSearchParams): Reply {
  const period = PERIODS.find(known => known === (parameters.get('period') ?? '30'))
  if (!period) throw new Refusal(400, `The period is one of ${PERIODS.join(', ')}.`)
  const project = parameters.get('project') || undefined
  // The library would cut the name at a NUL, and answer for another project.
  if (project?.includes('\0')) throw new Refusal(400, 'A project\'s name holds no control character.')
  return json(store.summarize({ project, period, now: Date.now() }))
}

function givePage({ page }: Site): Reply {
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': page.contentSecurityPolicy,
  }
  return { status: 200, headers, body: page.html }
}

function giveHealth({ store }: Site): Reply {
  store.checkHealth()
  return json({ status: 'ok' })
}

const READING = ['GET', 'HEAD']
const ROUTES = new Map<string, Route>([
  ['/', { methods: READING, access: 'read', reply: givePage }],
  ['/api/summary', { methods: READING, access: 'read', reply: giveSummary }],
  ['/health', { methods: READING, access: 'open', reply: giveHealth }],
  ['/v1/logs', { methods: ['POST'], access: 'send', reply: takeLogs }],
])

async function replyTo(site: Site, request: IncomingMessage): Promise<Reply> {
  const [pathname = '', ...query] = (request.url ?? '').split('?')
  const route = ROUTES.get(pathname)
  requireAccess(request, site, route?.access ?? 'read')
  if (!route) throw new Refusal(404, `The routes are ${[...ROUTES.keys()].join(', ')}.`)
  const allow = route.methods.join(', ')
  if (!route.methods.includes(request.method ?? '')) {
    throw new Refusal(405, `This route takes ${allow}.`, { allow })
  }
  return route.reply(site, request, new URLSearchParams(query.join('?')))
}

/**
 * The body is OTLP's `Status` message. A sender retries after a 503, but drops its events after a
 * 500.
 */
function replyToFailure(site: Site, error: unknown): Reply {
  if (error instanceof Refusal) return json({ message: error.message }, error.status, error.headers)
  if (error instanceof MalformedRequest) return json({ message: error.message }, 400)
  site.onFailure(error)
  return json({ message: 'The server could not do that. Try again later.' }, 503, { 'retry-after': '30' })
}

export function requestListener(site: Site): RequestListener {
  return (request, response) => {
    const reply = replyTo(site, request).catch((error: unknown) => replyToFailure(site, error))
    void reply.then(({ status, headers, body }) => {
      response.writeHead(status, {
        'cache-control': 'no-store',
        'content-length': Buffer.byteLength(body),
        'x-content-type-options': 'nosniff',
        ...headers,
      }).end(body)
    })
  }
}
