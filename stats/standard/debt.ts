// A project is compared only with itself, so one that joins brings its problems but no rise.
import { identifyRuleSet, type SurveyEvent } from '../event'
import { byName } from '../order'
import { sum } from '../sum'
import type { Debt, RuleDebt } from '../summary'

/**
 * Keeps the first and last of each run of surveys with one rule set. The changes between them add
 * up to the last count less the first.
 */
export function keepRunEnds<Item>(surveys: Item[], getRuleSet: (survey: Item) => string): Item[] {
  const sets = surveys.map(getRuleSet)
  return surveys.filter((_, at) => sets[at - 1] !== sets[at] || sets[at + 1] !== sets[at])
}

function countByRule({ rules }: SurveyEvent): Map<string, number> {
  const counts = new Map<string, number>()
  for (const [rule, { errors, warnings }] of Object.entries(rules)) {
    if (errors + warnings > 0) counts.set(rule, errors + warnings)
  }
  return counts
}

/** Takes one project's surveys, oldest first. Leaves out a rule with no problems and no change. */
export function traceDebt(surveys: SurveyEvent[]): Map<string, Debt> {
  const changes = new Map<string, number>()
  const addChange = (rule: string, change: number): void => {
    changes.set(rule, (changes.get(rule) ?? 0) + change)
  }
  let before = new Map<string, number>()
  let ruleSet: string | undefined
  for (const survey of keepRunEnds(surveys, identifyRuleSet)) {
    const counts = countByRule(survey)
    // Problems that all appear or all vanish as the rules change come from a rule turned on or off.
    const hasSameRules = identifyRuleSet(survey) === ruleSet
    for (const [rule, count] of counts) {
      if (hasSameRules || before.has(rule)) addChange(rule, count)
    }
    for (const [rule, count] of before) {
      if (hasSameRules || counts.has(rule)) addChange(rule, -count)
    }
    before = counts
    ruleSet = identifyRuleSet(survey)
  }

  const debts = new Map<string, Debt>()
  for (const [rule, change] of changes) {
    if (change !== 0) debts.set(rule, { problems: 0, change })
  }
  for (const [rule, problems] of before) debts.set(rule, { problems, change: changes.get(rule) ?? null })
  return debts
}

/** Takes the debts of each project, by its name. */
export function rankDebt(byProject: Map<string, Map<string, Debt>>): RuleDebt[] {
  const byRule = new Map<string, RuleDebt['projects']>()
  for (const [name, debts] of byProject) {
    for (const [rule, { problems, change }] of debts) {
      const projects = byRule.get(rule) ?? []
      projects.push({ name, problems, change })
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
