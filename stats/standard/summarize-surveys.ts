import { groupBy } from '../../project/group-by'
import type { SurveyEvent } from '../event'
import { type Summary, TOP_RULES } from '../summary'
import { traceDebt } from './debt'
import { rankOverrides } from './overrides'

/**
 * Takes surveys oldest first. One may be left out where its project's surveys on both sides of it
 * have its rule set.
 */
export function summarizeSurveys(
  surveys: SurveyEvent[],
): Pick<Summary, 'overriddenRules' | 'overrides' | 'debt'> {
  const byProject = groupBy(surveys, survey => survey.project)
  const overrides = rankOverrides([...byProject.values()].flatMap(own => own.slice(-1)))
  const overriddenRules = overrides
    .slice(0, TOP_RULES)
    .map(({ rule, turnedOff, changed, disabledInline }) => ({ rule, turnedOff, changed, disabledInline }))
  return { overriddenRules, overrides, debt: traceDebt(byProject) }
}
