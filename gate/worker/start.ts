import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startInBackground } from '../../project/spawn'
import { Connection } from './connection'
import { TOKEN_VARIABLE, type WorkerSetUp } from './protocol'
import { RECORD_VERSION, removeSocket } from './records'

const START_LIMIT_MS = 10_000
const RETRY_MS = 4
// macOS allows a socket's whole path 103 bytes.
const LONGEST_TEMPORARY_FOLDER = 70

/** The global is loaded on first use, so a check that finds a worker does not wait for it. */
function createRandomHex(bytes: number): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(bytes))).toString('hex')
}

/**
 * `mkdtemp` makes a folder that only its owner can enter. On Windows the token alone keeps others
 * out.
 */
function createAddress(): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\stratalint-${createRandomHex(16)}`
  const parent = Buffer.byteLength(os.tmpdir()) > LONGEST_TEMPORARY_FOLDER ? '/tmp' : os.tmpdir()
  return path.join(fs.mkdtempSync(path.join(parent, 'stratalint-')), 'socket')
}

/** Undefined when no worker can be started here. */
export async function startWorker(
  setUp: Omit<WorkerSetUp, 'address'>,
): Promise<Connection | undefined> {
  const address = createAddress()
  const token = createRandomHex(24)
  const args = [JSON.stringify({ ...setUp, address })]
  const child = startInBackground('gate/worker/main', args, { [TOKEN_VARIABLE]: token })
  const { pid } = child
  const deadline = Date.now() + START_LIMIT_MS
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    if (!pid) break
    await sleep(RETRY_MS)
    const connection = await Connection.open({ version: RECORD_VERSION, pid, address, token })
    if (connection) return connection
  }
  child.kill('SIGKILL')
  removeSocket(address)
  return undefined
}
