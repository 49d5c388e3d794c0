import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { realPath } from '../../project/disk'
import { readDraftManifest } from '../../project/draft-manifest'
import type { PackageManager } from '../../project/package-manager'
import { relativePath } from '../../project/paths'
import { HOOK_NAMES } from '../tasks'
import type { Draft } from '../../project/draft'
import { detectHooks } from './detect'
import { huskyMajorOf, NEWEST_HUSKY } from './detect-husky'
import { forwardPersonalHooks } from './husky-set-up'
import { planInstallScript } from './install-script'
import { gitManager } from './managers/git'
import { isPointedElsewhere } from './managers/husky'
import { combine, managerInUse } from './register'
import { retireFromLintStaged } from './takeover/lint-staged'
import { neededTargets, notesOnTheirTasks, registerAll } from './tasks'
import type { HookChoice, HookFacts, HookStep, Outcome, Target } from './types'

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

function conflictOf(facts: HookFacts, { dir, choice }: HookOptions, draft: Draft): string | undefined {
  const { name } = managerInUse(facts)
  if (choice === 'git' && name !== 'git') {
    return `This repository runs its hooks through ${name}, so git would not run a plain hook. Use --hooks auto to join ${name}.`
  }
  if (choice !== 'husky') return undefined
  const major = huskyMajorOf(readDraftManifest(draft, dir), dir) ?? NEWEST_HUSKY
  const wayOut = 'Use --hooks auto, which keeps them.'
  if (major < 5) return `This project uses husky ${major}, whose hooks husky ${NEWEST_HUSKY} would not run. ${wayOut}`
  if (!facts.husky && facts.configured) return `Husky would turn off the hooks that ${facts.configured.name} runs. ${wayOut}`
  if (!isPointedElsewhere(facts)) return undefined
  return `Husky would turn off the hooks in ${facts.git?.hooksPath?.value}, where core.hooksPath points. ${wayOut}`
}

/** A script of the project may set `core.hooksPath` during the install, after the plan has been made. */
function confirmStep(dir: string, hooksDir: string): HookStep {
  return {
    description: 'Confirm that git runs the hook',
    files: [],
    run() {
      const { git } = detectHooks(dir)
      if (git?.active.dir === hooksDir) return []
      const cause = `Commits are not checked yet, because the install pointed git at ${git?.hooksPath?.value}.`
      return [`${cause} Run "stratalint hooks install" to join the hooks there.`]
    },
  }
}

/** The hook's part of a plan. Call it once for each install root, with the same draft. */
export function planHooks(found: HookFacts, options: HookOptions, draft: Draft): HookPlan {
  const { dir, choice, packageManager } = options
  if (choice === 'none') return { manager: 'none', dependencies: [], ...combine({ active: false }) }
  const conflict = conflictOf(found, options, draft)
  if (conflict) return { manager: choice, dependencies: [], ...combine({ blockers: [conflict] }) }

  const packageDir = realPath(dir)
  const addsHusky = choice === 'husky' && !found.husky
  const ownMajor = huskyMajorOf(readDraftManifest(draft, dir), dir)
  const facts = addsHusky
    ? { ...found, husky: { major: ownMajor ?? NEWEST_HUSKY, dir: path.join(found.root, '.husky'), packageDir } }
    : found
  const entry = { dir: relativePath(facts.root, packageDir), declared: true }
  const target: Target = { facts, hook: 'pre-commit', entry, draft }
  const manager = managerInUse(facts)
  const { conventions = [] } = options
  const [registered, ...others] = registerAll(target, neededTargets(target, conventions))
  // ESLint's old place is given up only to a check that will run.
  const retired = !registered?.active ? [] : [...manager.retireEslint(target), ...retireFromLintStaged(target)]
  const outcome = combine(
    registered ?? {},
    ...others,
    { notes: [...retired, ...notesOnTheirTasks(target, conventions)] },
    ...addsHusky ? HOOK_NAMES.toReversed().map(hook => gitManager.remove({ ...target, hook }) ?? {}) : [],
    addsHusky ? { notes: forwardPersonalHooks(target) } : {},
    { notes: planInstallScript(draft, dir, packageManager, { withHusky: addsHusky && packageDir === facts.root }) },
    facts.git ? {} : { active: false, notes: [OUTSIDE_GIT] },
  )
  if (facts.git?.active.place === 'git-folder' && manager === gitManager && outcome.afterInstall.length > 0) {
    outcome.afterInstall.push(confirmStep(packageDir, facts.git.active.dir))
  }
  return { manager: manager.name, dependencies: addsHusky && ownMajor === undefined ? ['husky'] : [], ...outcome }
}
