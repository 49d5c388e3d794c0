import { stripVTControlCharacters } from 'node:util'
import type { Progress } from '../../installer/apply/progress'
import { painterFor } from '../colors'
import { isDebugging } from '../debug'

const FRAMES = '|/-\\'
const FRAME_MS = 120
const SLOW_MS = 5000

/**
 * Shows progress on stderr: one live line in a terminal, and a line for each step
 * anywhere else.
 */
export class ProgressLine implements Progress {
  private readonly stream = process.stderr
  // The lines of --debug would land in the middle of a live one.
  private readonly isLive = this.stream.isTTY && process.env.TERM !== 'dumb' && !isDebugging()
  private delayed?: NodeJS.Timeout
  private current?: { text: string, detail: string, startedAt: number, timer: NodeJS.Timeout }

  step(text: string): void {
    this.stop()
    if (!this.isLive) {
      this.stream.write(`${text}...\n`)
      return
    }
    const timer = setInterval(() => this.draw(), FRAME_MS)
    this.current = { text, detail: '', startedAt: Date.now(), timer }
    this.draw()
  }

  /** For a step that is mostly quick, and so not worth a line that stays. */
  stepIfSlow(text: string): void {
    this.stop()
    if (this.isLive) this.step(text)
    else this.delayed = setTimeout(() => this.step(text), SLOW_MS)
  }

  detail(text: string): void {
    if (this.current) this.current.detail = stripVTControlCharacters(text).trim()
  }

  stop(): void {
    clearTimeout(this.delayed)
    if (!this.current) return
    clearInterval(this.current.timer)
    this.current = undefined
    this.replaceLine('')
  }

  private draw(): void {
    if (!this.current) return
    const { text, detail, startedAt } = this.current
    const elapsed = Date.now() - startedAt
    const frame = FRAMES[Math.floor(elapsed / FRAME_MS) % FRAMES.length]
    const head = `${frame} ${text} (${Math.floor(elapsed / 1000)} s) `
    // A line that wraps could not be drawn over.
    const line = (head + detail).slice(0, (this.stream.columns || 80) - 1)
    const paint = painterFor(this.stream)
    this.replaceLine(line.slice(0, head.length) + paint('dim', line.slice(head.length)))
  }

  private replaceLine(text: string): void {
    this.stream.cursorTo(0)
    this.stream.write(text)
    this.stream.clearLine(1)
  }
}
