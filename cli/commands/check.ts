import { type Area, findArea } from '../../gate/area'
import { findPreCommitRange } from '../../gate/changes/pre-commit-run'
import { check } from '../../gate/check'
import type { CheckOptions } from '../../gate/options'
import { type CheckResult, countProblems } from '../../gate/result'
import { plural } from '../../project/plural'
import { describeStaleInstall } from '../../project/stale-install'
import { parseCheckFlags } from '../check/flags'
import { loadFormat } from '../check/formats'
import { CheckProgress } from '../check/progress'
import { recordCheck, surveyProject } from '../check/record'
import { formatNotices } from '../check/stylish'
import { painterFor } from '../colors'
import { EXIT } from '../command'
import { printAside, printVerbatim, warn } from '../output'

export { declaration } from '../check/flags'

/**
 * A config or plugin that calls `process.exit(0)`, or waits for ever, must not let a commit
 * through.
 */
function failUnfinished(): void {
  warn('The ESLint config or a plugin ended the check early. Run ESLint itself to see why.')
  process.exitCode = EXIT.failed
}

/** Sends what a config or a plugin prints to stderr, where it cannot spoil the report. */
async function guardOutput<Result>(work: () => Promise<Result>): Promise<Result> {
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  process.once('exit', failUnfinished)
  try {
    return await work()
  } finally {
    process.off('exit', failUnfinished)
    process.stdout.write = write
  }
}

function describeComparison({ mode, base, isEmpty }: CheckResult, { prefix }: Area): string[] {
  // Git sets this for the hooks of a commit, which may be empty on purpose.
  if (mode === 'staged' && isEmpty && !process.env.GIT_INDEX_FILE) {
    return [`Nothing is staged${prefix && ' in this folder'}. `
      + 'To check the work tree, run "stratalint check --changed".']
  }
  if (!base) return []
  const { name, commits, holdsHead } = base
  if (holdsHead) return [`HEAD is already part of ${name}, so there is nothing to check.`]
  const ids = commits.map(commit => commit.slice(0, 10)).join(', ')
  const subject = mode === 'changed' ? 'the work tree' : 'HEAD'
  return [`Comparing ${subject} with ${name}${ids && ` (${ids})`}.`]
}

function followPreCommit(options: CheckOptions, { repository }: Area): CheckOptions {
  if (options.mode !== 'staged' || options.fix !== 'none') return options
  const range = findPreCommitRange(repository, process.env)
  return range ? { ...options, mode: 'since', since: range } : options
}

async function runCheck(flags: CheckOptions, area: Area): Promise<CheckResult> {
  const progress = new CheckProgress()
  const onProgress = (done: number, total: number): void => progress.show(done, total)
  try {
    return await guardOutput(() => check({ ...followPreCommit(flags, area), onProgress }, area))
  } finally {
    progress.clear()
  }
}

export async function run(args: string[]): Promise<number> {
  const flags = parseCheckFlags(args)
  const cwd = process.cwd()
  const format = await loadFormat(flags.format, cwd)
  const warning = describeStaleInstall(cwd)
  if (warning) warn(warning)
  const area = findArea(cwd, flags.names)
  const result = await runCheck(flags, area)

  const notices = flags.format === 'stylish' ? [] : formatNotices(result, cwd, painterFor(process.stderr))
  notices.unshift(...describeComparison(result, area))
  for (const notice of notices) printAside(`${notice}\n`)
  const report = await format(result)
  if (report) printVerbatim(report)

  const { errors, warnings } = countProblems(result)
  if (warnings > flags.maxWarnings) {
    const subject = flags.mode === 'all' ? 'The code has' : 'The change adds'
    const found = `${subject} ${plural(warnings, 'warning')}`
    warn(`${found}, and --max-warnings allows ${flags.maxWarnings}.`)
  }
  const passed = errors === 0 && warnings <= flags.maxWarnings
  const durationMs = Math.round(process.uptime() * 1000)
  const code = flags.mode === 'all' ? await guardOutput(() => surveyProject(area, result)) : undefined
  await recordCheck(area, result, { errors, warnings, passed, durationMs, code })
  return passed ? EXIT.fine : EXIT.problems
}
