import path from 'node:path'
import { detectHooks } from '../../git-hooks/install/detect'
import { chooseManager, combine } from '../../git-hooks/install/register'
import { parseScript } from '../../git-hooks/install/script'
import { listNeededTargets } from '../../git-hooks/install/tasks'
import type { Entry, GitFacts, Outcome, Target } from '../../git-hooks/install/types'
import { isExecutable, isFile, isPresent } from '../../project/disk'
import { Draft } from '../../project/draft'
import { unlessBroken, UserError } from '../../project/errors'
import { findFileFault } from '../../project/file-faults'
import { foldersUpFrom, isInside, relativePath } from '../../project/paths'
import { readSettings } from '../../project/settings'
import { readText } from '../../project/text'
import { showPath, suggestCommand, suggestEdit, suggestRunning } from '../fixes'
import type { Fault, Fix, Observation, Subject } from '../types'
import { describeFileFault } from './files'

/** A hook elsewhere that calls the one in the git folder. */
const FORWARDS = /git-(?:common-)?dir\b.*hooks\/|\.git\/hooks\//

function suggestHooksInstall(subject: Subject): Fix {
  return suggestRunning(subject, ['stratalint', 'hooks', 'install'])
}

/** A script of ours may be the hook, stand beside a committed one, or be called from a config. */
function listScriptPlaces({ dir }: Subject, { facts, hook }: Target, git: GitFacts): string[] {
  const hookFolders = [git.active.dir, git.standard.dir, facts.husky?.dir ?? git.active.dir]
  const inHookFolders = hookFolders
    .flatMap(folder => [path.join(folder, hook), path.join(folder, `stratalint-${hook}.sh`)])
  const forConfigs = foldersUpFrom(dir)
    .filter(folder => isInside(facts.root, folder))
    .map(folder => path.join(folder, '.stratalint', `${hook}.sh`))
  return [...inHookFolders, ...forConfigs]
}

/** Whether the script in `file` does at least what `wanted` asks for. */
function checksPackage(file: string, wanted: Entry): boolean {
  const entries = parseScript(readText(file), file)?.entries ?? []
  return entries.some(({ dir, lintStaged, skip = [] }) => (
    dir === wanted.dir
    && (lintStaged || !wanted.lintStaged)
    && skip.every(task => wanted.skip?.includes(task))
  ))
}

/** Whether the project, or this clone of it, has asked for our hook. */
function isWanted(subject: Subject, target: Target, git: GitFacts): boolean {
  const { prepare, postinstall } = subject.root.manifest?.scripts ?? {}
  if ([prepare, postinstall].some(script => script?.includes('stratalint hooks install'))) return true
  const yarnSettings = readText(path.join(subject.dir, '.yarnrc.yml'))
  if (yarnSettings?.includes('.stratalint/yarn-plugin')) return true
  return listScriptPlaces(subject, target, git).some(file => checksPackage(file, target.entry))
}

