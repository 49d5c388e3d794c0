import { errorCode, UserError } from '../project/errors'
import { ownVersion } from '../project/own-package'
import { type Command, EXIT } from './command'

const COMMANDS = new Map([
  ['init', 'adopt the rules: detect, install, write the config and the git hook'],
  ['upgrade', 'bring an existing set-up to this version, keeping its choices'],
  ['doctor', 'say what is broken in the set-up, and how to mend it'],
  ['check', 'report the problems that a change introduces'],
  ['explain', 'give a rule\'s reason, setting and examples'],
  ['hooks', 'install or remove the git hook'],
  ['report', 'sum up the statistics of one repository or many'],
  ['serve', 'collect the team\'s statistics, and serve their dashboard'],
])

const USAGE = `Usage: stratalint COMMAND [options]

${[...COMMANDS].map(([name, job]) => `  ${name.padEnd(9)}${job}`).join('\n')}

Run "stratalint COMMAND --help" for a command's options.`

function requireSupportedNode(): void {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major > 20 || (major === 20 && minor >= 19)) return
  throw new UserError(`Node ${process.versions.node} is too old. Install Node 20.19 or later and run the command again.`)
}

function print(text: string): number {
  process.stdout.write(`${text}\n`)
  return EXIT.fine
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  requireSupportedNode()
  if (name === '--version' || name === '-v') return print(ownVersion())
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) return print(USAGE)
  if (!COMMANDS.has(name)) {
    throw new UserError(`Unknown command "${name}". The commands are ${[...COMMANDS.keys()].join(', ')}.`)
  }
  // Not import(): starting the ES module loader would slow every commit.
  const command = module.require(`./commands/${name}`) as Command
  return args.includes('--help') || args.includes('-h') ? print(command.usage) : command.run(args)
}

/** Resolves to the exit code, and never rejects. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may close the pipe early; the exit code must still be ours.
  process.stdout.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error
  })
  try {
    return await dispatch(args)
  } catch (error) {
    const unexpected = error instanceof Error ? error.stack : String(error)
    process.stderr.write(`stratalint: ${error instanceof UserError ? error.message : unexpected}\n`)
    return EXIT.failed
  }
}
