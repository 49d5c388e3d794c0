// What `--debug` adds to a run. It all goes to stderr, and all through `redact`.
import { subscribe } from 'node:diagnostics_channel'
import os from 'node:os'
import { inspect } from 'node:util'
import { errorMessage } from '../project/errors'
import { findInstalled, findPlugAndPlayRuntime } from '../project/installed'
import { OWN_NAME, OWN_ROOT, ownVersion } from '../project/own-package'
import { findPackageManager } from '../project/package-manager'
import { type EndedProgram, PROGRAM_CHANNEL, runSync } from '../project/spawn'
import { redact } from './redact'

const VERSION_LIMIT_MS = 10_000
/** Corepack would otherwise download a package manager, and write its pin into package.json. */
const COREPACK_SETTINGS = { COREPACK_ENABLE_AUTO_PIN: '0', COREPACK_ENABLE_NETWORK: '0' }

let isOn = false

export function isDebugging(): boolean {
  return isOn
}

export function debug(text: string): void {
  if (!isOn) return
  process.stderr.write(`${redact(text).trimEnd().replace(/^/gm, 'debug: ')}\n`)
}

export function debugError(error: unknown): void {
  debug(inspect(error))
}

function askVersion(command: string): string {
  const options = { cwd: process.cwd(), env: COREPACK_SETTINGS, limitMs: VERSION_LIMIT_MS }
  const { status, stdout } = runSync(command, ['--version'], options)
  return status === 0 ? stdout.toString().trim().replace(/^git version /, '') : '(does not run)'
}

function describePackageManager(): string {
  const { name, evidence } = findPackageManager(process.cwd())
  return `${name} ${askVersion(name)}, because of ${evidence}`
}

function describeInstalled(name: string): string {
  const dir = process.cwd()
  return findInstalled(name, dir)?.version ?? (findPlugAndPlayRuntime(dir) ? 'under Plug\'n\'Play' : 'not installed')
}

function debugProgram({ words, cwd, ending, ms }: EndedProgram): void {
  // One at a time, since the mask of a setting runs to the end of its line.
  const command = words.map(word => redact(word).replaceAll('\n', ' ')).join(' ')
  const place = cwd === process.cwd() ? '' : ` in ${cwd}`
  const outcome = typeof ending === 'number' ? `exit ${ending}` : ending
  debug(`ran (${outcome}, ${ms} ms${place}) ${command}`)
}

/** Prints the surroundings of this run, and from now on each program that ends. */
export function startDebugging(args: readonly string[]): void {
  isOn = true
  const facts: Record<string, () => string> = {
    stratalint: () => `${ownVersion()} in ${OWN_ROOT}`,
    arguments: () => args.join(' '),
    folder: () => process.cwd(),
    Node: () => process.versions.node,
    OS: () => `${os.type()} ${os.release()} ${process.arch}`,
    git: () => askVersion('git'),
    'package manager': describePackageManager,
    ESLint: () => describeInstalled('eslint'),
    'project\'s stratalint': () => describeInstalled(OWN_NAME),
  }
  for (const [name, find] of Object.entries(facts)) {
    try {
      debug(`${name} ${find()}`)
    } catch (error) {
      // A broken project is the very case in which the rest is needed.
      debug(`${name} unknown: ${errorMessage(error)}`)
    }
  }
  subscribe(PROGRAM_CHANNEL, program => debugProgram(program as EndedProgram))
}
