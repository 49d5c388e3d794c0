import { spawn } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const BIN = path.join(ROOT, 'dist/cli/bin.js')

// What git, npm, a CI host or the test runner put in the environment would change the product's behaviour.
const INHERITED =
  /^(GIT_|GITHUB_|GITLAB_|CI$|CI_|npm_(?!config_(registry|cache)$)|INIT_CWD$|NODE_ENV$|NODE_PATH$|NODE_EXTRA_CA_CERTS$|FORCE_COLOR$|VITEST|DO_NOT_TRACK$|STRATALINT_(ENDPOINT|(SEND_)?TOKEN)$)/

/** Loading these nearly doubles the time that Node takes to start, so only what talks to a registry is given them. */
export const CERTIFICATES = { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS }

/** A user's environment: none of this checkout's tools are on its PATH. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
  PATH: process.env.PATH.split(path.delimiter).filter(dir => !/node_modules[\\/]\.bin$/.test(dir)).join(path.delimiter),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  GIT_EDITOR: 'true',
  NO_COLOR: '1',
  // The tests of the worker turn it on, and stop it.
  STRATALINT_NO_WORKER: '1',
}

/** A folder to act in as a user would. Commands are asynchronous, so that tests can share the cores. */
export class Sandbox {
  constructor(dir, env = {}) {
    this.dir = dir
    this.env = { ...ENV, ...env }
  }

  path(file) { return path.join(this.dir, file) }
  has(file) { return fs.existsSync(this.path(file)) }
  read(file) { return fs.readFileSync(this.path(file), 'utf8') }
  json(file) { return JSON.parse(this.read(file)) }
  at(dir) { return new Sandbox(this.path(dir), this.env) }

  /** Takes `{ path: content }`; content that is neither text nor bytes is written as JSON. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true })
      fs.writeFileSync(this.path(file), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`)
    }
    return this
  }

  /** Gives `{ child, done }`; `done` resolves to `{ status, signal, stdout, stderr, output }`. */
  start(command, args, { env, input, ...options } = {}) {
    const child = spawn(command, args, { cwd: this.dir, env: { ...this.env, ...env }, ...options })
    const result = { stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (chunk) => { result[stream] += chunk })
    }
    // The command may exit without reading its input.
    child.stdin.on('error', () => {}).end(input)
    const done = new Promise((resolve, reject) => {
      child.on('error', reject)
      child.on('close', (status, signal) => (
        resolve({ ...result, status, signal, output: result.stdout + result.stderr })
      ))
    })
    return { child, done }
  }

  run(command, args, options) { return this.start(command, args, options).done }

  /** Resolves to the standard output of a command that has to succeed. */
  async must(command, args, options) {
    const result = await this.run(command, args, options)
    if (result.status !== 0) {
      throw new Error(`${command} ${args.join(' ')} exited with ${result.status}:\n${result.output}`)
    }
    return result.stdout
  }

  git(...args) { return this.must('git', args) }
  stratalint(...args) { return this.run(process.execPath, [BIN, ...args]) }

  async initGit() {
    await this.git('init', '-q', '-b', 'main')
    return this
  }

  /** Commits everything without the hooks: history that was there before the tool. */
  async commitHistory(files = {}) {
    this.write(files)
    await this.git('add', '-A')
    await this.git('commit', '-qn', '--allow-empty', '-m', 'history')
    return this
  }
}

/** An empty folder that the caller removes. */
export function makeTempDir(parent = os.tmpdir()) {
  return fs.realpathSync(fs.mkdtempSync(path.join(parent, 'stratalint-test-')))
}

/** A folder holding `files`, removed when the current test ends. */
export function sandbox(files = {}, { parent, env } = {}) {
  const dir = makeTempDir(parent)
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }))
  return new Sandbox(dir, env).write(files)
}
