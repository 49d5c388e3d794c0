import { didYouMean } from '../project/did-you-mean'
import { errorCode, errorMessage, UserError } from '../project/errors'
import { ownVersion } from '../project/own-package'
import { isSet } from '../project/settings'
import { type Command, declareCommand, EXIT } from './command'
import { GUESSES } from './guesses'
import { formatHelp, formatMainHelp } from './help'
import { findShortLauncher } from './launcher'
import type * as Debug from './debug'
import { print, warn } from './output'
import { dropAfterDashes, parseArguments } from './parse-arguments'
import { redact } from './redact'

const HELP = declareCommand({
  name: 'help',
  operands: '[COMMAND] [ACTION]',
  description: ['Lists the commands, or gives the options and examples of one.'],
  flags: {},
  examples: { 'help init': 'See what init takes' },
})

// A command is loaded only when it runs, so that no commit pays for the installer. Not with
// import(), which would start the ES module loader.
export const COMMANDS = new Map<string, { summary: string, load: () => Command }>([
  ['init', {
    summary: 'Install the rules, and write the config and the git hook.',
    load: () => require('./commands/init'),
  }],
  ['upgrade', {
    summary: 'Bring an existing set-up to this version, keeping its choices.',
    load: () => require('./commands/upgrade'),
  }],
  ['preview', {
    summary: 'Show what a version of a team\'s package would change.',
    load: () => require('./commands/preview'),
  }],
  ['uninstall', {
    summary: 'Take stratalint out again, keeping your own changes.',
    load: () => require('./commands/uninstall'),
  }],
  ['create-layer', {
    summary: 'Start a team\'s own package of rules.',
    load: () => require('./commands/create-layer'),
  }],
  ['doctor', {
    summary: 'Say what is broken in the set-up, and how to fix it.',
    load: () => require('./commands/doctor'),
  }],
  ['check', {
    summary: 'Report the problems that a change introduces.',
    load: () => require('./commands/check'),
  }],
  ['explain', {
    summary: 'Give a rule\'s reason, setting and examples.',
    load: () => require('./commands/explain'),
  }],
  ['hooks', {
    summary: 'Install or remove the git hook.',
    load: () => require('./commands/hooks'),
  }],
  ['report', {
    summary: 'Sum up the statistics of one repository or many.',
    load: () => require('./commands/report'),
  }],
  ['serve', {
    summary: 'Collect the team\'s statistics, and serve their dashboard.',
    load: () => require('./commands/serve'),
  }],
  ['help', {
    summary: 'Give the options and examples of a command.',
    load: () => ({ declaration: HELP, run: args => showHelp(parseArguments(HELP, args).operands[0]) }),
  }],
])

/** Not with semver, which every commit would then have to load. */
function requireSupportedNode(): void {
  const version = process.versions.node
  const [major = 0, minor = 0] = version.split('.').map(Number)
  if (major > 20 || (major === 20 && minor >= 19)) return
  throw new UserError(`Node ${version} is too old. Install Node 20.19 or later and run the command again.`)
}

function answer(text: string): number {
  print(`${text}\n`)
  return EXIT.fine
}

function loadCommand(name: string): Command {
  const command = COMMANDS.get(name)
  if (command) return command.load()
  const names = [...COMMANDS.keys()]
  const hint = didYouMean(name, [...names, '--version', '--debug'], GUESSES)
    ?? `The commands are ${names.join(', ')}.`
  throw new UserError(`Unknown command ${JSON.stringify(name)}. ${hint}`)
}

function showHelp(name: string | undefined): number {
  const launcher = findShortLauncher()
  if (name !== undefined) return answer(formatHelp(loadCommand(name).declaration, launcher))
  return answer(formatMainHelp([...COMMANDS].map(([each, { summary }]) => [each, summary]), launcher))
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  requireSupportedNode()
  if (name === '--version' || name === '-v') return answer(ownVersion())
  if (name === undefined) return showHelp(undefined)
  if (name === '--help' || name === '-h') return showHelp(args.find(arg => COMMANDS.has(arg)))
  const options = dropAfterDashes(args)
  return options.includes('--help') || options.includes('-h') ? showHelp(name) : loadCommand(name).run(args)
}

/** Every command takes `--debug`, so none has to parse it. A hook takes no flag, and has the variable. */
function takeDebugFlag(given: string[]): { args: string[], debug?: typeof Debug } {
  const end = dropAfterDashes(given).length
  const args = given.filter((arg, index) => arg !== '--debug' || index > end)
  const isWanted = args.length < given.length || isSet('STRATALINT_DEBUG')
  return isWanted ? { args, debug: require('./debug') } : { args }
}

function reportFailure(error: unknown, debug: typeof Debug | undefined): void {
  debug?.debugError(error)
  const isExpected = error instanceof UserError
  const message = isExpected ? error.message : `Unexpected error: ${errorMessage(error)}`
  warn(debug ? redact(message) : message)
  if (isExpected || debug) return
  warn('Run the command again with --debug, or a commit with STRATALINT_DEBUG=1, for what a bug report needs.')
}

/** Resolves to the exit code, and never rejects. */
export async function main(given: string[]): Promise<number> {
  // A reader such as `head` may close the pipe early; the exit code must still be ours.
  process.stdout.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error
  })
  const { args, debug } = takeDebugFlag(given)
  try {
    debug?.startDebugging(args)
    return await dispatch(args)
  } catch (error) {
    reportFailure(error, debug)
    return EXIT.failed
  }
}
