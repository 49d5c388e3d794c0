import type { InstallRoot } from '../installer/facts'
import type { LoadedConfigs } from './load-configs'

export type Kind =
  | 'node' | 'package-manager' | 'dependencies' | 'versions' | 'settings' | 'hook'
  | 'no-config' | 'ignored-config' | 'broken-config' | 'missing-package' | 'unknown-rule' | 'layer-order'

export interface Fix {
  fix: string
  /** `fix` is a command for a shell in the examined folder. Otherwise it describes an edit. */
  runnable: boolean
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

export type Finding = Problem | Remark

export interface InstalledPackage {
  name?: string
  version?: string
  peerDependencies?: Record<string, string>
}

/** By the folder of a package, as the facts give it, and then by the name under which it depends on another. */
export type Installed = Record<string, Record<string, InstalledPackage | undefined> | undefined>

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
}

export type Check = (subject: Subject) => Finding[] | Promise<Finding[]>
