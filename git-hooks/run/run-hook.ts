import path from 'node:path'
import { UserError } from '../../project/errors'
import { findRepository, inRepository } from '../../project/git'
import { foldersUpFrom } from '../../project/paths'
import { type HookName, listTasks } from '../tasks'
import { readText } from '../../project/text'
import { readSettings } from '../../project/settings'
import { judgeBranchNames } from './branch-names'
import { lintMessage, runLintStaged } from './commit'
import { readPush } from './push'
import { checkTypes } from './typecheck/check-types'

export interface HookRun {
  hook: HookName
  cwd: string
  /** What git gave the hook. */
  args: string[]
  input: string
  /** The tasks that the project's own hook does. */
  skip: readonly string[]
  say(message: string): void
}

/** Carries out the conventions that the package has chosen for a hook. Says whether git may go on. */
export function runHook({ hook, cwd, args, input, skip, say }: HookRun): boolean {
  const repository = findRepository(cwd)
  if (!repository) throw new UserError(`${cwd} is not in a git repository. This command is for git's hooks to run.`)
  const dir = foldersUpFrom(cwd, repository.root).find(folder => readText(path.join(folder, 'package.json')) !== undefined) ?? cwd
  const settings = readSettings(dir, repository.root)
  return listTasks(hook, settings.with).filter(task => !skip.includes(task)).every((task) => {
    if (task === 'lint-staged') return runLintStaged(dir)
    if (task === 'commitlint') return lintMessage(dir, args[0])
    const push = readPush(args[0], input, inRepository(repository))
    if (task === 'typecheck') return checkTypes(repository, dir, push, say)
    const refusals = judgeBranchNames(push, settings.branchPattern)
    for (const refusal of refusals) say(refusal)
    return refusals.length === 0
  })
}
