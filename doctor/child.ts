import { fork } from 'node:child_process'
import path from 'node:path'
import { plugAndPlayFlags } from '../project/installed'
import { OWN_ROOT } from '../project/own-package'

const LIMIT_MINUTES = 3

/** Puts one question to a script of this folder, in a process of its own that sees the project's packages. */
export function askChild<Reply>(script: string, cwd: string, request: object): Promise<Reply | { failure: string }> {
  const child = fork(path.join(OWN_ROOT, 'dist/doctor', `${script}.js`), {
    cwd,
    execArgv: plugAndPlayFlags(cwd),
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    timeout: LIMIT_MINUTES * 60_000,
    killSignal: 'SIGKILL',
  })
  let stderr = ''
  let reply: Reply | undefined
  child.stderr?.setEncoding('utf8').on('data', (chunk: string) => { stderr += chunk })
  child.once('message', (message) => {
    reply = message as Reply
    // A config may leave a timer or a worker running.
    child.kill('SIGKILL')
  })
  // A send that fails means that the child has ended, which is reported below.
  child.send(request, () => undefined)
  return new Promise((resolve, reject) => {
    child.on('error', reject)
    child.on('exit', () => {
      const silence = child.killed ? `it did not finish in ${LIMIT_MINUTES} minutes` : 'it ended the process'
      resolve(reply ?? { failure: stderr.trim() || silence })
      child.stderr?.destroy()
    })
  })
}
