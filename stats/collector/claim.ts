// One server to a database. The claim is a listening socket, since the system ends that with its
// process however the process dies; a recorded process id may be in use again after a restart, and
// in a container usually is.
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { errorCode, UserError } from '../../project/errors'

/** A socket's whole path must fit in 104 bytes on macOS. */
const LONGEST_FOLDER = 85

const inUse = (file: string): UserError => (
  new UserError(`Another "stratalint serve" is using ${file}. Stop it, or choose another file with --db.`)
)

async function listenAt(address: string): Promise<net.Server> {
  const server = net.createServer(socket => socket.destroy()).listen(address).unref()
  await once(server, 'listening')
  return server
}

async function isLive(address: string): Promise<boolean> {
  const socket = net.connect(address)
  try {
    await once(socket, 'connect')
    return true
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT'].includes(errorCode(error) ?? '')
  } finally {
    socket.destroy()
  }
}

async function claimByPipe(file: string): Promise<() => void> {
  const name = createHash('sha256').update(file.toLowerCase()).digest('hex')
  const server = await listenAt(`\\\\.\\pipe\\stratalint-${name}`).catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE' ? inUse(file) : error
  })
  return () => server.close()
}

/**
 * Each server listens before it looks for the others, so two that start together cannot both miss
 * each other.
 */
async function claimInFolder(file: string, folder: string, shortPath: string): Promise<() => void> {
  const own = randomBytes(6).toString('hex')
  const server = await listenAt(path.join(shortPath, own))
  const release = (): void => {
    server.close()
    fs.rmSync(path.join(folder, own), { force: true })
  }
  for (const other of fs.readdirSync(folder, { withFileTypes: true })) {
    if (other.name === own || !other.isSocket()) continue
    if (await isLive(path.join(shortPath, other.name))) {
      release()
      throw inUse(file)
    }
    fs.rmSync(path.join(folder, other.name), { force: true })
  }
  return release
}

/** Takes the database's real path, and resolves to the function that gives the claim up. */
export async function claim(file: string): Promise<() => void> {
  if (process.platform === 'win32') return claimByPipe(file)
  const folder = `${file}.owner`
  fs.mkdirSync(folder, { recursive: true })
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return claimInFolder(file, folder, folder)
  const link = path.join(os.tmpdir(), `stratalint-${randomBytes(6).toString('hex')}`)
  fs.symlinkSync(folder, link)
  try {
    return await claimInFolder(file, folder, link)
  } finally {
    fs.unlinkSync(link)
  }
}
