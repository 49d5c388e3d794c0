import type { LayerName } from '../configs/layer-names'
import type { ManagedPackage } from '../configs/releases'
import type { Package } from '../project/dependencies'
import type { ConfigFormat, EslintConfigFile } from '../project/eslint'
import type { Repository } from '../project/git'
import type { PackageManager } from '../project/package-manager'

export interface VersionRequest {
  layers: LayerName[]
  format: ConfigFormat | undefined
  /** Packages that are wanted besides those of the layers. */
  tools?: ManagedPackage[]
}

/** The versions that `init` or `upgrade` would choose. */
export interface VersionAdvice {
  choices: { name: string, spec: string, action: string }[]
  /** Packages whose peer range leaves out the chosen ESLint. */
  overridden: string[]
  blockers: string[]
}

/** A folder that installs by itself. Paths are relative to the examined folder. */
export interface InstallRoot extends Package {
  packageManager: PackageManager
  lockfileDir: string
  lockfile?: string
  members: Package[]
  /** Packages below it that are no members of its workspace. */
  nested: Package[]
  /** The folders that have layers of their own, each with a real file for each extension. */
  scopes: { dir: string, samples: string[] }[]
  eslintConfigFiles: string[]
  /** Its files that git does not ignore, relative to its own folder. */
  files: string[]
  chooseVersions(request: VersionRequest): VersionAdvice
}

export interface DeliveryState {
  /** The number of events. */
  waiting: number
  /** The time of the first failure in a row, or else that of the oldest event. */
  since?: number
  failure?: { cause: string, advice: string }
}

export type InspectDelivery = (repository: Repository, folder: string, endpoint: string) => DeliveryState

/** What doctor is told of a project. The command gets it from the installer's detection. */
export interface Project {
  /** The examined folder. Absolute. */
  top: string
  nodeVersion: string
  roots: InstallRoot[]
  inspectDelivery: InspectDelivery
}

export type Kind =
  | 'node' | 'package-manager' | 'dependencies' | 'versions' | 'settings' | 'hook'
  | 'no-config' | 'ignored-config' | 'broken-config' | 'missing-package' | 'unknown-rule'
  | 'layer-order' | 'oxlint' | 'delivery' | 'broken-file'

export interface Fix {
  fix: string
  /** `fix` is a command for a shell in the examined folder. Otherwise it describes an edit. */
  runnable: boolean
}

/** Why something does not work, as part of a sentence, and the way out. */
export interface Fault {
  cause: string
  fix: Fix
}

export interface Problem extends Fix {
  kind: Kind
  message: string
}

/** Worth knowing, but nothing is broken. */
export interface Remark {
  kind: Kind
  message: string
}

export type Observation = Problem | Remark

export interface InstalledManifest {
  name?: string
  version?: string
  peerDependencies?: Record<string, string>
}

/** By the folder of a package, and then by the name under which it depends on another. */
export type Installed = Record<string, Record<string, InstalledManifest | undefined> | undefined>

export interface OxlintReport {
  /** The rules that eslint-plugin-oxlint turns off, and that would otherwise be on. */
  leftToIt: string[]
  /** Those of them that oxlint does not run on the file either. */
  notRun: string[]
  /** Why oxlint stops. */
  error?: string
}

/** What ESLint makes of one file. */
export interface FileReport {
  file: string
  ignored?: boolean
  /** Why ESLint stops on it. */
  error?: string
  parseError?: string
  /** Rules that are on and cannot run. */
  badRules: { rule: string, cause: string }[]
  layers: LayerName[]
  oxlint?: OxlintReport
}

export interface LoadedFile extends FileReport {
  /** The nearest config that governs it. */
  config: EslintConfigFile
}

export interface LoadedConfigs {
  /** The config of the install root itself. */
  main: EslintConfigFile | undefined
  /** The config and ignore files for the root's ESLint, relative to the examined folder. */
  ownFiles: string[]
  files: LoadedFile[]
}

/** One install root, and what has been learnt about it. */
export interface Subject {
  /** The examined folder. Absolute. */
  top: string
  /** The folder of the install root. Absolute. */
  dir: string
  root: InstallRoot
  nodeVersion: string
  installed: Installed
  hasEslint: boolean
  configs: LoadedConfigs
  inspectDelivery: InspectDelivery
}

export type Check = (subject: Subject) => Observation[]
