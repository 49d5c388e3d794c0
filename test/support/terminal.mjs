import { spawn, spawnSync } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished, vi } from 'vitest'
import { BIN } from './sandbox.mjs'

/** The `script` of util-linux gives a command a real terminal. That of macOS takes other arguments. */
export const HAS_TERMINAL = /util-linux/.test(spawnSync('script', ['--version']).stdout)

export const KEYS = { enter: '\r', space: ' ', down: '\u001B[B', ctrlC: '\u0003' }

const quote = word => `'${word.replaceAll('\'', String.raw`'\''`)}'`

/** Runs stratalint in a terminal of 80 by 24. */
export function openTerminal(project, args, env = {}) {
  const command = `stty rows 24 cols 80; exec ${[process.execPath, BIN, ...args].map(quote).join(' ')}`
  const child = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'], {
    cwd: project.dir,
    env: { ...project.env, TERM: 'xterm', SHELL: '/bin/sh', ...env },
  })
  onTestFinished(() => child.kill())
  let raw = ''
  let seen = 0
  child.stdout.setEncoding('utf8').on('data', (chunk) => { raw += chunk })
  const readFrom = start => stripVTControlCharacters(raw.slice(start)).replaceAll('\r', '')

  return {
    /** Resolves to the exit code, and all that was written, with and without its escape codes. */
    done: new Promise((resolve) => {
      child.on('close', status => resolve({ status, raw, text: readFrom(0) }))
    }),
    /** Resolves to what has been written since the last key, once that matches. */
    async waitFor(pattern) {
      await vi.waitFor(() => expect(readFrom(seen)).toMatch(pattern), { timeout: 60_000 })
      return readFrom(seen)
    },
    press(key) {
      seen = raw.length
      child.stdin.write(key)
    },
    async answer(pattern, key = KEYS.enter) {
      await this.waitFor(pattern)
      this.press(key)
    },
  }
}
