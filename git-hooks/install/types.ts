import type { Draft } from '../../project/draft'
import type { Repository } from '../../project/git'
import type { HookName } from '../tasks'

export const HOOK_CHOICES = ['auto', 'git', 'husky', 'none'] as const
export type HookChoice = (typeof HOOK_CHOICES)[number]

// Every path here is absolute, unless it says otherwise.

export interface HooksFolder {
  /** With symbolic links followed. */
  dir: string
  place: 'git-folder' | 'working-tree' | 'outside'
  /** The names of the hooks in it that git would run. */
  hooks: string[]
}

export interface GitFacts extends Repository {
  /** `core.hooksPath` as it is written, and whether it comes from this repository's own config. */
  hooksPath?: { value: string, local: boolean }
  /** The `core.hooksPath` that a local one hides. */
  inheritedHooksPath?: string
  /** Where git looks for hooks now. */
  active: HooksFolder
  /** Where git looks when `core.hooksPath` is not set. */
  standard: HooksFolder
}

export interface Husky {
  major: number
  /** The folder of the committed hooks, usually `.husky`. */
  dir: string
  /** The package that depends on husky. */
  packageDir: string
}

/** The committed file from which a manager reads its hooks. */
export interface ManagerConfig {
  /** The `id` of that manager. */
  manager: string
  /** The folder that its commands run in. */
  dir: string
  /** It may be a package.json. */
  file: string
  /** The keys under which the hooks stand in that file. */
  base: string[]
  /** The package that may have installed the manager. */
  packageDir: string
}

export interface HookFacts {
  /** The top of the working tree; outside git, the folder that was looked at. */
  root: string
  /** Undefined outside git. */
  git?: GitFacts
  /** Husky 5 or later, where the project uses it. */
  husky?: Husky
  /** The config of any other manager that the project uses. */
  config?: ManagerConfig
}

/** One package that a hook checks. */
export interface Entry {
  /** Relative to the top of the working tree, with forward slashes. */
  dir: string
  /** Its own package.json names us, so a branch on which it does not predates the adoption. */
  declared: boolean
  /** Lint-staged runs before the check. Noted here so that other commits start Node only once. */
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

/** One package, and the draft that takes the edits of its hooks. */
export interface PackageTarget {
  facts: HookFacts
  entry: Entry
  draft: Draft
}

/** One hook of one package. */
export interface Target extends PackageTarget {
  hook: HookName
  /** An entry that an earlier release put in a manager's config is left as it is. */
  keepsOldEntry?: boolean
}
