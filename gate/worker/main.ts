// The entry of a worker process. It serves one check at a time, and ends once it is of no more use.
import net from 'node:net'
import { setImmediate as yieldToEvents } from 'node:timers/promises'
import { enableCompileCache, saveCompileCache } from '../../project/compile-cache'
import { errorMessage, UserError } from '../../project/errors'
import { blocksInstalls } from './addons'
import { stampFile } from './inputs/stamps'
import {
  describeProcess,
  receive,
  type Request,
  send,
  TOKEN_VARIABLE,
  type WorkerSetUp,
} from './protocol'
import { RECORD_VERSION, removeSocket, writeRecord } from './records'
import { Service } from './service'

const DEFAULT_IDLE_SECONDS = 30 * 60
const FIRST_CLIENT_LIMIT_MS = 20_000
const WATCH_INTERVAL_MS = 1000
const SIGN_OF_LIFE_MS = 200
const MOST_MEMORY = 2 * 1024 ** 3

const setUp = JSON.parse(process.argv[2] ?? '') as WorkerSetUp
const token = process.env[TOKEN_VARIABLE]
Reflect.deleteProperty(process.env, TOKEN_VARIABLE)
const identity = describeProcess(setUp.cwd)
const chosenIdleSeconds = Number(process.env.STRATALINT_WORKER_IDLE_SECONDS)
const idleLimitMs = (chosenIdleSeconds || DEFAULT_IDLE_SECONDS) * 1000

/** The connection of the check in progress. */
let client: net.Socket | undefined
let checks = 0
let callsInProgress = 0
let lastHeardFrom = Date.now()
let hasFailed = false
let recordStamp: string | undefined

function leave(): never {
  process.exit(0)
}

async function beforeStep(): Promise<void> {
  if (!client || Date.now() - lastHeardFrom < SIGN_OF_LIFE_MS) return
  lastHeardFrom = Date.now()
  send(client, { output: '' })
  await yieldToEvents()
}

enableCompileCache()
const service = new Service(setUp, beforeStep)

function endCheck(): void {
  client = undefined
  lastHeardFrom = Date.now()
  // A check that was cut off may have left anything half done.
  const isSound = !hasFailed && callsInProgress === 0
  if (!isSound || process.memoryUsage.rss() > MOST_MEMORY || !service.endCheck()) leave()
  saveCompileCache()
  if (!chosenIdleSeconds && blocksInstalls(process.platform, Object.keys(require.cache))) leave()
}

async function greet(socket: net.Socket, request: Request & { kind: 'hello' }): Promise<void> {
  // The end of the check before may be among the events that are waiting.
  if (client) await yieldToEvents()
  if (client) {
    send(socket, { answer: 'busy' })
    return
  }
  client = socket
  const isFresh = request.identity === identity
    && await service.beginCheck(request.env).catch(() => false)
  if (!isFresh) {
    socket.end(`${JSON.stringify({ answer: 'stale' })}\n`, leave)
    socket.on('close', leave)
    return
  }
  checks += 1
  if (socket.destroyed) endCheck()
  else send(socket.on('close', endCheck), { answer: 'ready' })
}

async function serve(socket: net.Socket, request: Request): Promise<void> {
  callsInProgress += 1
  lastHeardFrom = Date.now()
  try {
    send(socket, { answer: await service.answer(request) })
  } catch (error) {
    hasFailed = true
    send(socket, { error: errorMessage(error), isExpected: error instanceof UserError })
  }
  callsInProgress -= 1
}

function handle(socket: net.Socket, request: Request): void {
  if (socket === client) {
    void serve(socket, request)
  } else if (!token || !('token' in request) || request.token !== token) {
    socket.destroy()
  } else if (request.kind === 'hello') {
    void greet(socket, request)
  } else {
    const status = { pid: process.pid, dir: setUp.cwd, rss: process.memoryUsage.rss(), checks }
    send(socket, { answer: status })
    if (request.kind === 'stop') socket.end(leave)
  }
}

/** What a config or a plugin prints belongs to the check that caused it. */
function forwardOutput(stream: NodeJS.WriteStream): void {
  stream.write = (chunk: Uint8Array | string, ...rest: unknown[]): boolean => {
    if (client) send(client, { output: Buffer.from(chunk).toString() })
    const callback = rest.find(argument => typeof argument === 'function')
    if (callback) process.nextTick(callback)
    return true
  }
}

/** The record goes with the repository, and is overwritten by a newer worker. */
function leaveWhenUnwanted(): void {
  const isReplaced = setUp.recordFile !== undefined && stampFile(setUp.recordFile) !== recordStamp
  const isIdle = Date.now() - lastHeardFrom > (checks > 0 ? idleLimitMs : FIRST_CLIENT_LIMIT_MS)
  if (!client && (isReplaced || isIdle)) leave()
}

function listen(): void {
  const server = net.createServer((socket) => {
    receive<Request>(socket.on('error', () => undefined), request => handle(socket, request))
  })
  server.listen(setUp.address)
  setInterval(leaveWhenUnwanted, WATCH_INTERVAL_MS)
}

process.on('exit', () => removeSocket(setUp.address))
process.on('SIGTERM', leave)
forwardOutput(process.stdout)
forwardOutput(process.stderr)
if (setUp.recordFile) {
  const record = { pid: process.pid, address: setUp.address, token: String(token) }
  writeRecord(setUp.recordFile, { version: RECORD_VERSION, ...record })
  recordStamp = stampFile(setUp.recordFile)
}
listen()
