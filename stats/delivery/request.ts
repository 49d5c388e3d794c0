// One POST: direct, handed to a proxy, or over TLS through a proxy's tunnel. node:http follows no
// redirect, so the token goes to the endpoint and nowhere else.
import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import net from 'node:net'
import tls from 'node:tls'
import { findPort, type Proxy, removeBrackets } from './proxy'

type Response = http.IncomingMessage

export interface Message {
  url: URL
  headers: Record<string, string>
  body: string
  signal: AbortSignal
}

/** The proxy answered CONNECT with this status, so the collector has seen nothing. */
export class TunnelRefusal extends Error {
  constructor(readonly status: number) {
    super(`The proxy answered with status ${status}.`)
  }
}

/** What the certificate must be for. Node would take it from the Host header, also for a proxy. */
function nameServer({ hostname }: URL): { host: string, servername: string } {
  const host = removeBrackets(hostname)
  return { host, servername: net.isIP(host) ? '' : host }
}

function startRequest(server: URL, options: https.RequestOptions): http.ClientRequest {
  const request = (server.protocol === 'https:' ? https : http)
    .request(server, { ...nameServer(server), ...options })
  // A connection may still break once its answer has been read.
  return request.on('error', () => undefined)
}

/** The status and headers say all that is needed, so the body is not read. */
async function send(server: URL, message: Message, options: https.RequestOptions): Promise<Response> {
  const { url, body, signal } = message
  const headers = { host: url.host, ...message.headers, ...options.headers }
  const request = startRequest(server, { ...options, method: 'POST', headers, signal })
  const [response] = await once(request.end(body), 'response', { signal }) as [Response]
  return response.destroy()
}

async function sendThroughTunnel(message: Message, proxy: Required<Proxy>): Promise<Response> {
  const { url, signal } = message
  const authority = `${url.hostname}:${findPort(url)}`
  const headers = { host: authority, ...proxy.headers }
  const options = { method: 'CONNECT', path: authority, headers, signal, agent: false }
  const connected = once(startRequest(proxy.url, options).end(), 'connect', { signal })
  const [{ statusCode = 0 }, socket] = await connected as [Response, net.Socket]
  socket.on('error', () => undefined)
  try {
    if (statusCode < 200 || statusCode > 299) throw new TunnelRefusal(statusCode)
    const createConnection = (): net.Socket => tls.connect({ socket, ...nameServer(url) })
    return await send(url, message, { createConnection })
  } finally {
    socket.destroy()
  }
}

export function sendMessage(message: Message, proxy?: Required<Proxy>): Promise<Response> {
  const { url } = message
  if (!proxy) return send(url, message, { agent: false })
  if (url.protocol === 'https:') return sendThroughTunnel(message, proxy)
  const path = url.origin + url.pathname + url.search
  return send(proxy.url, message, { agent: false, path, headers: proxy.headers })
}
