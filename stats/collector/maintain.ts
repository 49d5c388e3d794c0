// Merging, deleting and expiring. Each leaves the rollups as the events that remain would make them.
import type { Database } from 'node-sqlite3-wasm'
import { UserError } from '../../project/errors'
import type { CheckEvent } from '../event'
import { DAY_MS } from '../summary'
import { ALL_PROJECTS, DAY_COLUMNS, inTransaction, readRenames, rollUp } from './write-events'

const EVENTS_AT_ONCE = 1000
const TABLES_BY_DAY = ['days', 'rule_days', 'surveys']

/** Searching the text first is several times quicker than parsing each event. */
const IS_OF_PROJECT = 'instr(event, json_quote(?1)) AND event ->> \'$.project\' = ?1'
const RENAME_EVENTS = `UPDATE events SET event = json_set(event, '$.project', ?2)
  WHERE number IN (
    SELECT number FROM events WHERE number > ?3 AND ${IS_OF_PROJECT}
    ORDER BY number LIMIT ${EVENTS_AT_ONCE}
  ) RETURNING number, event`

const ON_DAY = 'project IN (SELECT name FROM projects) AND day = ?2'
const SUM_DAY_AGAIN = [
  'DELETE FROM days WHERE project = ?1 AND day = ?2',
  'DELETE FROM rule_days WHERE project = ?1 AND day = ?2',
  `INSERT INTO days SELECT ?1, day, ${DAY_COLUMNS.map(column => `total(${column})`).join(', ')}
    FROM days WHERE ${ON_DAY} GROUP BY day`,
  `INSERT INTO rule_days SELECT ?1, day, rule, total(errors), total(warnings)
    FROM rule_days WHERE ${ON_DAY} GROUP BY rule`,
]

function requireKnown(database: Database, project: string): void {
  if (readRenames(database).has(project)) return
  if (database.get('SELECT 1 FROM projects WHERE name = ?', [project])) return
  throw new UserError(`No project is named "${project}". Give its whole name, as the dashboard shows it.`)
}

/** The sums over all projects are made again, since subtracting fractions would leave a rest. */
function dropRollups(database: Database, project: string): void {
  const days = database.all('SELECT day FROM days WHERE project = ?', [project]) as { day: number }[]
  database.run('DELETE FROM projects WHERE name = ?', [project])
  for (const table of [...TABLES_BY_DAY, 'rule_sets']) {
    database.run(`DELETE FROM ${table} WHERE project = ?`, [project])
  }
  for (const { day } of days) {
    for (const sql of SUM_DAY_AGAIN) database.run(sql, [ALL_PROJECTS, day])
  }
}

function moveEvents(database: Database, from: string, to: string): number {
  let moved = 0
  let after = 0
  for (;;) {
    const rows = database.all(RENAME_EVENTS, [from, to, after]) as { number: number, event: string }[]
    if (rows.length === 0) return moved
    rollUp(database, rows.map(row => JSON.parse(row.event) as CheckEvent))
    moved += rows.length
    after = Math.max(...rows.map(row => row.number))
  }
}

/** `project` is where the events went, which is not `to` if that has itself been merged. */
export function mergeProject(
  database: Database,
  from: string,
  to: string,
): { project: string, events: number } {
  requireKnown(database, from)
  const current = readRenames(database).get(to) ?? to
  // A project may go back to an old name of its own.
  const project = current === from ? to : current
  return inTransaction(database, () => {
    const events = moveEvents(database, from, project)
    dropRollups(database, from)
    database.run('DELETE FROM renames WHERE old_name IN (?, ?)', [from, project])
    database.run('UPDATE renames SET new_name = ?2 WHERE new_name = ?1', [from, project])
    database.run('INSERT INTO renames VALUES (?, ?)', [from, project])
    return { project, events }
  })
}

/** Gives the number of events. An old name has none, so deleting it only sets it free. */
export function deleteProject(database: Database, project: string): number {
  requireKnown(database, project)
  return inTransaction(database, () => {
    dropRollups(database, project)
    database.run('DELETE FROM renames WHERE ? IN (old_name, new_name)', [project])
    return database.run(`DELETE FROM events WHERE ${IS_OF_PROJECT}`, [project]).changes
  })
}

/** Gives the number of events. The rollups say whether there are any, which spares reading them all. */
export function deleteDaysBefore(database: Database, day: number): number {
  if (!database.get('SELECT 1 FROM days WHERE project = ? AND day < ?', [ALL_PROJECTS, day])) return 0
  const time = day * DAY_MS
  return inTransaction(database, () => {
    for (const table of TABLES_BY_DAY) database.run(`DELETE FROM ${table} WHERE day < ?`, [day])
    for (const table of ['projects', 'rule_sets']) {
      database.run(`DELETE FROM ${table} WHERE time < ?`, [time])
    }
    return database.run('DELETE FROM events WHERE event ->> \'$.time\' < ?', [time]).changes
  })
}
