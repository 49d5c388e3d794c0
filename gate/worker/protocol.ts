import type { Socket } from 'node:net'
import { OWN_ROOT } from '../../project/own-package'
import type { Message, RulesMeta, Source } from '../linters/linter'

/** What a worker is started with. */
export interface WorkerSetUp {
  root: string
  cwd: string
  address: string
  /** Where it makes itself known. One without it serves a single check. */
  recordFile?: string
}

export const TOKEN_VARIABLE = 'STRATALINT_WORKER_TOKEN'

export interface LintRequest {
  kind: 'lint'
  linter: string
  sources: Source[]
  fixRules?: string[]
  rules?: string[]
  surroundings?: Source[]
}

/**
 * A connection opens with one of the first three. After `hello` it carries the calls of one check.
 */
export type Request
  = | { kind: 'hello', token: string, identity: string, env: NodeJS.ProcessEnv }
    | { kind: 'status', token: string }
    | { kind: 'stop', token: string }
    | { kind: 'covers', linter: string, paths: string[] }
    | { kind: 'rules', linter: string, path: string }
    | LintRequest

export interface WorkerStatus {
  pid: number
  /** The folder that it checks. */
  dir: string
  /** In bytes. */
  rss: number
  checks: number
}

export interface Answers {
  hello: 'ready' | 'busy' | 'stale'
  status: WorkerStatus
  stop: WorkerStatus
  covers: string[]
  rules: string[]
  /** Null asks for the same call again, with the surroundings. */
  lint: { messages: Message[][], rulesMeta: RulesMeta } | null
}

/** Any number of `output` messages, empty ones as signs of life, may come before the answer. */
export type Reply = { answer: unknown } | { error: string, isExpected: boolean } | { output: string }

/** A worker serves only a client that would have loaded the very same code. */
export function describeProcess(cwd: string): string {
  return JSON.stringify([cwd, OWN_ROOT, process.execPath, process.version])
}

export function send(socket: Socket, message: Request | Reply): void {
  socket.write(`${JSON.stringify(message)}\n`)
}

/** Messages are JSON, one a line. Anything else ends the connection. */
export function receive<Data>(socket: Socket, handle: (data: Data) => void): void {
  let pending = ''
  socket.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n')
    lines[0] = pending + lines[0]
    pending = lines.pop() ?? ''
    try {
      lines.forEach(line => handle(JSON.parse(line) as Data))
    } catch {
      socket.destroy()
    }
  })
}
