import path from 'node:path'
import { errorMessage, UserError } from '../../project/errors'
import { plural } from '../../project/plural'
import { readRuleReasons } from '../../rules-docs/look-up'
import { startCollector } from '../../stats/collector/server'
import { runTask, type Task } from '../../stats/collector/tasks'
import { livePage } from '../../stats/dashboard/page'
import { isName } from '../../stats/parse-event'
import { EXIT, parseArguments } from '../command'

const DEFAULTS = { port: '4318', host: '127.0.0.1', db: 'stratalint-stats.db' }
const OPTIONS = {
  port: { type: 'string' },
  host: { type: 'string' },
  db: { type: 'string' },
  'keep-days': { type: 'string' },
} as const

type Flags = Partial<Record<keyof typeof OPTIONS, string>>

export const usage = `Usage: stratalint serve [options]
       stratalint serve TASK [--db FILE]

Collects the team's statistics at /v1/logs, and serves their dashboard. /health tests the database.

  --port N         the port, or 0 for any free one (default ${DEFAULTS.port})
  --host H         the address to listen on (default ${DEFAULTS.host})
  --db FILE        the SQLite database, created if it is missing (default ${DEFAULTS.db})
  --keep-days N    delete events, and their sums, after N days (by default all are kept)

Tokens come from the environment. Any address but loopback requires the first.

  STRATALINT_TOKEN       reads and sends
  STRATALINT_SEND_TOKEN  only sends: the one to give to developers and CI

A task is run on the database's machine, with the server running or not. No token can run one.

  backup COPY      write a consistent copy, which "serve --db COPY" opens
  merge OLD NEW    move a renamed project's events to its new name, and those that arrive later
  delete PROJECT   delete a project and its events, for good`

function readToken(variable: string): string | undefined {
  const token = process.env[variable]?.trim()
  if (!token || /^[\x20-\x7E]+$/.test(token)) return token
  const cause = `${variable} has a character that an HTTP header cannot carry.`
  throw new UserError(`${cause} Use printable ASCII only.`)
}

function parseNumber(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new UserError(`--${flag} takes a number from ${least} to ${most}, not "${text}".`)
}

function parseProject(name: string): string {
  if (isName(name)) return name
  throw new UserError('A project\'s name has 1 to 300 characters, and no control character.')
}

function parseTask([name, ...operands]: string[]): Task {
  const [first = '', second = ''] = operands
  if (name === 'backup' && operands.length === 1) return { name, target: path.resolve(first) }
  if (name === 'delete' && operands.length === 1) return { name, project: parseProject(first) }
  if (name !== 'merge' || operands.length !== 2) {
    throw new UserError('The tasks are "backup COPY", "merge OLD NEW" and "delete PROJECT".')
  }
  if (first === second) throw new UserError('The two names are the same. Give the old one, then the new.')
  return { name, from: parseProject(first), to: parseProject(second) }
}

async function serve(file: string, flags: Flags): Promise<number> {
  const { port = DEFAULTS.port, host = DEFAULTS.host, 'keep-days': days } = flags
  const log = (line: string): unknown => process.stderr.write(`${line}\n`)
  const collector = await startCollector({
    host: host.replace(/^\[(.+)\]$/, '$1'),
    port: parseNumber('port', port, 0, 65535),
    file,
    keepDays: days === undefined ? undefined : parseNumber('keep-days', days, 1, 36500),
    token: readToken('STRATALINT_TOKEN'),
    sendToken: readToken('STRATALINT_SEND_TOKEN'),
    page: livePage(readRuleReasons()),
    onFailure: error => log(`stratalint: the collector failed: ${errorMessage(error)}`),
    onExpired: (events) => {
      log(`Deleted ${plural(events, 'event')} older than ${plural(Number(days), 'day')}.`)
    },
  })
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, resolve)
  })
  process.stdout.write(`${collector.url}\n`)
  log(`Serving the dashboard, and keeping the events sent to /v1/logs in ${file}. Ctrl-C stops it.`)
  await stopped
  await collector.stop()
  return EXIT.fine
}

export async function run(args: string[]): Promise<number> {
  const config = { args, options: OPTIONS, allowPositionals: true }
  const { values, positionals } = parseArguments('serve', config)
  const [empty] = Object.entries(values).find(([, value]) => value === '') ?? []
  if (empty) throw new UserError(`--${empty} is empty. Give it a value, or leave it out.`)
  const file = path.resolve(values.db ?? DEFAULTS.db)
  if (positionals.length === 0) return serve(file, values)

  const task = parseTask(positionals)
  const stray = Object.keys(values).find(flag => flag !== 'db')
  if (stray) throw new UserError(`--${stray} is for the server, not for a task. Leave it out.`)
  process.stdout.write(`${await runTask(file, task)}\n`)
  return EXIT.fine
}
