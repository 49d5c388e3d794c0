import fs from 'node:fs'
import type { Repository } from '../../project/git'
import { Connection } from './connection'
import type { WorkerStatus } from './protocol'
import { listWorkerFiles, readRecord } from './records'

const PATIENCE_MS = 5000

const isRecord = (file: string): boolean => file.endsWith('.json')

/**
 * Asks each of this user's workers in the worktree how it is, or to stop. One that does not answer
 * is ended.
 */
export async function askWorkers(
  repository: Repository,
  kind: 'status' | 'stop',
): Promise<WorkerStatus[]> {
  const statuses: WorkerStatus[] = []
  for (const file of listWorkerFiles(repository).filter(isRecord)) {
    const record = readRecord(file)
    const connection = record && await Connection.open(record)
    const status = await connection?.ask({ kind, token: connection.record.token }, PATIENCE_MS)
      .catch(() => undefined)
    connection?.close()
    if (status) statuses.push(status)
    else fs.rmSync(file, { force: true })
  }
  return statuses
}

/** Deletes what this user's workers in the worktree remember. Stop them first. */
export function forgetFindings(repository: Repository): void {
  const memories = listWorkerFiles(repository).filter(file => !isRecord(file))
  for (const file of memories) fs.rmSync(file, { force: true })
}
