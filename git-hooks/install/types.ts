import type { Repository } from '../../project/git'
import type { HookName } from '../tasks'
import type { Draft } from '../../project/draft'

export const HOOK_CHOICES = ['auto', 'git', 'husky', 'none'] as const
export type HookChoice = (typeof HOOK_CHOICES)[number]

export type { HookName }

/** Git writes to the standard input of these. */
export const takesInput = (hook: string): boolean => ['pre-push', 'post-rewrite'].includes(hook)

// Every path here is absolute, unless it says otherwise.

export interface HooksFolder {
  /** With symbolic links followed. */
  dir: string
  place: 'git-folder' | 'working-tree' | 'outside'
  /** The names of the hooks in it that git would run. */
  hooks: string[]
}

export interface Husky {
  major: number
  /** The folder of the committed hooks, usually `.husky`. */
  dir: string
  /** The package that depends on husky. */
  packageDir: string
}

/** A manager that reads its hooks from a committed config. */
export interface Configured {
  name: string
  /** The folder that its commands run in. */
  dir: string
  /** Its config, which may be a package.json. */
  file: string
  /** Where the hooks sit in that file. */
  base: string[]
  /** The package that may have installed it. */
  packageDir: string
}

export interface HookFacts {
  /** The top of the working tree; outside git, the folder that was looked at. */
  root: string
  /** Undefined outside git. */
  git?: Repository & {
    /** `core.hooksPath` as it is written, and whether it comes from this repository's own config. */
    hooksPath?: { value: string, local: boolean }
    /** The `core.hooksPath` that a local one hides. */
    inheritedHooksPath?: string
    /** Where git looks for hooks now. */
    active: HooksFolder
    /** Where git looks when `core.hooksPath` is not set. */
    standard: HooksFolder
  }
  /** Husky 5 or later, where the project uses it. */
  husky?: Husky
  /** Any other manager that the project uses. */
  configured?: Configured
}

/** One package that a hook checks. */
export interface Entry {
  /** Relative to the top of the working tree, with forward slashes. */
  dir: string
  /** Its own package.json names us, so a branch on which it does not is one from before the adoption. */
  declared: boolean
  /** Lint-staged runs before the check. It is noted here so that a commit without it starts Node only once. */
  lintStaged?: boolean
  /** The tasks that the project's own hook does. */
  skip?: string[]
}

/** Work that is more than writing a file. */
export interface HookStep {
  /** For people: `Set husky up`. */
  description: string
  /** Each path that it may create, change or delete. */
  files: string[]
  /** Gives notes for the user. */
  run(): string[]
}

export interface Outcome {
  /** False when git will not run the hook; the notes or blockers then say why. */
  active: boolean
  notes: string[]
  blockers: string[]
  /** To be run in order once the draft is saved, whether or not dependencies were installed. */
  afterInstall: HookStep[]
}

export interface Target {
  facts: HookFacts
  hook: HookName
  entry: Entry
  draft: Draft
}

/** One way for git to reach our hook. */
export interface Manager {
  name: string
  /** Whether this is how the repository runs its hooks. */
  isInUse(facts: HookFacts): boolean
  add(target: Target): Partial<Outcome>
  /** Takes the commands that run ESLint on whole files out of the hook. Gives notes. */
  retireEslint(target: Target): string[]
  /** Undefined when it holds no such entry. */
  remove(target: Target): Partial<Outcome> | undefined
}
