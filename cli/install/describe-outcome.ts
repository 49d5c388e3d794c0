import type { Plan } from '../../installer/plan/plan'
import type { ProblemCount } from '../../installer/verify/count-problems'
import type { Verification } from '../../installer/verify/verify-plan'
import { OLD_PROBLEMS_FILE } from '../../project/old-problems'
import { plural } from '../../project/plural'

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
  return `${plural(errors + warnings, 'old problem')} in ${files}: `
    + `${plural(errors, 'error')}, ${plural(warnings, 'warning')}.\n`
    + 'Old problems block nobody: only what a change introduces is refused. '
    + '"stratalint check --all" lists them.'
}

function describeHooks({ packages }: Plan, isInstalled: boolean): string {
  const inactive = packages.filter(({ hook }) => !hook.active)
  if (inactive.length === 0) {
    return isInstalled ? 'Every commit is checked.' : 'The hook is in place, and needs that install.'
  }
  if (inactive.every(({ hook }) => hook.manager === 'none')) {
    return 'No hook checks commits; "stratalint check" checks what is staged.'
  }
  const dirs = inactive.map(({ dir }) => dir).join(', ')
  const subject = inactive.length < packages.length ? `Commits to ${dirs}` : 'Commits'
  return `${subject} are not checked yet; "stratalint doctor" says why.`
}

function describeSkips(rules: readonly string[]): string {
  if (rules.length === 0) return ''
  return `Scripts, builds and CI pass as before: ESLint skips ${plural(new Set(rules).size, 'rule')} there, `
    + `listed in ${OLD_PROBLEMS_FILE}. Editors and commits get every rule.\n`
}

/** The closing lines of a run that went through. */
export function describeOutcome(
  plan: Plan,
  { problems: counts, skippedRules, hasChangedSkips }: Verification,
): string {
  const aboutHook = describeHooks(plan, counts.length > 0)
  const nextStep = plan.changes.length > 0 || hasChangedSkips
    ? 'Commit these changes, and your teammates get the same set-up with their next install.'
    : 'Nothing had to change.'
  return `${describeProblems(plan, counts)}\n${describeSkips(skippedRules)}${aboutHook}\n${nextStep}\n`
}
