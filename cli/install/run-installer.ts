import { recoverKilledRuns } from '../../installer/apply/recover'
import { makePlan } from '../../installer/plan/make-plan'
import type { Plan } from '../../installer/plan/plan'
import { planAsJson } from '../../installer/plan/plan-as-json'
import { addLateBaselines } from '../../installer/run/baseline'
import { inspectProject } from '../../installer/run/inspect-project'
import { runPlan } from '../../installer/run/run-plan'
import { confirmHooks } from '../../installer/verify/confirm-hooks'
import { UserError } from '../../project/errors'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { stopWorkers } from '../stop-workers'
import { describeOutcome } from './describe-outcome'
import { describeDiffs, describePlan, describeProject } from './describe-plan'
import { describeProof } from './describe-proof'
import { type Flags, parseFlags } from './flags'
import { runInterruptibly } from './interrupts'
import { formatSection } from './layout'
import { print, printJson } from './print'
import type { ProgressLine } from './progress'
import { askOptions, askYesOrNo } from './prompts'

const paint = painterFor(process.stdout)

/** Prints a plan that will not be applied. */
function showPlan(plan: Plan, { json, dryRun }: Flags): number {
  if (json) {
    printJson(planAsJson(plan))
  } else {
    print(describePlan(plan, paint))
    if (dryRun) print(describeDiffs(plan, paint))
    print(formatSection('Notes', plan.notes, paint))
  }
  if (plan.blockers.length > 0) {
    throw new UserError(`${plan.blockers.join('\n')}\nNothing was changed.`)
  }
  if (!json) {
    const hasChanges = plan.changes.length > 0
    print(hasChanges ? 'This was a dry run: nothing was changed.\n' : 'Nothing would change.\n')
  }
  return EXIT.fine
}

async function confirmPlan(plan: Plan, signal: AbortSignal): Promise<boolean> {
  print(describePlan(plan, paint))
  return plan.changes.length === 0 || askYesOrNo('Go ahead?', signal)
}

async function adopt(flags: Flags, signal: AbortSignal, progress: ProgressLine): Promise<number> {
  const isInteractive = process.stdin.isTTY && process.stderr.isTTY && !flags.yes && !flags.json
  const recovery = { install: flags.options.install, dryRun: flags.dryRun, signal, progress }
  const recovered = await recoverKilledRuns(flags.dir, recovery)
  progress.stop()
  for (const note of recovered) process.stderr.write(`stratalint: ${note}\n`)
  const state = await inspectProject(flags.dir, flags.options, signal)
  let { options } = flags
  let plan = makePlan(state, options)
  if (isInteractive) {
    process.stderr.write(describeProject(state, painterFor(process.stderr)))
    options = await askOptions(state, plan, options, signal)
    plan = makePlan(state, options)
    process.stderr.write('\n')
  }
  if (flags.dryRun || plan.blockers.length > 0) return showPlan(plan, flags)
  if (isInteractive && !await confirmPlan(plan, signal)) {
    print('Nothing was changed.\n')
    return EXIT.fine
  }

  if (options.install) await stopWorkers(flags.dir)
  const applyOptions = { install: options.install, signal, progress }
  const fullerState = options.install && await addLateBaselines(state, plan, applyOptions)
  if (fullerState) plan = makePlan(fullerState, options)
  if (plan.blockers.length > 0) {
    progress.stop()
    return showPlan(plan, flags)
  }

  const verification = await runPlan(plan, applyOptions)
  const { problems, skippedRules, proofs, notes: laterNotes } = verification
  progress.stop()
  plan = confirmHooks(plan)
  const notes = [...plan.notes, ...laterNotes]
  if (flags.json) {
    printJson({ ...planAsJson({ ...plan, notes }), problems, skippedRules, proofs })
    return EXIT.fine
  }
  print(isInteractive ? '\n' : describePlan(plan, paint))
  for (const proof of proofs) print(describeProof(proof, paint))
  print(formatSection('Notes', notes, paint))
  print(describeOutcome(plan, verification))
  return EXIT.fine
}

/** The run of `init` and `upgrade`: inspect, ask, plan, apply, verify, sum up. */
export function runInstaller(command: string, args: string[]): Promise<number> {
  const flags = parseFlags(command, args)
  return runInterruptibly((signal, progress) => adopt(flags, signal, progress))
}
