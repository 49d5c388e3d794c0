import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { isExecutable, realPath } from '../../project/disk'
import { Draft } from '../../project/draft'
import { relativePath } from '../../project/paths'
import { detectHooks } from './detect'
import { chooseManager, combine } from './register'
import { listNeededTargets } from './tasks'

/** Whether git would run the check of the package in `dir` at the next commit, going by the disk. */
export function isHookInPlace(dir: string, conventions: readonly ConventionName[]): boolean {
  const facts = detectHooks(dir)
  const draft = new Draft()
  const entry = { dir: relativePath(facts.root, realPath(dir)), declared: true }
  const [preCommit] = listNeededTargets({ facts, entry, draft }, conventions)
  if (!facts.git || !preCommit) return false

  // It is in place if setting it up again would have nothing to do.
  const { active, afterInstall } = combine(chooseManager(preCommit).add(preCommit))
  const isDone = afterInstall.length === 0 && draft.changes().length === 0
  return active && isDone && isExecutable(path.join(facts.git.active.dir, 'pre-commit'))
}
