import { recoverKilledRuns } from '../../installer/apply/recover'
import { describeAction } from '../../installer/plan/plan'
import { planUninstall, type UninstallPlan } from '../../installer/uninstall/plan-uninstall'
import { runUninstall } from '../../installer/uninstall/run-uninstall'
import { groupBy } from '../../project/group-by'
import { listSome } from '../../project/list-some'
import { relativePath } from '../../project/paths'
import { painterFor } from '../colors'
import { declareCommand, EXIT } from '../command'
import { debugPlan } from '../install/debug-plan'
import { describeDiffs, DRY_RUN_ENDING, summarizeFiles } from '../install/describe-files'
import { runInterruptibly } from '../install/interrupts'
import { formatRows, formatSection } from '../install/layout'
import { suggestCommandsFor } from '../launcher'
import { print, printJson, printVerbatim } from '../output'
import { parseArguments } from '../parse-arguments'
import type { ProgressLine } from '../install/progress'
import { askYesOrNo } from '../install/prompts'
import { redact } from '../redact'
import { stopWorkers } from '../stop-workers'

export const declaration = declareCommand({
  name: 'uninstall',
  operands: '[DIR]',
  description: [
    'Takes out the config, scripts, hooks, CI jobs and packages that init and upgrade added, and puts '
    + 'back what they replaced. What you have changed since stays. If anything fails, every file is '
    + 'put back.',
  ],
  flags: {
    yes: { short: 'y', does: 'Do not ask first. Without a terminal, nothing is asked anyway.' },
    'dry-run': { does: 'Print the plan with its diffs, and change nothing.' },
    json: { does: 'Print the plan as JSON, and ask nothing.' },
    'no-install': { does: 'Edit the files, but leave the lockfile and node_modules to your next install.' },
  },
  examples: { 'uninstall --dry-run': 'See what would be taken out' },
})

interface Flags {
  dir: string
  yes: boolean
  dryRun: boolean
  json: boolean
  install: boolean
}

interface PackageChange {
  dir: string
  name: string
  action: 'remove' | 'restore'
  spec: string
}

const paint = painterFor(process.stdout)

function parseFlags(args: string[]): Flags {
  const { values, operands: [dir = '.'] } = parseArguments(declaration, args)
  const { yes = false, json = false, 'dry-run': dryRun = false } = values
  return { dir, yes, json, dryRun, install: !values['no-install'] }
}

function listFiles({ root, changes }: UninstallPlan): { path: string, action: string }[] {
  return changes.map(change => ({
    path: relativePath(root, change.path),
    action: describeAction(change),
  }))
}

function listPackages({ packages }: UninstallPlan): PackageChange[] {
  return packages.flatMap(({ dir, versions }) => versions.map(({ name, action, spec }) => (
    { dir, name, action: action === 'remove' ? 'remove' : 'restore', spec }
  )))
}

function describePlan(plan: UninstallPlan): string {
  const packageLines = [...groupBy(listPackages(plan), ({ action }) => action)].map(([action, changes]) => {
    const names = changes.map(({ name, spec }) => (action === 'remove' ? name : `${name} ${redact(spec)}`))
    return `${action} ${listSome(names)}`
  })
  return `${formatRows([['Packages', packageLines], summarizeFiles(plan, false)], paint)}\n`
}

function describeRemarks({ notes, leftovers }: UninstallPlan): string {
  return formatSection('Notes', notes, paint) + formatSection('Not undone', leftovers, paint)
}

function printResult(plan: UninstallPlan, { json }: Flags, text: string): number {
  const { notes, leftovers } = plan
  const steps = plan.hookSteps.map(({ description }) => description)
  const data = { files: listFiles(plan), packages: listPackages(plan), steps, notes, leftovers }
  if (json) printJson(data)
  else print(`${text}\n`)
  return EXIT.fine
}

function describeOutcome({ packages, changes }: UninstallPlan, { install }: Flags): string {
  if (changes.every(({ path }) => /[\\/]\.git[\\/]/.test(path))) return 'The hook is taken out of this clone.'
  const manager = packages[0]?.packageManager.name
  const next = manager && !install ? `Run "${manager} install", then commit` : 'Commit'
  return `stratalint is taken out. ${next} the changes.`
}

async function uninstall(
  flags: Flags,
  signal: AbortSignal,
  progress: ProgressLine,
): Promise<number> {
  const options = { install: flags.install, signal, progress }
  const recovered = await recoverKilledRuns(flags.dir, { ...options, dryRun: flags.dryRun })
  progress.stop()
  const plan = planUninstall(flags.dir)
  plan.notes.unshift(...recovered)
  debugPlan(plan)
  if (plan.changes.length === 0 && plan.hookSteps.length === 0) {
    return printResult(plan, flags, `${describeRemarks(plan)}stratalint is not set up in ${plan.root}.`)
  }
  if (flags.dryRun) {
    if (!flags.json) printVerbatim(describePlan(plan) + describeDiffs(plan, paint))
    return printResult(plan, flags, `${describeRemarks(plan)}\n${DRY_RUN_ENDING}`)
  }

  if (!flags.json) print(describePlan(plan))
  if (process.stdin.isTTY && process.stderr.isTTY && !flags.yes && !flags.json) {
    print(describeRemarks(plan))
    if (!await askYesOrNo('Go ahead?', signal)) {
      return printResult(plan, flags, 'Nothing was changed.')
    }
  }
  await stopWorkers(plan.root, { forget: true })
  const done = await runUninstall(plan, options)
  progress.stop()
  return printResult(done, flags, describeRemarks(done) + describeOutcome(done, flags))
}

export function run(args: string[]): Promise<number> {
  const flags = parseFlags(args)
  suggestCommandsFor(flags.dir)
  return runInterruptibly((signal, progress) => uninstall(flags, signal, progress))
}
