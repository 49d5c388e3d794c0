import fs from 'node:fs'
import path from 'node:path'
import { isExecutable, isFile, isLink, isPresent } from '../../project/disk'
import { UserError } from '../../project/errors'
import { findPackageManager, RUNNERS } from '../../project/package-manager'
import { relativePath } from '../../project/paths'
import type { HookName } from '../tasks'
import { addToScript, removeFromScript } from './committed-hook'
import { listStrings, openConfig } from './edit-config'
import { GIT_HOOKS, readGitFacts } from './git-facts'
import type { Candidate, ConfigLocation, HookManager } from './hook-manager'
import { isLeftOverFromHusky, planUnsetHooksPath } from './hooks-path'
import {
  addToLocalHook,
  hasPersonalHook,
  locatePersonalHook,
  readScript,
  removeFromLocalHook,
} from './local-hook'
import { listInstallerFiles, runInstaller } from './run-installer'
import { EMPTY_SCRIPT, SHEBANG } from './script'
import type { GitFacts, HookFacts, HookStep, ManagerConfig, Outcome, Target } from './types'

export interface ConfigTarget extends Target {
  config: ManagerConfig
  /** The command that runs our script from the manager's folder, without the hook's arguments. */
  call: string
}

interface Attempt {
  notes: string[]
  /** Why the config could not be edited safely. */
  refusal?: string
}

export const nameScript = (hook: HookName): string => `.stratalint/${hook}.sh`

function holdsCall(file: string, hook: HookName): boolean {
  return fs.readFileSync(file, 'utf8').includes(nameScript(hook))
}

function attempt(edit: () => string[]): Attempt {
  try {
    return { notes: edit() }
  } catch (error) {
    if (error instanceof UserError) return { notes: [], refusal: error.message }
    throw error
  }
}

/**
 * The steps that are the same for every manager that reads a committed config. That config gains
 * one command, which calls a generated script that is committed too.
 */
export abstract class ConfigManager implements HookManager {
  abstract readonly id: string
  abstract readonly name: string
  /** Its hook files hold the commands themselves, so they go stale when the config changes. */
  protected readonly copiesCommands: boolean = false

  abstract findConfig(candidate: Candidate): ConfigLocation | undefined
  /** Whether this is the text of one of its hook files. */
  protected abstract recognizes(text: string, config: ManagerConfig): boolean
  /** The command lines that write its hook files. The first that can be started is used. */
  protected abstract listInstallers(config: ManagerConfig, hook: HookName): string[][]

  // An edit that is not safe throws a `UserError`. The strings are notes for the user.
  protected abstract addCall(target: ConfigTarget): string[]
  protected abstract removeCall(target: ConfigTarget): void
  protected abstract removeEslint(target: ConfigTarget): string[]

  /** Rewrites an entry that is just as an earlier release wrote it. `removeCall` must know both. */
  protected upgradeCall?(target: ConfigTarget): void

  /** By default, the strings under the hook's key. */
  protected readCommands({ config, hook, draft }: ConfigTarget): string[] {
    const document = openConfig(draft, config.file)
    return [hook, hook.replaceAll('-', '')]
      .flatMap(key => listStrings(document, [...config.base, key]))
      .filter(({ keys }) => !['name', 'fail_text'].includes(String(keys.at(-1))))
      .map(({ value }) => value)
  }

  hasWritten(file: string, config: ManagerConfig): boolean {
    // A hook may be a program, so it is not decoded as text.
    return isFile(file) && this.recognizes(fs.readFileSync(file, 'latin1'), config)
  }

  isInUse(facts: HookFacts): boolean {
    const { config, git } = facts
    if (config?.manager !== this.id) return false
    if (!git || git.active.place === 'git-folder') return true
    if (isLeftOverFromHusky(facts)) {
      return git.inheritedHooksPath === undefined && git.standard.place === 'git-folder'
    }
    return this.hasWritten(path.join(git.active.dir, 'pre-commit'), config)
  }

  /** Git may reach our script through the manager's hook, or through a plain one of ours. */
  isSetUp({ git, config }: HookFacts & { git: GitFacts }, hook: HookName): boolean {
    const file = path.join(git.active.dir, hook)
    if (!config || !isExecutable(file)) return false
    if (!this.hasWritten(file, config)) return readScript(file) !== undefined
    return !this.copiesCommands || holdsCall(file, hook)
  }

  /** These managers set up no hook on a build server, by design. */
  isTurnedOff(): boolean {
    return Boolean(process.env.CI)
  }

  listCommands(plain: Target): string[] {
    const target = this.withConfig(plain)
    return target ? this.readCommands(target) : []
  }

  add(plain: Target): Partial<Outcome> {
    const target = this.withConfig(plain)
    if (!target) return { active: false }
    const { facts, hook, config, draft, call } = target
    // The script works from the top of the working tree, and the manager may start it in a package.
    const up = relativePath(config.dir, facts.root)
    const before = up === '.' ? SHEBANG : `${SHEBANG}cd ${up} || exit 2\n`
    addToScript(target, path.join(config.dir, nameScript(hook)), { ...EMPTY_SCRIPT, before })

    const { notes, refusal } = attempt(() => {
      if (!target.keepsOldEntry) this.upgradeCall?.(target)
      return this.addCall(target)
    })
    if (refusal !== undefined && !draft.read(config.file)?.includes(call)) {
      const wayOut = `Make its ${hook} hook run "${call}", then run "stratalint hooks install".`
      return { active: false, notes: [`Commits are not checked yet, because ${refusal} ${wayOut}`] }
    }
    if (!facts.git) return { notes }
    const { notes: laterNotes = [], afterInstall } = this.connect(target, facts.git)
    return { notes: [...notes, ...laterNotes], afterInstall }
  }

