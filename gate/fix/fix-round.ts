// One round of fixes for one file, made in memory to its staged copy and its copy on disk alike.
import { encodeText } from '../../project/text'
import type { Verdict } from '../judge'
import type { Finding, Source } from '../lint/linter'
import type { Panel } from '../panel'
import { toolOf } from '../tools/tools'
import { applyFixes } from './differences'
import { applyEdits, type Edit, editsFor, rangeMapper, withoutOverlaps } from './edits'
import { type FixPolicy, selectAllowed } from './fix-policy'
import { oldCodeGuard } from './old-code'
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
  return [...new Set(findings.flatMap(({ ruleId, deferredFix }) => (deferredFix && ruleId ? ruleId : [])))]
}

/** Asks for the fixes that a linter works out only on request. */
async function withDeferredFixes(source: Source, findings: Finding[], panel: Panel): Promise<Finding[]> {
  const fixRules = listDeferredRules(findings)
  if (fixRules.length === 0) return findings
  const identify = ({ ruleId, line, column, message }: Finding): string => JSON.stringify([ruleId, line, column, message])
  const relinted = await panel.lint({ ...source, fixRules }, ['stylelint'])
  const fixes = new Map(relinted.map(finding => [identify(finding), finding.fix]))
  return findings.map(finding => (finding.deferredFix ? { ...finding, fix: fixes.get(identify(finding)) } : finding))
}

/**
 * Gives the twin on disk of a staged edit. The linter has to offer the same fix there, and it has to be allowed there:
 * an unstaged line may make it wrong, as a later assignment does to `const`.
 */
async function twinFinder(
  { staged, onDisk }: PlannedFix,
  findings: Finding[],
  panel: Panel,
  policy: FixPolicy,
): Promise<(edit: Edit) => Edit | undefined> {
  if (staged.text === onDisk.text) return edit => edit
  const findRangeOnDisk = rangeMapper(staged.text, onDisk.text)
  // With autocrlf every file differs in just this way, and needs no second lint.
  if (staged.text.replaceAll('\n', '\r\n') === onDisk.text) {
    return (edit) => {
      const range = findRangeOnDisk(edit)
      return range && { ...edit, start: range[0], end: range[1], text: edit.text.replace(/\r?\n/g, '\r\n') }
    }
  }
  const foundOnDisk = await panel.lint({ ...onDisk, fixRules: listDeferredRules(findings) }, ['eslint', 'stylelint'])
  const identify = ({ finding, text }: Edit, range: number[]): string => (
    JSON.stringify([finding.ruleId, range, text.replaceAll('\r', '')])
  )
  const editsOnDisk = editsFor(onDisk.text, selectAllowed(onDisk, foundOnDisk, policy))
  const offered = new Map(editsOnDisk.map(edit => [identify(edit, [edit.start, edit.end]), edit]))
  return (edit) => {
    const range = findRangeOnDisk(edit)
    return range && offered.get(identify(edit, range))
  }
}

async function applyLintFixes(
  file: PlannedFix,
  findings: Finding[],
  panel: Panel,
  policy: FixPolicy,
): Promise<PlannedFix | undefined> {
  if (!findings.some(({ fix }) => fix)) return undefined
  const findTwin = await twinFinder(file, findings, panel, policy)
  const edits = withoutOverlaps(editsFor(file.staged.text, findings).filter(findTwin))
  const twins = edits.flatMap(edit => findTwin(edit) ?? [])
  const staged = { ...file.staged, text: applyEdits(file.staged.text, edits) }
  const onDisk = { ...file.onDisk, text: applyEdits(file.onDisk.text, twins) }
  if (staged.text === file.staged.text || !survivesEncoding(staged) || !survivesEncoding(onDisk)) return undefined
  return { staged, onDisk, fixed: [...file.fixed, ...edits.map(({ finding }) => finding)] }
}

async function applyFormatting(file: PlannedFix, finding: Finding, panel: Panel): Promise<PlannedFix | undefined> {
  const { staged, onDisk, fixed } = file
  if (!finding.fix || onDisk.encoding === 'latin1') return undefined
  const text = await reformatOnDisk(staged, finding.fix, onDisk, source => panel.lint(source, ['prettier']))
  if (text === undefined) return undefined
  return {
    staged: { ...staged, text: applyFixes(staged.text, [finding.fix]) },
    onDisk: { ...onDisk, text },
    fixed: fixed.some(each => toolOf(each) === 'prettier') ? fixed : [...fixed, finding],
  }
}

/** Undefined when nothing is left to fix. Formatting goes last, since the linters' fixes pay no heed to layout. */
export async function fixOnce(
  file: PlannedFix,
  { introduced, old }: Pick<Verdict, 'introduced' | 'old'>,
  panel: Panel,
  policy: FixPolicy,
): Promise<PlannedFix | undefined> {
  const { staged } = file
  // Twice: the first spares the work on a rule that is unsafe throughout, and a hazard shows only in the fix itself.
  const wanted = await withDeferredFixes(staged, selectAllowed(staged, introduced, policy), panel)
  const allowed = selectAllowed(staged, wanted, policy)
  const layout = allowed.find(finding => toolOf(finding) === 'prettier')
  const touchesOldCode = oldCodeGuard(staged.text, old)
  const lintFindings = allowed.filter(finding => finding !== layout && !touchesOldCode(finding))
  return await applyLintFixes(file, lintFindings, panel, policy) ?? (layout && applyFormatting(file, layout, panel))
}
