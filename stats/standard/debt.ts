// A project is compared only with itself, so one that joins brings its problems but no rise.
import { identifyRuleSet, type SurveyEvent } from '../event'
import { byName } from '../order'
import { sum } from '../sum'
import type { Debt, RuleDebt } from '../summary'

/** Under one rule set the changes add up to the last count less the first. */
function dropMiddles(surveys: SurveyEvent[]): SurveyEvent[] {
  const sets = surveys.map(identifyRuleSet)
  return surveys.filter((_, at) => sets[at - 1] !== sets[at] || sets[at + 1] !== sets[at])
}

function countByRule({ rules }: SurveyEvent): Map<string, number> {
  return new Map(Object.entries(rules).map(([rule, count]) => [rule, count.errors + count.warnings]))
}

/** Takes one project's surveys, oldest first. */
function traceProject(surveys: SurveyEvent[]): Map<string, Debt> {
  const debts = new Map<string, Debt>()
  let ruleSet: string | undefined
  for (const survey of dropMiddles(surveys)) {
    const hasSameRules = identifyRuleSet(survey) === ruleSet
    ruleSet = identifyRuleSet(survey)
    const counts = countByRule(survey)
    for (const rule of counts.keys()) {
      if (!debts.has(rule)) debts.set(rule, { problems: 0, change: null })
    }
    for (const [rule, debt] of debts) {
      const problems = counts.get(rule) ?? 0
      // Problems that all appear or all vanish as the rules change come from a rule turned on or off.
      const isComparable = hasSameRules
        ? problems + debt.problems > 0
        : problems > 0 && debt.problems > 0
      if (isComparable) debt.change = (debt.change ?? 0) + problems - debt.problems
      debt.problems = problems
    }
  }
  return debts
}

/** Takes the surveys of each project, oldest first. */
export function traceDebt(byProject: Map<string, SurveyEvent[]>): RuleDebt[] {
  const byRule = new Map<string, RuleDebt['projects']>()
  for (const [name, surveys] of byProject) {
    for (const [rule, debt] of traceProject(surveys)) {
      if (debt.problems === 0 && !debt.change) continue
      const projects = byRule.get(rule) ?? []
      projects.push({ name, ...debt })
      byRule.set(rule, projects)
    }
  }
  const rows = [...byRule].map(([rule, projects]) => {
    const isCompared = projects.some(({ change }) => change !== null)
    return {
      rule,
      problems: sum(projects, ({ problems }) => problems),
      change: isCompared ? sum(projects, ({ change }) => change ?? 0) : null,
      projects: projects.sort((one, other) => other.problems - one.problems || byName(one.name, other.name)),
    }
  })
  return rows.sort((one, other) => other.problems - one.problems || byName(one.rule, other.rule))
}
