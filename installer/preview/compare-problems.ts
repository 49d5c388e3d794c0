import { groupBy } from '../../project/group-by'
import type { Problem } from './find-problems'

const KINDS = ['added', 'removed', 'raised', 'lowered'] as const
const SAMPLES_OF_A_KIND = 3

/** `raised` is a warning that becomes an error, and `lowered` the reverse. */
type Kind = (typeof KINDS)[number]
type Change = Problem & { change: Kind }
type Sample = Omit<Change, 'rule'>

export interface RuleChange extends Record<Kind, number> {
  rule: string
  samples: Sample[]
}

/** The code is the same on both sides, so a place identifies a problem. Its wording may change. */
function describePlace({ rule, file, line, column }: Problem): string {
  return [rule, file, line, column].join('\n')
}

function listChanges(before: readonly Problem[], after: readonly Problem[]): Change[] {
  const unpaired = groupBy(before, describePlace)
  const changes = after.flatMap((problem): Change | [] => {
    const old = unpaired.get(describePlace(problem))?.shift()
    if (!old) return { ...problem, change: 'added' }
    if (old.severity === problem.severity) return []
    return { ...problem, change: problem.severity === 'error' ? 'raised' : 'lowered' }
  })
  const removed = [...unpaired.values()].flat().map((problem): Change => ({ ...problem, change: 'removed' }))
  return [...changes, ...removed]
}

function toSample({ change, file, line, column, severity, message }: Change): Sample {
  return { change, file, line, column, severity, message }
}

/** The rules whose problems differ, those that add most first. */
export function compareProblems(before: readonly Problem[], after: readonly Problem[]): RuleChange[] {
  const rules = [...groupBy(listChanges(before, after), ({ rule }) => rule)].map(([rule, changes]) => {
    const select = (kind: Kind): Change[] => changes.filter(({ change }) => change === kind)
    return {
      rule,
      added: select('added').length,
      removed: select('removed').length,
      raised: select('raised').length,
      lowered: select('lowered').length,
      samples: KINDS.flatMap(kind => select(kind).slice(0, SAMPLES_OF_A_KIND)).map(toSample),
    }
  })
  return rules.sort((a, b) => b.added - a.added || b.removed - a.removed || (a.rule < b.rule ? -1 : 1))
}