function findCrlfFault(subject: Subject, target: Target, git: GitFacts): Fault | undefined {
  // Git for Windows runs a script whose lines end in CRLF.
  if (process.platform === 'win32') return undefined
  const scripts = listScriptPlaces(subject, target, git).filter(file => file.endsWith('.sh'))
  const broken = [path.join(git.active.dir, target.hook), ...scripts]
    .find(file => /^#!.*\r\n/.test(readText(file) ?? ''))
  if (!broken) return undefined
  const shown = showPath(subject, broken)
  const fix = suggestCommand(['perl', '-pi', '-e', 's/\\r$//', shown])
  return { cause: `${shown} has CRLF line endings`, fix }
}

function findSavingFault(subject: Subject, target: Target, git: GitFacts): Fault | undefined {
  const hooks = [git.active.dir, target.facts.husky?.dir ?? []].flat().map(dir => path.join(dir, target.hook))
  const scripts = listScriptPlaces(subject, target, git).filter(file => file.endsWith('.sh'))
  const error = [...hooks, ...scripts].filter(isFile).map(findFileFault).find(Boolean)
  if (!error) return undefined
  const { message, fix } = describeFileFault(subject.top, error)
  return { cause: message.replace(/\.$/, ''), fix: suggestEdit(fix) }
}

function findModeFault(subject: Subject, target: Target, git: GitFacts): Fault | undefined {
  const file = path.join(git.active.dir, target.hook)
  // Someone else's hook may have been switched off on purpose.
  const leadsToUs = chooseManager(target).name !== 'git' || readText(file)?.includes('stratalint')
  if (!leadsToUs || !isPresent(file) || isExecutable(file)) return undefined
  const shown = showPath(subject, file)
  return { cause: `${shown} is not executable`, fix: suggestCommand(['chmod', '+x', shown]) }
}

function describeHooksPath(subject: Subject, git: GitFacts): Fault {
  const canUnset = git.hooksPath?.local && git.inheritedHooksPath === undefined
  const args = canUnset ? ['--unset', 'core.hooksPath'] : ['core.hooksPath', git.standard.dir]
  return {
    cause: `core.hooksPath sends git to ${git.hooksPath?.value}`,
    fix: suggestCommand(['git', 'config', ...args], subject.root.dir),
  }
}

function describeUnreachable({ blockers, notes }: Outcome): Fault {
  return { cause: 'it cannot be reached', fix: suggestEdit([...blockers, ...notes].join(' ')) }
}

/** For a hook file that the manager generates, and `hooks install` does not. */
function suggestRegenerating(subject: Subject, { facts: { husky } }: Target): Fix {
  if (!husky) return suggestHooksInstall(subject)
  const command = husky.major < 9 ? ['husky', 'install'] : ['husky']
  const folder = relativePath(husky.packageDir, husky.dir)
  return suggestRunning(subject, [...command, folder], showPath(subject, husky.packageDir))
}

/** Whatever `hooks install` would still have to do is what is wrong. */
function findSetUpFault(subject: Subject, target: Target, git: GitFacts): Fault | undefined {
  const draft = new Draft()
  const manager = chooseManager(target)
  const plan = combine(manager.add({ ...target, draft, keepsOldEntry: true }))
  // A script that an earlier version wrote differs from today's, and still runs.
  const change = draft.changes().find(({ path: changed }) => (
    path.basename(changed) !== '.gitattributes' && !checksPackage(changed, target.entry)
  ))
  const fix = suggestHooksInstall(subject)
  const file = path.join(git.active.dir, target.hook)

  if (!plan.active) {
    if (git.active.place !== 'outside' || !git.hooksPath) return describeUnreachable(plan)
    const isForwarded = isExecutable(file) && FORWARDS.test(readText(file) ?? '')
    if (!isForwarded) return describeHooksPath(subject, git)
    return change && { cause: 'it is not installed in this clone', fix }
  }
  const where = git.hooksPath ? ` (core.hooksPath is ${git.hooksPath.value})` : ''
  if (change) {
    const state = change.before ? 'does not run it for this package' : 'is missing'
    return { cause: `${showPath(subject, change.path)} ${state}${where}`, fix }
  }
  if (plan.afterInstall.length > 0) {
    const what = manager.name === 'git' ? 'it' : manager.name
    return { cause: `${what} is not set up in this clone${where}`, fix }
  }
  if (isExecutable(file)) return undefined
  return { cause: `${showPath(subject, file)} is missing`, fix: suggestRegenerating(subject, target) }
}

export function checkHook(subject: Subject): Observation[] {
  const { dir, root } = subject
  const facts = detectHooks(dir)
  const { git } = facts
  const place = root.dir === '.' ? '' : ` of ${root.dir}`
  if (!git) {
    const message = `Commits${place} are not checked: this is not a git repository.`
    return [{ kind: 'hook', message }]
  }
  const entry = { dir: relativePath(facts.root, dir), declared: true }
  let target: Target = { facts, entry, hook: 'pre-commit', draft: new Draft() }
  const report = ({ cause, fix }: Fault): Observation[] => {
    const message = `Git will not run the ${target.hook} check${place}: ${cause}.`
    return [{ kind: 'hook', message, ...fix }]
  }
  try {
    if (!isWanted(subject, target, git)) {
      const message = `Nothing${place} asks for the pre-commit hook. `
        + `To have it in this clone, run: ${suggestHooksInstall(subject).fix}`
      return [{ kind: 'hook', message }]
    }
    // The check of the settings reports any that cannot be read.
    const conventions = unlessBroken(() => readSettings(dir))?.with ?? []
    for (const needed of listNeededTargets(target, conventions)) {
      target = needed
      const fault = findSavingFault(subject, target, git)
        ?? findCrlfFault(subject, target, git)
        ?? findModeFault(subject, target, git)
        ?? findSetUpFault(subject, target, git)
      // The hooks mostly share a fault and its fix, so the first is enough.
      if (fault) return report(fault)
    }
    return []
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return report({ cause: 'its script cannot be read', fix: suggestEdit(error.message) })
  }
}
