import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { UserError } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { plugAndPlayFlags } from '../../project/installed'
import { OWN_ROOT } from '../../project/own-package'
import { foldersUpFrom } from '../../project/paths'
import type { EffectiveConfigs } from '../upgrade/context'
import type { ProbedFile, ProbeReply, ProbeRequest } from './probe'

/** The project's own ESLint, in a process of its own. Ask one thing at a time, and close it. */
export class EslintProcess {
  private readonly child: ChildProcess
  private readonly closed: Promise<unknown>
  private stderr = ''

  constructor(private readonly dir: string, format: ConfigFormat) {
    const probe = path.join(OWN_ROOT, 'dist/installer/verify/probe.js')
    this.child = fork(probe, [format], { cwd: dir, execArgv: plugAndPlayFlags(dir), stdio: ['ignore', 'ignore', 'pipe', 'ipc'] })
    this.child.stderr?.setEncoding('utf8').on('data', (chunk: string) => { this.stderr += chunk })
    this.closed = once(this.child, 'exit').catch(() => undefined)
  }

  async lint(files: string[], signal: AbortSignal): Promise<ProbedFile[]> {
    const reply = await this.ask({ files }, signal)
    return 'files' in reply ? reply.files : []
  }

  /** `files` are relative to the folder that ESLint runs in. */
  async describe(files: string[], signal: AbortSignal): Promise<EffectiveConfigs> {
    const reply = await this.ask({ files: files.map(file => path.join(this.dir, file)), describe: true }, signal)
    return Object.fromEntries('configs' in reply ? reply.configs.map((config, index) => [files[index], config]) : [])
  }

  async close(): Promise<void> {
    this.child.kill('SIGKILL')
    await this.closed
  }

  private async ask(request: ProbeRequest, signal: AbortSignal): Promise<ProbeReply> {
    // A send that fails means that the child has ended, which is reported below.
    this.child.send(request, () => undefined)
    const ended = this.closed.then((): [ProbeReply] => [{ error: this.stderr.trim() || 'it ended unexpectedly' }])
    const [reply] = await Promise.race([once(this.child, 'message', { signal }) as Promise<[ProbeReply]>, ended])
    if (!('error' in reply)) return reply
    const cause = reply.error.split(/\n(?:Require stack:|\s+at )/)[0]?.trim()
    throw new UserError(`ESLint does not run in ${this.dir}: ${cause}`)
  }
}
