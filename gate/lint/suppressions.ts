// ESLint applies eslint-suppressions.json in its command line, and from version 10 on request in its API. Both read
// the disk, and the gate needs the commit's copy and the old text's problems in full, so it does the counting itself.
import path from 'node:path'
import { UserError } from '../../project/errors'
import { findEslint } from '../../project/eslint'
import { isRecord, parseJson } from '../../project/json'
import { readManifest } from '../../project/manifest'
import { foldersUpFrom } from '../../project/paths'
import { readText } from '../../project/text'
import type { Change } from '../changes/change-set'
import { memoize } from '../../project/memoize'
import type { Notice } from '../result'
import { type Finding, type Linter, replaceLint } from './linter'
import type { Snapshot } from './snapshot'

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
  const [major = 0, minor = 0] = findEslint(dir)?.version.split('.').map(Number) ?? []
  return major > 9 || (major === 9 && minor >= 24)
}

function readLocationFlags(dir: string): string[] {
  if (!readText(path.join(dir, 'package.json'))?.includes('--suppressions-location')) return []
  return Object.values(readManifest(dir)?.scripts ?? {})
    .flatMap(script => [...String(script).matchAll(LOCATION_FLAG)])
    .map(([, double, single, bare]) => double ?? single ?? bare ?? '')
}

function toGitPath(from: string, file: string): string {
  return path.relative(from, file).replaceAll(path.sep, '/')
}

function countErrors(findings: Finding[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { ruleId, severity } of findings) {
    if (ruleId && severity === 2) counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1)
  }
  return counts
}

/** The suppressions files of the state that is checked. None is read until a file has an error. */
export class Suppressions {
  private paths?: Set<string>

  /** The files that ESLint reads when it runs in a folder. */
  private readonly listSources = memoize((dir: string): string[] => {
    this.paths ??= new Set(this.snapshot.paths())
    const { paths } = this
    const named = readLocationFlags(dir).flatMap((location) => {
      const file = toGitPath(this.root, path.resolve(dir, location))
      // Given a folder, ESLint names the file after a hash of where it ran.
      return paths.has(file) ? file : [...paths].filter(other => other.startsWith(`${file}/suppressions_`))
    })
    return [...named, toGitPath(this.root, path.join(dir, DEFAULT_FILE))].filter(file => paths.has(file))
  })

  private readonly parse = memoize((source: string): Record<string, unknown> => {
    const content = parseJson(this.snapshot.read(source) ?? '{}', source)
    if (isRecord(content)) return content
    throw new UserError(`${source} must hold a JSON object. Restore it, or delete it and run "eslint --suppress-all".`)
  })

  /** By linted file, the rules that have more errors than its entry allows. */
  private readonly exceeded = new Map<string, string[]>()
  private readonly filesWithErrors = new Set<string>()

  constructor(private readonly root: string, private readonly snapshot: Snapshot) {}

  /** A linter that leaves out what is suppressed. Old texts keep every finding, so that they stay known as old. */
  applyTo(linter: Linter): Linter {
    return replaceLint(linter, async (sources, surroundings) => {
      const results = await linter.lint(sources, surroundings)
      return sources.map((source, index) => {
        const findings = results[index] ?? []
        return source.oldPath === undefined ? this.filter(source.path, findings) : findings
      })
    })
  }

  /** Old problems block nobody, but ESLint reports them again once their entry no longer fits. */
  describeMisfits(changes: Change[], blocked: Set<string>): Notice[] {
    return changes.flatMap(({ before, after }) => {
      if (!after || blocked.has(after.path) || !this.filesWithErrors.has(after.path)) return []
      const entry = this.findEntry(after.path)
      const left = !entry && before && this.findEntry(before.path)
      if (left) {
        const message = `${left.source} lists this file under its old name. Rename the entry, or ESLint will fail.`
        return { path: after.path, message }
      }
      return (this.exceeded.get(after.path) ?? []).map(rule => ({
        path: after.path,
        message: `It has more errors of ${rule} than ${entry?.source} allows, so ESLint will report them all.`,
      }))
    })
  }

  /** As in ESLint: only errors count, and a rule's findings are hidden all together or not at all. */
  private filter(file: string, findings: Finding[]): Finding[] {
    const counts = countErrors(findings)
    this.exceeded.delete(file)
    if (counts.size === 0) return findings
    this.filesWithErrors.add(file)
    const rules = this.findEntry(file)?.rules ?? {}
    const listed = [...counts.keys()].filter(rule => isRecord(rules[rule]))
    const fits = (rule: string): boolean => Number(counts.get(rule)) <= (rules[rule] as { count: number }).count
    this.exceeded.set(file, listed.filter(rule => !fits(rule)))
    const hidden = new Set<string | null>(listed.filter(fits))
    return findings.filter(({ ruleId }) => !hidden.has(ruleId))
  }

  /** Paths run from the folder that ESLint ran in, which may be any above the file. The nearest entry counts. */
  private findEntry(file: string): Entry | undefined {
    const absolute = path.join(this.root, file)
    for (const dir of foldersUpFrom(path.dirname(absolute), this.root)) {
      for (const source of this.listSources(dir)) {
        if (!knowsSuppressions(dir) && !knowsSuppressions(path.dirname(absolute))) continue
        const rules = this.parse(source)[toGitPath(dir, absolute)]
        if (isRecord(rules)) return { source, rules }
      }
    }
    return undefined
  }
}
