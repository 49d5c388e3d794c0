import path from 'node:path'
import { diagnose, type Diagnosis, type InstallRoot, type Problem, type Project } from '../../doctor'
import { askWorkers } from '../../gate/worker/manage'
import type { WorkerStatus } from '../../gate/worker/protocol'
import { detect } from '../../installer/detect'
import { listFiles } from '../../installer/detect/files'
import { resolveVersions } from '../../installer/versions/resolve'
import { isFolder, realPath } from '../../project/disk'
import { findRepository } from '../../project/git'
import { plural } from '../../project/plural'
import { inspectDelivery } from '../../stats/delivery/inspect'
import { painterFor } from '../colors'
import { declareCommand, EXIT } from '../command'
import { describeMove, findRunningCopy, suggestCommandsFor } from '../launcher'
import { print, printJson } from '../output'
import { parseArguments } from '../parse-arguments'
import { stopWorkers } from '../stop-workers'

export const declaration = declareCommand({
  name: 'doctor',
  operands: '[DIR]',
  description: [
    'Says what is broken in the project\'s lint set-up, and how to fix it. It changes nothing, and '
    + 'exits with 1 when it finds a problem.',
  ],
  flags: {
    json: { does: 'Print the problems, remarks and workers as JSON.' },
    'stop-worker': { does: 'Only stop this worktree\'s workers. The next check starts a new one.' },
  },
  examples: { doctor: 'Find out why a commit was not checked' },
})

const JSON_VERSION = 1

/** Doctor sees the project as `init` does, and advises the versions that `init` would choose. */
function detectProject(dir: string): Project {
  const { root: top, nodeVersion, installRoots } = detect(dir)
  const roots = installRoots.map((root): InstallRoot => ({
    ...root,
    files: listFiles(path.join(top, root.dir)).files,
    chooseVersions: request => resolveVersions(root, { ...request, nodeVersion }),
  }))
  return { top, nodeVersion, roots, inspectDelivery }
}

function describeWorker({ pid, dir, rss, checks }: WorkerStatus): string {
  const mebibytes = Math.round(rss / 1024 ** 2)
  return `process ${pid} for ${dir} (${mebibytes} MiB, ${plural(checks, 'check')})`
}

/** A fix names stratalint with no package manager where the project's own copy may be missing. */
function nameRunningCopy(problem: Problem): Problem {
  if (!problem.runnable) return problem
  return { ...problem, fix: problem.fix.replace(/(?<=^|&& )stratalint(?= )/, findRunningCopy) }
}

function describe({ problems, remarks }: Diagnosis, workers: WorkerStatus[], dir: string): string {
  const paint = painterFor(process.stdout)
  const summary = problems.length === 0
    ? paint('green', 'No problems found.')
    : paint('red', `${plural(problems.length, 'problem')} found.`)
  const describeProblem = ({ kind, message, fix, runnable }: Problem): string => {
    const advice = runnable ? `Run: ${paint('cyan', describeMove(dir) + fix)}` : `Fix: ${fix}`
    return `${paint('red', kind)}: ${message}\n  ${advice}`
  }
  const howToStop = '"stratalint doctor --stop-worker" stops it.'
  return [
    ...problems.map(describeProblem),
    ...remarks.map(({ message }) => `${paint('yellow', 'remark')}: ${message}`),
    ...workers.map(worker => `worker: ${describeWorker(worker)}. ${howToStop}`),
    summary,
  ].join('\n\n')
}

export async function run(args: string[]): Promise<number> {
  const { values, operands: [dir = '.'] } = parseArguments(declaration, args)
  suggestCommandsFor(dir)
  const printResult = (data: object, text: string): void => {
    if (values.json) printJson({ version: JSON_VERSION, ...data })
    else print(`${text}\n`)
  }
  if (values['stop-worker']) {
    const workers = await stopWorkers(dir, { forget: true })
    const lines = workers.map(worker => `Stopped ${describeWorker(worker)}.`)
    printResult({ workers }, lines.join('\n') || 'No worker is running.')
    return EXIT.fine
  }
  const repository = isFolder(dir) ? findRepository(dir) : undefined
  const workers = repository ? await askWorkers(repository, 'status') : []
  const diagnosis = await diagnose(realPath(path.resolve(dir)), detectProject)
  diagnosis.problems = diagnosis.problems.map(nameRunningCopy)
  printResult({ ...diagnosis, workers }, describe(diagnosis, workers, dir))
  return diagnosis.problems.length > 0 ? EXIT.problems : EXIT.fine
}
