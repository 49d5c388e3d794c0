import { setImmediate as yieldToEvents } from 'node:timers/promises'
import type { Area } from '../area'
import { WorkerLinter } from '../worker/worker-linter'
import type { Finding, RulesMeta, Source } from './linter'

const BATCH_SIZE = 8

/** Typed rules need the one program that knows the whole change, so an assistant turns such files down. */
function refuseTypedFiles(): never {
  throw new Error('An assistant lints no typed file.')
}

/** Workers on the other cores, for the length of one check. Whatever one fails to do is done without it. */
export class Assistants {
  private readonly idle = new Set<WorkerLinter>()
  private areDismissed = false

  private constructor(private readonly all: WorkerLinter[]) {}

  /** They load the config of `sample` while the caller goes on. */
  static async start(area: Area, length: number, sample: string, rulesMeta: RulesMeta): Promise<Assistants> {
    const setUp = { root: area.repository.root, cwd: area.cwd }
    const started = await Promise.all(Array.from({ length }, () => WorkerLinter.start(setUp, rulesMeta)))
    const assistants = new Assistants(started.filter(worker => worker !== undefined))
    for (const worker of assistants.all) {
      worker.of('eslint').covers(sample).then(() => assistants.idle.add(worker), () => undefined)
    }
    return assistants
  }

  async share(sources: Source[], lintHere: (sources: Source[]) => Promise<Finding[][]>): Promise<Finding[][]> {
    const findings: Finding[][] = []
    const queue = [...sources.keys()]
    const inProgress = new Set<Promise<void>>()
    const lintWith = async (lint: typeof lintHere, indexes: number[]): Promise<void> => {
      const results = await lint(indexes.flatMap(index => sources[index] ?? []))
      indexes.forEach((index, position) => { findings[index] = results[position] ?? [] })
    }
    const delegate = (worker: WorkerLinter): void => {
      // Smaller batches towards the end, so that nobody waits long for the last one.
      const batch = queue.splice(-Math.min(BATCH_SIZE, Math.ceil(queue.length / 4)))
      this.idle.delete(worker)
      const job = lintWith(part => worker.of('eslint').lint(part, refuseTypedFiles), batch).then(() => {
        this.idle.add(worker)
        if (queue.length > 1) delegate(worker)
      }, () => {
        queue.push(...batch)
        this.dismiss()
      }).finally(() => inProgress.delete(job))
      inProgress.add(job)
    }

    while (queue.length > 0 || inProgress.size > 0) {
      for (const worker of [...this.idle]) {
        if (queue.length > 1 && !this.areDismissed) delegate(worker)
      }
      if (queue.length === 0) await Promise.race(inProgress)
      else await lintWith(lintHere, queue.splice(0, this.areDismissed || this.all.length === 0 ? Infinity : 1))
      await yieldToEvents()
    }
    return findings
  }

  dismiss(): void {
    this.areDismissed = true
    this.all.forEach(worker => worker.close({ forGood: true }))
  }
}
