import type { Proof, RuleChange } from '../../installer/upgrade/proof/compare-configs'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { alignColumns, formatSection } from './layout'

const KINDS = ['added', 'renamed', 'changed', 'removed'] as const

/**
 * A rule that is new, or has only a new name, and finds nothing today is counted and
 * not listed.
 */
function isWorthListing({ change, findings }: RuleChange): boolean {
  return findings > 0 || change === 'changed' || change === 'removed'
}

function formatRow({ rule, change, to, reason, findings }: RuleChange, paint: Paint): string[] {
  return [
    change,
    to ? `${rule} -> ${to.join(', ')}` : rule,
    change === 'removed' ? '' : plural(findings, 'finding'),
    paint('dim', reason ?? ''),
  ]
}

function describeMethod(filesCompared: number): string {
  if (filesCompared > 0) {
    return `Compared the config of ${plural(filesCompared, 'file')}, before and after.`
  }
  return 'The old config could not be run, so this goes by the rules written in it, '
    + 'without those of its presets.'
}

export function describeProof(
  { filesCompared, kept, rules, uncovered }: Proof,
  paint: Paint,
): string {
  if (rules.length === 0 && uncovered.length === 0) return ''
  const groups = KINDS.map(kind => ({ kind, members: rules.filter(({ change }) => change === kind) }))
  const counts = groups.map(({ kind, members }) => `${members.length} ${kind}`)
  const listed = groups.flatMap(({ members }) => members).filter(isWorthListing)
  const lines = [
    describeMethod(filesCompared),
    `${kept} kept, ${counts.join(', ')}.`,
    ...alignColumns(listed.map(rule => formatRow(rule, paint))),
  ]
  if (listed.length < rules.length) {
    const others = plural(rules.length - listed.length, 'added or renamed rule')
    lines.push(`The other ${others} found nothing; --json lists them.`)
  }
  if (uncovered.length > 0) lines.push(`No longer linted: ${uncovered.join(', ')}.`)
  return formatSection('Rules', lines, paint)
}
