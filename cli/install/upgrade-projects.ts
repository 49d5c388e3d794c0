// `upgrade` for several projects. They take turns, so an interrupt has only one to put back.
import path from 'node:path'
import { hasPlannedPackages } from '../../installer/apply/installed-versions'
import { makePlan } from '../../installer/plan/make-plan'
import type { Plan } from '../../installer/plan/plan'
import { planAsJson } from '../../installer/plan/plan-as-json'
import { runPlan } from '../../installer/run/run-plan'
import { confirmHooks } from '../../installer/verify/confirm-hooks'
import { parseSpec } from '../../installer/versions/npm-spec'
import { realPath } from '../../project/disk'
import { errorMessage, UserError } from '../../project/errors'
import { findPlugAndPlayRuntime } from '../../project/installed'
import { OWN_ROOT } from '../../project/own-package'
import { isInside } from '../../project/paths'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { debugError } from '../debug'
import { print, printAside, printJson } from '../output'
import { debugPlan } from './debug-plan'
import { describeUpgrades, type ProjectUpgrade } from './describe-upgrades'
import type { Flags } from './flags'
import { runInterruptibly } from './interrupts'
import type { ProgressLine } from './progress'
import { askYesOrNo } from './prompts'
import { canAsk, readyPlan, recoverAndInspect } from './steps'

type Outcome = Omit<ProjectUpgrade, 'dir'>

function isUpToDate({ root, changes, hookSteps, packages }: Plan, install: boolean): boolean {
  if (changes.length > 0) return false
  if (!install) return hookSteps.length === 0
  return hookSteps.length === 0 && packages.every(part => (
    part.packageManager.pnp ? findPlugAndPlayRuntime(path.join(root, part.dir)) : hasPlannedPackages(root, part)
  ))
}

function describeBlocked(plan: Plan): Outcome {
  return { status: 'failed', plan, error: `${plan.blockers.join('\n')}\nNothing was changed.` }
}

async function upgradeProject(
  dir: string,
  flags: Flags,
  signal: AbortSignal,
  progress: ProgressLine,
): Promise<Outcome> {
  const { options } = flags
  const state = await recoverAndInspect(dir, flags, signal, progress)
  // A pattern such as `repos/*` also matches folders that have nothing to do with JavaScript.
  if (state.installRoots.every(({ manifest }) => !manifest)) {
    throw new UserError(`${state.root} has no package.json. To set it up, run "stratalint init".`)
  }
  const firstPlan = makePlan(state, options)
  debugPlan(firstPlan)
  if (firstPlan.blockers.length > 0) return describeBlocked(firstPlan)
  if (isUpToDate(firstPlan, options.install)) return { status: 'unchanged', plan: firstPlan }
  if (flags.dryRun) return { status: 'planned', plan: firstPlan }

  const applyOptions = { install: options.install, signal, progress }
  const plan = await readyPlan(state, firstPlan, options, applyOptions)
  if (plan.blockers.length > 0) return describeBlocked(plan)
  const { notes, ...verification } = await runPlan(plan, applyOptions)
  const confirmed = confirmHooks(plan)
  return { status: 'upgraded', plan: { ...confirmed, notes: [...confirmed.notes, ...notes] }, verification }
}

/** An install may take away the running copy, so its project comes last. */
function orderTurns(upgrades: readonly ProjectUpgrade[]): ProjectUpgrade[] {
  const holdsUs = ({ dir }: ProjectUpgrade): number => Number(isInside(realPath(dir), OWN_ROOT))
  return [...upgrades].sort((a, b) => holdsUs(a) - holdsUs(b))
}

function formatAsJson({ dir, status, error, plan, verification }: ProjectUpgrade): object {
  return { dir, status, error, ...plan && planAsJson(plan), ...verification }
}

async function upgradeInTurn(flags: Flags, signal: AbortSignal, progress: ProgressLine): Promise<number> {
  const realDirs = flags.dirs.map(realPath)
  const upgrades = flags.dirs
    .filter((dir, index) => realDirs.indexOf(realPath(dir)) === index)
    .map((dir): ProjectUpgrade => ({ dir, status: 'not started' }))
  if (canAsk(flags) && !flags.dryRun && !await askYesOrNo(`Upgrade ${upgrades.length} projects?`, signal)) {
    print('Nothing was changed.\n')
    return EXIT.fine
  }

  for (const [index, upgrade] of orderTurns(upgrades).entries()) {
    if (signal.aborted) break
    printAside(`[${index + 1}/${upgrades.length}] ${upgrade.dir}\n`)
    const outcome = await upgradeProject(upgrade.dir, flags, signal, progress).catch((error: unknown): Outcome => {
      debugError(error)
      if (!signal.aborted) return { status: 'failed', error: errorMessage(error) }
      return { status: 'interrupted', error: error instanceof UserError ? error.message : 'Nothing was changed.' }
    })
    progress.stop()
    Object.assign(upgrade, outcome)
  }

  if (flags.json) printJson({ projects: upgrades.map(formatAsJson) })
  else print(describeUpgrades(upgrades, flags, painterFor(process.stdout)))
  if (signal.aborted) return EXIT.interrupted
  return upgrades.some(({ status }) => status === 'failed') ? EXIT.failed : EXIT.fine
}

export function upgradeProjects(flags: Flags): Promise<number> {
  // A mistyped path is one mistake, and not one in each project.
  for (const spec of flags.options.extends) parseSpec(spec, '--extends')
  return runInterruptibly((signal, progress) => upgradeInTurn(flags, signal, progress))
}
