import { FLAGS_USAGE } from '../install/flags'
import { runInstaller } from '../install/run-installer'

export const usage = `Usage: stratalint upgrade [dir] [options]

Puts the layers beneath the config that the project has, moves its packages by the smallest step,
joins its hook manager, and compares the rules before and after. In a project that has the layers,
it updates them to this version. If anything fails, every file is put back.

${FLAGS_USAGE}`

export function run(args: string[]): Promise<number> {
  return runInstaller('upgrade', args)
}
