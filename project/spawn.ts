// The one place that starts other programs. Nothing goes through a shell, and every wait has a
// time limit.
import childProcess, { type ChildProcess, type StdioOptions } from 'node:child_process'
import { channel } from 'node:diagnostics_channel'
import path from 'node:path'
import { errorCode, UserError } from './errors'
import { plugAndPlayFlags } from './installed'
import { once } from './memoize'
import { toDrivePath } from './network-drive'
import { OWN_ROOT } from './own-package'
import { plural } from './plural'

export const MINUTE_MS = 60_000
/** The diagnostics channel that hears of each `EndedProgram`. */
export const PROGRAM_CHANNEL = 'stratalint:program'
const GRACE_MS = 5000
const STARTED_BY_CMD = ['npm', 'npx', 'pnpm', 'yarn', 'bun', 'corepack']

interface SpawnOptions {
  cwd: string
  /** Laid over this process's environment; `undefined` takes a variable out. */
  env?: NodeJS.ProcessEnv
  /** After this long the program is ended, and the call throws. */
  limitMs: number
  /** What the user knows the program as. By default, the command. */
  name?: string
}

export interface SyncOptions extends SpawnOptions {
  input?: string | Buffer
  /** In bytes. A program that prints more is ended, with the error code `ENOBUFS`. */
  maxOutput?: number
  /** The program prints to the user itself, and the result holds no output. */
  showsOutput?: boolean
  /** By default `SIGKILL`, since the call goes on waiting for a program that ignores the signal. */
  killSignal?: NodeJS.Signals
}

export interface SyncResult {
  status: number | null
  signal: NodeJS.Signals | null
  /** Why it did not start, or was cut short. */
  error?: Error
  stdout: Buffer
  stderr: Buffer
}

export interface RunOptions extends SpawnOptions {
  signal?: AbortSignal
  /** Hears each line of output as it comes. */
  onLine?: (line: string) => void
  onStart?: (pid: number) => void
}

export interface RunResult {
  status: number | null
  stdout: string
  /** Both streams, in order of arrival. */
  output: string
}

export interface EndedProgram {
  /** The command and its arguments. */
  words: string[]
  cwd: string
  /** The exit code, the signal that ended it, or the code of the error that kept it from running. */
  ending: number | string
  ms: number
}

/** Starts the clock. The result is to be called when the program has ended. */
function trackProgram(words: string[], cwd: string): (ending: EndedProgram['ending'] | null) => void {
  const startedAt = Date.now()
  return (ending) => {
    const program: EndedProgram = { words, cwd, ending: ending ?? 'no exit code', ms: Date.now() - startedAt }
    channel(PROGRAM_CHANNEL).publish(program)
  }
}

function trackChild(child: ChildProcess, cwd: string): ChildProcess {
  const report = trackProgram(child.spawnargs, cwd)
  return child.once('close', (status, signal) => report(signal ?? status))
}

export function timeLimitError(name: string, limitMs: number): UserError {
  const limit = limitMs < MINUTE_MS
    ? plural(limitMs / 1000, 'second')
    : plural(limitMs / MINUTE_MS, 'minute')
  return new UserError(`${name} did not finish in ${limit}, so it was stopped. `
    + 'Run it by itself to see what it waits for.')
}

/** Kept, since an install may take away the copy of stratalint that is running. */
const loadCrossSpawn = once(() => require('cross-spawn') as typeof import('cross-spawn'))

/** On Windows a package manager is a .cmd file, which Node cannot start by itself. */
function chooseLauncher(): Pick<typeof childProcess, 'spawn' | 'spawnSync'> {
  if (process.platform !== 'win32') return childProcess
  const { spawn, sync } = loadCrossSpawn()
  return { spawn, spawnSync: sync } as Pick<typeof childProcess, 'spawn' | 'spawnSync'>
}

function chooseFolder(command: string, cwd: string): string {
  const usesCmd = process.platform === 'win32' && STARTED_BY_CMD.includes(command)
  return usesCmd ? toDrivePath(cwd, process.cwd()) : cwd
}

