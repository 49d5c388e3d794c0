import { UserError } from '../project/errors'
import { isSet } from '../project/settings'
import type { Area } from './area'
import { readChangesSince } from './changes/committed'
import { addTooLarge, withWorkTreeStaged } from './changes/scratch-index'
import { snapshotGit } from './changes/snapshot'
import { readStagedChanges } from './changes/staged'
import { listWorkingTreePaths } from './changes/working-tree'
import { checkAll } from './check-all'
import { checkChanges } from './check-changes'
import { LinterPool } from './linter-pool'
import type { CheckOptions } from './options'
import type { CheckResult, Outcome } from './result'

function checkWorkTree(area: Area, pool: LinterPool, options: CheckOptions): Promise<Outcome> {
  return withWorkTreeStaged(area.repository, area.settings.maxFileSize, async (view, tooLarge) => {
    const { changes, base } = options.since
      ? readChangesSince(view, options.since.ref, 'index')
      : { changes: readStagedChanges(view), base: undefined }
    const snapshot = snapshotGit(view, 'index')
    const scope = { area, changes: addTooLarge(changes, tooLarge), snapshot }
    return { ...await checkChanges(scope, pool, options), base }
  })
}

async function checkInMode(area: Area, pool: LinterPool, options: CheckOptions): Promise<Outcome> {
  const { repository } = area
  if (options.mode === 'all') return checkAll(area, pool, options)
  if (options.mode === 'changed') return checkWorkTree(area, pool, options)
  if (options.mode === 'staged') {
    const changes = readStagedChanges(repository)
    return checkChanges({ area, changes, snapshot: snapshotGit(repository, 'index') }, pool, options)
  }
  const { changes, base } = readChangesSince(repository, options.since?.ref, 'HEAD')
  const snapshot = snapshotGit(repository, 'HEAD')
  return { ...await checkChanges({ area, changes, snapshot }, pool, options), base }
}

/** A check for a rule that is misspelled, or off everywhere, would pass whatever the code is like. */
async function requireRulesOn(rules: string[], area: Area, pool: LinterPool): Promise<void> {
  const paths = listWorkingTreePaths(area.repository)
  for (const rule of rules) {
    if (await pool.isRuleOn(rule, paths)) continue
    throw new UserError(`The rule "${rule}" is unknown, or is on for no file in ${area.cwd}.`)
  }
}

function wantsWorker({ settings }: Area): boolean {
  return !isSet('STRATALINT_NO_WORKER') && (settings.worker ?? !isSet('CI'))
}

/** Finds the problems that a change introduces, or with `all` every problem. */
export async function check(options: CheckOptions, area: Area): Promise<CheckResult> {
  const pool = new LinterPool(area, options.worker && wantsWorker(area))
  try {
    if (options.rules) await requireRulesOn(options.rules, area, pool)
    return {
      ...await checkInMode(area, pool, options),
      root: area.repository.root,
      rulesMeta: pool.rulesMeta,
      maxFileSize: area.settings.maxFileSize,
      fixing: options.fix,
      fixOverrides: area.settings.fixes,
      mode: options.mode,
      rules: options.rules,
      names: options.names,
    }
  } finally {
    await pool.close()
  }
}
