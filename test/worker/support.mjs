import fs from 'node:fs'
import { onTestFinished, vi } from 'vitest'
import { hookedRepo, stage } from '../gate/support.mjs'
import { BIN } from '../support/sandbox.mjs'

/** Where the worker of each checked folder says that it is. */
export function recordsOf(gitDir) {
  const folder = `${gitDir}/stratalint`
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter(name => /^worker-.*json$/.test(name)) : []
  return names.map(name => ({ file: `${folder}/${name}`, ...JSON.parse(fs.readFileSync(`${folder}/${name}`, 'utf8')) }))
}

export function isRunning(pid) {
  try {
    // Where nothing reaps orphans, a process that has ended still answers.
    return (
      process.kill(pid, 0) &&
      !(process.platform === 'linux' && /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8')))
    )
  } catch {
    return false
  }
}

export const ended = pid => vi.waitUntil(() => !isRunning(pid), { timeout: 60_000 })

/** Turns the worker on in `repo`, and stops it after the test. */
export function withWorker(repo) {
  delete repo.env.STRATALINT_NO_WORKER
  onTestFinished(() => fs.existsSync(repo.dir) && repo.stratalint('doctor', '--stop-worker'))
  return Object.assign(repo, {
    pid: () => recordsOf(repo.path('.git'))[0]?.pid,
    /** The rules that report once `files` are staged. */
    async rules(files = {}, env = {}) {
      if (Object.keys(files).length > 0) await stage(repo, files)
      const { stdout, output } = await repo.run(process.execPath, [BIN, 'check', '-f', 'json'], { env })
      return stdout
        ? JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId, message }) => ruleId ?? message),
        )
        : output
    },
  })
}

export const workerRepo = async (history, options) => withWorker(await hookedRepo(history, options))
