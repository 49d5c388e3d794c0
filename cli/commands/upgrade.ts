import { declareCommand } from '../command'
import { INSTALL_FLAGS, parseFlags } from '../install/flags'
import { runInstaller } from '../install/run-installer'
import { upgradeProjects } from '../install/upgrade-projects'

export const declaration = declareCommand({
  name: 'upgrade',
  operands: '[DIR...]',
  description: [
    'Puts the layers beneath the config that the project has, moves its packages by the smallest '
    + 'step, joins its hook manager, and compares the rules before and after. In a project that has '
    + 'the layers, it updates them to this version, and a team\'s package to the newest in its range. '
    + 'If anything fails, every file is put back.',
    'Several folders are upgraded one after another, with one table at the end. A project that fails '
    + 'stops no other, and gives exit code 2.',
  ],
  flags: INSTALL_FLAGS,
  examples: {
    'upgrade --dry-run': 'See what would change',
    'upgrade --eslint 9 --config-format flat': 'Move from an .eslintrc to a flat config',
    'upgrade --yes web api': 'Upgrade two projects',
  },
})

export function run(args: string[]): Promise<number> {
  const flags = parseFlags(declaration, args)
  return flags.dirs.length > 1 ? upgradeProjects(flags) : runInstaller(flags)
}
