import type { SurveyEvent } from '../event'
import { type Debt, type Summary, TOP_RULES } from '../summary'
import { rankDebt, type Reading, traceDebt } from './debt'
import { rankOverrides } from './overrides'

export interface ProjectSurveys {
  latest: SurveyEvent | undefined
  /** Oldest first. Those that `keepRunEnds` keeps are enough. */
  readings: Reading[]
}

export function summarizeSurveys(
  byProject: Iterable<ProjectSurveys>,
): Pick<Summary, 'overriddenRules' | 'overrides' | 'debt'> {
  const latestSurveys: SurveyEvent[] = []
  const debts = new Map<string, Map<string, Debt>>()
  for (const { latest, readings } of byProject) {
    if (!latest) continue
    latestSurveys.push(latest)
    debts.set(latest.project, traceDebt(readings))
  }
  const overrides = rankOverrides(latestSurveys)
  const overriddenRules = overrides
    .slice(0, TOP_RULES)
    .map(({ rule, turnedOff, changed, disabledInline }) => ({ rule, turnedOff, changed, disabledInline }))
  return { overriddenRules, overrides, debt: rankDebt(debts) }
}
