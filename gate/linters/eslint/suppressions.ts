// ESLint applies eslint-suppressions.json in its command line, and from version 10 on request in
// its API. Both read the disk. The gate needs the commit's copy, and the old text's problems in
// full, so it does the counting itself.
import path from 'node:path'
import { UserError } from '../../../project/errors'
import { findEslint } from '../../../project/eslint'
import { isRecord, parseJson } from '../../../project/json'
import { peekAtManifest } from '../../../project/manifest'
import { memoize } from '../../../project/memoize'
import { foldersUpFrom, relativePath } from '../../../project/paths'
import { isAtLeast } from '../../../project/version'
import type { Change } from '../../changes/change-set'
import type { Snapshot } from '../../changes/snapshot'
import type { Message, Notice } from '../linter'

const DEFAULT_FILE = 'eslint-suppressions.json'
const LOCATION_FLAG = /--suppressions-location[= ]+(?:"([^"]+)"|'([^']+)'|([^\s;&|]+))/g

/** What one suppressions file allows one linted file. */
interface Entry {
  /** The suppressions file. */
  source: string
  rules: Record<string, unknown>
}

/** ESLint before 9.24 does not know the file, and reports what it lists. */
function knowsSuppressions(dir: string): boolean {
  return isAtLeast(findEslint(dir)?.version ?? '', '9.24')
}

function readLocationFlags(dir: string): string[] {
  return Object.values(peekAtManifest(dir).scripts ?? {})
    .flatMap(script => [...String(script).matchAll(LOCATION_FLAG)])
    .map(([, double, single, bare]) => double ?? single ?? bare ?? '')
}

function countErrors(messages: Message[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { ruleId, severity } of messages) {
    if (ruleId && severity === 2) counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1)
  }
  return counts
}

/** The suppressions files of the state that is checked. None is read until a file has an error. */
export class Suppressions {
  private paths?: Set<string>
  private readonly knowsSuppressions = memoize(knowsSuppressions)

  /** The files that ESLint reads when it runs in a folder. */
  private readonly listSources = memoize((dir: string): string[] => {
    this.paths ??= new Set(this.snapshot.listPaths())
    const { paths } = this
    const named = readLocationFlags(dir).flatMap((location) => {
      const file = relativePath(this.root, path.resolve(dir, location))
      if (paths.has(file)) return file
      // Given a folder, ESLint names the file after a hash of where it ran.
      return [...paths].filter(other => other.startsWith(`${file}/suppressions_`))
    })
    const usual = relativePath(this.root, path.join(dir, DEFAULT_FILE))
    return paths.has(usual) ? [...named, usual] : named
  })

  private readonly parse = memoize((source: string): Record<string, unknown> => {
    const content = parseJson(this.snapshot.read(source) ?? '{}', source)
    if (isRecord(content)) return content
    throw new UserError(`${source} must hold a JSON object. `
      + 'Restore it, or delete it and run ESLint with --suppress-all.')
  })

  /** By linted file, the rules that have more errors than its entry allows. */
  private readonly exceeded = new Map<string, string[]>()
  private readonly filesWithErrors = new Set<string>()

  constructor(private readonly root: string, private readonly snapshot: Snapshot) {}

  /**
   * As in ESLint: only errors count, and a rule's messages are hidden all together or not at all.
   */
  filter(file: string, messages: Message[]): Message[] {
    const counts = countErrors(messages)
    this.exceeded.delete(file)
    if (counts.size === 0) return messages
    this.filesWithErrors.add(file)
    const rules = this.findEntry(file)?.rules ?? {}
    const hidden = new Set<string | null>()
    const exceeded: string[] = []
    for (const [rule, count] of counts) {
      const allowance = rules[rule]
      if (!isRecord(allowance)) continue
      if (count <= Number(allowance.count)) hidden.add(rule)
      else exceeded.push(rule)
    }
    this.exceeded.set(file, exceeded)
    return messages.filter(({ ruleId }) => !hidden.has(ruleId))
  }

  /** Old problems block nobody, but ESLint reports them again once their entry no longer fits. */
  describeMisfits(changes: Change[], blocked: Set<string>): Notice[] {
    return changes.flatMap(({ before, after }) => {
      if (!after || blocked.has(after.path) || !this.filesWithErrors.has(after.path)) return []
      const entry = this.findEntry(after.path)
      const leftBehind = !entry && before && this.findEntry(before.path)
      if (leftBehind) {
        const message = `${leftBehind.source} lists this file under its old name. `
          + 'Rename the entry, or ESLint will fail.'
        return { path: after.path, message }
      }
      return (this.exceeded.get(after.path) ?? []).map(rule => ({
        path: after.path,
        message: `It has more errors of ${rule} than ${entry?.source} allows, `
          + 'so ESLint will report them all.',
      }))
    })
  }

  /**
   * Paths run from the folder that ESLint ran in, which may be any above. The nearest entry counts.
   */
  private findEntry(file: string): Entry | undefined {
    const absolute = path.join(this.root, file)
    const folder = path.dirname(absolute)
    for (const dir of foldersUpFrom(folder, this.root)) {
      if (!this.knowsSuppressions(folder) && !this.knowsSuppressions(dir)) continue
      for (const source of this.listSources(dir)) {
        const rules = this.parse(source)[relativePath(dir, absolute)]
        if (isRecord(rules)) return { source, rules }
      }
    }
    return undefined
  }
}
