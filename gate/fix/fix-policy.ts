import { FILE_HAZARDS, findFixMark } from '../../configs/fix-marks'
import type { Settings } from '../../project/settings'
import type { Finding, Source } from '../linters/linter'
import { createRangeLocator } from './ranges'

/** Which fixes a check may apply. */
export interface FixPolicy {
  includesUnsafe: boolean
  overrides: Settings['fixes']
  /** Only the problems of these rules are fixed. */
  rules?: string[]
}

type Text = Pick<Source, 'path' | 'text'>

export function offersFix({ fix, deferredFix }: Finding): boolean {
  return fix !== undefined || deferredFix === 'offered'
}

/**
 * Those of `findings` whose fix may change what the program does, by the user's word or else by the
 * rule's mark.
 */
export function findUnsafeFixes(
  { path, text }: Text,
  findings: Finding[],
  overrides: Settings['fixes'],
): Finding[] {
  const locate = createRangeLocator(text)
  return findings.filter((finding) => {
    const { ruleId, fix, message, messageId } = finding
    if (overrides === false) return true
    if (ruleId === null) return false
    if (overrides && Object.hasOwn(overrides, ruleId)) return !overrides[ruleId]
    const mark = findFixMark(ruleId)
    // A rule that is not in the layers is the user's own choice.
    if (!mark) return false
    if (!mark.safe) return true
    if (!fix) return false
    const site = { path, text, reported: locate(finding), fix, message, messageId }
    return [...mark.hazards, ...FILE_HAZARDS].some(hazard => hazard.appliesTo(site))
  })
}

/** Those of `findings` that `policy` lets the check fix. */
export function selectAllowed(source: Text, findings: Finding[], policy: FixPolicy): Finding[] {
  const wanted = findings.filter(({ ruleId }) => policy.rules?.includes(ruleId ?? '') ?? true)
  if (policy.includesUnsafe) return wanted
  const unsafe = new Set(findUnsafeFixes(source, wanted, policy.overrides))
  return wanted.filter(finding => !unsafe.has(finding))
}

/** Those of `findings` that may have a fix, and that `policy` lets the check fix. */
export function selectFixable(source: Text, findings: Finding[], policy: FixPolicy): Finding[] {
  return selectAllowed(source, findings.filter(({ fix, deferredFix }) => fix ?? deferredFix), policy)
}
