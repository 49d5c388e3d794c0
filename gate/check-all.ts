import path from 'node:path'
import { decodeText, readBytes } from '../project/text'
import type { Area } from './area'
import type { ChangeSet } from './changes/change-set'
import { countLines, isBinary } from './changes/file-kinds'
import { snapshotDisk } from './changes/snapshot'
import { measureRegularFile } from './changes/working-tree'
import { ChangeComparer } from './compare/change-comparer'
import { type FixPolicy, selectFixable } from './fix/fix-policy'
import { type FixPlan, planFixes } from './fix/plan-fixes'
import { FixWriter } from './fix/write-fixes'
import type { LinterPool } from './linter-pool'
import type { ActiveLinter } from './linters/active-linter'
import type { Finding, Source } from './linters/linter'
import { findRuleOwner } from './linters/list'
import { mergeFindings } from './linters/merge-findings'
import { addUncheckedNames } from './named-files'
import { type CheckOptions, createFindingFilter, listRulesToRun, toFixPolicy } from './options'
import type { Outcome } from './result'

/** Enough to keep every core busy, and few enough to show progress every few seconds. */
const FILES_AT_ONCE = 100
/** With no past to compare with, every problem counts as introduced, and so may be fixed. */
const NO_PAST: ChangeSet = { bases: [], read: () => new Map(), listDifferingOnDisk: () => [] }

interface Linted {
  source: Source
  findings: Finding[]
  fixed?: Finding[]
}

function readSources(root: string, files: string[]): Source[] {
  return files.flatMap((file) => {
    const bytes = readBytes(path.join(root, file))
    return bytes ? { ...decodeText(bytes), path: file } : []
  })
}

async function lintWithEach(
  linters: ActiveLinter[],
  sources: Source[],
  rules?: string[],
): Promise<Linted[]> {
  const found = new Map(sources.map((source): [Source, Finding[][]] => [source, []]))
  for (const linter of linters) {
    const own = sources.filter(source => linter.paths.has(source.path))
    const results = await linter.lint(own, { rules })
    for (const [index, source] of own.entries()) found.get(source)?.push(results[index] ?? [])
  }
  return [...found].map(([source, lists]) => ({ source, findings: mergeFindings(lists) }))
}

/** Only the files that have something to fix meet every rule, which shows what a fix breaks. */
async function planBatchFixes(
  batch: Linted[],
  linters: ActiveLinter[],
  policy: FixPolicy,
  writer: FixWriter,
): Promise<FixPlan> {
  const fixable = batch
    .filter(({ source, findings }) => selectFixable(source, findings, policy).length > 0)
  const comparer = new ChangeComparer(NO_PAST, linters, Infinity)
  const files = await comparer.compare(fixable.map(({ source }) => source))
  return planFixes(files, comparer, policy, file => writer.readDisk(file))
}

function applyPlan(batch: Linted[], { files, fixes }: FixPlan): Linted[] {
  return batch.map((linted) => {
    const fix = fixes.find(({ staged }) => staged.path === linted.source.path)
    const file = fix && files.find(({ source }) => source.path === linted.source.path)
    return file ? { source: file.source, findings: file.introduced, fixed: fix.fixed } : linted
  })
}

function addToOutcome(outcome: Outcome, file: Linted, rules?: string[]): void {
  const { source, findings, fixed = [] } = file
  if (isBinary(source.text, findings)) return
  if (rules && findings.some(({ fatal }) => fatal)) {
    outcome.skipped.push({ path: source.path, reason: 'unparsed' })
    return
  }
  const text = findings.length > 0 ? source.text : undefined
  outcome.files.push({ path: source.path, text, findings, fixed, oldCount: 0 })
  outcome.lineCount += countLines(source.text)
}

function measureFiles({ repository }: Area, files: string[]): Map<string, number> {
  const sizes = new Map<string, number>()
  for (const file of files) {
    const size = measureRegularFile(repository, file)
    if (size !== undefined) sizes.set(file, size)
  }
  return sizes
}

/** Lints the working tree as it is on disk. Every problem counts. Fixes are written at the end. */
export async function checkAll(area: Area, pool: LinterPool, options: CheckOptions): Promise<Outcome> {
  const { repository, settings } = area
  const { rules, onProgress } = options
  const scope = { area, snapshot: snapshotDisk(repository), rules: listRulesToRun(options) }
  const sizes = measureFiles(area, scope.snapshot.listPaths().filter(area.isSelected))
  const linters = await pool.activate(scope, [...sizes.keys()])
  const owners = linters.filter(({ definition }) => (
    rules?.some(rule => findRuleOwner(rule, settings) === definition) ?? true
  ))

  const outcome: Outcome = { files: [], skipped: [], lineCount: 0 }
  const queue: string[] = []
  for (const [file, size] of sizes) {
    if (!owners.some(linter => linter.paths.has(file))) continue
    if (size > settings.maxFileSize) outcome.skipped.push({ path: file, reason: 'too-large' })
    else queue.push(file)
  }

  const isWanted = createFindingFilter(options, settings)
  const writer = new FixWriter(repository)
  const plans: Omit<FixPlan, 'files'>[] = []
  for (let done = 0; done < queue.length; done += FILES_AT_ONCE) {
    onProgress?.(done, queue.length)
    const sources = readSources(repository.root, queue.slice(done, done + FILES_AT_ONCE))
    let batch = await lintWithEach(owners, sources, rules)
    if (options.fix !== 'none') {
      const plan = await planBatchFixes(batch, linters, toFixPolicy(options, settings), writer)
      plans.push({ fixes: plan.fixes, notices: plan.notices })
      batch = applyPlan(batch, plan)
    }
    for (const file of batch) {
      addToOutcome(outcome, { ...file, findings: file.findings.filter(isWanted) }, rules)
    }
  }
  writer.write(plans.flatMap(({ fixes }) => fixes))
  const notices = plans.flatMap(plan => plan.notices)
  return addUncheckedNames({ ...outcome, notices }, scope, [...sizes.keys()])
}
