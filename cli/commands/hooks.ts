import { text } from 'node:stream/consumers'
import { findComponentCompiler, isFileOfKind } from '../../configs/extensions'
import type * as Installer from '../../git-hooks/install'
import { runHook } from '../../git-hooks/run/run-hook'
import { HOOK_NAMES } from '../../git-hooks/tasks'
import { UserError } from '../../project/errors'
import { declareCommand, EXIT } from '../command'
import { print, warn } from '../output'
import { parseArguments, parseChoice } from '../parse-arguments'

export const declaration = declareCommand({
  name: 'hooks',
  operands: 'ACTION',
  description: [
    'Installs or removes the git hook for the package in this folder. When git will not run the '
    + 'hook, it says why and exits with 2.',
  ],
  actions: {
    install: { does: 'Check this package before each commit. A hook that is already there still runs.' },
    remove: { does: 'Stop checking this package, and put back the hook that was there.' },
    run: {
      operands: 'HOOK [ARG...]',
      does: `Carry out the chosen conventions of one of ${HOOK_NAMES.join(', ')}. `
        + 'The hooks call this with git\'s arguments.',
    },
  },
  flags: {
    skip: { value: 'NAME', isRepeatable: true, does: 'With run, leave this convention out.' },
  },
  examples: {
    'hooks install': 'Set the hook up in a clone where install scripts are off',
    'hooks run commit-msg .git/COMMIT_EDITMSG': 'Check the last commit message again',
  },
})

type Headlines = Partial<Record<Installer.HookResult['status'], string>>

const INSTALLED: Headlines = {
  changed: 'The pre-commit hook now checks this package.',
  unchanged: 'The pre-commit hook already checks this package.',
}
const REMOVED: Headlines = {
  changed: 'The pre-commit hook no longer checks this package. '
    + 'The next install puts it back, as does "stratalint hooks install".',
  unchanged: 'The pre-commit hook does not check this package, so there was nothing to remove.',
}

function report({ status, notes }: Installer.HookResult, headlines: Headlines): number {
  const headline = headlines[status]
  // `prepare` also runs for `npm pack --json`, whose standard output is read by programs.
  const isInstallScript = ['prepare', 'postinstall'].includes(process.env.npm_lifecycle_event ?? '')
  if (headline && !isInstallScript) print(`${headline}\n`)
  for (const note of notes) warn(note)
  return status === 'inactive' ? EXIT.failed : EXIT.fine
}

async function runTasks([name = '', ...args]: string[], skip: string[]): Promise<number> {
  const hook = parseChoice('hook', HOOK_NAMES, name)
  const input = hook === 'pre-push' && !process.stdin.isTTY ? await text(process.stdin) : ''
  const components = {
    includes: (file: string): boolean => isFileOfKind(file, 'component'),
    findCompiler: findComponentCompiler,
  }
  const hasPassed = runHook({ hook, cwd: process.cwd(), args, input, skip, components, say: warn })
  return hasPassed ? EXIT.fine : EXIT.problems
}

export async function run(args: string[]): Promise<number> {
  const { values, operands: [action, ...rest] } = parseArguments(declaration, args)
  if (action === 'run') return runTasks(rest, values.skip ?? [])
  if (values.skip) throw new UserError('--skip is only for the action run. Leave it out.')
  // Loaded only now, so that a commit does not wait for the installer.
  const { installHooks, removeHooks } = module.require('../../git-hooks/install') as typeof Installer
  if (action === 'remove') return report(removeHooks(process.cwd()), REMOVED)
  // `init` is installing dependencies, and sets the hook up itself so that it can roll it back.
  if (process.env.STRATALINT_INSTALLING === '1') return EXIT.fine
  return report(installHooks(process.cwd()), INSTALLED)
}
