import { applyPlan } from '../../installer/apply/apply-plan'
import { makePlan } from '../../installer/plan/make-plan'
import { type Plan, planAsJson } from '../../installer/plan/plan'
import { inspectProject } from '../../installer/run/inspect-project'
import { withLateBaselines } from '../../installer/run/baseline'
import { UserError } from '../../project/errors'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { describeDiffs, describeOutcome, describePlan, describeSurvey, section } from './describe-plan'
import { describeProof } from './describe-proof'
import { type Flags, parseFlags } from './flags'
import { ProgressLine } from './progress'
import { askOptions, askYesOrNo } from './prompts'

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const paint = painterFor(process.stdout)

function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`)
}

/** Prints a plan that will not be applied. */
function showPlan(plan: Plan, { json, dryRun }: Flags): number {
  if (json) printJson(planAsJson(plan))
  else process.stdout.write(describePlan(plan, paint) + (dryRun ? describeDiffs(plan, paint) : '') + section('Notes', plan.notes, paint))
  if (plan.blockers.length > 0) throw new UserError(`${plan.blockers.join('\n')}\nNothing was changed.`)
  if (!json) process.stdout.write(plan.changes.length > 0 ? 'This was a dry run: nothing was changed.\n' : 'Nothing would change.\n')
  return EXIT.fine
}

async function adopt(flags: Flags, signal: AbortSignal, progress: ProgressLine): Promise<number> {
  const isInteractive = process.stdin.isTTY && process.stderr.isTTY && !flags.yes && !flags.json
  const state = await inspectProject(flags.dir, flags.options, signal)
  let { options } = flags
  let plan = makePlan(state, options)
  if (isInteractive) {
    process.stderr.write(describeSurvey(state, painterFor(process.stderr)))
    options = await askOptions(state, plan, options, signal)
    plan = makePlan(state, options)
    process.stderr.write('\n')
  }
  if (flags.dryRun || plan.blockers.length > 0) return showPlan(plan, flags)

  if (isInteractive) {
    process.stdout.write(describePlan(plan, paint))
    if (plan.changes.length > 0 && !await askYesOrNo('Go ahead?', signal)) {
      process.stdout.write('Nothing was changed.\n')
      return EXIT.fine
    }
  }
  const applying = { install: options.install, signal, progress }
  const informed = options.install ? await withLateBaselines(state, plan, applying) : undefined
  if (informed) plan = makePlan(informed, options)
  if (plan.blockers.length > 0) {
    progress.stop()
    return showPlan(plan, flags)
  }
  const applied = await applyPlan(plan, applying)
  progress.stop()
  const notes = [...plan.notes, ...applied.notes]
  const proofs = applied.proofs.map(proof => describeProof(proof, paint)).join('')
  if (flags.json) printJson({ ...planAsJson({ ...plan, notes }), problems: applied.problems, proofs: applied.proofs })
  else process.stdout.write((isInteractive ? '\n' : describePlan(plan, paint)) + proofs + section('Notes', notes, paint) + describeOutcome(plan, applied))
  return EXIT.fine
}

/** The run of `init` and `upgrade`: state, ask, plan, apply, sum up. */
export async function runInstaller(command: string, args: string[]): Promise<number> {
  const flags = parseFlags(command, args)
  const controller = new AbortController()
  const interrupt = (): void => controller.abort()
  const progress = new ProgressLine()
  INTERRUPTS.forEach(name => process.on(name, interrupt))
  try {
    return await adopt(flags, controller.signal, progress)
  } catch (error) {
    progress.stop()
    // At a prompt the terminal is raw, so Ctrl-C arrives as this error and not as a signal.
    if (!controller.signal.aborted && (error as Error).name !== 'ExitPromptError') throw error
    process.stderr.write(`stratalint: ${error instanceof UserError ? error.message : 'Interrupted. Nothing was changed.'}\n`)
    return EXIT.interrupted
  } finally {
    INTERRUPTS.forEach(name => process.off(name, interrupt))
  }
}
