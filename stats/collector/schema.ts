// `events` and `renames` are the record; the other tables can be rebuilt from `events`. Their counts
// are scaled by the sample rate, unrounded.
import type { Database } from 'node-sqlite3-wasm'
import type { CheckEvent } from '../event'
import { addRuleSets, ALL_PROJECTS } from './write-events'

/** "SLNT". */
export const APPLICATION_ID = 0x534C4E54
const EVENTS_AT_ONCE = 1000

const FORMAT_1 = `
  CREATE TABLE events (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, event TEXT NOT NULL) STRICT;
  CREATE TABLE projects (name TEXT PRIMARY KEY, time INTEGER, id TEXT, tool_version TEXT) STRICT, WITHOUT ROWID;
  CREATE TABLE days (
    project TEXT, day INTEGER, checks REAL, gated REAL, passed REAL,
    grade0 REAL, grade1 REAL, grade2 REAL, grade3 REAL, grade4 REAL, PRIMARY KEY (project, day)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE rule_days (
    project TEXT, day INTEGER, rule TEXT, errors REAL, warnings REAL, PRIMARY KEY (project, day, rule)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE surveys (
    project TEXT, day INTEGER, time INTEGER, id TEXT, problems INTEGER, lines INTEGER, PRIMARY KEY (project, day)
  ) STRICT, WITHOUT ROWID;
  PRAGMA application_id = ${APPLICATION_ID};
`

// `rule_sets` has a row for every survey, where `surveys` has the last of each day. Its `counts`
// repeat the event's, in a form that is several times quicker to read.
const FORMAT_2 = `
  ALTER TABLE projects ADD COLUMN team_packages TEXT;
  CREATE TABLE rule_sets (
    number INTEGER PRIMARY KEY, project TEXT, time INTEGER, id TEXT, rule_set TEXT, counts TEXT,
    UNIQUE (project, time, id, rule_set)
  ) STRICT;
  CREATE TABLE renames (old_name TEXT PRIMARY KEY, new_name TEXT NOT NULL) STRICT, WITHOUT ROWID;
  CREATE INDEX totals_by_rule ON rule_days (rule, day, errors, warnings) WHERE project = '${ALL_PROJECTS}';
`

function migrateToFormat2(database: Database): void {
  database.exec(FORMAT_2)
  // Searching the text is several times quicker than parsing each event.
  const nextSurveys = `SELECT number, event FROM events
    WHERE number > ? AND instr(event, '"mode":"all"') ORDER BY number LIMIT ${EVENTS_AT_ONCE}`
  let after: number | undefined = 0
  while (after !== undefined) {
    const rows = database.all(nextSurveys, [after]) as { number: number, event: string }[]
    addRuleSets(database, rows.map(row => JSON.parse(row.event) as CheckEvent))
    after = rows.at(-1)?.number
  }
}

/** Each makes the next format from the one before. A new file goes through them all. */
const MIGRATIONS: ((database: Database) => void)[] = [
  database => database.exec(FORMAT_1),
  migrateToFormat2,
]

export const FORMAT_VERSION = MIGRATIONS.length

/** One transaction, so a server that is killed midway leaves the file in its old format. */
export function migrate(database: Database, version: number): void {
  if (version === FORMAT_VERSION) return
  database.exec('BEGIN')
  for (const step of MIGRATIONS.slice(version)) step(database)
  database.exec(`PRAGMA user_version = ${FORMAT_VERSION}; COMMIT; PRAGMA wal_checkpoint;`)
}
