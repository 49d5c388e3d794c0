import type { Area } from './area'
import type { ChangeSet, Version } from './changes/change-set'
import { countLines, isBinary } from './changes/file-kinds'
import { ChangeComparer } from './compare/change-comparer'
import type { ComparedFile } from './compare/comparer'
import { type FixPlan, planFixes } from './fix/plan-fixes'
import { FixWriter } from './fix/write-fixes'
import type { LinterPool } from './linter-pool'
import type { CheckScope, Finding } from './linters/linter'
import { dropRepeats } from './linters/merge-findings'
import { addUncheckedNames } from './named-files'
import { type CheckOptions, createFindingFilter, listRulesToRun, toFixPolicy } from './options'
import type { FileResult, Outcome, SkippedFile } from './result'

interface Comparison {
  versions: Version[]
  files: ComparedFile[]
  comparer: ChangeComparer
}

/**
 * The files that are new to every base. One that a merge takes whole from a parent adds nothing.
 */
function listChangedVersions({ bases: [first = [], ...others] }: ChangeSet): Version[] {
  const changedPaths = others.map(base => new Set(base.map(({ after }) => after?.path)))
  return first.flatMap(({ before, after }) => {
    if (!after || (before?.id === after.id && before.path === after.path)) return []
    return changedPaths.every(paths => paths.has(after.path)) ? after : []
  })
}

/** Takes in files that the change leaves as they are, to be compared with themselves. */
function addUntouched(changes: ChangeSet, untouched: Version[]): ChangeSet {
  const bases = changes.bases.map((base) => {
    const listed = new Set(base.map(({ after }) => after?.path))
    const added = untouched.filter(({ path }) => !listed.has(path))
    return [...base, ...added.map(version => ({ before: version, after: version }))]
  })
  return { ...changes, bases }
}

async function makeFixes(
  area: Area,
  { versions, files, comparer }: Comparison,
  options: CheckOptions,
): Promise<FixPlan> {
  if (options.fix === 'none') return { fixes: [], notices: [], files }
  const policy = toFixPolicy(options, area.settings)
  const staged = new Map(versions.map(version => [version.path, version]))
  const writer = new FixWriter(area.repository, options.mode === 'staged' ? staged : undefined)
  const plan = await planFixes(files, comparer, policy, file => writer.readDisk(file))
  writer.write(plan.fixes)
  return plan
}

function summarize(
  plan: FixPlan,
  tooLarge: Version[],
  isWanted: (finding: Finding) => boolean,
): Outcome {
  const fixedByPath = new Map(plan.fixes.map(({ staged, fixed }) => [staged.path, fixed]))
  const skipped = tooLarge.map(({ path }): SkippedFile => ({ path, reason: 'too-large' }))
  const files: FileResult[] = []
  let lineCount = 0
  for (const file of plan.files) {
    const { path, text } = file.source
    const introduced = file.introduced.filter(isWanted)
    const old = file.old.filter(isWanted)
    if (isBinary(text, [...introduced, ...old])) continue
    if (old.some(({ fatal }) => fatal)) skipped.push({ path, reason: 'unparsed' })
    files.push({
      path,
      text: introduced.length > 0 ? text : undefined,
      findings: introduced,
      fixed: fixedByPath.get(path) ?? [],
      oldCount: dropRepeats(old).length,
      worsened: file.worsened.filter(({ finding }) => isWanted(finding)),
    })
    lineCount += countLines(text)
  }
  return { files, skipped, lineCount }
}

/** Lints the changed files, sorts their problems into introduced and old, and fixes what it may. */
export async function checkChanges(
  scope: CheckScope & { changes: ChangeSet },
  pool: LinterPool,
  options: CheckOptions,
): Promise<Outcome> {
  const { area, changes } = scope
  const { maxFileSize } = area.settings
  const isSelected = ({ path }: Version): boolean => area.isSelected(path)
  const changed = listChangedVersions(changes).filter(isSelected)
  const changedPaths = changed.map(({ path }) => path)
  const linters = await pool.activate({ ...scope, rules: listRulesToRun(options) }, changedPaths)
  const affected = new Map<string, Version>()
  for (const linter of linters) {
    for (const version of await linter.addAffectedFiles(changed)) affected.set(version.path, version)
  }
  const untouched = [...affected.values()].filter(isSelected)
  const versions = [...changed, ...untouched]
    .filter(({ path }) => linters.some(linter => linter.paths.has(path)))

  const texts = changes.read(versions.map(({ id }) => id), maxFileSize)
  const sources = versions.flatMap(({ id, path }) => {
    const text = texts.get(id)
    return text ? { ...text, path } : []
  })
  const comparer = new ChangeComparer(addUntouched(changes, untouched), linters, maxFileSize)
  const files = await comparer.compare(sources)
  const plan = await makeFixes(area, { versions, files, comparer }, options)

  const tooLarge = versions.filter(({ id }) => !texts.has(id))
  const outcome = summarize(plan, tooLarge, createFindingFilter(options, area.settings))
  const blocked = outcome.files.filter(file => file.findings.some(({ severity }) => severity === 2))
  const blockedPaths = new Set(blocked.map(({ path }) => path))
  const notices = [...plan.notices, ...linters.flatMap(linter => linter.listNotices(blockedPaths))]
  const touched = changes.bases.flat().flatMap(({ before, after }) => after ?? before ?? [])
  const isEmpty = !touched.some(isSelected)
  return addUncheckedNames({ ...outcome, notices, isEmpty }, scope, changedPaths)
}
