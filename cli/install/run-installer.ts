import { makePlan } from '../../installer/plan/make-plan'
import type { Plan } from '../../installer/plan/plan'
import { planAsJson } from '../../installer/plan/plan-as-json'
import { runPlan } from '../../installer/run/run-plan'
import { confirmHooks } from '../../installer/verify/confirm-hooks'
import { UserError } from '../../project/errors'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { suggestCommandsFor } from '../launcher'
import { print, printAside, printJson, printVerbatim } from '../output'
import { describeOutcome } from './describe-outcome'
import { describeDiffs, describePlan, describeProject } from './describe-plan'
import { describeProof } from './describe-proof'
import type { Flags } from './flags'
import { runInterruptibly } from './interrupts'
import { formatSection } from './layout'
import type { ProgressLine } from './progress'
import { askOptions, askYesOrNo } from './prompts'
import { canAsk, readyPlan, recoverAndInspect } from './steps'

const paint = painterFor(process.stdout)

/** Prints a plan that will not be applied. */
function showPlan(plan: Plan, { json, dryRun }: Flags): number {
  if (json) {
    printJson(planAsJson(plan))
  } else {
    print(describePlan(plan, paint))
    if (dryRun) printVerbatim(describeDiffs(plan, paint))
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
  const [dir] = flags.dirs
  suggestCommandsFor(dir)
  const isInteractive = canAsk(flags)
  const state = await recoverAndInspect(dir, flags, signal, progress)
  let { options } = flags
  let plan = makePlan(state, options)
  if (isInteractive) {
    printAside(describeProject(state, painterFor(process.stderr)))
    options = await askOptions(state, plan, options, signal)
    plan = makePlan(state, options)
    printAside('\n')
  }
  if (flags.dryRun || plan.blockers.length > 0) return showPlan(plan, flags)
  if (isInteractive && !await confirmPlan(plan, signal)) {
    print('Nothing was changed.\n')
    return EXIT.fine
  }

  const applyOptions = { install: options.install, signal, progress }
  plan = await readyPlan(state, plan, options, applyOptions)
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
export function runInstaller(flags: Flags): Promise<number> {
  return runInterruptibly((signal, progress) => adopt(flags, signal, progress))
}
