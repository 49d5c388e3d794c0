import { text } from 'node:stream/consumers'
import { findComponentCompiler, isFileOfKind } from '../../configs/extensions'
import type * as Installer from '../../git-hooks/install'
import { runHook } from '../../git-hooks/run/run-hook'
import { HOOK_NAMES } from '../../git-hooks/tasks'
import { UserError } from '../../project/errors'
import { EXIT, parseArguments } from '../command'
import { print, warn } from '../output'

export const usage = `Usage: stratalint hooks install | remove | run HOOK [--skip=NAME] [ARGS]

  install  check this package before each commit; a hook that is already there still runs
  remove   stop checking this package, and put back the hook that was there
  run      what the hooks call: carry out the chosen conventions of ${HOOK_NAMES.join(', ')}`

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

async function runTasks(args: string[]): Promise<number> {
  const { values, positionals: [name, ...rest] } = parseArguments('hooks', {
    args,
    allowPositionals: true,
    options: { skip: { type: 'string', multiple: true } },
  })
  const hook = HOOK_NAMES.find(known => known === name)
  if (!hook) {
    const cause = name ? `Unknown hook "${name}"` : 'A hook is missing'
    throw new UserError(`${cause}. The hooks are ${HOOK_NAMES.join(', ')}.`)
  }
  const input = hook === 'pre-push' && !process.stdin.isTTY ? await text(process.stdin) : ''
  const skip = values.skip ?? []
  const components = {
    includes: (file: string): boolean => isFileOfKind(file, 'component'),
    findCompiler: findComponentCompiler,
  }
  const hasPassed = runHook({ hook, cwd: process.cwd(), args: rest, input, skip, components, say: warn })
  return hasPassed ? EXIT.fine : EXIT.problems
}

export async function run(args: string[]): Promise<number> {
  if (args[0] === 'run') return runTasks(args.slice(1))
  // Loaded only now, so that a commit does not wait for the installer.
  const { installHooks, removeHooks } = module.require('../../git-hooks/install') as typeof Installer
  const { positionals } = parseArguments('hooks', { args, allowPositionals: true })
  const action = positionals.join(' ')
  if (action === 'remove') return report(removeHooks(process.cwd()), REMOVED)
  if (action !== 'install') {
    const cause = action ? `Unknown action "${action}"` : 'An action is missing'
    throw new UserError(`${cause}. Run "stratalint hooks install" or "stratalint hooks remove".`)
  }
  // `init` is installing dependencies, and sets the hook up itself so that it can roll it back.
  if (process.env.STRATALINT_INSTALLING === '1') return EXIT.fine
  return report(installHooks(process.cwd()), INSTALLED)
}
