import path from 'node:path'
import { decodeText, readBytes } from '../project/text'
import type { Area } from './area'
import { countLines, isBinary } from './changes/file-kinds'
import { snapshotDisk } from './changes/snapshot'
import { measureRegularFile } from './changes/working-tree'
import type { LinterPool } from './linter-pool'
import type { ActiveLinter } from './linters/active-linter'
import type { Finding, Source } from './linters/linter'
import { mergeFindings } from './linters/merge-findings'
import type { Outcome } from './result'

/** Enough to keep every core busy, without holding the whole project's text. */
const FILES_AT_ONCE = 400

function readSources(root: string, files: string[]): Source[] {
  return files.flatMap((file) => {
    const bytes = readBytes(path.join(root, file))
    return bytes ? { ...decodeText(bytes), path: file } : []
  })
}

/** For each source, what each linter that covers it finds. */
async function lintWithEach(
  linters: ActiveLinter[],
  sources: Source[],
): Promise<Map<Source, Finding[][]>> {
  const found = new Map(sources.map((source): [Source, Finding[][]] => [source, []]))
  for (const linter of linters) {
    const own = sources.filter(source => linter.paths.has(source.path))
    const results = await linter.lint(own)
    for (const [index, source] of own.entries()) found.get(source)?.push(results[index] ?? [])
  }
  return found
}

/** Lints the working tree as it is on disk. Every problem counts. */
export async function checkAll(area: Area, pool: LinterPool): Promise<Outcome> {
  const { repository, settings } = area
  const snapshot = snapshotDisk(repository)
  const sizes = new Map<string, number>()
  for (const file of snapshot.listPaths().filter(area.contains)) {
    const size = measureRegularFile(repository, file)
    if (size !== undefined) sizes.set(file, size)
  }
  const linters = await pool.activate({ area, snapshot }, [...sizes.keys()])

  const outcome: Outcome = { files: [], skipped: [], lineCount: 0 }
  const queue: string[] = []
  for (const [file, size] of sizes) {
    if (!linters.some(linter => linter.paths.has(file))) continue
    if (size > settings.maxFileSize) outcome.skipped.push({ path: file, reason: 'too-large' })
    else queue.push(file)
  }
  while (queue.length > 0) {
    const sources = readSources(repository.root, queue.splice(0, FILES_AT_ONCE))
    for (const [source, lists] of await lintWithEach(linters, sources)) {
      const findings = mergeFindings(lists)
      if (isBinary(source.text, findings)) continue
      const text = findings.length > 0 ? source.text : undefined
      outcome.files.push({ path: source.path, text, findings, fixed: [], oldCount: 0 })
      outcome.lineCount += countLines(source.text)
    }
  }
  return outcome
}
