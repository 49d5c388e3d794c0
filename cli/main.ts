import { errorCode, errorMessage, UserError } from '../project/errors'
import { ownVersion } from '../project/own-package'
import { type Command, EXIT } from './command'
import type * as Debug from './debug'
import { print, warn } from './output'
import { redact } from './redact'

// A command is loaded only when it runs, so that no commit pays for the installer. Not with
// import(), which would start the ES module loader.
const COMMANDS = new Map<string, { summary: string, load: () => Command }>([
  ['init', {
    summary: 'adopt the rules: detect, install, write the config and the git hook',
    load: () => require('./commands/init'),
  }],
  ['upgrade', {
    summary: 'bring an existing set-up to this version, keeping its choices',
    load: () => require('./commands/upgrade'),
  }],
  ['preview', {
    summary: 'show what a version of a team\'s package would change in each project',
    load: () => require('./commands/preview'),
  }],
  ['uninstall', {
    summary: 'take stratalint out again, keeping what you have changed since',
    load: () => require('./commands/uninstall'),
  }],
  ['create-layer', {
    summary: 'start a team\'s own package of rules',
    load: () => require('./commands/create-layer'),
  }],
  ['doctor', {
    summary: 'say what is broken in the set-up, and how to fix it',
    load: () => require('./commands/doctor'),
  }],
  ['check', {
    summary: 'report the problems that a change introduces',
    load: () => require('./commands/check'),
  }],
  ['explain', {
    summary: 'give a rule\'s reason, setting and examples',
    load: () => require('./commands/explain'),
  }],
  ['hooks', {
    summary: 'install or remove the git hook',
    load: () => require('./commands/hooks'),
  }],
  ['report', {
    summary: 'sum up the statistics of one repository or many',
    load: () => require('./commands/report'),
  }],
  ['serve', {
    summary: 'collect the team\'s statistics, and serve their dashboard',
    load: () => require('./commands/serve'),
  }],
])

const USAGE = `Usage: stratalint COMMAND [options]

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(14)}${summary}`).join('\n')}

Run "stratalint COMMAND --help" for a command's options.`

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

async function dispatch([name, ...args]: string[]): Promise<number> {
  requireSupportedNode()
  if (name === '--version' || name === '-v') return answer(ownVersion())
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) return answer(USAGE)
  const command = COMMANDS.get(name)?.load()
  if (!command) {
    throw new UserError(`Unknown command "${name}". The commands are ${[...COMMANDS.keys()].join(', ')}.`)
  }
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  return options.includes('--help') || options.includes('-h') ? answer(command.usage) : command.run(args)
}

/** Every command takes `--debug`, so none has to parse it. A hook takes no flag, and has the variable. */
function takeDebugFlag(given: string[]): { args: string[], debug?: typeof Debug } {
  const end = given.includes('--') ? given.indexOf('--') : given.length
  const args = given.filter((arg, index) => arg !== '--debug' || index > end)
  const isSet = !['', '0', 'false'].includes(process.env.STRATALINT_DEBUG ?? '')
  return isSet || args.length < given.length ? { args, debug: require('./debug') } : { args }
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
