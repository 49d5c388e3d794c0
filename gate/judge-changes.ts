import type { Repository } from '../project/git'
import type { Area, Coverage } from './area'
import type { ChangeSet, Version } from './changes/change-set'
import { withCheckedOutEndings } from './checked-out-endings'
import type { FixPolicy } from './fix/fix-policy'
import type * as Planning from './fix/plan-fixes'
import type * as Writing from './fix/write-fixes'
import { Judge, type Verdict } from './judge'
import { FormatJudge } from './judge-format'
import { isBinary, lineCountOf } from './lint/file-kinds'
import type { Linter } from './lint/linter'
import { Panel } from './panel'
import type { CheckResult, SkippedFile } from './result'

/** Keeps the check of one package from loading the ESLint of another, which may not be installed. */
function within({ contains }: Area, linter: Linter): Linter {
  return {
    covers: async file => contains(file) && linter.covers(file),
    rulesFor: file => linter.rulesFor(file),
    lint: (sources, surroundings) => linter.lint(sources, () => (
      surroundings().filter(other => contains(other.path))
    )),
  }
}

async function makeFixes(
  repository: Repository,
  covered: Version[],
  found: Verdict[],
  judge: Panel,
  policy: FixPolicy,
): Promise<Planning.FixPlan> {
  const { planFixes } = module.require('./fix/plan-fixes') as typeof Planning
  const { FixWriter } = module.require('./fix/write-fixes') as typeof Writing
  const writer = new FixWriter(repository, new Map(covered.map(version => [version.path, version])))
  const plan = await planFixes(found, judge, policy, file => writer.readDisk(file))
  writer.write(plan.fixes)
  return plan
}

/** Lints the `covered` versions, sorts their problems into introduced and old, and with `fix` mends what it can. */
export async function judgeChanges(
  area: Area,
  coverage: Coverage[],
  changes: ChangeSet,
  covered: Version[],
  fix: CheckResult['fixing'],
): Promise<Pick<CheckResult, 'files' | 'skipped' | 'lineCount'>> {
  const { repository, settings: { maxFileSize } } = area
  const texts = changes.read(covered.map(({ id }) => id), maxFileSize)
  const judge = new Panel(coverage.map(({ tool, linter, paths }) => {
    const own = within(area, linter)
    if (tool === 'prettier') return { tool, paths, judge: new FormatJudge(changes, own, maxFileSize) }
    return { tool, paths, judge: new Judge(changes, withCheckedOutEndings(repository, own), maxFileSize) }
  }))
  const found = await judge.judge(covered.flatMap(({ id, path }) => {
    const text = texts.get(id)
    return text ? [{ ...text, path }] : []
  }))

  const hasFixes = fix !== 'none' && found.some(({ introduced }) => introduced.some(each => each.fix ?? each.deferredFix))
  const policy = { includesUnsafe: fix === 'all', overrides: area.settings.fixes }
  const plan = hasFixes ? await makeFixes(repository, covered, found, judge, policy) : { fixes: [], verdicts: found }

  const fixed = new Map(plan.fixes.map(planned => [planned.staged.path, planned.fixed]))
  const verdicts = plan.verdicts.filter(({ source, introduced, old }) => !isBinary(source.text, [...introduced, ...old]))
  const skipped: SkippedFile[] = [
    ...covered.filter(({ id }) => !texts.has(id)).map(({ path }) => ({ path, reason: 'too-large' as const })),
    ...verdicts.filter(({ old }) => old.some(({ fatal }) => fatal))
      .map(({ source }) => ({ path: source.path, reason: 'unparsed' as const })),
  ]
  const files = verdicts.map(({ source, introduced, old, worsened }) => ({
    path: source.path,
    text: introduced.length > 0 ? source.text : undefined,
    findings: introduced,
    fixed: fixed.get(source.path) ?? [],
    oldCount: old.length,
    worsened,
  }))
  const lineCount = verdicts.reduce((sum, { source }) => sum + lineCountOf(source.text), 0)
  return { files, skipped, lineCount }
}
