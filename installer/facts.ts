import type { CodeStyle } from '../configs/code-style'
import type { LayerName } from '../configs/layer-names'
import type { LooseRule } from '../configs/style-overrides'
import type { Package } from '../project/dependencies'
import type { PackageManager } from '../project/package-manager'

// Every path in the facts but `root` is relative to `root`, with forward slashes.
// `.` is the root itself.

/**
 * A lone package or a workspace root. It installs by itself, so it gets its own ESLint
 * and config.
 */
export interface InstallRoot extends Package {
  packageManager: PackageManager
  /** Where the lockfile is or will be: `dir`, or the root of its workspace, such as `../..`. */
  lockfileDir: string
  /** The lockfile of `packageManager`, if there is one yet. */
  lockfile?: string
  /** The packages of its workspace, without the root. */
  members: Package[]
  /** Packages below it that install by themselves, such as `client` under a server. */
  nested: Package[]
  /** Its own `dir` first. A scope covers its folder, less the scopes below it. */
  scopes: Scope[]
  style: CodeStyle
  /** The formatting rules that its files do not keep to, and so are not enforced. */
  looseRules: LooseRule[]
  /** The .gitignore files that bear on it, those of parent folders in its repository too. */
  gitignoreFiles: string[]
  /**
   * Build output, vendored and generated files that git does not ignore,
   * as gitignore patterns relative to `dir`.
   */
  ignores: string[]
  /** Its ESLint configs, nested ones too. A package.json stands for its `eslintConfig`. */
  eslintConfigFiles: string[]
}

export interface Scope {
  dir: string
  /** In stacking order. `base` is listed only where no framework layer includes it. */
  layers: LayerName[]
  /** What was found, for people: `React 18`, `TypeScript 5.4`, `Vitest`, `ES modules`. */
  found: string[]
  /** One real source file for each extension that the scope holds. */
  samples: string[]
}

/** What a project is, as plain data. Everything after detection works from these. */
export interface Facts {
  /** Absolute. */
  root: string
  nodeVersion: string
  /** At least one. */
  installRoots: InstallRoot[]
  /** What the user should hear: files with no layer, a tie between lockfiles. Whole sentences. */
  notes: string[]
}
