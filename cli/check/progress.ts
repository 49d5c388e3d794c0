import { plural } from '../../project/plural'

const CLEAR_LINE = '\r\u001B[K'

/** One line on stderr that is drawn over, and only in a terminal. No timer fires while ESLint runs. */
export class CheckProgress {
  private isShown = false

  show(done: number, total: number): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return
    const percent = Math.floor(100 * done / total)
    const line = `Linting: ${done.toLocaleString('en-US')} of ${plural(total, 'file')} (${percent}%)`
    process.stderr.write(CLEAR_LINE + line)
    this.isShown = true
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE)
    this.isShown = false
  }
}
