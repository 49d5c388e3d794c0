import { once } from 'node:events'
import http from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { isLoopback } from './access'
import { requestListener, type Site } from './routes'
import { openStore, type Store } from './store'
import { answerTask } from './tasks'

const TIME_LIMITS = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 2000 }
const SHUTDOWN_GRACE_MS = 5000
const EXPIRY_INTERVAL_MS = 60 * 60 * 1000

export interface CollectorOptions extends Omit<Site, 'store'> {
  host: string
  port: number
  file: string
  keepDays?: number
  onExpired?: (events: number) => void
}

export interface Collector {
  url: string
  /** Lets the requests under way finish, then closes the database. */
  stop: () => Promise<void>
}

function listeningFailure(error: unknown, { host, port }: CollectorOptions): UserError {
  if (errorCode(error) === 'EADDRINUSE') {
    return new UserError(`Port ${port} on ${host} is in use. Choose another with --port.`)
  }
  const cause = `Cannot listen on port ${port} of ${host} (${errorMessage(error)})`
  return new UserError(`${cause}. Choose another --host or --port.`)
}

async function drain(server: http.Server): Promise<void> {
  // A kept-alive connection stays open after the answer that it was waiting for.
  const sweep = setInterval(() => server.closeIdleConnections(), 50)
  const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS)
  await once(server.close(), 'close')
  clearInterval(sweep)
  clearTimeout(deadline)
}

function requireTokens({ host, token, sendToken }: CollectorOptions): void {
  if (sendToken && (!token || token === sendToken)) {
    const cause = 'With STRATALINT_SEND_TOKEN, reading needs a token of its own.'
    throw new UserError(`${cause} Set STRATALINT_TOKEN to another long secret.`)
  }
  if (!token && !isLoopback(host)) {
    const wayOut = 'Set STRATALINT_TOKEN to a long secret, or leave out --host.'
    throw new UserError(`Other machines can reach ${host}, so it needs a token. ${wayOut}`)
  }
}

function expire(store: Store, { onExpired, onFailure }: CollectorOptions): void {
  try {
    const events = store.expire()
    if (events > 0) onExpired?.(events)
  } catch (error) {
    onFailure(error)
  }
}

export async function startCollector(options: CollectorOptions): Promise<Collector> {
  const { host, port, file, keepDays } = options
  requireTokens(options)
  let serving: Store | undefined
  const store = await openStore(file, {
    keepDays,
    onConnection: socket => (serving ? answerTask(serving, socket) : socket.destroy()),
  })
  const server = http.createServer(TIME_LIMITS, requestListener({ ...options, store }))
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    store.close()
    throw listeningFailure(error, options)
  }
  server.on('error', options.onFailure)
  serving = store
  // Only now, so that a start that fails deletes nothing.
  expire(store, options)
  const expiry = setInterval(() => expire(store, options), EXPIRY_INTERVAL_MS)
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    stop: () => {
      clearInterval(expiry)
      serving = undefined
      return drain(server).finally(store.close)
    },
  }
}
