// Every commit loads this file, so whatever only some commits need is required where it is used.
import { isSet } from '../project/settings'
import { type Area, coverageOf, isCovered } from './area'
import type { ChangeSet, Version } from './changes/change-set'
import type * as Committed from './changes/committed'
import { stagedChanges } from './changes/staged'
import type * as Everything from './check-all'
import type * as Judging from './judge-changes'
import { ProjectLinter } from './lint/project-linter'
import type { CheckResult } from './result'

export interface CheckOptions {
  mode: CheckResult['mode']
  /** What `since` takes the merge base with. Without it the base is found. */
  ref?: string
  fix: CheckResult['fixing']
  /** False rules the worker out; otherwise the settings and the environment decide. */
  worker: boolean
}

type Outcome = Pick<CheckResult, 'files' | 'skipped' | 'lineCount' | 'base'>

/** The files that are new to every base: one that a merge takes whole from a parent brings nothing of its own. */
function changedVersions({ bases: [first = [], ...others] }: ChangeSet): Version[] {
  const changedPaths = others.map(base => new Set(base.map(({ after }) => after?.path)))
  return first
    .flatMap(({ before, after }) => (!after || (before?.id === after.id && before.path === after.path) ? [] : after))
    .filter(version => changedPaths.every(paths => paths.has(version.path)))
}

async function checkChanges(area: Area, linter: ProjectLinter, changes: ChangeSet, fix: CheckOptions['fix']): Promise<Outcome> {
  const changed = changedVersions(changes)
  const coverage = await coverageOf(area, linter, changed.map(({ path }) => path))
  if (coverage.length === 0) return { files: [], skipped: [], lineCount: 0 }
  const { judgeChanges } = module.require('./judge-changes') as typeof Judging
  return judgeChanges(area, coverage, changes, changed.filter(({ path }) => isCovered(coverage, path)), fix)
}

async function checkInMode(area: Area, linter: ProjectLinter, { mode, ref, fix }: CheckOptions): Promise<Outcome> {
  if (mode === 'staged') return checkChanges(area, linter, stagedChanges(area.repository), fix)
  if (mode === 'all') return (module.require('./check-all') as typeof Everything).checkAll(area, linter)
  const { changes, base } = (module.require('./changes/committed') as typeof Committed).changesSince(area.repository, ref)
  return { ...await checkChanges(area, linter, changes, 'none'), base }
}

function wantsWorker({ settings }: Area): boolean {
  return !isSet('STRATALINT_NO_WORKER') && (settings.worker ?? !isSet('CI'))
}

/** Finds the problems that a change introduces, or with `all` every problem. */
export async function check(options: CheckOptions, area: Area): Promise<CheckResult> {
  const { repository: { root }, settings: { maxFileSize, fixes } } = area
  const linter = new ProjectLinter(area, options.worker && wantsWorker(area))
  try {
    const outcome = await checkInMode(area, linter, options)
    const { rulesMeta } = linter
    return { ...outcome, root, rulesMeta, maxFileSize, fixing: options.fix, fixOverrides: fixes, mode: options.mode }
  } finally {
    await linter.close()
  }
}
