import semver from 'semver'
import type { Dependency, Package } from '../../project/dependencies'
import { type Choice, type Constraint, kept } from './choice'
import { satisfies, estimateVersion } from './constraints'
import { NATIVE_TYPESCRIPT_ALIAS, TYPESCRIPT_API, TYPESCRIPT_VERSIONS } from '../../configs/releases'

export interface Compiler {
  /** The version that ESLint's plugins will load; undefined where the project has none and needs none. */
  version?: string
  choices: Choice[]
}

const NATIVE = '>=7.0.0-0'
const API_REASON = 'TypeScript 7 has no API for linters, so they get that of 6'

function compilerVersion(dependency: Dependency): string | undefined {
  return estimateVersion(dependency, TYPESCRIPT_VERSIONS)
}

/** The newest TypeScript that a workspace member uses. */
function membersCompiler(members: readonly Package[]): Dependency | undefined {
  return members
    .flatMap(({ dependencies }) => dependencies.typescript ?? [])
    .sort((a, b) => semver.rcompare(compilerVersion(a) ?? '0.0.0', compilerVersion(b) ?? '0.0.0'))[0]
}

function aliasPair(own: Dependency | undefined, root: Package): Compiler {
  const api: Choice = { name: 'typescript', ...TYPESCRIPT_API, action: own ? 'move' : 'add', reason: API_REASON }
  if (!own || root.dependencies[NATIVE_TYPESCRIPT_ALIAS]) return { version: api.version, choices: [api] }
  const native: Choice = {
    name: NATIVE_TYPESCRIPT_ALIAS,
    // The lockfile knows nothing of the new name, so only an exact version keeps the compiler as it is.
    spec: `npm:typescript@${own.version ?? own.range ?? own.spec}`,
    action: 'add',
    version: compilerVersion(own),
    reason: 'the same compiler under a new name: tsc stays TypeScript 7',
  }
  return { version: api.version, choices: [native, api] }
}

/** Never changes the compiler that builds the project. `needed` says that a TypeScript layer is in use. */
export function chooseCompiler(root: Package, members: readonly Package[], constraints: Constraint[], needed: boolean): Compiler {
  const own = root.dependencies.typescript
  const used = own ?? membersCompiler(members)
  const version = used && compilerVersion(used)
  if (version && satisfies(version, NATIVE)) return needed ? aliasPair(own, root) : { version, choices: [] }
  if (!needed) return { version, choices: [] }
  if (own) return { version, choices: [kept('typescript', own, version)] }
  if (used) {
    return { version, choices: [{ name: 'typescript', spec: used.spec, action: 'add', version, reason: 'the one that the workspace uses' }] }
  }

  const fitting = TYPESCRIPT_VERSIONS.filter(candidate => !satisfies(candidate, NATIVE)
    && constraints.every(({ on, range }) => on !== 'typescript' || satisfies(candidate, range)))
  const newest = fitting.at(-1) ?? TYPESCRIPT_API.version
  return {
    version: newest,
    choices: [{ name: 'typescript', spec: `~${newest}`, action: 'add', version: newest, reason: 'the newest that typescript-eslint and the project take' }],
  }
}