  remove(plain: Target): Partial<Outcome> | undefined {
    const target = this.withConfig(plain)
    if (!target) return undefined
    const { facts, hook, config, draft, call } = target
    const fate = removeFromScript(target, path.join(config.dir, nameScript(hook)))
    if (fate === undefined) return undefined
    if (fate === 'kept') return {}
    // A refusal leaves the call in place, which is reported below.
    attempt(() => {
      this.removeCall(target)
      return []
    })
    if (!draft.read(config.file)?.includes(call)) return { afterInstall: this.planRefresh(target) }
    const file = relativePath(facts.root, config.file)
    return { notes: [`Take "${call}" out of ${file}; until then commits fail.`] }
  }

  retireEslint(plain: Target): string[] {
    const target = this.withConfig(plain)
    if (!target) return []
    const { notes, refusal } = attempt(() => this.removeEslint(target))
    if (refusal === undefined) return notes
    return [`${refusal} If it runs ESLint, take that out, or old problems still block commits.`]
  }

  /** Undefined when the project's config is not this manager's. */
  private withConfig(target: Target): ConfigTarget | undefined {
    const { config } = target.facts
    if (config?.manager !== this.id) return undefined
    return { ...target, config, call: `sh ${nameScript(target.hook)}` }
  }

  /** Sees to it that git calls the manager in this clone. */
  private connect(target: ConfigTarget, git: GitFacts): Partial<Outcome> {
    const { facts, hook, config } = target
    const isLeftOver = isLeftOverFromHusky(facts)
    const unset = isLeftOver ? [planUnsetHooksPath(git)] : []
    const { dir } = isLeftOver ? git.standard : git.active
    const file = path.join(dir, hook)
    const isOurs = readScript(file) !== undefined

    if (hasPersonalHook(dir, hook) && !this.hasWritten(locatePersonalHook(file), config)) {
      const { afterInstall = [] } = addToLocalHook(target, dir)
      const note = `The ${hook} hook of this clone is not that of ${this.name}. `
        + 'It still runs, and the check runs after it.'
      return { notes: isOurs ? [] : [note], afterInstall: [...unset, ...afterInstall] }
    }
    if (!isOurs && this.isSetUp({ ...facts, git }, hook)) return {}
    // A plain hook of ours from before the manager came would run the check twice.
    const removal = removeFromLocalHook(target, dir)?.afterInstall ?? []
    return { afterInstall: [...unset, ...removal, this.planSetUp(target, git, dir)] }
  }

  private install({ config, hook }: ConfigTarget, hooksDir: string): string | undefined {
    const protectedFiles = GIT_HOOKS
      .map(name => path.join(hooksDir, name))
      .filter(file => isPresent(file) && !this.hasWritten(file, config))
    const commands = this.listInstallers(config, hook)
    return runInstaller({ name: this.name, commands, cwd: config.packageDir, protectedFiles })
  }

  /** Does what the manager's install script does, where scripts are off or its hook is stale. */
  private planSetUp(target: ConfigTarget, git: GitFacts, hooksDir: string): HookStep {
    const { facts, hook } = target
    const isDone = (): boolean => this.isSetUp({ ...facts, git: readGitFacts(git) }, hook)
    const forHook = hook === 'pre-commit' ? '' : ` for ${hook}`
    return {
      description: `Set ${this.name} up in this clone${forHook}`,
      files: listInstallerFiles(git, hooksDir),
      run: () => {
        if (isDone()) return []
        const output = this.install(target, hooksDir)
        if (isDone()) return []
        const cause = output === undefined
          ? 'is not installed. Install it'
          : `did not set up its hook (${output}). Fix that`
        const wayOut = 'then run "stratalint hooks install".'
        return [`Commits are not checked yet, because ${this.name} ${cause}, ${wayOut}`]
      },
    }
  }

  /** A hook that holds a copy of our call would fail once the script has gone. */
  private planRefresh(target: ConfigTarget): HookStep[] {
    const { facts: { git }, hook, config } = target
    if (!git || !this.copiesCommands) return []
    const file = path.join(git.active.dir, hook)
    const isStale = !isLink(file) && this.hasWritten(file, config) && holdsCall(file, hook)
    if (!isStale) return []
    return [{
      description: `Have ${this.name} write its ${hook} hook again`,
      files: listInstallerFiles(git, git.active.dir),
      run: () => {
        fs.rmSync(file, { force: true })
        this.install(target, git.active.dir)
        const command = `${RUNNERS[findPackageManager(config.packageDir).name]} ${this.name}`
        return [`Run "${command}" in each other clone, whose hook still calls ${nameScript(hook)}.`]
      },
    }]
  }
}
