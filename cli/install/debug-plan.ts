// The details that the summary of a run leaves out.
import { describeAction, type Work } from '../../installer/plan/plan'
import { UNDO_FILE } from '../../installer/undo/record'
import type { Verification } from '../../installer/verify/verify-plan'
import type { Paint } from '../colors'
import { debug, isDebugging } from '../debug'
import { redact } from '../redact'
import { describeDiff, sortChanges } from './describe-files'
import { alignColumns, formatSection } from './layout'

const plain: Paint = (_style, text) => text

function debugTable(title: string, rows: string[][]): void {
  if (rows.length > 0) debug(formatSection(title, alignColumns(rows), plain))
}

export function debugPlan(work: Work): void {
  if (!isDebugging()) return
  for (const { dir, versions, packageManager: { name: manager, evidence } } of work.packages) {
    const rows = versions.map(({ name, action, spec, reason }) => [action, name, redact(spec), reason])
    debugTable(`Versions in ${dir} (${manager}, because of ${evidence})`, rows)
  }
  const changes = sortChanges(work)
  debugTable(`Files in ${work.root}`, changes.map(change => [describeAction(change), change.name]))
  debugTable('Then', work.hookSteps.map(({ description }) => [description]))
  for (const change of changes) {
    // The record repeats the other diffs.
    if (!change.name.endsWith(UNDO_FILE)) debug(describeDiff(change, plain))
  }
}

export function debugVerification({ proofs, skippedRules }: Verification): void {
  for (const { dir, rules } of proofs) {
    debugTable(`Rules in ${dir}`, rules.map(({ change, rule, to = [], findings, reason = '' }) => (
      [change, [rule, ...to].join(' -> '), `${findings} found`, reason]
    )))
  }
  debugTable('Rules that scripts skip', skippedRules.map(rule => [rule]))
}
