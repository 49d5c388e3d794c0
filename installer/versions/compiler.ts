import semver from 'semver'
import {
  NATIVE_TYPESCRIPT_ALIAS,
  TYPESCRIPT_API,
  TYPESCRIPT_VERSIONS,
} from '../../configs/releases'
import type { Dependency, Package } from '../../project/dependencies'
import { satisfies } from '../../project/version-range'
import { type Choice, type Constraint, keep } from './choice'
import { estimateVersion } from './constraints'

export interface Compiler {
  /**
   * The version that ESLint's plugins will load. Undefined where the project has and
   * needs none.
   */
  version?: string
  choices: Choice[]
}

const NATIVE = '>=7.0.0-0'

function estimateCompiler(dependency: Dependency): string | undefined {
  return estimateVersion(dependency, TYPESCRIPT_VERSIONS)
}

function findNewestCompiler(members: readonly Package[]): Dependency | undefined {
  const rank = (dependency: Dependency): string => estimateCompiler(dependency) ?? '0.0.0'
  const compilers = members.flatMap(({ dependencies }) => dependencies.typescript ?? [])
  return compilers.sort((a, b) => semver.rcompare(rank(a), rank(b)))[0]
}

/** Gives the name `typescript` to a package with an API, and keeps the compiler under another. */
function aliasNativeCompiler(root: Package): Compiler {
  const own = root.dependencies.typescript
  const api: Choice = {
    name: 'typescript',
    ...TYPESCRIPT_API,
    action: own ? 'move' : 'add',
    reason: 'TypeScript 7 has no API for linters, so they get that of 6',
  }
  const { version } = api
  if (!own || root.dependencies[NATIVE_TYPESCRIPT_ALIAS]) return { version, choices: [api] }
  const native: Choice = {
    name: NATIVE_TYPESCRIPT_ALIAS,
    // The lockfile knows nothing of the new name, so only an exact version keeps the compiler as it is.
    spec: `npm:typescript@${own.version ?? own.range ?? own.spec}`,
    action: 'add',
    version: estimateCompiler(own),
    reason: 'the same compiler under a new name: tsc stays TypeScript 7',
  }
  return { version, choices: [native, api] }
}

function addCompiler(spec: string, version: string | undefined, reason: string): Compiler {
  return { version, choices: [{ name: 'typescript', spec, action: 'add', version, reason }] }
}

function findNewestFitting(constraints: readonly Constraint[]): string {
  const ranges = constraints.filter(({ on }) => on === 'typescript').map(({ range }) => range)
  const fitting = TYPESCRIPT_VERSIONS
    .filter(version => !satisfies(version, NATIVE))
    .filter(version => ranges.every(range => satisfies(version, range)))
  return fitting.at(-1) ?? TYPESCRIPT_API.version
}

/**
 * Never changes the compiler that builds the project. `isNeeded` says that a layer
 * uses TypeScript.
 */
export function chooseCompiler(
  root: Package,
  members: readonly Package[],
  constraints: readonly Constraint[],
  isNeeded: boolean,
): Compiler {
  const own = root.dependencies.typescript
  const used = own ?? findNewestCompiler(members)
  const version = used && estimateCompiler(used)
  if (!isNeeded) return { version, choices: [] }
  if (version && satisfies(version, NATIVE)) return aliasNativeCompiler(root)
  if (own) return { version, choices: [keep('typescript', own, version)] }
  if (used) return addCompiler(used.spec, version, 'the one that the workspace uses')
  const newest = findNewestFitting(constraints)
  return addCompiler(`~${newest}`, newest, 'the newest that typescript-eslint and the project take')
}
