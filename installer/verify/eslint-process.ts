import path from 'node:path'
import { UserError } from '../../project/errors'
import { type ConfigFormat, findConfigInFolder } from '../../project/eslint'
import { plural } from '../../project/plural'
import { Probe, type ProbeFailure } from '../../project/probe'
import { MINUTE_MS } from '../../project/spawn'
import type { EffectiveConfigs } from '../upgrade/context'
import type { LintedFile, ProbeReply, ProbeRequest } from './probe'

const LOAD_LIMIT_MS = MINUTE_MS
/** Linting with types first builds the whole program, which takes minutes in a large project. */
const WORK_LIMIT_MS = 10 * MINUTE_MS

export class ConfigTimeoutError extends UserError {}

/** The project's own ESLint, in a process of its own. Ask one thing at a time, and close it. */
export class EslintProcess {
  private readonly probe: Probe<ProbeRequest, ProbeReply>
  private isLoaded = false

  constructor(
    readonly dir: string,
    private readonly format: ConfigFormat,
    private readonly loadLimitMs = LOAD_LIMIT_MS,
    asScript = false,
  ) {
    this.probe = new Probe('installer/verify/probe', dir, [format, asScript ? 'skip' : 'show'])
  }

  /** `files` are absolute. */
  async lint(files: string[], signal: AbortSignal): Promise<LintedFile[]> {
    const reply = await this.ask({ task: 'lint', files }, signal)
    return reply.files ?? []
  }

  /** The problems that `file` would have with this text. An ignored file has none. */
  async lintText(file: string, text: string, signal: AbortSignal): Promise<LintedFile['messages']> {
    const reply = await this.ask({ task: 'lint', files: [file], text }, signal)
    return reply.files?.[0]?.messages ?? []
  }

  /** `files` are relative to the folder that ESLint runs in. */
  async describe(files: string[], signal: AbortSignal): Promise<EffectiveConfigs> {
    const absolute = files.map(file => path.join(this.dir, file))
    const { configs = [] } = await this.ask({ task: 'describe', files: absolute }, signal)
    return Object.fromEntries(configs.map((config, index) => [files[index], config]))
  }

  close(): Promise<void> {
    return this.probe.close()
  }

  private async ask(request: ProbeRequest, signal: AbortSignal): Promise<ProbeReply> {
    if (!this.isLoaded) await this.loadConfig(request.files.slice(0, 1), signal)
    return this.requireSuccess(await this.probe.ask(request, WORK_LIMIT_MS, signal))
  }

  /**
   * A step of its own, so that a config that hangs is given up on long before a slow
   * lint would be.
   */
  private async loadConfig(files: string[], signal: AbortSignal): Promise<void> {
    const reply = await this.probe.ask({ task: 'describe', files }, this.loadLimitMs, signal)
    if ('failure' in reply && reply.isTimedOut) {
      const config = findConfigInFolder(this.dir, this.format)?.file ?? `The ESLint config of ${this.dir}`
      const limit = plural(this.loadLimitMs / 1000, 'second')
      const output = this.probe.readLastOutput()
      const quote = output && `It last printed: ${output}\n`
      throw new ConfigTimeoutError(`${config} did not finish loading in ${limit}. ${quote}`
        + 'Find what it or one of its imports waits for, and run the command again.')
    }
    this.requireSuccess(reply)
    this.isLoaded = true
  }

  private requireSuccess(reply: ProbeReply | ProbeFailure): ProbeReply {
    if ('failure' in reply) throw this.createError(reply.failure)
    if (reply.error !== undefined) throw this.createError(reply.error)
    return reply
  }

  private createError(text: string): UserError {
    const [withoutStack = ''] = text.split(/\n(?:Require stack:|\s+at )/)
    return new UserError(`ESLint does not run in ${this.dir}: ${withoutStack.trim()}`)
  }
}
