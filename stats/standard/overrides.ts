import { groupBy } from '../../project/group-by'
import type { SurveyEvent } from '../event'
import { byName } from '../order'
import { sum } from '../sum'
import type { ProjectOverride, RuleOverrides } from '../summary'

function listOverrides({ project, revision = 1, code }: SurveyEvent): [string, ProjectOverride][] {
  const comments = new Map(Object.entries(code.disabledInline).filter(([, count]) => count > 0))
  const rules = new Set([...code.turnedOff, ...code.changed, ...comments.keys()])
  return [...rules].map(rule => [rule, {
    name: project,
    turnedOff: code.turnedOff.includes(rule),
    changed: code.changed.includes(rule),
    disabledInline: comments.get(rule) ?? 0,
    includesTeam: revision >= 2,
  }])
}

/** Takes the latest survey of each project. */
export function rankOverrides(surveys: SurveyEvent[]): RuleOverrides[] {
  const byRule = groupBy(surveys.flatMap(listOverrides), ([rule]) => rule)
  const rows = [...byRule].map(([rule, entries]) => {
    const projects = entries.map(([, project]) => project)
    return {
      rule,
      turnedOff: projects.filter(project => project.turnedOff).length,
      changed: projects.filter(project => project.changed).length,
      disabledInline: sum(projects, project => project.disabledInline),
      projects: projects.sort((one, other) => byName(one.name, other.name)),
    }
  })
  return rows.sort((one, other) => (
    (other.turnedOff + other.changed) - (one.turnedOff + one.changed)
    || other.disabledInline - one.disabledInline
    || byName(one.rule, other.rule)
  ))
}
