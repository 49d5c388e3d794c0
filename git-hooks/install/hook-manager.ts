import type { Manifest } from '../../project/manifest'
import type { HookName } from '../tasks'
import type { GitFacts, HookFacts, ManagerConfig, Outcome, Target } from './types'

/** A folder whose package may have installed a manager. */
export interface Candidate {
  /** The top of the working tree. */
  root: string
  dir: string
  /** Empty where the folder has none. */
  manifest: Manifest
}

export type ConfigLocation = Pick<ManagerConfig, 'dir' | 'file' | 'base'>

/** One way for git to reach our hook. Each file in managers/ is one. */
export interface HookManager {
  /** No two managers share it. */
  readonly id: string
  /** What users call it. Two unrelated managers are called pre-commit. */
  readonly name: string
  /** The hooks that it can run, if not all. The others are left to git. */
  readonly onlyHooks?: readonly HookName[]

  /** Where its config is, if it reads one and the candidate has it. */
  findConfig?(candidate: Candidate): ConfigLocation | undefined
  /** Whether it wrote this file in git's hooks folder. */
  hasWritten?(file: string, config: ManagerConfig): boolean
  /** Whether this is how the repository runs its hooks. */
  isInUse(facts: HookFacts): boolean
  /** Whether git calls it in this clone. Left out by a manager that needs no set-up. */
  isSetUp?(facts: HookFacts & { git: GitFacts }, hook: HookName): boolean
  /** Whether the environment asks it not to set itself up. */
  isTurnedOff?(): boolean

  /** The project's own commands in the hook. */
  listCommands(target: Target): string[]
  add(target: Target): Partial<Outcome>
  /** Undefined when it holds no such entry. */
  remove(target: Target): Partial<Outcome> | undefined
  /** Takes the commands that run ESLint on whole files out of the hook. Gives notes. */
  retireEslint(target: Target): string[]
}
