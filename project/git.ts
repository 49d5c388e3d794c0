import fs from 'node:fs'
import path from 'node:path'
import { isSameFolder } from './disk'
import { errorCode, UserError } from './errors'
import { MINUTE_MS, runSync } from './spawn'

const GIT_LIMIT_MS = 5 * MINUTE_MS
/** The one that git itself ends with when it cannot go on. */
const FATAL_STATUS = 128

export interface GitOptions {
  cwd: string
  input?: string | Buffer
  /** Laid over this process's environment; `undefined` takes a variable out. */
  env?: NodeJS.ProcessEnv
  /** In bytes. A git that prints more is ended, and counts as failed. */
  maxOutput?: number
}

export interface GitResult<Output = string> {
  status: number
  stdout: Output
  stderr: string
}

/** All paths are absolute. */
export interface Repository {
  /** The top of the working tree. */
  root: string
  gitDir: string
  /** What linked worktrees share; the same as `gitDir` elsewhere. */
  commonDir: string
  /** Variables that point git at another index, or at other objects. */
  env?: NodeJS.ProcessEnv
}

function spawnGit(args: string[], options: GitOptions): GitResult<Buffer> {
  const { cwd, input, env, maxOutput } = options
  // On SIGTERM, git removes its lock files before it ends.
  const limits = { maxOutput, limitMs: GIT_LIMIT_MS, killSignal: 'SIGTERM' } as const
  const run = runSync('git', args, { cwd, input, env, ...limits })
  if (errorCode(run.error) === 'ENOBUFS') {
    return { status: FATAL_STATUS, stdout: run.stdout, stderr: 'too much output' }
  }
  if (errorCode(run.error) === 'ENOENT') {
    throw new UserError(fs.existsSync(cwd)
      ? 'git was not found on the PATH. Install git and run the command again.'
      : `The folder ${cwd} does not exist. Check the path.`)
  }
  // A git that fails early closes its input, and its own message says more than EPIPE does.
  if (run.error && !run.status) throw new UserError(`Could not run git: ${run.error.message}.`)
  const stderr = run.signal ? `ended by ${run.signal}` : run.stderr.toString()
  return { status: run.status ?? FATAL_STATUS, stdout: run.stdout, stderr }
}

function gitError(args: string[], { status, stderr }: GitResult<unknown>): UserError {
  const command = args.find((arg, index) => !arg.startsWith('-') && args[index - 1] !== '-c') ?? ''
  return new UserError(`git ${command} failed: ${stderr.trim() || `exit code ${status}`}`)
}

/** Gives the exit status rather than throwing on it. */
export function tryGit(args: string[], options: GitOptions): GitResult {
  const result = spawnGit(args, options)
  return { ...result, stdout: result.stdout.toString() }
}

export function gitBytes(args: string[], options: GitOptions): Buffer {
  const result = spawnGit(args, options)
  if (result.status !== 0) throw gitError(args, result)
  return result.stdout
}

/** Undefined if the command fails: for a quick way that has a careful one to fall back on. */
export function gitBytesIfAble(args: string[], options: GitOptions): Buffer | undefined {
  const { status, stdout } = spawnGit(args, options)
  return status === 0 ? stdout : undefined
}

/** The standard output, untrimmed, of a command that has to succeed. */
export function git(args: string[], options: GitOptions): string {
  return gitBytes(args, options).toString()
}

function askForRepository(cwd: string, env: NodeJS.ProcessEnv = {}): Repository | undefined {
  const args = ['rev-parse', '--show-toplevel', '--absolute-git-dir', '--git-common-dir']
  const result = tryGit(args, { cwd, env: { ...env, LC_ALL: 'C' } })
  if (result.status !== 0) {
    if (/not a git repository|must be run in a work tree/i.test(result.stderr)) return undefined
    throw gitError(args, result)
  }
  const [root = '', gitDir = '', commonDir = ''] = result.stdout.split('\n')
  return {
    root: path.resolve(root),
    gitDir: path.resolve(gitDir),
    commonDir: path.resolve(fs.realpathSync.native(cwd), commonDir),
  }
}

/** Undefined outside a working tree. */
export function findRepository(cwd: string): Repository | undefined {
  const { GIT_DIR } = process.env
  if (!GIT_DIR) return askForRepository(cwd)
  // Git gives some hooks a GIT_DIR. With it, any folder that the hook moves to counts as the top.
  const found = askForRepository(cwd, { GIT_DIR: undefined, GIT_WORK_TREE: undefined })
  const isTheNamedOne = found && [found.root, cwd]
    .some(base => isSameFolder(path.resolve(base, GIT_DIR), found.gitDir))
  return isTheNamedOne ? found : askForRepository(cwd)
}

/** Options that run git at the top, whatever relative paths a hook's environment holds. */
export function inRepository({ root, gitDir, env }: Repository): GitOptions {
  const folders = process.env.GIT_DIR ? { GIT_DIR: gitDir, GIT_WORK_TREE: root } : undefined
  return { cwd: root, env: { ...folders, ...env } }
}
