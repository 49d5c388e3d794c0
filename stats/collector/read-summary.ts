// A Summary from the rollups. It must equal what `summarize` makes of the same events.
import type { Database } from 'node-sqlite3-wasm'
import { groupBy } from '../../project/group-by'
import type { RuleCount, SurveyEvent } from '../event'
import { byName } from '../order'
import { keepRunEnds } from '../standard/debt'
import { type ProjectSurveys, summarizeSurveys } from '../standard/summarize-surveys'
import { listTeamPackageUses } from '../standard/versions'
import { sum } from '../sum'
import { keepMostBroken, markProjects } from '../summarize'
import { DAY_MS, findFirstDay, findMonday, formatDay, type Query, type Summary } from '../summary'
import { ALL_PROJECTS } from './write-events'

type Counts = Summary['totals']
type DayRow = Counts & { day: number } & Record<`grade${number}`, number>
type ProjectRow = Counts & { name: string, toolVersion: string, teamPackages: string | null, lastSeen: number }
type Select = <Row>(sql: string) => Row[]

// A statement for `select` takes the project as ?1 and the first day as ?2.
const CHOSEN = 'project = ?1 AND day >= ?2'

const COUNTS_BY_NUMBER = `SELECT counts
  FROM json_each(?) AS wanted CROSS JOIN rule_sets ON number = wanted.value ORDER BY wanted.key`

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

function readBrokenRules(select: Select, { project, period }: Query): Summary['brokenRules'] {
  // Sorting years of rows by rule takes longer than reading the index, which SQLite does not see.
  const source = project === undefined && period === 'all'
    ? `rule_days INDEXED BY totals_by_rule WHERE project = '${ALL_PROJECTS}' AND`
    : 'rule_days WHERE'
  const rows = select<RuleCount & { rule: string }>(`
    SELECT json_quote(rule) AS rule, total(errors) AS errors, total(warnings) AS warnings
    FROM ${source} ${CHOSEN} GROUP BY rule_days.rule`)
  return keepMostBroken(rows.map(row => ({ ...row, rule: unquote(row.rule) })))
}

/** A list of rows for each project, in no order. SQLite's window functions take ten times as long. */
function selectByProject<Row>(select: Select, columns: string, source: string): Row[][] {
  const lists = select<{ list: string }>(`
    SELECT json_group_array(json_array(${columns})) AS list
    FROM ${source} AND (?1 = '${ALL_PROJECTS}' OR project = ?1) GROUP BY project`)
  return lists.map(({ list }) => JSON.parse(list) as Row[])
}

/** One project at a time, and only the surveys that its figures depend on. */
function* readSurveys(database: Database, select: Select): Generator<ProjectSurveys> {
  type Row = [time: number, id: string, ruleSet: string, number: number]
  const source = `rule_sets WHERE time >= ?2 * ${DAY_MS}`
  for (const rows of selectByProject<Row>(select, 'time, id, rule_set, number', source)) {
    rows.sort(([time, id], [otherTime, otherId]) => time - otherTime || byName(id, otherId))
    const ends = keepRunEnds(rows, ([, , ruleSet]) => ruleSet)
    const found = database.all(COUNTS_BY_NUMBER, [JSON.stringify(ends.map(([, , , number]) => number))])
    const readings = ends.map(([, , ruleSet], index) => (
      { ruleSet, counts: new Map(JSON.parse(found[index]?.counts as string) as [string, number][]) }
    ))
    const [, latestId = ''] = rows.at(-1) ?? []
    const stored = database.get('SELECT event FROM events WHERE id = ?', [latestId])
    yield { latest: JSON.parse(stored?.event as string) as SurveyEvent, readings }
  }
}

/** A running sum of what each survey changed since its project's one before. */
function readDensity(select: Select): Summary['density'] {
  type Row = [day: number, problems: number, lines: number]
  const changes = new Map<number, { problems: number, lines: number }>()
  for (const rows of selectByProject<Row>(select, 'day, problems, lines', 'surveys WHERE day >= ?2')) {
    let before = { problems: 0, lines: 0 }
    for (const [day, problems, lines] of rows.sort(([one], [other]) => one - other)) {
      const change = changes.get(day) ?? { problems: 0, lines: 0 }
      change.problems += problems - before.problems
      change.lines += lines - before.lines
      changes.set(day, change)
      before = { problems, lines }
    }
  }
  let problems = 0
  let lines = 0
  return [...changes].sort(([one], [other]) => one - other).map(([day, change]) => {
    problems += change.problems
    lines += change.lines
    return { day: formatDay(day), problems, lines }
  })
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
    brokenRules: readBrokenRules(select, query),
    ...summarizeSurveys(readSurveys(database, select)),
    density: readDensity(select),
  }
}
