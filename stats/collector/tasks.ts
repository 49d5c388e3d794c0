// What an operator has done to a database. A running server takes these tasks at the socket of its
// claim and never over HTTP, so neither a token nor a web page can ask for one.
import type { Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { isFile } from '../../project/disk'
import { errorMessage, UserError } from '../../project/errors'
import { plural } from '../../project/plural'
import { MINUTE_MS } from '../../project/spawn'
import { connectToOwner } from './claim'
import { openStore, type Store } from './store'

const LONGEST_TASK_MS = 30 * MINUTE_MS

export type Task
  = | { name: 'backup', target: string }
    | { name: 'merge', from: string, to: string }
    | { name: 'delete', project: string }

interface Outcome {
  isDone: boolean
  message: string
}

async function perform(store: Store, task: Task): Promise<string> {
  switch (task.name) {
    case 'backup':
      await store.backUp(task.target)
      return `Copied the database to ${task.target}.`
    case 'merge': {
      const { project, events } = store.merge(task.from, task.to)
      const moved = `Moved ${plural(events, 'event')} from "${task.from}" to "${project}".`
      return `${moved} Those that arrive under the old name go there too.`
    }
    case 'delete':
      return `Deleted "${task.project}" and its ${plural(store.delete(task.project), 'event')}.`
    default:
      throw new UserError('The running server does not know that task. Restart it with this release.')
  }
}

async function attempt(store: Store, request: string): Promise<Outcome> {
  try {
    return { isDone: true, message: await perform(store, JSON.parse(request) as Task) }
  } catch (error) {
    if (error instanceof UserError) return { isDone: false, message: error.message }
    return { isDone: false, message: `That failed (${errorMessage(error)}). Fix it and try again.` }
  }
}

/** A connection carries one task, as a line of JSON, and then its outcome. */
export function answerTask(store: Store, socket: Socket): void {
  // The task goes on if the command that asked for it is interrupted.
  const ignore = (): void => undefined
  socket.unref().on('error', ignore)
  createInterface(socket).on('error', ignore).once('line', (request) => {
    void attempt(store, request).then(outcome => socket.end(JSON.stringify(outcome)))
  })
}

async function askServer(socket: Socket, task: Task): Promise<Outcome> {
  socket.setTimeout(LONGEST_TASK_MS, () => socket.destroy()).write(`${JSON.stringify(task)}\n`)
  const answer = await text(socket).catch(() => '')
  if (answer) return JSON.parse(answer) as Outcome
  const message = 'The process that has the database open gave no answer: it is busy, has stopped, '
    + 'or is of release 0.1. Try again, or stop it first.'
  return { isDone: false, message }
}

async function attemptAlone(file: string, task: Task): Promise<Outcome> {
  // A backup that is made before an upgrade must still open in the release before.
  const store = await openStore(file, { keepsFormat: task.name === 'backup' })
  return attempt(store, JSON.stringify(task)).finally(store.close)
}

/** Hands the task to the server of `file`, or does it if none runs. Resolves to what was done. */
export async function runTask(file: string, task: Task): Promise<string> {
  if (!isFile(file)) throw new UserError(`There is no database at ${file}. Name it with --db.`)
  const socket = await connectToOwner(file).catch((error: unknown) => {
    const cause = `Cannot reach the server of ${file} (${errorMessage(error)})`
    throw new UserError(`${cause}. Run this as the user that it runs as.`)
  })
  const { isDone, message } = await (socket ? askServer(socket, task) : attemptAlone(file, task))
  if (!isDone) throw new UserError(message)
  return message
}
