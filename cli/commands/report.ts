import fs from 'node:fs'
import path from 'node:path'
import { errorMessage, UserError } from '../../project/errors'
import { findRepository, type Repository } from '../../project/git'
import { readRuleReasons } from '../../rules-docs/look-up'
import { reportPage } from '../../stats/dashboard/page'
import { savedReport } from '../../stats/dashboard/saved-report'
import { skippedNote } from '../../stats/dashboard/wording'
import { readLocalEvents } from '../../stats/recording/local-log'
import { summarize } from '../../stats/summarize'
import { PERIODS, type Summary } from '../../stats/summary'
import { painterFor } from '../colors'
import { EXIT, parseArguments } from '../command'
import { describeSummary, visible } from '../report/terminal'

export const usage = `Usage: stratalint report [options] [DIR...]

Sums up the checks recorded in this repository, or in each DIR, and writes the dashboard as one HTML file.

  --out FILE      where to write it; by default in the first repository's git folder
  --json          print the summary as JSON, and write a file only with --out
  --period DAYS   ${PERIODS.join(', ')}; by default 30
  --project NAME  sum up one project. The file opens on it, and holds the others too`

const OPTIONS = {
  out: { type: 'string' },
  json: { type: 'boolean' },
  period: { type: 'string', default: '30' },
  project: { type: 'string' },
} as const
const MOST_NAMES = 10

function requireRepository(dir: string): Repository {
  const folder = path.resolve(dir)
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) throw new UserError(`${visible(folder)} is not a folder. Check the path.`)
  const repository = findRepository(folder)
  if (repository) return repository
  throw new UserError(`${visible(folder)} is not in a git repository. Name the repositories to sum up, as in "stratalint report web api".`)
}

function readLog(repository: Repository): ReturnType<typeof readLocalEvents> {
  try {
    return readLocalEvents(repository)
  } catch (error) {
    throw new UserError(`Could not read the statistics of ${visible(repository.root)}: ${visible(errorMessage(error))}. Mend that, or leave the folder out.`)
  }
}

function requireProject({ query: { project }, projects }: Summary): void {
  if (project === undefined || projects.some(({ name }) => name === project)) return
  const names = projects.slice(0, MOST_NAMES).map(({ name }) => name).join(', ') + (projects.length > MOST_NAMES ? ' and more' : '')
  throw new UserError(visible(`No check is recorded for the project "${project}". ${names ? `The projects are ${names}.` : 'Leave out --project.'}`))
}

function write(file: string, html: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, html)
  } catch (error) {
    throw new UserError(`Could not write the report: ${visible(errorMessage(error))}. Name another file with --out.`)
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals: [dir = '.', ...moreDirs] } = parseArguments('report', { args, allowPositionals: true, options: OPTIONS })
  const period = PERIODS.find(known => known === values.period)
  if (!period) throw new UserError(`"${visible(values.period)}" is not a period. Give --period one of ${PERIODS.join(', ')}.`)

  const first = requireRepository(dir)
  // The worktrees of a repository share one log.
  const repositories = new Map([first, ...moreDirs.map(requireRepository)].map(found => [fs.realpathSync.native(found.commonDir), found]))
  const logs = [...repositories.values()].map(readLog)
  const events = logs.flatMap(log => log.events)
  const skipped = logs.reduce((sum, log) => sum + log.skipped, 0)
  const summary = summarize(events, { project: values.project, period, now: Date.now() })
  requireProject(summary)

  const notes = skipped > 0 ? [skippedNote(skipped)] : []
  if (!values.json || values.out !== undefined) {
    const file = path.resolve(values.out ?? path.join(first.commonDir, 'stratalint-report.html'))
    write(file, reportPage(savedReport(events, summary.query, skipped), readRuleReasons()))
    notes.push(`Wrote the dashboard to ${visible(file)}`)
  }
  if (values.json) {
    process.stdout.write(`${JSON.stringify({ ...summary, skipped }, null, 2)}\n`)
    for (const note of notes) process.stderr.write(`${note}\n`)
  } else {
    process.stdout.write(`${describeSummary(summary, painterFor(process.stdout))}\n\n${notes.join('\n')}\n`)
  }
  return EXIT.fine
}
