import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { unlessBroken } from '../../project/errors'
import { peekAtManifest } from '../../project/manifest'
import { HOOK_NAMES, type HookTask, listTasks } from '../tasks'
import { chooseManager } from './register'
import type { PackageTarget, Target } from './types'

type Scripts = Record<string, string>

const TASK_COMMANDS: Partial<Record<HookTask, RegExp>> = {
  'lint-staged': /(?:^|[\s/;&|("'])lint-staged(?:\.js|@\S+)?(?:$|[\s;&|)"'])/,
  commitlint: /(?:^|[\s/;&|("'])commitlint(?:@\S+)?(?:$|[\s;&|)"'])/,
  typecheck: /(?:^|[\s/;&|("'])(?:vue-tsc|tsc|tsgo)(?:$|[\s;&|)"'])/,
}
const SCRIPT_RUNNER = /\b(?:npm|yarn|pnpm|bun|npm-run-all|run-s|run-p)\b(.*)/
const COMMENT = /(?:^|\s)#.*/
const PRINTED_TEXT = /\b(?:echo|printf)\s+(?:"[^"]*"|'[^']*'|[^;&|"'])*/g

/** `seen` holds the scripts on the way here, since they may call each other in a circle. */
function runsProgram(line: string, program: RegExp, scripts: Scripts, seen: string[] = []): boolean {
  const command = line.replace(COMMENT, '').replace(PRINTED_TEXT, '')
  if (program.test(command)) return true
  const words = SCRIPT_RUNNER.exec(command)?.[1]?.match(/[\w:.-]+/g) ?? []
  return words
    .filter(name => Object.hasOwn(scripts, name) && !seen.includes(name))
    .some(name => runsProgram(String(scripts[name]), program, scripts, [...seen, name]))
}

/** Whether the project's own hook runs the task's tool, by name or through package.json scripts. */
function isAlreadyRun(target: Target, task: HookTask): boolean {
  const { facts, entry } = target
  const program = TASK_COMMANDS[task]
  if (!program) return false
  const scripts = {
    ...peekAtManifest(facts.root).scripts,
    ...peekAtManifest(path.join(facts.root, entry.dir)).scripts,
  }
  // Registering reports a config that cannot be read.
  const commands = unlessBroken(() => chooseManager(target).listCommands(target)) ?? []
  return commands.some(line => runsProgram(line, program, scripts))
}

/** The hooks that the package needs, each with its entry. Pre-commit is always the first. */
export function listNeededTargets(owner: PackageTarget, chosen: readonly ConventionName[]): Target[] {
  const targets: Target[] = []
  for (const hook of HOOK_NAMES) {
    const entry = { ...owner.entry }
    const target = { ...owner, hook, entry }
    const tasks = listTasks(hook, chosen)
    const skip = tasks.filter(task => isAlreadyRun(target, task))
    const hasWork = skip.length < tasks.length
    if (hook === 'pre-commit') {
      if (hasWork) entry.lintStaged = true
      targets.push(target)
    } else if (hasWork) {
      if (skip.length > 0) entry.skip = skip
      targets.push(target)
    }
  }
  return targets
}

/** Says which of the chosen tools are left to the project's own hooks. */
export function describeSkippedTasks(owner: PackageTarget, chosen: readonly ConventionName[]): string[] {
  return HOOK_NAMES.flatMap(hook => listTasks(hook, chosen)
    .filter(task => isAlreadyRun({ ...owner, hook }, task))
    .map(task => (task === 'typecheck' ? 'the compiler' : task))
    .map(tool => `Your ${hook} hook already runs ${tool}, so it is not run a second time.`))
}
