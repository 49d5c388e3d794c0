import type * as Crypto from 'node:crypto'
import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult, FileResult } from '../../../gate/result'
import { LINE_BREAK } from '../../../project/text'
import { getRuleName } from './problems'

export interface Fingerprinted {
  path: string
  finding: Finding
  fingerprint: string
}

function hash(text: string): string {
  // Most checks need no hash, and should not wait for the module to load.
  const { createHash } = require('node:crypto') as typeof Crypto
  return createHash('sha256').update(text).digest('hex').slice(0, 32)
}

/** Gives how many times it has been handed the same key before. */
function createRepeatCounter(): (key: string) => number {
  const counts = new Map<string, number>()
  return (key) => {
    const count = counts.get(key) ?? 0
    counts.set(key, count + 1)
    return count
  }
}

/**
 * Messages stay out, since they quote line numbers and absolute paths, and are reworded between
 * releases. Equal lines are numbered through the whole text, so that it does not matter which of
 * them have a problem in this report. Hosts store these values: a change to the recipe reopens
 * every alert.
 */
function fingerprintFile({ path, text = '', findings }: FileResult): Fingerprinted[] {
  const equalLines = createRepeatCounter()
  const equalProblems = createRepeatCounter()
  const lines = text.split(LINE_BREAK).map((line) => {
    const code = line.trim()
    const indent = line.length - line.trimStart().length
    return { indent, code: hash(code), repeat: equalLines(code) }
  })
  return findings.map((finding) => {
    const line = lines[finding.line - 1]
    const offset = (finding.column || 1) - 1
    const place = line && [line.code, line.repeat, Math.max(0, offset - line.indent)]
    const identity = JSON.stringify([path, getRuleName(finding), place])
    return { path, finding, fingerprint: hash(`${identity}${equalProblems(identity)}`) }
  })
}

/**
 * Every problem, with a name that is its own within the report and that outlasts edits to other
 * lines.
 */
export function listFingerprinted({ files }: CheckResult): Fingerprinted[] {
  return files.filter(({ findings }) => findings.length > 0).flatMap(fingerprintFile)
}
