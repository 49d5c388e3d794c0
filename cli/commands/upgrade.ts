import { FLAGS_USAGE, parseFlags } from '../install/flags'
import { runInstaller } from '../install/run-installer'
import { upgradeProjects } from '../install/upgrade-projects'

export const usage = `Usage: stratalint upgrade [dir...] [options]

Puts the layers beneath the config that the project has, moves its packages by the smallest step,
joins its hook manager, and compares the rules before and after. In a project that has the layers,
it updates them to this version, and a team's package to the newest in its range. If anything
fails, every file is put back.

Several folders are upgraded one after another, with one table at the end. A project that fails
stops no other, and gives exit code 2.

${FLAGS_USAGE}`

export function run(args: string[]): Promise<number> {
  const flags = parseFlags('upgrade', args)
  return flags.dirs.length > 1 ? upgradeProjects(flags) : runInstaller(flags)
}
