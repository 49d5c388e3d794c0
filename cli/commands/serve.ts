import path from 'node:path'
import { errorMessage, UserError } from '../../project/errors'
import { plural } from '../../project/plural'
import { readRuleReasons } from '../../rules-docs/look-up'
import { startCollector } from '../../stats/collector/server'
import { runTask, type Task } from '../../stats/collector/tasks'
import { livePage } from '../../stats/dashboard/page'
import { isName } from '../../stats/parse-event'
import { declareCommand, EXIT } from '../command'
import { type Arguments, parseArguments } from '../parse-arguments'

const DEFAULTS = { port: '4318', host: '127.0.0.1', db: 'stratalint-stats.db' }

export const declaration = declareCommand({
  name: 'serve',
  operands: '[TASK]',
  description: [
    'Collects the team\'s statistics at /v1/logs, and serves their dashboard. /health tests the database.',
    'Tokens come from the environment. STRATALINT_TOKEN reads and sends, and any address but loopback '
    + 'requires it. STRATALINT_SEND_TOKEN only sends, and is the one to give to developers and CI.',
    'A task is run on the database\'s machine, with the server running or not, and takes only --db. '
    + 'No token can run one.',
  ],
  actions: {
    backup: { operands: 'COPY', does: 'Write a consistent copy, which a server can open with --db.' },
    merge: {
      operands: 'OLD NEW',
      does: 'Move a renamed project\'s events to its new name, and those that arrive later.',
    },
    delete: { operands: 'PROJECT', does: 'Delete a project and its events, for good.' },
  },
  flags: {
    port: {
      value: 'N',
      does: 'Listen on this port, or with 0 on any free one.',
      byDefault: `it is ${DEFAULTS.port}`,
    },
    host: { value: 'HOST', does: 'Listen on this address.', byDefault: `it is ${DEFAULTS.host}` },
    db: {
      value: 'FILE',
      does: 'Use this SQLite database, which the server creates if it is missing.',
      byDefault: `it is ${DEFAULTS.db}`,
    },
    'keep-days': {
      value: 'N',
      does: 'Delete events, and their sums, after N days.',
      byDefault: 'all are kept',
    },
  },
  examples: {
    'serve --keep-days 365': 'Collect on this machine, and keep a year',
    'serve backup stats-copy.db': 'Copy the database while the server runs',
    'serve merge shop storefront': 'Follow a project that was renamed',
    'serve delete prototype': 'Forget a project',
  },
})

type Flags = Arguments<typeof declaration.flags>['values']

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

function parseTask([name, first = '', second = '']: string[]): Task {
  if (name === 'backup') return { name, target: path.resolve(first) }
  if (name === 'delete') return { name, project: parseProject(first) }
  if (first === second) throw new UserError('The two names are the same. Give the old one, then the new.')
  return { name: 'merge', from: parseProject(first), to: parseProject(second) }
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
  const { values, operands } = parseArguments(declaration, args)
  const [empty] = Object.entries(values).find(([, value]) => value === '') ?? []
  if (empty) throw new UserError(`--${empty} is empty. Give it a value, or leave it out.`)
  const file = path.resolve(values.db ?? DEFAULTS.db)
  if (operands.length === 0) return serve(file, values)

  const task = parseTask(operands)
  const stray = Object.keys(values).find(flag => flag !== 'db')
  if (stray) throw new UserError(`--${stray} is for the server, not for a task. Leave it out.`)
  process.stdout.write(`${await runTask(file, task)}\n`)
  return EXIT.fine
}
