import path from 'node:path'
import { listLintedExtensions } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { listLayers } from '../config-source/model'
import { listFiles } from '../detect/files'
import type { PackagePlan } from '../plan/plan'
import type { EslintProcess } from './eslint-process'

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

export function sourceFilesOf(root: string, { dir, scopes }: PackagePlan): string[] {
  const extensions = listLintedExtensions(listLayers(scopes))
  const folder = path.join(root, dir)
  return listFiles(folder).files.filter(file => extensions.includes(path.extname(file).slice(1))).map(file => path.join(folder, file))
}

/** Lints `files` until they or the time run out. After that the process may still be busy, and is only fit to be closed. */
export async function countProblems(eslint: EslintProcess, files: string[], limitMs: number, signal: AbortSignal): Promise<ProblemCount> {
  const count: ProblemCount = { errors: 0, warnings: 0, byRule: {}, filesLinted: 0, filesLeft: files.length }
  const deadline = AbortSignal.timeout(limitMs)
  const either = AbortSignal.any([signal, deadline])
  for (let start = 0; start < files.length; start += BATCH_SIZE) {
    const batch = files.slice(start, start + BATCH_SIZE)
    try {
      for (const { messages } of await eslint.lint(batch, either)) {
        count.filesLinted += 1
        for (const { ruleId, severity } of messages) {
          count[severity === 2 ? 'errors' : 'warnings'] += 1
          if (ruleId) count.byRule[ruleId] = (count.byRule[ruleId] ?? 0) + 1
        }
      }
    } catch (error) {
      if (signal.aborted || error instanceof UserError || !deadline.aborted) throw error
      break
    }
    count.filesLeft -= batch.length
  }
  return count
}
