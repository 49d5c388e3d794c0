import type { Plan } from '../../installer/plan/plan'
import type { ProjectState } from '../../installer/plan/project-state'
import type { ProblemCount } from '../../installer/verify/count-problems'
import type { Verification } from '../../installer/verify/verify-plan'
import { listSome } from '../../project/list-some'
import { OLD_PROBLEMS_FILE } from '../../project/old-problems'
import { plural } from '../../project/plural'
import { formatParagraphs } from './layout'

type Figure = Exclude<keyof ProblemCount, 'byRule'>

function sum(counts: readonly ProblemCount[], figure: Figure): number {
  return counts.reduce((total, count) => total + count[figure], 0)
}

function describeFilesCounted(counts: readonly ProblemCount[]): string {
  const linted = plural(sum(counts, 'filesLinted'), 'file')
  const left = sum(counts, 'filesLeft')
  if (left === 0) return linted
  return `the first ${linted} (${plural(left, 'more file')} not counted, to save time)`
}

function describeProblems({ packages: [first] }: Plan, counts: readonly ProblemCount[]): string {
  const manager = first?.packageManager.name
  if (counts.length === 0) {
    return `Nothing was installed or verified. Run "${manager} install" before the next commit.`
  }
  const errors = sum(counts, 'errors')
  const warnings = sum(counts, 'warnings')
  const files = describeFilesCounted(counts)
  if (errors + warnings === 0) return `No old problems in ${files}.`
  return `Checked ${files}: ${plural(errors + warnings, 'old problem')} `
    + `(${plural(errors, 'error')}, ${plural(warnings, 'warning')}). "stratalint check --all" lists them.\n`
    + 'Old problems block nobody: only what a change introduces is refused.'
}

function describeHooks({ packages }: Plan, isInstalled: boolean): string {
  const inactive = packages.filter(({ hook }) => !hook.active)
  if (inactive.length === 0) {
    if (!isInstalled) return 'The hook is in place, and needs that install.'
    return 'Every commit is checked, with every rule. To check sooner, run "stratalint check --changed".'
  }
  if (inactive.every(({ hook }) => hook.manager === 'none')) {
    return 'No hook checks commits; "stratalint check" checks what is staged.'
  }
  const dirs = listSome(inactive.map(({ dir }) => dir))
  const subject = inactive.length < packages.length ? `Commits to ${dirs}` : 'Commits'
  return `${subject} are not checked yet; "stratalint doctor" says why.`
}

function describeSkips(rules: readonly string[]): string {
  if (rules.length === 0) return ''
  const skipped = plural(new Set(rules).size, 'rule')
  return `Scripts, builds and CI pass as before: they skip ${skipped}, listed in ${OLD_PROBLEMS_FILE}.`
}

function describeNextStep({ installRoots }: ProjectState): string {
  const review = installRoots.some(({ hooks }) => hooks.git) ? ' ("git status" lists them)' : ''
  return `Next: Commit these changes${review}, so that your teammates get the same set-up.`
}

/** The closing lines of a run that went through. */
export function describeOutcome(
  state: ProjectState,
  plan: Plan,
  { problems: counts, skippedRules, hasChangedSkips }: Verification,
): string {
  return formatParagraphs([
    describeProblems(plan, counts),
    describeSkips(skippedRules),
    describeHooks(plan, counts.length > 0),
    plan.changes.length > 0 || hasChangedSkips ? describeNextStep(state) : 'Nothing had to change.',
  ])
}
