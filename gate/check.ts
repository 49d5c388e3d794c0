// Every commit loads this file, so whatever only some commits need is required where it is used.
import { isSet } from '../project/settings'
import { type Area, type Coverage, coverageOf, isCovered } from './area'
import type { ChangeSet, Version } from './changes/change-set'
import type * as Committed from './changes/committed'
import { stagedChanges } from './changes/staged'
import type * as Everything from './check-all'
import type * as Judging from './judge-changes'
import { ChangeLinter } from './lint/change-linter'
import { ProjectLinter } from './lint/project-linter'
import { snapshotGit } from './lint/snapshot'
import type { CheckResult } from './result'

export interface CheckOptions {
  mode: CheckResult['mode']
  /** What `since` takes the merge base with. Without it the base is found. */
  ref?: string
  fix: CheckResult['fixing']
  /** False rules the worker out; otherwise the settings and the environment decide. */
  worker: boolean
}

type Outcome = Pick<CheckResult, 'files' | 'skipped' | 'lineCount' | 'base' | 'notices'>

/** The files that are new to every base: one that a merge takes whole from a parent brings nothing of its own. */
function changedVersions({ bases: [first = [], ...others] }: ChangeSet): Version[] {
  const changedPaths = others.map(base => new Set(base.map(({ after }) => after?.path)))
  return first
    .flatMap(({ before, after }) => (!after || (before?.id === after.id && before.path === after.path) ? [] : after))
    .filter(version => changedPaths.every(paths => paths.has(version.path)))
}

/** Takes in files that the change leaves as they are, to be compared with themselves. */
function addUntouched(changes: ChangeSet, untouched: Version[]): ChangeSet {
  const bases = changes.bases.map((base) => {
    const listed = new Set(base.map(({ after }) => after?.path))
    const added = untouched.filter(({ path }) => !listed.has(path))
    return [...base, ...added.map(version => ({ before: version, after: version }))]
  })
  return { ...changes, bases }
}

/** Puts `linter` in ESLint's place, and gives it `more` files. */
function replaceEslint(coverage: Coverage[], linter: Coverage['linter'], more: Version[]): Coverage[] {
  const own = coverage.find(({ tool }) => tool === 'eslint')?.paths ?? []
  const paths = new Set([...own, ...more.map(({ path }) => path)])
  const others = coverage.filter(({ tool }) => tool !== 'eslint')
  return paths.size > 0 ? [{ tool: 'eslint', linter, paths }, ...others] : others
}

async function checkChanges(
  area: Area,
  project: ProjectLinter,
  changes: ChangeSet,
  { mode, fix }: CheckOptions,
): Promise<Outcome> {
  const changed = changedVersions(changes)
  const snapshot = snapshotGit(area.repository, mode === 'staged' ? 'index' : 'HEAD')
  const { rulesMeta } = project
  const eslint = new ChangeLinter(area, changes, { eslint: project.of('eslint'), rulesMeta, snapshot })
  try {
    const ofChanged = await coverageOf(area, project, changed.map(({ path }) => path))
    const importers = await eslint.findBrokenImporters(changed)
    const coverage = replaceEslint(ofChanged, eslint.linter, importers)
    if (coverage.length === 0) return { files: [], skipped: [], lineCount: 0 }
    const covered = [...changed, ...importers].filter(({ path }) => isCovered(coverage, path))
    const { judgeChanges } = module.require('./judge-changes') as typeof Judging
    const outcome: Outcome = await judgeChanges(area, coverage, addUntouched(changes, importers), covered, fix)
    return { ...outcome, notices: [...outcome.notices ?? [], ...eslint.listNotices(outcome.files)] }
  } finally {
    eslint.close()
  }
}

async function checkInMode(area: Area, linter: ProjectLinter, options: CheckOptions): Promise<Outcome> {
  const { mode, ref } = options
  if (mode === 'staged') return checkChanges(area, linter, stagedChanges(area.repository), options)
  if (mode === 'all') return (module.require('./check-all') as typeof Everything).checkAll(area, linter)
  const { changesSince } = module.require('./changes/committed') as typeof Committed
  const { changes, base } = changesSince(area.repository, ref)
  return { ...await checkChanges(area, linter, changes, { ...options, fix: 'none' }), base }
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
