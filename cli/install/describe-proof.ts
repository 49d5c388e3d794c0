import type { PackagePlan } from '../../installer/plan/plan'
import { type Proof, REASONS, type RuleChange } from '../../installer/upgrade/proof/compare-configs'
import { groupBy } from '../../project/group-by'
import { listSome } from '../../project/list-some'
import { OWN_NAME } from '../../project/own-package'
import type { Row } from './layout'

const KINDS = ['added', 'renamed', 'changed', 'removed'] as const
const CAUSES_AT_MOST = 3
const NAMED_AT_MOST = 5
const NO_BASELINE = 'The old config could not be run, so this leaves out the rules of its presets.'

/** To the comparison, the layers are one more preset. Only the plan knows which of them has changed. */
function nameCulprit({ adoption, versions }: PackagePlan): string {
  const hasOtherMoves = versions.some(({ name, action }) => (
    name !== OWN_NAME && (action === 'move' || action === 'remove')
  ))
  if (!hasOtherMoves) return 'the layers'
  return adoption === 'later' ? 'the layers or an updated package' : 'an updated package'
}

function describeCause({ change, reason }: RuleChange, part: PackagePlan): string {
  if (reason === REASONS.ourOptions) return 'now with the layers\' options'
  if (reason === REASONS.preset) return `${change} by ${nameCulprit(part)}`
  return reason ? `${change} (${reason})` : change
}

/** The rules that the user set come first, and are all named. */
function listNames(rules: readonly RuleChange[]): string {
  const own = rules.filter(rule => rule.own)
  return listSome([...own, ...rules].map(({ rule }) => rule), Math.max(NAMED_AT_MOST, own.length))
}

/** A rule that is new, or has only a new name, is counted and not named. */
export function summarizeProof({ filesCompared, kept, rules, uncovered }: Proof, part: PackagePlan): Row {
  if (rules.length === 0 && uncovered.length === 0) return ['Rules', []]
  const counts = KINDS.flatMap((kind) => {
    const { length } = rules.filter(({ change }) => change === kind)
    return length > 0 ? `${length} ${kind}` : []
  })
  const altered = rules.filter(({ change }) => change === 'changed' || change === 'removed')
  const byCause = groupBy(altered, rule => describeCause(rule, part))
  const groups = byCause.size <= CAUSES_AT_MOST ? byCause : groupBy(altered, ({ change }) => change)
  return ['Rules', [
    `${part.dir === '.' ? '' : `${part.dir}: `}${[`${kept} kept`, ...counts].join(', ')}`,
    ...[...groups].map(([cause, members]) => `${cause}: ${listNames(members)}`),
    uncovered.length > 0 ? `no longer linted: ${listSome(uncovered)}` : '',
    filesCompared === 0 ? NO_BASELINE : '',
  ]]
}
