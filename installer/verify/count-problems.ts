import path from 'node:path'
import { listLintedExtensions } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { listLayers } from '../config-source/model'
import { listFiles } from '../detect/files'
import type { PackagePlan } from '../plan/plan'
import type { EslintProcess } from './eslint-process'
import type { LintedFile } from './probe'

/** The problems that the code has today. */
export interface ProblemCount {
  errors: number
  warnings: number
  byRule: Record<string, number>
  filesLinted: number
  /** Files that were not reached in time. */
  filesLeft: number
}

const BATCH_SIZE = 5

/** The paths are absolute. */
export function listSourceFiles(root: string, { dir, scopes, existing }: PackagePlan): string[] {
  // Where a flat config lints the code blocks of Markdown, the layers apply to those too.
  const documents = existing?.format === 'flat' ? ['md', 'mdx'] : []
  const extensions = [...listLintedExtensions(listLayers(scopes)), ...documents]
  const folder = path.join(root, dir)
  return listFiles(folder).files
    .filter(file => extensions.includes(path.extname(file).slice(1)))
    .map(file => path.join(folder, file))
}

function addToCount(count: ProblemCount, { messages }: LintedFile): void {
  count.filesLinted += 1
  for (const { ruleId, severity } of messages) {
    if (severity === 2) count.errors += 1
    else count.warnings += 1
    if (ruleId) count.byRule[ruleId] = (count.byRule[ruleId] ?? 0) + 1
  }
}

/**
 * Lints `files` until they or the time run out. The process may then still be busy, so
 * close it.
 */
export async function countProblems(
  eslint: EslintProcess,
  files: string[],
  limitMs: number,
  signal: AbortSignal,
  onFile?: (linted: LintedFile) => void,
): Promise<ProblemCount> {
  const count = { errors: 0, warnings: 0, byRule: {}, filesLinted: 0, filesLeft: files.length }
  // Node refuses a fraction of a millisecond.
  const deadline = AbortSignal.timeout(Math.ceil(limitMs))
  const either = AbortSignal.any([signal, deadline])
  try {
    for (let start = 0; start < files.length; start += BATCH_SIZE) {
      const batch = files.slice(start, start + BATCH_SIZE)
      for (const linted of await eslint.lint(batch, either)) {
        addToCount(count, linted)
        onFile?.(linted)
      }
      count.filesLeft -= batch.length
    }
  } catch (error) {
    const isOutOfTime = deadline.aborted && !signal.aborted && !(error instanceof UserError)
    if (!isOutOfTime) throw error
  }
  return count
}
