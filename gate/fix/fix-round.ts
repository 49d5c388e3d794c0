// One round of fixes for one file, made in memory to its staged copy and its copy on disk alike.
import { encodeText } from '../../project/text'
import type { ChangeComparer } from '../compare/change-comparer'
import type { ComparedFile } from '../compare/comparer'
import type { Finding, Source } from '../linters/linter'
import { applyFixes } from '../text/differences'
import { createRangeMapper, dropOverlaps, type Edit, listEdits } from './edits'
import { type FixPolicy, selectAllowed } from './fix-policy'
import { createOldCodeTest } from './old-code'
import { reformatOnDisk } from './reformat'

/** A file's two copies with the same fixes made in each. */
export interface PlannedFix {
  staged: Source
  onDisk: Source
  fixed: Finding[]
}

function survivesEncoding(source: Source): boolean {
  return source.encoding !== 'latin1' || encodeText(source).toString('latin1') === source.text
}

function listDeferredRules(findings: Finding[]): string[] {
  const deferred = findings.filter(({ deferredFix }) => deferredFix)
  return [...new Set(deferred.flatMap(({ ruleId }) => ruleId ?? []))]
}

function identifyFinding({ ruleId, line, column, message }: Finding): string {
  return JSON.stringify([ruleId, line, column, message])
}

function identifyEdit({ finding, range, text }: Edit): string {
  return JSON.stringify([finding.ruleId, range, text.replaceAll('\r', '')])
}

/** Asks for the fixes that a linter works out only on request. */
async function addDeferredFixes(
  source: Source,
  findings: Finding[],
  comparer: ChangeComparer,
): Promise<Finding[]> {
  const fixRules = listDeferredRules(findings)
  if (fixRules.length === 0) return findings
  const linters = new Set(findings.filter(each => each.deferredFix).map(({ linter }) => linter))
  const relinted = await comparer.lint(source, linter => linters.has(linter), fixRules)
  const fixes = new Map(relinted.map(finding => [identifyFinding(finding), finding.fix]))
  return findings.map(finding => (
    finding.deferredFix ? { ...finding, fix: fixes.get(identifyFinding(finding)) } : finding
  ))
}

/**
 * Gives the twin on disk of a staged edit. The linter has to offer the same fix there, and it has
 * to be allowed there: an unstaged line may make it wrong, as a later assignment does to `const`.
 */
async function createTwinFinder(
  { staged, onDisk }: PlannedFix,
  findings: Finding[],
  comparer: ChangeComparer,
  policy: FixPolicy,
): Promise<(edit: Edit) => Edit | undefined> {
  if (staged.text === onDisk.text) return edit => edit
  const findRangeOnDisk = createRangeMapper(staged.text, onDisk.text)
  // With autocrlf every file differs in just this way, and needs no second lint.
  if (staged.text.replaceAll('\n', '\r\n') === onDisk.text) {
    return (edit) => {
      const range = findRangeOnDisk(edit.range)
      return range && { ...edit, range, text: edit.text.replace(/\r?\n/g, '\r\n') }
    }
  }
  const fixRules = listDeferredRules(findings)
  const foundOnDisk = await comparer.lint(onDisk, linter => !linter.isFormatter, fixRules)
  const editsOnDisk = listEdits(onDisk.text, selectAllowed(onDisk, foundOnDisk, policy))
  const offered = new Map(editsOnDisk.map(edit => [identifyEdit(edit), edit]))
  return (edit) => {
    const range = findRangeOnDisk(edit.range)
    return range && offered.get(identifyEdit({ ...edit, range }))
  }
}

async function applyLintFixes(
  file: PlannedFix,
  findings: Finding[],
  comparer: ChangeComparer,
  policy: FixPolicy,
): Promise<PlannedFix | undefined> {
  if (!findings.some(({ fix }) => fix)) return undefined
  const findTwin = await createTwinFinder(file, findings, comparer, policy)
  const edits = dropOverlaps(listEdits(file.staged.text, findings).filter(findTwin))
  const twins = edits.flatMap(edit => findTwin(edit) ?? [])
  const staged = { ...file.staged, text: applyFixes(file.staged.text, edits) }
  const onDisk = { ...file.onDisk, text: applyFixes(file.onDisk.text, twins) }
  if (staged.text === file.staged.text) return undefined
  if (!survivesEncoding(staged) || !survivesEncoding(onDisk)) return undefined
  return { staged, onDisk, fixed: [...file.fixed, ...edits.map(({ finding }) => finding)] }
}

async function applyFormatting(
  { staged, onDisk, fixed }: PlannedFix,
  finding: Finding,
  comparer: ChangeComparer,
): Promise<PlannedFix | undefined> {
  const { fix, linter: formatter } = finding
  if (!fix || onDisk.encoding === 'latin1') return undefined
  const text = await reformatOnDisk(staged, fix, onDisk, source => (
    comparer.lint(source, linter => linter === formatter)
  ))
  if (text === undefined) return undefined
  const isCounted = fixed.some(({ linter }) => linter === formatter)
  return {
    staged: { ...staged, text: applyFixes(staged.text, [fix]) },
    onDisk: { ...onDisk, text },
    fixed: isCounted ? fixed : [...fixed, finding],
  }
}

/** Undefined when nothing is left to fix. Formatting goes last, since other fixes ignore layout. */
export async function fixOnce(
  file: PlannedFix,
  { introduced, old }: Pick<ComparedFile, 'introduced' | 'old'>,
  comparer: ChangeComparer,
  policy: FixPolicy,
): Promise<PlannedFix | undefined> {
  const { staged } = file
  // The policy is applied twice. The first time spares the work on a rule that is always unsafe,
  // and a hazard shows only in the fix itself.
  const wanted = await addDeferredFixes(staged, selectAllowed(staged, introduced, policy), comparer)
  const allowed = selectAllowed(staged, wanted, policy)
  const touchesOldCode = createOldCodeTest(staged.text, old)
  const lintFindings = allowed.filter(each => !each.linter.isFormatter && !touchesOldCode(each))
  const linted = await applyLintFixes(file, lintFindings, comparer, policy)
  if (linted) return linted
  const layout = allowed.find(({ linter }) => linter.isFormatter)
  return layout && applyFormatting(file, layout, comparer)
}
