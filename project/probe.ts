import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { stripVTControlCharacters } from 'node:util'
import { forkInProject } from './spawn'

const KEPT_OUTPUT = 400

export interface ProbeFailure {
  /** What the process said before it ended, or that it ran out of time. */
  failure: string
  isTimedOut: boolean
}

/**
 * One of our scripts, in a process of its own that runs the project's code. Ask one thing at a
 * time, and close it.
 */
export class Probe<Request extends object, Reply extends object> {
  private readonly child: ChildProcess
  private readonly ended: Promise<unknown>
  private stderr = ''
  private lastOutput = ''

  constructor(script: string, cwd: string, args: string[] = []) {
    this.child = forkInProject(script, args, cwd)
    this.child.stderr?.setEncoding('utf8').on('data', (chunk: string) => {
      this.stderr += chunk
    })
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (chunk: string) => {
        this.lastOutput = (this.lastOutput + stripVTControlCharacters(chunk)).slice(-KEPT_OUTPUT)
      })
    }
    this.ended = once(this.child, 'exit').catch(() => undefined)
  }

  /** On one line. Where the process hangs, this is often the question that it waits on. */
  readLastOutput(): string {
    return this.lastOutput.replace(/[\s\p{Cc}]+/gu, ' ').trim()
  }

  async ask(request: Request, limitMs: number, signal?: AbortSignal): Promise<Reply | ProbeFailure> {
    let isTimedOut = false
    const timer = setTimeout(() => {
      isTimedOut = true
      this.child.kill('SIGKILL')
    }, limitMs)
    // A send that fails means that the child has ended, which is reported below.
    this.child.send(request, () => undefined)
    const failed = this.ended.then((): [ProbeFailure] => {
      const failure = isTimedOut
        ? `it did not finish in ${limitMs / 1000} seconds`
        : this.stderr.trim() || 'it ended the process'
      return [{ failure, isTimedOut }]
    })
    try {
      const answered = once(this.child, 'message', { signal }) as Promise<[Reply]>
      const [reply] = await Promise.race([answered, failed])
      return reply
    } finally {
      clearTimeout(timer)
    }
  }

  /** A config may leave a timer or a worker running, so the process is not asked but ended. */
  async close(): Promise<void> {
    this.child.kill('SIGKILL')
    await this.ended
    this.child.stdout?.destroy()
    this.child.stderr?.destroy()
  }
}
