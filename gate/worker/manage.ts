import fs from 'node:fs'
import type { Repository } from '../../project/git'
import { Connection } from './connection'
import type { WorkerStatus } from './protocol'
import { listWorkerFiles, readRecord } from './records'

const PATIENCE_MS = 5000

const isRecord = (file: string): boolean => file.endsWith('.json')

/**
 * Asks each of this user's workers in the worktree how it is, or to stop. One that does not answer
 * is ended. Stopping also deletes what the workers remember.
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
  if (kind === 'stop') {
    const memories = listWorkerFiles(repository).filter(file => !isRecord(file))
    for (const file of memories) fs.rmSync(file, { force: true })
  }
  return statuses
}
