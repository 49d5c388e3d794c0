import { FLAGS_USAGE, parseFlags } from '../install/flags'
import { runInstaller } from '../install/run-installer'

export const usage = `Usage: stratalint init [dir] [options]

Detects the project, installs versions that work together, and writes the ESLint config and the git
hook. If anything fails, every file is put back.

${FLAGS_USAGE}`

export function run(args: string[]): Promise<number> {
  return runInstaller(parseFlags('init', args))
}
