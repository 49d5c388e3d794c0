import path from 'node:path'
import { UserError } from '../../../project/errors'
import { relativePath } from '../../../project/paths'
import { addToScript, removeFromScript } from '../committed-hook'
import { isHookOf, toolOf, TOOLS } from '../configured/detect'
import { refreshSteps, runsConfiguredHook, scriptOf, setUpSteps } from '../configured/set-up'
import type { Job, Tool } from '../configured/tool'
import { addToLocalHook, hasPersonalHook, keptFile, removeFromLocalHook, scriptOnDisk } from '../local-hook'
import { EMPTY_SCRIPT, SHEBANG } from '../script'
import type { HookFacts, Manager, Outcome, Target } from '../types'
import { isLeftOverFromHusky, unsetHooksPathStep } from './git'

// The manager's config gains one command, which calls a generated script that is committed too.

function isInUse(tool: Tool, facts: HookFacts): boolean {
  const { configured, git } = facts
  if (!configured || toolOf(configured) !== tool) return false
  if (!git || git.active.place === 'git-folder') return true
  if (isLeftOverFromHusky(facts)) return git.inheritedHooksPath === undefined && git.standard.place === 'git-folder'
  return isHookOf(configured, path.join(git.active.dir, 'pre-commit'))
}

function jobOf(tool: Tool, target: Target): Job | undefined {
  const config = target.facts.configured
  return config && toolOf(config) === tool ? { ...target, config, call: `sh ${scriptOf(target.hook)}` } : undefined
}

/** The message of an edit that was refused. */
function refusalOf(edit: () => void): string | undefined {
  try {
    edit()
    return undefined
  } catch (error) {
    if (error instanceof UserError) return error.message
    throw error
  }
}

/** Sees to it that git calls the manager in this clone. */
function connect(job: Job): Partial<Outcome> {
  const { facts, hook, config } = job
  if (!facts.git) return {}
  const unset = isLeftOverFromHusky(facts) ? [unsetHooksPathStep(facts.git)] : []
  const { dir } = unset.length > 0 ? facts.git.standard : facts.git.active
  const file = path.join(dir, hook)
  const isOurs = scriptOnDisk(file) !== undefined
  if (hasPersonalHook(dir, hook) && !isHookOf(config, isOurs ? keptFile(file) : file)) {
    const { afterInstall = [] } = addToLocalHook(job, dir)
    const note = `The ${hook} hook of this clone is not that of ${config.name}. It still runs, and the check runs after it.`
    return { notes: isOurs ? [] : [note], afterInstall: [...unset, ...afterInstall] }
  }
  if (!isOurs && runsConfiguredHook(facts, hook)) return {}
  // A plain hook of ours from before the manager came would run the check twice.
  const removal = removeFromLocalHook(job, dir)?.afterInstall ?? []
  return { afterInstall: [...unset, ...removal, ...setUpSteps(job, config, dir)] }
}

function add(tool: Tool, job: Job): Partial<Outcome> {
  const { facts, hook, config, draft, call } = job
  // The script works from the top of the working tree, and the manager may start it in a package.
  const up = relativePath(config.dir, facts.root)
  const empty = up === '.' ? EMPTY_SCRIPT : { ...EMPTY_SCRIPT, before: `${SHEBANG}cd ${up} || exit 2\n` }
  addToScript(job, path.join(config.dir, scriptOf(hook)), empty)
  const notes: string[] = []
  const refusal = refusalOf(() => notes.push(...tool.add(job)))
  if (refusal !== undefined && !draft.read(config.file)?.includes(call)) {
    const wayOut = `Make its ${hook} hook run "${call}", then run "stratalint hooks install".`
    return { active: false, notes: [`Commits are not checked yet, because ${refusal} ${wayOut}`] }
  }
  const connected = connect(job)
  return { ...connected, notes: [...notes, ...connected.notes ?? []] }
}

function remove(tool: Tool, job: Job): Partial<Outcome> | undefined {
  const { facts, hook, config, draft, call } = job
  const fate = removeFromScript(job, path.join(config.dir, scriptOf(hook)))
  if (fate !== 'deleted') return fate && {}
  refusalOf(() => tool.remove(job))
  if (!draft.read(config.file)?.includes(call)) return { afterInstall: refreshSteps(job, config) }
  return { notes: [`Take "${call}" out of ${relativePath(facts.root, config.file)}; until then commits fail.`] }
}

function managerOf(tool: Tool): Manager {
  return {
    name: tool.name,
    isInUse: facts => isInUse(tool, facts),
    add(target) {
      const job = jobOf(tool, target)
      return job ? add(tool, job) : { active: false }
    },
    retireEslint(target) {
      const job = jobOf(tool, target)
      const notes: string[] = []
      const refusal = job && refusalOf(() => notes.push(...tool.retireEslint(job)))
      return refusal === undefined ? notes : [`${refusal} If it runs ESLint, take that out, or old problems still block commits.`]
    },
    remove(target) {
      const job = jobOf(tool, target)
      return job && remove(tool, job)
    },
  }
}

export const CONFIGURED_MANAGERS: readonly Manager[] = TOOLS.map(managerOf)
