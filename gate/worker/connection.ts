import net from 'node:net'
import { UserError } from '../../project/errors'
import { type Answers, receive, type Reply, type Request, send } from './protocol'
import { removeSocket, type WorkerRecord } from './records'

function toError({ error, isExpected }: { error: string, isExpected: boolean }): Error {
  return isExpected ? new UserError(error) : new Error(error)
}

/** The client's end of a line to a worker. One question at a time. */
export class Connection {
  private listener?: (reply: Reply | Error) => void

  private constructor(private readonly socket: net.Socket, readonly record: WorkerRecord) {
    receive<Reply>(socket, reply => this.listener?.(reply))
    socket.on('close', () => this.listener?.(new Error('The worker has gone.')))
  }

  /** Undefined when nothing listens there. */
  static open(record: WorkerRecord): Promise<Connection | undefined> {
    return new Promise((resolve) => {
      const socket = net.connect(record.address)
      socket.once('connect', () => resolve(new Connection(socket, record)))
      socket.on('error', () => resolve(undefined))
    })
  }

  /** A worker that is silent for `patienceMs` is taken to hang, and is ended. */
  ask<Kind extends Request['kind']>(
    request: Request & { kind: Kind },
    patienceMs: number,
  ): Promise<Answers[Kind]> {
    return new Promise((resolve, reject) => {
      let ending: NodeJS.Immediate | undefined
      // This process may have been the busy one, so whatever has arrived meanwhile is read first.
      const timer = setTimeout(() => { ending = setImmediate(() => this.kill()) }, patienceMs)
      const listener = (reply: Reply | Error): void => {
        clearImmediate(ending)
        if ('output' in reply) {
          if (reply.output) process.stderr.write(reply.output)
          timer.refresh()
          return
        }
        clearTimeout(timer)
        this.listener = undefined
        if (reply instanceof Error) reject(reply)
        else if ('error' in reply) reject(toError(reply))
        else resolve(reply.answer as Answers[Kind])
      }
      this.listener = listener
      if (this.socket.destroyed) listener(new Error('The worker has gone.'))
      else send(this.socket, request)
    })
  }

  close(): void {
    this.socket.destroy()
  }

  /** The open connection shows that the recorded id is still the worker's. */
  kill(): void {
    try {
      if (!this.socket.destroyed) process.kill(this.record.pid, 'SIGKILL')
    } catch {
      // It has ended by itself.
    }
    removeSocket(this.record.address)
    this.close()
  }
}
