// The steps that a run on one project and a run on many have in common.
import type { ApplyOptions } from '../../installer/apply/apply-plan'
import { recoverKilledRuns } from '../../installer/apply/recover'
import type { Options } from '../../installer/options'
import { makePlan } from '../../installer/plan/make-plan'
import type { Plan } from '../../installer/plan/plan'
import type { ProjectState } from '../../installer/plan/project-state'
import { addLateBaselines } from '../../installer/run/baseline'
import { inspectProject } from '../../installer/run/inspect-project'
import { warn } from '../output'
import { stopWorkers } from '../stop-workers'
import type { Flags } from './flags'
import type { ProgressLine } from './progress'

export function canAsk({ yes, json }: Flags): boolean {
  return process.stdin.isTTY && process.stderr.isTTY && !yes && !json
}

export async function recoverAndInspect(
  dir: string,
  { options, dryRun }: Flags,
  signal: AbortSignal,
  progress: ProgressLine,
): Promise<ProjectState> {
  const recovered = await recoverKilledRuns(dir, { install: options.install, dryRun, signal, progress })
  progress.stop()
  for (const note of recovered) warn(note)
  progress.stepIfSlow('Reading the project and looking up versions')
  const state = await inspectProject(dir, options, signal)
  progress.stop()
  return state
}

/** Does the slow work that only a plan which will be applied needs. The result may have blockers. */
export async function readyPlan(
  state: ProjectState,
  plan: Plan,
  options: Options,
  applyOptions: ApplyOptions,
): Promise<Plan> {
  if (!options.install) return plan
  await stopWorkers(state.root)
  const fullerState = await addLateBaselines(state, plan, applyOptions)
  return fullerState ? makePlan(fullerState, options) : plan
}
