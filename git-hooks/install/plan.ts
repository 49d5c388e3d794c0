import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { realPath } from '../../project/disk'
import type { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import type { PackageManager } from '../../project/package-manager'
import { relativePath } from '../../project/paths'
import { HOOK_NAMES } from '../tasks'
import { findHuskyMajor, NEWEST_HUSKY } from './detect-husky'
import { readGitFacts } from './git-facts'
import { isPointedElsewhere } from './hooks-path'
import { forwardPersonalHooks } from './husky-set-up'
import { planInstallScript } from './install-script'
import { MANAGERS } from './managers'
import { gitManager } from './managers/git'
import { combine, findManagerInUse, register } from './register'
import { retireFromLintStaged } from './takeover/lint-staged'
import { describeSkippedTasks, listNeededTargets } from './tasks'
import type { GitFacts, HookChoice, HookFacts, HookStep, Outcome, Target } from './types'

export interface HookOptions {
  /** The absolute folder of an install root, whose package.json is in the draft. */
  dir: string
  choice: HookChoice
  packageManager: PackageManager
  conventions?: readonly ConventionName[]
}

export interface HookPlan extends Outcome {
  /** `git`, `none`, or the name of a manager, such as `husky` or `lefthook`. */
  manager: string
  /** The names of packages to add. */
  dependencies: string[]
}

const OUTSIDE_GIT = 'This folder is not in a git repository, so no hook is set up. '
  + 'After "git init", the next install does it.'

function findHuskyConflict(facts: HookFacts, major: number): string | undefined {
  if (major < 5) {
    return `This project uses husky ${major}, whose hooks husky ${NEWEST_HUSKY} would not run.`
  }
  const other = MANAGERS.find(({ id }) => id === facts.config?.manager)
  if (!facts.husky && other) return `Husky would turn off the hooks that ${other.name} runs.`
  if (!isPointedElsewhere(facts)) return undefined
  const folder = facts.git?.hooksPath?.value
  return `Husky would turn off the hooks in ${folder}, where core.hooksPath points.`
}

/** Why the repository cannot have the kind of hook that the user chose. */
function findConflict(facts: HookFacts, choice: HookChoice, huskyMajor: number): string | undefined {
  const { name } = findManagerInUse(facts)
  if (choice === 'git' && name !== 'git') {
    return `This repository runs its hooks through ${name}, so git would not run a plain hook. `
      + `Use --hooks auto to join ${name}.`
  }
  const conflict = choice === 'husky' ? findHuskyConflict(facts, huskyMajor) : undefined
  return conflict && `${conflict} Use --hooks auto, which keeps them.`
}

/** A script of the project may set `core.hooksPath` during the install, after the plan is made. */
function planConfirmation(before: GitFacts): HookStep {
  return {
    description: 'Confirm that git runs the hook',
    files: [],
    run() {
      const { active, hooksPath } = readGitFacts(before)
      if (active.dir === before.active.dir) return []
      return [
        `Commits are not checked yet, because the install pointed git at ${hooksPath?.value}. `
        + 'Run "stratalint hooks install" to join the hooks there.',
      ]
    },
  }
}

function planRegistration(target: Target, conventions: readonly ConventionName[]): Outcome {
  const outcomes = register(target, listNeededTargets(target, conventions))
  const [preCommit] = outcomes
  const notes: string[] = []
  // ESLint's old place is given up only to a check that will run.
  if (preCommit?.active) {
    notes.push(...findManagerInUse(target.facts).retireEslint(target))
    notes.push(...retireFromLintStaged(target))
  }
  notes.push(...describeSkippedTasks(target, conventions))
  return combine(...outcomes, { notes })
}

function planMoveToHusky(target: Target): Outcome {
  const removals = HOOK_NAMES.toReversed().map(hook => gitManager.remove({ ...target, hook }) ?? {})
  return combine(...removals, { notes: forwardPersonalHooks(target) })
}

/** The hook's part of a plan. Call it once for each install root, with the same draft. */
export function planHooks(found: HookFacts, options: HookOptions, draft: Draft): HookPlan {
  const { dir, choice, packageManager, conventions = [] } = options
  if (choice === 'none') return { manager: 'none', dependencies: [], ...combine({ active: false }) }
  const declaredMajor = findHuskyMajor(readDraftManifest(draft, dir), dir)
  const major = declaredMajor ?? NEWEST_HUSKY
  const conflict = findConflict(found, choice, major)
  if (conflict) return { manager: choice, dependencies: [], ...combine({ blockers: [conflict] }) }

  const { root, git } = found
  const packageDir = realPath(dir)
  const addsHusky = choice === 'husky' && !found.husky
  const facts = { ...found }
  if (addsHusky) facts.husky = { major, dir: path.join(root, '.husky'), packageDir }
  const entry = { dir: relativePath(root, packageDir), declared: true }
  const target: Target = { facts, hook: 'pre-commit', entry, draft }

  const parts: Partial<Outcome>[] = [planRegistration(target, conventions)]
  if (addsHusky) parts.push(planMoveToHusky(target))
  const withHusky = addsHusky && packageDir === root
  parts.push({ notes: planInstallScript(draft, dir, packageManager, { withHusky }) })
  if (!git) parts.push({ active: false, notes: [OUTSIDE_GIT] })
  const outcome = combine(...parts)

  const manager = findManagerInUse(facts)
  const isPlainHook = manager === gitManager && git?.active.place === 'git-folder'
  if (isPlainHook && outcome.afterInstall.length > 0) outcome.afterInstall.push(planConfirmation(git))
  const dependencies = addsHusky && declaredMajor === undefined ? ['husky'] : []
  return { manager: manager.name, dependencies, ...outcome }
}
