import type { Dependency } from '../../project/dependencies'

/** What the plan does about one package. */
export interface Choice {
  name: string
  /** What package.json will say; for a package that is removed, what it said. */
  spec: string
  action: 'add' | 'keep' | 'move' | 'remove'
  /**
   * The version that is, or is expected to be, installed. Undefined where only an
   * install can tell.
   */
  version?: string
  /** A preset of the project has `version`, so the install takes no later one that `spec` allows. */
  isShared?: boolean
  reason: string
}

/** A limit that one of the project's own packages puts on a package that we choose. */
export interface Constraint {
  on: string
  range: string
  /** The package that sets it. */
  holder: string
  holderVersion?: string
  eslintrcOnly?: boolean
  wayOut?: string
}

/** Why a version will not do. It names both packages. */
export interface Conflict {
  text: string
  constraint?: Constraint
  wayOut?: string
}

/** By the name of the package, or `node`. */
export type Versions = Record<string, string | undefined>

export function isConflict(result: object): result is Conflict {
  return 'text' in result
}

export function describePackage(name: string, version: string | undefined): string {
  return version ? `${name} ${version}` : name
}

export function keep(name: string, dependency: Dependency, version: string | undefined): Choice {
  return { name, spec: dependency.spec, action: 'keep', version, reason: 'already in the project' }
}
