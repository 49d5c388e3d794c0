import { UserError } from '../../project/errors'
import { findRepository, inRepository } from '../../project/git'
import { findPackageRoot } from '../../project/manifest'
import { readSettings } from '../../project/settings'
import { type HookName, type HookTask, listTasks } from '../tasks'
import { checkBranchNames } from './branch-names'
import { lintMessage, runLintStaged } from './commit'
import { PROGRAM_LIMIT_MS } from './programs'
import { type Push, readPush } from './push'
import { checkTypes, type Components } from './typecheck/check-types'

export interface HookRun {
  hook: HookName
  cwd: string
  /** What git gave the hook. */
  args: string[]
  input: string
  /** The tasks that the project's own hook does. */
  skip: readonly string[]
  components: Components
  say(message: string): void
  /** How long one run of one of the project's programs may take. */
  limitMs?: number
}

/** Carries out the conventions that the package has chosen for a hook. Says whether git may go on. */
export function runHook(run: HookRun): boolean {
  const { hook, cwd, args, input, skip, components, say, limitMs = PROGRAM_LIMIT_MS } = run
  const repository = findRepository(cwd)
  if (!repository) {
    throw new UserError(`${cwd} is not in a git repository. This command is for git's hooks to run.`)
  }
  const dir = findPackageRoot(cwd, repository.root) ?? cwd
  const settings = readSettings(dir, repository.root)
  const readUpdates = (): Push => readPush(args[0], input, inRepository(repository))

  const runners: Record<HookTask, () => boolean> = {
    'lint-staged': () => runLintStaged(dir, limitMs),
    commitlint: () => lintMessage(dir, args[0], limitMs),
    'branch-names': () => {
      const refusals = checkBranchNames(readUpdates(), settings.branchPattern)
      for (const refusal of refusals) say(refusal)
      return refusals.length === 0
    },
    typecheck: () => checkTypes(readUpdates(), { repository, dir, components, say, limitMs }),
  }
  return listTasks(hook, settings.with)
    .filter(task => !skip.includes(task))
    .every(task => runners[task]())
}
