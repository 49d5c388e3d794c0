import type { SurveyEvent } from '../event'
import { type Debt, type Summary, TOP_RULES } from '../summary'
import { rankDebt, traceDebt } from './debt'
import { rankOverrides } from './overrides'

/** Takes each project's surveys in turn, oldest first. Those that `keepRunEnds` keeps are enough. */
export function summarizeSurveys(
  byProject: Iterable<SurveyEvent[]>,
): Pick<Summary, 'overriddenRules' | 'overrides' | 'debt'> {
  const latestSurveys: SurveyEvent[] = []
  const debts = new Map<string, Map<string, Debt>>()
  for (const surveys of byProject) {
    const latest = surveys.at(-1)
    if (!latest) continue
    latestSurveys.push(latest)
    debts.set(latest.project, traceDebt(surveys))
  }
  const overrides = rankOverrides(latestSurveys)
  const overriddenRules = overrides
    .slice(0, TOP_RULES)
    .map(({ rule, turnedOff, changed, disabledInline }) => ({ rule, turnedOff, changed, disabledInline }))
  return { overriddenRules, overrides, debt: rankDebt(debts) }
}
