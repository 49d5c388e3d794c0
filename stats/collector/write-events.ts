import type { Database, SQLiteValue } from 'node-sqlite3-wasm'
import { type CheckEvent, hasSurvey } from '../event'
import { takeReading } from '../standard/debt'
import { toDay } from '../summary'

/** The `project` of the rollups over all projects. No project has an empty name. */
export const ALL_PROJECTS = ''

const GRADES = [0, 1, 2, 3, 4]
export const DAY_COLUMNS = ['checks', 'gated', 'passed', ...GRADES.map(grade => `grade${grade}`)]
const IF_LATER = 'WHERE (excluded.time, excluded.id) > (time, id)'

function addToColumns(columns: string[]): string {
  return columns.map(column => `${column} = ${column} + excluded.${column}`).join(', ')
}

const ADD_EVENT = 'INSERT INTO events (id, event) VALUES (?, ?) ON CONFLICT DO NOTHING'
const ADD_DAY = `INSERT INTO days VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
  ON CONFLICT DO UPDATE SET ${addToColumns(DAY_COLUMNS)}`
const ADD_RULE_DAY = `INSERT INTO rule_days VALUES (?, ?, ?, ?, ?)
  ON CONFLICT DO UPDATE SET ${addToColumns(['errors', 'warnings'])}`
const SET_PROJECT = `INSERT INTO projects VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
  SET time = excluded.time, id = excluded.id, tool_version = excluded.tool_version,
    team_packages = excluded.team_packages
  ${IF_LATER}`
const ADD_RULE_SET = 'INSERT INTO rule_sets VALUES (NULL, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING'
const SET_SURVEY = `INSERT INTO surveys VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
  SET time = excluded.time, id = excluded.id, problems = excluded.problems, lines = excluded.lines
  ${IF_LATER}`

/** Sums a batch's rows by key, since a statement costs far more than an addition. */
class Sums {
  private readonly byKey = new Map<string, { key: SQLiteValue[], counts: number[] }>()

  add(key: SQLiteValue[], counts: number[]): void {
    // No name holds a control character.
    const text = key.join('\n')
    const before = this.byKey.get(text)?.counts
    const sums = counts.map((count, index) => count + (before?.[index] ?? 0))
    this.byKey.set(text, { key, counts: sums })
  }

  rows(): SQLiteValue[][] {
    return [...this.byKey.values()].map(({ key, counts }) => [...key, ...counts])
  }
}

/**
 * Says of each row whether it changed the table. A statement is not kept, as one that has failed
 * fails its next use too.
 */
function runEach(database: Database, sql: string, rows: SQLiteValue[][]): boolean[] {
  const statement = database.prepare(sql)
  try {
    return rows.map(row => statement.run(row).changes > 0)
  } finally {
    statement.finalize()
  }
}

export function addRuleSets(database: Database, events: CheckEvent[]): void {
  const rows = events.filter(hasSurvey).map((event) => {
    const { ruleSet, counts } = takeReading(event)
    return [event.project, event.time, event.id, ruleSet, JSON.stringify([...counts])]
  })
  runEach(database, ADD_RULE_SET, rows)
}

/** Adds the events to every table but `events`. */
export function rollUp(database: Database, events: CheckEvent[]): void {
  const days = new Sums()
  const ruleDays = new Sums()
  for (const event of events) {
    const weight = 1 / event.sampleRate
    const gated = event.mode === 'all' ? 0 : weight
    const passed = event.passed ? gated : 0
    const grades = GRADES.map(grade => (grade === event.grade ? weight : 0))
    const day = toDay(event.time)
    for (const project of [event.project, ALL_PROJECTS]) {
      days.add([project, day], [weight, gated, passed, ...grades])
      if (!gated) continue
      for (const [rule, { errors, warnings }] of Object.entries(event.rules)) {
        ruleDays.add([project, day, rule], [errors * weight, warnings * weight])
      }
    }
  }
  runEach(database, ADD_DAY, days.rows())
  runEach(database, ADD_RULE_DAY, ruleDays.rows())
  runEach(database, SET_PROJECT, events.map(({ project, time, id, toolVersion, teamPackages }) => (
    [project, time, id, toolVersion, teamPackages ? JSON.stringify(teamPackages) : null]
  )))
  runEach(database, SET_SURVEY, events.filter(hasSurvey).map(({ project, time, id, ...found }) => (
    [project, toDay(time), time, id, found.errors + found.warnings, found.code.lines]
  )))
  addRuleSets(database, events)
}

/** All of the work is on disk when it returns, and none of it if it throws. */
export function inTransaction<Result>(database: Database, work: () => Result): Result {
  database.exec('BEGIN')
  try {
    const result = work()
    database.exec('COMMIT')
    return result
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK')
  }
}

/** From each old name of a project to its present one. */
export function readRenames(database: Database): Map<string, string> {
  // As JSON, because the library drops a byte order mark from the start of a text.
  const rows = database.all('SELECT json_array(old_name, new_name) AS pair FROM renames')
  return new Map(rows.map(({ pair }) => JSON.parse(pair as string) as [string, string]))
}

/** Stores all of the events that are new, or none. */
export function writeEvents(database: Database, sent: readonly CheckEvent[]): void {
  const renames = readRenames(database)
  const events = sent.map(event => ({ ...event, project: renames.get(event.project) ?? event.project }))
  inTransaction(database, () => {
    const isNew = runEach(database, ADD_EVENT, events.map(event => [event.id, JSON.stringify(event)]))
    rollUp(database, events.filter((_event, index) => isNew[index]))
  })
}
