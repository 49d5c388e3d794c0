import fs from 'node:fs'
import { askWorkers } from '../../gate/worker/manage'
import type { WorkerStatus } from '../../gate/worker/protocol'
import { diagnose, type Diagnosis } from '../../doctor'
import { UserError } from '../../project/errors'
import { findRepository } from '../../project/git'
import { plural } from '../../project/plural'
import { painterFor } from '../colors'
import { EXIT, parseArguments } from '../command'

export const usage = `Usage: stratalint doctor [dir] [options]

Says what is broken in the project's lint set-up, and how to mend it. Changes nothing.
Exits with 1 when it finds a problem.

  --json         print the problems, remarks and workers as JSON
  --stop-worker  only stop this worktree's workers; the next check starts a new one`

const JSON_VERSION = 1

function describeWorker({ pid, dir, rss, checks }: WorkerStatus): string {
  return `process ${pid} for ${dir} (${Math.round(rss / 1024 ** 2)} MiB, ${plural(checks, 'check')})`
}

function describe({ problems, remarks }: Diagnosis, workers: WorkerStatus[]): string {
  const paint = painterFor(process.stdout)
  const summary = problems.length === 0
    ? paint('green', 'No problems found.')
    : paint('red', `${plural(problems.length, 'problem')} found.`)
  return [
    ...problems.map(({ kind, message, fix, runnable }) => (
      `${paint('red', kind)}: ${message}\n  ${runnable ? `Run: ${paint('cyan', fix)}` : `Fix: ${fix}`}`
    )),
    ...remarks.map(({ message }) => `${paint('yellow', 'remark')}: ${message}`),
    ...workers.map(worker => `worker: ${describeWorker(worker)}. "stratalint doctor --stop-worker" stops it.`),
    summary,
  ].join('\n\n')
}

export async function run(args: string[]): Promise<number> {
  const options = { json: { type: 'boolean' }, 'stop-worker': { type: 'boolean' } } as const
  const { values, positionals } = parseArguments('doctor', { args, allowPositionals: true, options })
  if (positionals.length > 1) throw new UserError(`Expected one folder, not ${positionals.length}. Run the command once for each.`)
  const [dir = '.'] = positionals
  const print = (data: object, text: string): void => {
    process.stdout.write(`${values.json ? JSON.stringify({ version: JSON_VERSION, ...data }, null, 2) : text}\n`)
  }
  const repository = fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory() ? findRepository(dir) : undefined
  const workers = repository ? await askWorkers(repository, values['stop-worker'] ? 'stop' : 'status') : []
  if (values['stop-worker']) {
    print({ workers }, workers.map(worker => `Stopped ${describeWorker(worker)}.`).join('\n') || 'No worker is running.')
    return EXIT.fine
  }
  const diagnosis = await diagnose(dir)
  print({ ...diagnosis, workers }, describe(diagnosis, workers))
  return diagnosis.problems.length > 0 ? EXIT.problems : EXIT.fine
}
