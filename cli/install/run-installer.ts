import { makePlan } from '../../installer/plan/make-plan'
import type { Plan } from '../../installer/plan/plan'
import { planAsJson } from '../../installer/plan/plan-as-json'
import type { ProjectState } from '../../installer/plan/project-state'
import { runPlan } from '../../installer/run/run-plan'
import { confirmHooks } from '../../installer/verify/confirm-hooks'
import { UserError } from '../../project/errors'
import { OLD_PROBLEMS_FILE } from '../../project/old-problems'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { suggestCommandsFor } from '../launcher'
import { print, printAside, printJson, printVerbatim } from '../output'
import { debugPlan, debugVerification } from './debug-plan'
import { describeDiffs, DRY_RUN_ENDING, summarizeFiles } from './describe-files'
import { describeOutcome } from './describe-outcome'
import { listNoteRows, summarizeLayers, summarizePackages, summarizeProject } from './describe-plan'
import { summarizeProof } from './describe-proof'
import type { Flags } from './flags'
import { runInterruptibly } from './interrupts'
import { formatRows, type Row } from './layout'
import type { ProgressLine } from './progress'
import { askOptions, askYesOrNo } from './prompts'
import { canAsk, readyPlan, recoverAndInspect } from './steps'

const paint = painterFor(process.stdout)

/** Only the installed ESLint can tell, so no diff shows it. */
const AFTER_INSTALL = `Rules that have old problems are listed in ${OLD_PROBLEMS_FILE}, so that scripts `
  + 'skip them. The config may get one more entry for that.'

function printRows(rows: readonly Row[]): void {
  printVerbatim(formatRows(rows, paint))
}

function summarizePlan(state: ProjectState, plan: Plan, isDone: boolean): Row[] {
  return [summarizeLayers(plan), summarizePackages(plan, state, isDone), summarizeFiles(plan, isDone)]
}

/** Prints a plan that will not be applied. */
function showPlan(state: ProjectState, plan: Plan, flags: Flags): number {
  if (flags.json) {
    printJson(planAsJson(plan))
  } else {
    // The questions began with what was found.
    printRows([...canAsk(flags) ? [] : [summarizeProject(state)], ...summarizePlan(state, plan, false)])
    if (flags.dryRun && plan.changes.length > 0) {
      printVerbatim(`\n${describeDiffs(plan, paint)}`)
      if (flags.options.install) printRows([['Later', [AFTER_INSTALL]]])
    }
    printRows(listNoteRows(plan.notes))
  }
  if (plan.blockers.length > 0) {
    throw new UserError(`${plan.blockers.join('\n')}\nNothing was changed.`)
  }
  if (!flags.json) print(`\n${plan.changes.length > 0 ? DRY_RUN_ENDING : 'Nothing would change.'}\n`)
  return EXIT.fine
}

async function confirmPlan(state: ProjectState, plan: Plan, signal: AbortSignal): Promise<boolean> {
  printRows([...summarizePlan(state, plan, false), ...listNoteRows(plan.notes)])
  print('\n')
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
    printAside(`${formatRows([summarizeProject(state)], painterFor(process.stderr))}\n`)
    options = await askOptions(state, plan, options, signal)
    plan = makePlan(state, options)
    printAside('\n')
  }
  debugPlan(plan)
  if (flags.dryRun || plan.blockers.length > 0) return showPlan(state, plan, flags)
  if (isInteractive && !await confirmPlan(state, plan, signal)) {
    print('Nothing was changed.\n')
    return EXIT.fine
  }

  const shownNotes = isInteractive ? plan.notes : []
  const applyOptions = { install: options.install, signal, progress }
  plan = await readyPlan(state, plan, options, applyOptions)
  if (plan.blockers.length > 0) {
    progress.stop()
    return showPlan(state, plan, flags)
  }

  const verification = await runPlan(plan, applyOptions)
  const { problems, skippedRules, proofs, notes: laterNotes } = verification
  progress.stop()
  debugVerification(verification)
  plan = confirmHooks(plan)
  const notes = [...plan.notes, ...laterNotes]
  if (flags.json) {
    printJson({ ...planAsJson({ ...plan, notes }), problems, skippedRules, proofs })
    return EXIT.fine
  }
  if (!isInteractive) printRows([summarizeProject(state), ...summarizePlan(state, plan, true)])
  for (const part of plan.packages) {
    printRows(proofs.filter(({ dir: place }) => place === part.dir).map(proof => summarizeProof(proof, part)))
  }
  printRows(listNoteRows(notes.filter(note => !shownNotes.includes(note))))
  printVerbatim(`\n${describeOutcome(state, plan, verification)}`)
  return EXIT.fine
}

/** The run of `init` and `upgrade`: inspect, ask, plan, apply, verify, sum up. */
export function runInstaller(flags: Flags): Promise<number> {
  return runInterruptibly((signal, progress) => adopt(flags, signal, progress))
}
