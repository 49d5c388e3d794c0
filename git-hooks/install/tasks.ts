import fs from 'node:fs'
import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { isExecutable } from '../../project/disk'
import { UserError } from '../../project/errors'
import { HOOK_NAMES, type HookTask, tasksOf } from '../tasks'
import { ConfigDocument } from '../../project/edit/config-document'
import { walk } from '../../project/edit/node'
import { manifestIfValid } from './detect-husky'
import { keptFile, scriptOnDisk } from './local-hook'
import { combine, managerFor, MANAGERS, register } from './register'
import type { Outcome, Target } from './types'

type Place = Omit<Target, 'hook'>

const COMMANDS: Partial<Record<HookTask, RegExp>> = {
  'lint-staged': /(?:^|[\s/;&|("'])lint-staged(?:\.js|@\S+)?(?:$|[\s;&|)"'])/,
  commitlint: /(?:^|[\s/;&|("'])commitlint(?:@\S+)?(?:$|[\s;&|)"'])/,
  typecheck: /(?:^|[\s/;&|("'])(?:vue-tsc|tsc|tsgo)(?:$|[\s;&|)"'])/,
}
const RUNNER = /\b(?:npm|yarn|pnpm|bun|npm-run-all|run-s|run-p)\b(.*)/

/** The strings that a manager's config holds for the hook. */
function configuredCommands({ facts: { configured }, hook, draft }: Target): string[] {
  if (!configured) return []
  const text = draft.read(configured.file) ?? ''
  if (configured.file.endsWith('.toml')) {
    return text.split(/^(?=\[)/m).filter(table => table.replace(/^\[+/, '').startsWith(hook)).flatMap(table => table.match(/^\s*run\b.*/gm) ?? [])
  }
  const document = new ConfigDocument(configured.file, text)
  const strings = [...walk(document.root)].flatMap(([keys, { literal }]) => (typeof literal === 'string' ? [{ keys, literal }] : []))
  // The Python pre-commit lists tools, and each of them has only one hook that it makes sense in.
  if (configured.file.endsWith('.pre-commit-config.yaml')) {
    const isForHook = (keys: readonly unknown[]): boolean => (
      hook !== 'pre-push' || /push/.test(document.at([...keys.slice(0, -1) as string[], 'stages'])?.source ?? '')
    )
    return strings.filter(({ keys }) => ['id', 'entry'].includes(String(keys.at(-1))) && isForHook(keys)).map(({ literal }) => literal)
  }
  const { base } = configured
  return strings.filter(({ keys }) => base.every((key, index) => keys[index] === key) && !['name', 'fail_text'].includes(String(keys.at(-1))))
    .filter(({ keys }) => [hook, hook.replaceAll('-', '')].includes(String(keys[base.length])))
    .map(({ literal }) => (configured.name === 'pre-commit' ? `npm run ${literal}` : literal))
}

function theirCommands(target: Target): string[] {
  const { facts, hook, draft } = target
  const { name } = managerFor(target)
  if (name === 'husky' && facts.husky) return (draft.read(path.join(facts.husky.dir, hook)) ?? '').split('\n')
  if (name !== 'git') return configuredCommands(target)
  if (!facts.git) return []
  const file = path.join(facts.git.active.dir, hook)
  const script = scriptOnDisk(file)
  const theirs = script ? keptFile(file) : file
  return [script?.before, script?.after, isExecutable(theirs) ? fs.readFileSync(theirs, 'utf8') : ''].join('\n').split('\n')
}

/** Whether the project's own hook runs the task's tool, by name or through scripts of package.json. */
function isTheirs(target: Target, task: HookTask): boolean {
  const { facts, entry } = target
  const pattern = COMMANDS[task]
  if (!pattern) return false
  const scripts = { ...manifestIfValid(facts.root)?.scripts, ...manifestIfValid(path.join(facts.root, entry.dir))?.scripts }
  const runs = (line: string, seen: string[]): boolean => {
    const command = line.replace(/(?:^|\s)#.*/, '').replace(/\b(?:echo|printf)\s+(?:"[^"]*"|'[^']*'|[^;&|"'])*/g, '')
    const called = RUNNER.exec(command)?.[1]?.match(/[\w:.-]+/g) ?? []
    return pattern.test(command)
      || called.some(name => Object.hasOwn(scripts, name) && !seen.includes(name) && runs(String(scripts[name]), [...seen, name]))
  }
  try {
    return theirCommands(target).some(line => runs(line, []))
  } catch (error) {
    // Registering reports a config that cannot be read.
    if (error instanceof UserError) return false
    throw error
  }
}

/** The hooks that the package needs, each with what its entry is to run. Pre-commit, which is always one, comes first. */
export function neededTargets(place: Place, chosen: readonly ConventionName[]): Target[] {
  return HOOK_NAMES.flatMap((hook): Target[] => {
    const target = { ...place, hook }
    const tasks = tasksOf(hook, chosen)
    const skip = tasks.filter(task => isTheirs(target, task))
    const hasWork = skip.length < tasks.length
    if (hook === 'pre-commit') return [hasWork ? { ...target, entry: { ...place.entry, lintStaged: true } } : target]
    if (!hasWork) return []
    return [skip.length > 0 ? { ...target, entry: { ...place.entry, skip } } : target]
  })
}

/** Says which of the chosen tools are left to the project's own hooks. */
export function notesOnTheirTasks(place: Place, chosen: readonly ConventionName[]): string[] {
  return HOOK_NAMES.flatMap(hook => tasksOf(hook, chosen).filter(task => isTheirs({ ...place, hook }, task))
    .map(task => `Your ${hook} hook already runs ${task === 'typecheck' ? 'the compiler' : task}, so it is not run a second time.`))
}

/** Takes the package's entry out of `hooks`, under whichever manager holds it. */
export function unregister(place: Place, hooks = HOOK_NAMES): Outcome {
  // Pre-commit goes last: another hook that was a link to it must be put back first.
  return combine(...hooks.toReversed().flatMap(hook => MANAGERS.map(manager => manager.remove({ ...place, hook }) ?? {})))
}

/** Puts the package in the hooks of `targets`, and takes it out of those that it no longer needs. */
export function registerAll(place: Place, targets: Target[]): Outcome[] {
  const added = targets.map(target => combine(register(managerFor(target), target)))
  return [...added, unregister(place, HOOK_NAMES.filter(name => !targets.some(({ hook }) => hook === name)))]
}
