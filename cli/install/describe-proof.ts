import type { Proof, RuleChange } from '../../installer/upgrade/proof/compare-configs'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { columns, section } from './describe-plan'

function rowOf({ rule, change, to, reason, findings }: RuleChange, paint: Paint): string[] {
  return [change, to ? `${rule} -> ${to.join(', ')}` : rule, change === 'removed' ? '' : plural(findings, 'finding'), paint('dim', reason ?? '')]
}

/** Rules that are new, or have only a new name, and find nothing today are counted and not listed. */
export function describeProof({ filesCompared, kept, rules, uncovered }: Proof, paint: Paint): string {
  if (rules.length + uncovered.length === 0) return ''
  const withChange = (change: RuleChange['change']): RuleChange[] => rules.filter(rule => rule.change === change)
  const kinds = ['added', 'renamed', 'changed', 'removed'] as const
  const listed = kinds.flatMap(withChange).filter(({ change, findings }) => findings > 0 || change === 'changed' || change === 'removed')
  const quiet = rules.length - listed.length
  return section('Rules', [
    filesCompared > 0
      ? `Compared the config of ${plural(filesCompared, 'file')}, before and after.`
      : 'The old config could not be run, so this goes by the rules written in it, without those of its presets.',
    `${[`${kept} kept`, ...kinds.map(kind => `${withChange(kind).length} ${kind}`)].join(', ')}.`,
    ...columns(listed.map(rule => rowOf(rule, paint))),
    ...quiet > 0 ? [`The other ${plural(quiet, 'added or renamed rule')} found nothing; --json lists them.`] : [],
    ...uncovered.length > 0 ? [`No longer linted: ${uncovered.join(', ')}.`] : [],
  ], paint)
}
