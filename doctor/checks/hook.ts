import path from 'node:path'
import type { ConventionName } from '../../project/conventions'
import { isExecutable, isPresent } from '../../project/disk'
import { UserError } from '../../project/errors'
import { foldersUpFrom, isInside, relativePath } from '../../project/paths'
import { readSettings } from '../../project/settings'
import { readText } from '../../project/text'
import { Draft } from '../../project/draft'
import { detectHooks, type HookFacts } from '../../git-hooks/install'
import { combine, chooseManager } from '../../git-hooks/install/register'
import { parseScript } from '../../git-hooks/install/script'
import { listNeededTargets } from '../../git-hooks/install/tasks'
import type { Entry, Target } from '../../git-hooks/install/types'
import type { HookName } from '../../git-hooks/tasks'
import { command, edit, runInstalled, shown } from '../fixes'
import type { Finding, Fix, Subject } from '../types'

type Git = NonNullable<HookFacts['git']>

function entryOf({ dir }: Subject, facts: HookFacts): Entry {
  return { dir: relativePath(facts.root, dir), declared: true }
}

/** Every place where a script of ours may be: as the hook, beside a committed one, or for a manager's config to call. */
function scriptPlaces({ dir }: Subject, facts: HookFacts, git: Git, name: HookName): string[] {
  const hookFolders = [git.active.dir, git.standard.dir, facts.husky?.dir ?? git.active.dir]
  return [
    ...hookFolders.flatMap(folder => [path.join(folder, name), path.join(folder, `stratalint-${name}.sh`)]),
    ...foldersUpFrom(dir).filter(folder => isInside(facts.root, folder)).map(folder => path.join(folder, '.stratalint', `${name}.sh`)),
  ]
}

function checksPackage(file: string, entry: Entry): boolean {
  return parseScript(readText(file), file)?.entries.some(({ dir, lintStaged, skip = [] }) => (
    dir === entry.dir && (lintStaged || !entry.lintStaged) && skip.every(task => entry.skip?.includes(task))
  )) === true
}

function conventionsOf({ dir }: Subject): ConventionName[] {
  try {
    return readSettings(dir).with
  } catch (error) {
    // The check of the settings reports this.
    if (error instanceof UserError) return []
    throw error
  }
}

/** Whether the project, or this clone of it, has asked for our hook. */
function isWanted(subject: Subject, facts: HookFacts, git: Git): boolean {
  const { dir, root } = subject
  return ['prepare', 'postinstall'].some(name => root.manifest?.scripts?.[name]?.includes('stratalint hooks install'))
    || (readText(path.join(dir, '.yarnrc.yml')) ?? '').includes('.stratalint/yarn-plugin')
    || scriptPlaces(subject, facts, git, 'pre-commit').some(file => checksPackage(file, entryOf(subject, facts)))
}

/** Faults of the very files that git and the shell have to run. */
function fileFault(subject: Subject, target: Target, git: Git): [string, Fix] | undefined {
  const { facts, hook: name } = target
  const hook = path.join(git.active.dir, name)
  // Git for Windows runs a script whose lines end in CRLF.
  const withCrlf = process.platform === 'win32'
    ? undefined
    : [hook, ...scriptPlaces(subject, facts, git, name).filter(file => file.endsWith('.sh'))].find(file => /^#!.*\r\n/.test(readText(file) ?? ''))
  if (withCrlf) {
    const file = shown(subject, withCrlf)
    return [`${file} has CRLF line endings`, command(['perl', '-pi', '-e', 's/\\r$//', file])]
  }
  // Someone else's hook may have been switched off on purpose.
  const leadsToUs = chooseManager(target).name !== 'git' || (readText(hook) ?? '').includes('stratalint')
  if (isPresent(hook) && !isExecutable(hook) && leadsToUs) {
    return [`${shown(subject, hook)} is not executable`, command(['chmod', '+x', shown(subject, hook)])]
  }
  return undefined
}

/** Whatever `hooks install` would still have to do is what is wrong. */
function planFault(subject: Subject, target: Target, git: Git): [string, Fix] | undefined {
  const { facts, hook: name, entry } = target
  const draft = new Draft()
  const manager = chooseManager(target)
  const plan = combine(manager.add({ facts, hook: name, entry, draft }))
  // A script that an earlier version wrote differs from today's, and still runs.
  const change = draft.changes().find(({ path: file }) => path.basename(file) !== '.gitattributes' && !checksPackage(file, entry))
  const reinstall = runInstalled(subject, ['stratalint', 'hooks', 'install'])
  const hook = path.join(git.active.dir, name)

  if (!plan.active) {
    if (git.active.place !== 'outside' || !git.hooksPath) return ['it cannot be reached', edit([...plan.blockers, ...plan.notes].join(' '))]
    const isForwarded = isExecutable(hook) && /git-(?:common-)?dir\b.*hooks\/|\.git\/hooks\//.test(readText(hook) ?? '')
    if (isForwarded) return change && ['it is not installed in this clone', reinstall]
    const undo = git.hooksPath.local && git.inheritedHooksPath === undefined ? ['--unset', 'core.hooksPath'] : ['core.hooksPath', git.standard.dir]
    return [`core.hooksPath sends git to ${git.hooksPath.value}`, command(['git', 'config', ...undo], subject.root.dir)]
  }
  const where = git.hooksPath ? ` (core.hooksPath is ${git.hooksPath.value})` : ''
  if (change) {
    const state = change.before ? 'does not run it for this package' : 'is missing'
    return [`${shown(subject, change.path)} ${state}${where}`, reinstall]
  }
  if (plan.afterInstall.length > 0) return [`${manager.name === 'git' ? 'it' : manager.name} is not set up in this clone${where}`, reinstall]
  if (isExecutable(hook)) return undefined
  const { husky } = facts
  const setUp = husky && ['husky', ...husky.major < 9 ? ['install'] : [], relativePath(husky.packageDir, husky.dir)]
  return [`${shown(subject, hook)} is missing`, husky && setUp ? runInstalled(subject, setUp, shown(subject, husky.packageDir)) : reinstall]
}

export function checkHook(subject: Subject): Finding[] {
  const facts = detectHooks(subject.dir)
  const { git } = facts
  const place = subject.root.dir === '.' ? '' : ` of ${subject.root.dir}`
  if (!git) return [{ kind: 'hook', message: `Commits${place} are not checked: this is not a git repository.` }]
  let fault: [string, Fix] | undefined
  let name: HookName = 'pre-commit'
  try {
    if (!isWanted(subject, facts, git)) {
      const { fix } = runInstalled(subject, ['stratalint', 'hooks', 'install'])
      return [{ kind: 'hook', message: `Nothing${place} asks for the ${name} hook. To have it in this clone, run: ${fix}` }]
    }
    // The hooks mostly share a fault and its mend, so the first is enough.
    for (const target of listNeededTargets({ facts, entry: entryOf(subject, facts), draft: new Draft() }, conventionsOf(subject))) {
      name = target.hook
      fault = fileFault(subject, target, git) ?? planFault(subject, target, git)
      if (fault) break
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    fault = ['its script cannot be read', edit(error.message)]
  }
  return fault ? [{ kind: 'hook', message: `Git will not run the ${name} check${place}: ${fault[0]}.`, ...fault[1] }] : []
}
