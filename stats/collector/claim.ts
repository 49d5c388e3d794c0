// One server to a database. The claim is a listening socket, since the system ends that with its
// process however the process dies; a recorded process id may be in use again after a restart, and
// in a container usually is.
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { isFolder } from '../../project/disk'
import { errorCode, UserError } from '../../project/errors'

/** A socket's whole path must fit in 104 bytes on macOS. */
const LONGEST_FOLDER = 85

export type OnConnection = (socket: net.Socket) => void

const inUse = (file: string): UserError => (
  new UserError(`Another collector is using ${file}. Stop it, or choose another file with --db.`)
)

function namePipe(file: string): string {
  return `\\\\.\\pipe\\stratalint-${createHash('sha256').update(file.toLowerCase()).digest('hex')}`
}

/** Only this user may connect, as only this user may open the database. */
async function listenAt(address: string, onConnection: OnConnection): Promise<net.Server> {
  const server = net.createServer(onConnection).unref()
  const mask = process.umask(0o077)
  try {
    server.listen(address)
  } finally {
    process.umask(mask)
  }
  await once(server, 'listening')
  return server
}

/** Undefined if nothing listens there. */
async function connect(address: string): Promise<net.Socket | undefined> {
  const socket = net.connect(address)
  try {
    await once(socket, 'connect')
    return socket
  } catch (error) {
    if (['ECONNREFUSED', 'ENOENT'].includes(errorCode(error) ?? '')) return undefined
    throw error
  }
}

function isLive(address: string): Promise<boolean> {
  return connect(address).then(socket => socket?.destroy() !== undefined, () => true)
}

function listSockets(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true })
  return entries.filter(entry => entry.isSocket()).map(({ name }) => name)
}

async function withShortPath<Result>(
  folder: string,
  use: (shortPath: string) => Promise<Result>,
): Promise<Result> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return use(folder)
  const link = path.join(os.tmpdir(), `stratalint-${randomBytes(6).toString('hex')}`)
  fs.symlinkSync(folder, link)
  try {
    return await use(link)
  } finally {
    fs.unlinkSync(link)
  }
}

async function claimByPipe(file: string, onConnection: OnConnection): Promise<() => void> {
  const server = await listenAt(namePipe(file), onConnection).catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE' ? inUse(file) : error
  })
  return () => server.close()
}

/** Takes the database's real path, and resolves to the function that gives the claim up. */
export async function claim(file: string, onConnection: OnConnection): Promise<() => void> {
  if (process.platform === 'win32') return claimByPipe(file, onConnection)
  const folder = `${file}.owner`
  fs.mkdirSync(folder, { recursive: true })
  return withShortPath(folder, async (shortPath) => {
    // Each server listens before it looks for the others, so two that start together cannot both
    // miss each other.
    const own = randomBytes(6).toString('hex')
    const server = await listenAt(path.join(shortPath, own), onConnection)
    const release = (): void => {
      server.close()
      fs.rmSync(path.join(folder, own), { force: true })
    }
    for (const other of listSockets(folder).filter(name => name !== own)) {
      if (await isLive(path.join(shortPath, other))) {
        release()
        throw inUse(file)
      }
      fs.rmSync(path.join(folder, other), { force: true })
    }
    return release
  })
}

/** Undefined if no process has claimed the database. */
export async function connectToOwner(given: string): Promise<net.Socket | undefined> {
  const file = fs.realpathSync.native(given)
  if (process.platform === 'win32') return connect(namePipe(file))
  const folder = `${file}.owner`
  if (!isFolder(folder)) return undefined
  return withShortPath(folder, async (shortPath) => {
    for (const name of listSockets(folder)) {
      const socket = await connect(path.join(shortPath, name))
      if (socket) return socket
    }
    return undefined
  })
}
