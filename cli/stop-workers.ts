import { setTimeout as sleep } from 'node:timers/promises'
import { askWorkers, forgetFindings } from '../gate/worker/manage'
import type { WorkerStatus } from '../gate/worker/protocol'
import { isFolder } from '../project/disk'
import { findRepository } from '../project/git'

const END_LIMIT_MS = 2000
const RETRY_MS = 10

function isRunning({ pid }: WorkerStatus): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

/**
 * Stops the workers of the worktree around `dir`, and waits until they have ended. Call it before
 * an install: Windows cannot delete a native addon that a process has loaded.
 */
export async function stopWorkers(dir: string, { forget = false } = {}): Promise<WorkerStatus[]> {
  const repository = isFolder(dir) ? findRepository(dir) : undefined
  const workers = repository ? await askWorkers(repository, 'stop') : []
  const deadline = Date.now() + END_LIMIT_MS
  while (workers.some(isRunning) && Date.now() < deadline) await sleep(RETRY_MS)
  if (repository && forget) forgetFindings(repository)
  return workers
}
