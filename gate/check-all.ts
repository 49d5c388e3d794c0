import path from 'node:path'
import { git, inRepository } from '../project/git'
import { decodeText, readBytes } from '../project/text'
import { type Area, type Coverage, coverageOf, isCovered } from './area'
import { regularFileSize } from './changes/working-tree'
import { applyFixes } from './fix/differences'
import { isBinary, lineCountOf } from './lint/file-kinds'
import type { Finding, Source } from './lint/linter'
import type { ProjectLinter } from './lint/project-linter'
import { snapshotDisk } from './lint/snapshot'
import { Suppressions } from './lint/suppressions'
import { mergeFindings } from './panel'
import type { CheckResult } from './result'

/** Enough to keep every core busy, without holding the whole project's text. */
const FILES_AT_ONCE = 400

type Outcome = Pick<CheckResult, 'files' | 'skipped' | 'lineCount'>

/** Prettier judges a file that git has checked out with CRLF as git stores it. */
function asStored({ repository }: Area, sources: Source[]): Source[] {
  if (!sources.some(({ text }) => text.includes('\r\n'))) return sources
  const converted = new Set(git(['ls-files', '--eol', '-z'], inRepository(repository)).split('\0')
    .filter(entry => /^i\/lf +w\/crlf /.test(entry))
    .map(entry => entry.slice(entry.indexOf('\t') + 1)))
  return sources.map(source => (
    converted.has(source.path) ? { ...source, text: source.text.replaceAll('\r\n', '\n') } : source
  ))
}

/** A fix of the stored text does not fit the one on disk, so it is stated for the whole of that. */
function forDisk(finding: Finding, stored: Source, { text }: Source): Finding {
  if (!finding.fix || stored.text === text) return finding
  const fixed = applyFixes(stored.text, [finding.fix]).replaceAll('\n', '\r\n')
  return { ...finding, fix: { range: [0, text.length], text: fixed } }
}

async function lintWithEach(area: Area, coverage: Coverage[], sources: Source[]): Promise<Finding[][]> {
  const found = new Map(sources.map(source => [source, [] as Finding[][]]))
  for (const { tool, linter, paths } of coverage) {
    const own = sources.filter(source => paths.has(source.path))
    const given = tool === 'prettier' ? asStored(area, own) : own
    const results = await linter.lint(given, () => [])
    own.forEach((source, index) => {
      found.get(source)?.push((results[index] ?? []).map(finding => forDisk(finding, given[index] ?? source, source)))
    })
  }
  return [...found.values()].map(mergeFindings)
}

/** Lints the working tree as it is on disk. Every problem counts. */
export async function checkAll(area: Area, linter: ProjectLinter): Promise<Outcome> {
  const { repository, settings: { maxFileSize } } = area
  const snapshot = snapshotDisk(repository)
  const sizes = new Map(snapshot.paths().filter(area.contains).flatMap((file) => {
    const size = regularFileSize(repository, file)
    return size === undefined ? [] : [[file, size] as const]
  }))
  const suppressions = new Suppressions(repository.root, snapshot)
  const coverage = (await coverageOf(area, linter, [...sizes.keys()]))
    .map(each => (each.tool === 'eslint' ? { ...each, linter: suppressions.applyTo(each.linter) } : each))
  const covered = [...sizes.keys()].filter(file => isCovered(coverage, file))
  const isTooLarge = (file: string): boolean => Number(sizes.get(file)) > maxFileSize
  const skipped = covered.filter(isTooLarge).map(file => ({ path: file, reason: 'too-large' as const }))
  const outcome: Outcome = { files: [], skipped, lineCount: 0 }
  const left = covered.filter(file => !isTooLarge(file))
  while (left.length > 0) {
    const sources = left.splice(0, FILES_AT_ONCE).flatMap((file) => {
      const bytes = readBytes(path.join(repository.root, file))
      return bytes ? { ...decodeText(bytes), path: file } : []
    })
    const results = await lintWithEach(area, coverage, sources)
    for (const [index, { path: file, text }] of sources.entries()) {
      const findings = results[index] ?? []
      if (isBinary(text, findings)) continue
      outcome.files.push({ path: file, text: findings.length > 0 ? text : undefined, findings, fixed: [], oldCount: 0 })
      outcome.lineCount += lineCountOf(text)
    }
  }
  return outcome
}
