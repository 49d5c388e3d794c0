import { isSet } from '../project/settings'
import type { Area } from './area'
import { readCommittedChanges } from './changes/committed'
import { snapshotGit } from './changes/snapshot'
import { readStagedChanges } from './changes/staged'
import { checkAll } from './check-all'
import { checkChanges } from './check-changes'
import { LinterPool } from './linter-pool'
import type { CheckResult, Outcome } from './result'

export interface CheckOptions {
  mode: CheckResult['mode']
  /** What `since` takes the merge base with. Without it the base is found. */
  ref?: string
  fix: CheckResult['fixing']
  /** False rules the worker out; otherwise the settings and the environment decide. */
  worker: boolean
}

async function checkInMode(area: Area, pool: LinterPool, options: CheckOptions): Promise<Outcome> {
  const { repository } = area
  if (options.mode === 'all') return checkAll(area, pool)
  if (options.mode === 'staged') {
    const changes = readStagedChanges(repository)
    const snapshot = snapshotGit(repository, 'index')
    return checkChanges({ area, changes, snapshot }, pool, options.fix)
  }
  const { changes, base } = readCommittedChanges(repository, options.ref)
  const snapshot = snapshotGit(repository, 'HEAD')
  const outcome = await checkChanges({ area, changes, snapshot }, pool, 'none')
  return { ...outcome, base }
}

function wantsWorker({ settings }: Area): boolean {
  return !isSet('STRATALINT_NO_WORKER') && (settings.worker ?? !isSet('CI'))
}

/** Finds the problems that a change introduces, or with `all` every problem. */
export async function check(options: CheckOptions, area: Area): Promise<CheckResult> {
  const pool = new LinterPool(area, options.worker && wantsWorker(area))
  try {
    return {
      ...await checkInMode(area, pool, options),
      root: area.repository.root,
      rulesMeta: pool.rulesMeta,
      maxFileSize: area.settings.maxFileSize,
      fixing: options.fix,
      fixOverrides: area.settings.fixes,
      mode: options.mode,
    }
  } finally {
    await pool.close()
  }
}
