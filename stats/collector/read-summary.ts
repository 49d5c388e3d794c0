// A Summary from the rollups. It must equal what `summarize` makes of the same events.
import type { Database } from 'node-sqlite3-wasm'
import { groupBy } from '../../project/group-by'
import type { RuleCount, SurveyEvent } from '../event'
import { distinctEvents } from '../order'
import { summarizeSurveys } from '../standard/summarize-surveys'
import { listTeamPackageUses } from '../standard/versions'
import { sum } from '../sum'
import { keepMostBroken, markProjects } from '../summarize'
import { DAY_MS, findFirstDay, findMonday, formatDay, type Query, type Summary } from '../summary'
import { ALL_PROJECTS } from './write-events'

type Counts = Summary['totals']
type DayRow = Counts & { day: number } & Record<`grade${number}`, number>
type ProjectRow = Counts & { name: string, toolVersion: string, teamPackages: string | null, lastSeen: number }
type Select = <Row>(sql: string) => Row[]

// Every statement takes the project as ?1 and the first day as ?2.
const CHOSEN = 'project = ?1 AND day >= ?2'
const CHOSEN_PROJECTS = `(?1 = '${ALL_PROJECTS}' OR project = ?1)`

/** Names are read as JSON, because the library drops a byte order mark from the start of a text. */
const unquote = (name: string): string => JSON.parse(name) as string

function total<Row>(rows: Row[], getValue: (row: Row) => number): number {
  return Math.round(sum(rows, getValue))
}

function countGated(rows: Counts[]): Omit<Counts, 'checks'> {
  return { gated: total(rows, row => row.gated), passed: total(rows, row => row.passed) }
}

function countAll(rows: Counts[]): Counts {
  return { checks: total(rows, row => row.checks), ...countGated(rows) }
}

function readProjects(select: Select, now: number): Summary['projects'] {
  const rows = select<ProjectRow>(`
    SELECT json_quote(name) AS name, json_quote(tool_version) AS toolVersion, time AS lastSeen,
      team_packages AS teamPackages,
      total(checks) AS checks, total(gated) AS gated, total(passed) AS passed
    FROM projects LEFT JOIN days ON project = name AND day >= ?2 GROUP BY projects.name`)
  const projects = rows.map(row => ({
    ...row,
    name: unquote(row.name),
    toolVersion: unquote(row.toolVersion),
    teamPackages: row.teamPackages ? JSON.parse(row.teamPackages) as Record<string, string> : undefined,
    ...countAll([row]),
  }))
  return markProjects(projects, now)
}

function groupWeeks(days: DayRow[]): Summary['weeks'] {
  const gatedDays = days.filter(({ gated }) => gated > 0)
  const weeks = groupBy(gatedDays, row => formatDay(findMonday(row.day)))
  return [...weeks].map(([week, rows]) => ({ week, ...countGated(rows) }))
}

function readBrokenRules(select: Select): Summary['brokenRules'] {
  const rows = select<RuleCount & { rule: string }>(`
    SELECT json_quote(rule) AS rule, total(errors) AS errors, total(warnings) AS warnings
    FROM rule_days WHERE ${CHOSEN} GROUP BY rule_days.rule`)
  return keepMostBroken(rows.map(row => ({ ...row, rule: unquote(row.rule) })))
}

/** Only each project's first and last survey, and those on either side of a change of rule set. */
function readSurveys(select: Select): SurveyEvent[] {
  const rows = select<{ event: string }>(`
    SELECT event FROM (
      SELECT id, rule_set, lag(rule_set) OVER own AS earlier, lead(rule_set) OVER own AS later
      FROM rule_sets WHERE ${CHOSEN_PROJECTS} AND time >= ?2 * ${DAY_MS}
      WINDOW own AS (PARTITION BY project ORDER BY time, id)
    ) CROSS JOIN events USING (id) WHERE earlier IS NOT rule_set OR later IS NOT rule_set`)
  return distinctEvents(rows.map(({ event }) => JSON.parse(event) as SurveyEvent))
}

/** A running sum of what each survey changed since its project's one before. */
function readDensity(select: Select): Summary['density'] {
  const rows = select<{ day: number, problems: number, lines: number }>(`
    SELECT day, sum(total(problems)) OVER byDay AS problems, sum(total(lines)) OVER byDay AS lines
    FROM (
      SELECT day,
        problems - lag(problems, 1, 0) OVER own AS problems,
        lines - lag(lines, 1, 0) OVER own AS lines
      FROM surveys WHERE ${CHOSEN_PROJECTS} AND day >= ?2
      WINDOW own AS (PARTITION BY project ORDER BY day)
    ) GROUP BY day WINDOW byDay AS (ORDER BY day) ORDER BY day`)
  return rows.map(row => ({ ...row, day: formatDay(row.day) }))
}

export function readSummary(database: Database, query: Query): Summary {
  const parameters = [query.project ?? ALL_PROJECTS, findFirstDay(query)]
  const select: Select = <Row>(sql: string) => database.all(sql, parameters) as Row[]
  const days = select<DayRow>(`SELECT * FROM days WHERE ${CHOSEN} ORDER BY day`)
  const projects = readProjects(select, query.now)
  return {
    version: 1,
    query,
    projects,
    teamPackages: listTeamPackageUses(projects),
    totals: countAll(days),
    days: days.map(({ day, checks }) => ({ day: formatDay(day), checks: Math.round(checks) })),
    weeks: groupWeeks(days),
    grades: [0, 1, 2, 3, 4].map(grade => total(days, row => row[`grade${grade}`] ?? 0)),
    brokenRules: readBrokenRules(select),
    ...summarizeSurveys(readSurveys(select)),
    density: readDensity(select),
  }
}
