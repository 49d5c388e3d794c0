import fs from 'node:fs'
import path from 'node:path'
import { isFolder } from '../../project/disk'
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
import { declareCommand, EXIT } from '../command'
import { suggestCommandsFor } from '../launcher'
import { describeSummary, visible } from '../report/terminal'
import { print, printAside, printJson } from '../output'
import { parseArguments } from '../parse-arguments'

const DEFAULT_PERIOD = '30'

export const declaration = declareCommand({
  name: 'report',
  operands: '[DIR...]',
  description: [
    'Sums up the checks recorded in this repository, or in each DIR, and writes the dashboard as one '
    + 'HTML file.',
  ],
  flags: {
    out: {
      value: 'FILE',
      does: 'Write the dashboard to this file.',
      byDefault: 'it is stratalint-report.html in the first repository\'s git folder',
    },
    json: { does: 'Print the summary as JSON, and write a file only with --out.' },
    period: {
      value: 'DAYS',
      choices: PERIODS,
      noun: 'period',
      does: 'Sum up this many days, ending with today.',
      byDefault: `it is ${DEFAULT_PERIOD}`,
    },
    project: {
      value: 'NAME',
      does: 'Sum up one project. The dashboard opens on it, and holds the others too.',
      byDefault: 'all are summed up',
    },
  },
  examples: {
    report: 'Sum up this repository',
    'report --period 90 --out report.html web api': 'Sum up a quarter in two repositories',
  },
})

const MOST_NAMES = 10

function requireRepository(dir: string): Repository {
  const folder = path.resolve(dir)
  if (!isFolder(folder)) throw new UserError(`${visible(folder)} is not a folder. Check the path.`)
  const repository = findRepository(folder)
  if (repository) return repository
  const wayOut = 'Name the repositories to sum up, as in "stratalint report web api".'
  throw new UserError(`${visible(folder)} is not in a git repository. ${wayOut}`)
}

/** The worktrees of a repository share one log. */
function dropRepeats(repositories: Repository[]): Repository[] {
  const byLog = new Map(repositories.map(each => [fs.realpathSync.native(each.commonDir), each]))
  return [...byLog.values()]
}

function readLog(repository: Repository): ReturnType<typeof readLocalEvents> {
  try {
    return readLocalEvents(repository)
  } catch (error) {
    const cause = `Could not read the statistics of ${repository.root}: ${errorMessage(error)}`
    throw new UserError(`${visible(cause)}. Fix that, or leave the folder out.`)
  }
}

function requireProject({ query: { project }, projects }: Summary): void {
  if (project === undefined || projects.some(({ name }) => name === project)) return
  const names = projects.slice(0, MOST_NAMES).map(({ name }) => name).join(', ')
  const more = projects.length > MOST_NAMES ? ' and more' : ''
  const wayOut = names ? `The projects are ${names}${more}.` : 'Leave out --project.'
  throw new UserError(visible(`No check is recorded for the project "${project}". ${wayOut}`))
}

function write(file: string, html: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, html)
  } catch (error) {
    const cause = visible(errorMessage(error))
    throw new UserError(`Could not write the report: ${cause}. Name another file with --out.`)
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, operands: [dir = '.', ...moreDirs] } = parseArguments(declaration, args)
  const { period = DEFAULT_PERIOD } = values
  const first = requireRepository(dir)
  const logs = dropRepeats([first, ...moreDirs.map(requireRepository)]).map(readLog)
  suggestCommandsFor(dir)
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
    printJson({ ...summary, skipped })
    for (const note of notes) printAside(`${note}\n`)
  } else {
    const text = describeSummary(summary, painterFor(process.stdout))
    print(`${text}\n\n${notes.join('\n')}\n`)
  }
  return EXIT.fine
}
