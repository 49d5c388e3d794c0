import { setImmediate as yieldToEvents } from 'node:timers/promises'
import type { Area } from '../area'
import type { Message, RulesMeta, Source } from '../linters/linter'
import { WorkerClient } from './client'

const BATCH_SIZE = 8

type Lint = (sources: Source[]) => Promise<Message[][]>

export interface AssistantsSetUp {
  area: Area
  linterName: string
  /** A file whose config they load while the caller goes on. */
  sample: string
  rulesMeta: RulesMeta
}

/**
 * Typed rules need the one program that knows the whole change, so an assistant turns them down.
 */
function refuseTypedFiles(): never {
  throw new Error('An assistant lints no typed file.')
}

/** Workers on the other cores, for one check. Whatever one fails to do is done without it. */
export class Assistants {
  private readonly idle = new Set<WorkerClient>()
  private areDismissed = false

  private constructor(private readonly all: WorkerClient[], private readonly linterName: string) {}

  static async start(setUp: AssistantsSetUp, length: number): Promise<Assistants> {
    const { area, linterName, sample, rulesMeta } = setUp
    const folders = { root: area.repository.root, cwd: area.cwd }
    const starting = Array.from({ length }, () => WorkerClient.start(folders, rulesMeta))
    const started = (await Promise.all(starting)).filter(worker => worker !== undefined)
    const assistants = new Assistants(started, linterName)
    for (const worker of started) {
      const loading = worker.getLinter(linterName).filterCovered([sample])
      loading.then(() => assistants.idle.add(worker), () => undefined)
    }
    return assistants
  }

  async share(sources: Source[], lintAlone: Lint, rules?: string[]): Promise<Message[][]> {
    const results: Message[][] = []
    const queue = [...sources.keys()]
    const inProgress = new Set<Promise<void>>()
    const lintBatch = async (lint: Lint, batch: number[]): Promise<void> => {
      const found = await lint(batch.flatMap(index => sources[index] ?? []))
      for (const [position, index] of batch.entries()) results[index] = found[position] ?? []
    }
    const delegate = (worker: WorkerClient): void => {
      // Smaller batches towards the end, so that nobody waits long for the last one.
      const batch = queue.splice(-Math.min(BATCH_SIZE, Math.ceil(queue.length / 4)))
      const linter = worker.getLinter(this.linterName)
      const lint: Lint = part => linter.lint(part, { readSurroundings: refuseTypedFiles, rules })
      const goOn = (): void => {
        this.idle.add(worker)
        if (queue.length > 1) delegate(worker)
      }
      const giveBack = (): void => {
        queue.push(...batch)
        this.dismiss()
      }
      this.idle.delete(worker)
      const job = lintBatch(lint, batch).then(goOn, giveBack).finally(() => inProgress.delete(job))
      inProgress.add(job)
    }

    while (queue.length > 0 || inProgress.size > 0) {
      for (const worker of [...this.idle]) {
        if (queue.length > 1 && !this.areDismissed) delegate(worker)
      }
      const isAlone = this.areDismissed || this.all.length === 0
      if (queue.length === 0) await Promise.race(inProgress)
      else await lintBatch(lintAlone, queue.splice(0, isAlone ? Infinity : 1))
      await yieldToEvents()
    }
    return results
  }

  dismiss(): void {
    this.areDismissed = true
    for (const worker of this.all) worker.close({ forGood: true })
  }
}
