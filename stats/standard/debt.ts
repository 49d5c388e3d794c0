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

/** What the debt needs of a survey. */
export interface Reading {
  ruleSet: string
  /** The problems of each rule that has any. */
  counts: Map<string, number>
}

export function takeReading(survey: SurveyEvent): Reading {
  const counts = new Map<string, number>()
  for (const [rule, { errors, warnings }] of Object.entries(survey.rules)) {
    if (errors + warnings > 0) counts.set(rule, errors + warnings)
  }
  return { ruleSet: identifyRuleSet(survey), counts }
}

/** Takes one project's readings, oldest first. Leaves out a rule with no problems and no change. */
export function traceDebt(readings: Reading[]): Map<string, Debt> {
  const changes = new Map<string, number>()
  const addChange = (rule: string, change: number): void => {
    changes.set(rule, (changes.get(rule) ?? 0) + change)
  }
  let before = new Map<string, number>()
  let ruleSetBefore: string | undefined
  for (const { ruleSet, counts } of keepRunEnds(readings, reading => reading.ruleSet)) {
    // Problems that all appear or all vanish as the rules change come from a rule turned on or off.
    const hasSameRules = ruleSet === ruleSetBefore
    for (const [rule, count] of counts) {
      if (hasSameRules || before.has(rule)) addChange(rule, count)
    }
    for (const [rule, count] of before) {
      if (hasSameRules || counts.has(rule)) addChange(rule, -count)
    }
    before = counts
    ruleSetBefore = ruleSet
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
