import path from 'node:path'
import { errorMessage, UserError } from '../../project/errors'
import { readRuleReasons } from '../../rules-docs/look-up'
import { startCollector } from '../../stats/collector/server'
import { livePage } from '../../stats/dashboard/page'
import { EXIT, parseArguments } from '../command'

const OPTIONS = {
  port: { type: 'string', default: '4318' },
  host: { type: 'string', default: '127.0.0.1' },
  db: { type: 'string', default: 'stratalint-stats.db' },
} as const

export const usage = `Usage: stratalint serve [options]

Collects the team's statistics at /v1/logs, and serves their dashboard.

  --port N    the port, or 0 for any free one (default ${OPTIONS.port.default})
  --host H    the address to listen on (default ${OPTIONS.host.default})
  --db FILE   the SQLite database, created if it is missing (default ${OPTIONS.db.default})

When STRATALINT_TOKEN is set, reading and writing both need it. Any address but loopback requires it.`

function readToken(): string | undefined {
  const token = process.env.STRATALINT_TOKEN?.trim()
  if (!token || /^[\x20-\x7E]+$/.test(token)) return token
  throw new UserError(
    'STRATALINT_TOKEN has a character that an HTTP header cannot carry. Use printable ASCII only.',
  )
}

export async function run(args: string[]): Promise<number> {
  const { port, host, db } = parseArguments('serve', { args, options: OPTIONS }).values
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new UserError(`--port takes a number from 0 to 65535, not "${port}".`)
  }
  if (!host || !db) {
    throw new UserError(`${host ? '--db' : '--host'} is empty. Give it a value, or leave it out.`)
  }
  const file = path.resolve(db)
  const collector = await startCollector({
    host: host.replace(/^\[(.+)\]$/, '$1'),
    port: Number(port),
    file,
    token: readToken(),
    page: livePage(readRuleReasons()),
    onFailure: error => process.stderr.write(`stratalint: a request failed: ${errorMessage(error)}\n`),
  })
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, resolve)
  })
  process.stdout.write(`${collector.url}\n`)
  process.stderr.write(
    `Serving the dashboard, and keeping the events sent to /v1/logs in ${file}. Ctrl-C stops it.\n`,
  )
  await stopped
  await collector.stop()
  return EXIT.fine
}
