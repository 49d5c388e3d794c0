import path from 'node:path'
import { findFileKind } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { createHomeFinder } from '../../project/eslint-homes'
import { groupBy } from '../../project/group-by'
import { relativePath } from '../../project/paths'
import { EslintProcess } from '../verify/eslint-process'
import type { LintedFile } from '../verify/probe'

export interface Problem {
  rule: string
  /** Relative to the project. */
  file: string
  line: number
  column: number
  severity: 'error' | 'warning'
  message: string
}

/** Each batch has the time limit of one question. */
const BATCH_SIZE = 50
/** An .eslintrc reports this on every file, where a flat config would not load. */
const MISSING_RULE = /^Definition for rule '.+' was not found/

function listProblems(dir: string, { file, messages }: LintedFile): Problem[] {
  return messages.map(({ ruleId, fatal, line, column, severity, message }) => ({
    rule: ruleId ?? (fatal ? '(parse error)' : '(unused directive)'),
    file: relativePath(dir, file),
    line,
    column,
    severity: severity === 2 ? 'error' : 'warning',
    message,
  }))
}

export function isMissingRule({ line, column, message }: Problem): boolean {
  return line === 1 && column === 1 && MISSING_RULE.test(message)
}

/** Lints `files`, which are relative to `dir`, each with the config that applies to it. */
export async function findProblems(
  base: string,
  dir: string,
  files: readonly string[],
  signal: AbortSignal,
): Promise<Problem[]> {
  const findHome = createHomeFinder(base, dir)
  const homed = files.map(name => path.join(dir, name)).flatMap((file) => {
    const home = findHome(path.dirname(file))
    // A flat config says which kinds of file it covers, and an .eslintrc would take any.
    return home && (home.format === 'flat' || findFileKind(file)) ? { ...home, file } : []
  })
  if (homed.length === 0 && !findHome(dir)) throw new UserError(`${dir} has no ESLint config.`)

  const problems: Problem[][] = []
  for (const group of groupBy(homed, home => `${home.format} ${home.dir}`).values()) {
    const [home] = group
    if (!home) continue
    const eslint = new EslintProcess(home.dir, home.format)
    try {
      for (let start = 0; start < group.length; start += BATCH_SIZE) {
        const batch = group.slice(start, start + BATCH_SIZE).map(({ file }) => file)
        for (const linted of await eslint.lint(batch, signal)) problems.push(listProblems(dir, linted))
      }
    } finally {
      await eslint.close()
    }
  }
  return problems.flat()
}
