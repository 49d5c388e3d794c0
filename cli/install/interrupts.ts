import { UserError } from '../../project/errors'
import { EXIT } from '../command'
import { debugError } from '../debug'
import { warn } from '../output'
import { ProgressLine } from './progress'

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Turns Ctrl-C into an abort, so that `work` can put the project back before the process ends. */
export async function runInterruptibly(
  work: (signal: AbortSignal, progress: ProgressLine) => Promise<number>,
): Promise<number> {
  const controller = new AbortController()
  const interrupt = (): void => controller.abort()
  const progress = new ProgressLine()
  for (const name of INTERRUPTS) process.on(name, interrupt)
  try {
    return await work(controller.signal, progress)
  } catch (error) {
    progress.stop()
    // At a prompt the terminal is raw, so Ctrl-C arrives as this error and not as a signal.
    const isInterrupted = controller.signal.aborted || (error as Error).name === 'ExitPromptError'
    if (!isInterrupted) throw error
    debugError(error)
    const message = error instanceof UserError ? error.message : 'Interrupted. Nothing was changed.'
    warn(message)
    return EXIT.interrupted
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt)
  }
}
