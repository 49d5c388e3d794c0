import { declareCommand } from '../command'
import { INSTALL_FLAGS, parseFlags } from '../install/flags'
import { runInstaller } from '../install/run-installer'

export const declaration = declareCommand({
  name: 'init',
  operands: '[DIR]',
  description: [
    'Detects the project in DIR or in this folder, installs versions that work together, and writes '
    + 'the ESLint config and the git hook. If anything fails, every file is put back.',
  ],
  flags: INSTALL_FLAGS,
  examples: {
    'init --dry-run': 'See what would change',
    'init --yes': 'Adopt the rules with no questions',
    'init --layers react --with prettier,github': 'Choose the layers and the conventions yourself',
  },
})

export function run(args: string[]): Promise<number> {
  return runInstaller(parseFlags(declaration, args))
}