export function runSync(command: string, args: readonly string[], options: SyncOptions): SyncResult {
  const { cwd, env, input, limitMs, name = command, maxOutput = Infinity, showsOutput } = options
  const stdio: StdioOptions = showsOutput ? ['ignore', 'inherit', 'inherit'] : 'pipe'
  const report = trackProgram([command, ...args], cwd)
  const { status, signal, error, stdout, stderr } = chooseLauncher().spawnSync(command, args, {
    cwd: chooseFolder(command, cwd),
    env: env && { ...process.env, ...env },
    input,
    stdio,
    maxBuffer: maxOutput,
    timeout: limitMs,
    killSignal: options.killSignal ?? 'SIGKILL',
    windowsHide: true,
  })
  report(errorCode(error) ?? signal ?? status)
  if (errorCode(error) === 'ETIMEDOUT') throw timeLimitError(name, limitMs)
  return {
    status,
    signal,
    error: error ?? undefined,
    stdout: stdout ?? Buffer.alloc(0),
    stderr: stderr ?? Buffer.alloc(0),
  }
}

/** Gives the child time to tidy up: an interrupted package manager undoes a half-made install. */
function interrupt(child: ChildProcess): void {
  child.kill('SIGINT')
  const timer = setTimeout(() => {
    child.kill('SIGKILL')
    child.stdout?.destroy()
    child.stderr?.destroy()
  }, GRACE_MS)
  child.once('close', () => clearTimeout(timer))
}

/**
 * After an abort or the time limit it rejects only once the program has ended, so that files can
 * be put back.
 */
export function runCommand(
  command: string,
  args: readonly string[],
  options: RunOptions,
): Promise<RunResult> {
  const { cwd, env, limitMs, name = command, onLine } = options
  const timeLimit = AbortSignal.timeout(limitMs)
  const signal = options.signal ? AbortSignal.any([timeLimit, options.signal]) : timeLimit
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const child = chooseLauncher().spawn(command, args, {
      cwd: chooseFolder(command, cwd),
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    })
    trackChild(child, cwd)
    const onAbort = (): void => interrupt(child)
    signal.addEventListener('abort', onAbort, { once: true })
    let stdout = ''
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk: string) => {
        if (stream === child.stdout) stdout += chunk
        output += chunk
        for (const line of chunk.split(/[\r\n]+/)) {
          if (line.trim()) onLine?.(line)
        }
      })
    }
    child.on('error', reject)
    child.on('close', (status) => {
      signal.removeEventListener('abort', onAbort)
      if (options.signal?.aborted) reject(options.signal.reason as Error)
      else if (timeLimit.aborted) reject(timeLimitError(name, limitMs))
      else resolve({ status, stdout, output })
    })
    if (child.pid !== undefined) options.onStart?.(child.pid)
  })
}

function locateOwnScript(script: string): string {
  return path.join(OWN_ROOT, 'dist', `${script}.js`)
}

/**
 * Starts one of our own scripts, such as `stats/delivery/sender`, to outlive this process. It must
 * end by itself.
 */
export function startInBackground(script: string, args: string[], env?: NodeJS.ProcessEnv): ChildProcess {
  const child = childProcess.spawn(process.execPath, [locateOwnScript(script), ...args], {
    // A folder that a process stands in cannot be deleted on Windows.
    cwd: path.dirname(process.execPath),
    env: { ...process.env, ...env },
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  })
  trackProgram(child.spawnargs, process.cwd())('left running')
  child.on('error', () => undefined).unref()
  return child
}

/** Starts one of our own scripts where it sees the packages of `cwd`. `Probe` talks to it. */
export function forkInProject(script: string, args: string[], cwd: string): ChildProcess {
  const stdio: StdioOptions = ['ignore', 'pipe', 'pipe', 'ipc']
  const execArgv = plugAndPlayFlags(cwd)
  return trackChild(childProcess.fork(locateOwnScript(script), args, { cwd, execArgv, stdio }), cwd)
}
