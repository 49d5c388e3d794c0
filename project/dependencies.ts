import semver from 'semver'
import { createInstalledFinder } from './installed'
import { asRecord, asString } from './json'
import type { Lockfile } from './lockfile-formats/format'
import { DEPENDENCY_FIELDS, type DependencyField, isCommentKey, type Manifest } from './manifest'
import { relativePath } from './paths'
import type { Workspace } from './workspace'

export interface Dependency {
  /** As package.json has it: a range, `catalog:`, `workspace:*`, `npm:other@^1`, a URL or a path. */
  spec: string
  field: DependencyField
  /** The semver range behind `spec`, once catalogs and aliases are followed. */
  range?: string
  /** The real name behind an `npm:` alias. */
  aliasOf?: string
  /** The version in use: the locked one, else the installed one, and only if it is within `range`. */
  version?: string
  /** The peer dependencies of that version, where node_modules or the lockfile gives them. */
  peers?: Record<string, string>
}

export interface Package {
  dir: string
  /** Undefined in a folder that has no package.json yet. */
  manifest: Manifest | undefined
  dependencies: Record<string, Dependency>
}

/** What a lockfile or node_modules says of a dependency. */
interface Candidate {
  version: string | undefined
  peers?: Record<string, unknown>
}

const ALIAS = /^npm:((?:@[^/]+\/)?[^@]+)(?:@(.*))?$/

function isRange(text: string): boolean {
  return semver.validRange(text) !== null
}

function parseSpec(spec: string): Pick<Dependency, 'range' | 'aliasOf'> {
  const bare = spec.replace(/^(?:npm|workspace):/, '')
  // `workspace:^` and `workspace:~` take whatever version the package has.
  if (['', '^', '~'].includes(bare)) return { range: '*' }
  // Berry also takes `npm:^1.0.0`, which is no alias.
  if (isRange(bare)) return { range: bare }
  const [, aliasOf, range = '*'] = ALIAS.exec(spec) ?? []
  if (aliasOf === undefined) return {}
  return isRange(range) ? { range, aliasOf } : { aliasOf }
}

function isWithin(candidate: Candidate | undefined, range: string | undefined): boolean {
  const version = semver.valid(candidate?.version)
  if (version === null) return false
  return range === undefined || semver.satisfies(version, range, { includePrerelease: true })
}

function keepStrings(record: Record<string, unknown>): Record<string, string> {
  const entries = Object.entries(record).filter(([, value]) => typeof value === 'string')
  return Object.fromEntries(entries) as Record<string, string>
}

/** Reads what the packages of one workspace depend on. */
export class DependencyReader {
  private readonly findInstalled = createInstalledFinder()

  constructor(
    private readonly workspace: Workspace,
    private readonly lockfile: Lockfile | undefined,
  ) {}

  /** `dir` is absolute. A package that is in several fields is reported for the one that installs it. */
  read(dir: string, manifest: Manifest | undefined): Record<string, Dependency> {
    const owner = asString(manifest?.name)
    const dependencies = new Map<string, Dependency>()
    for (const field of DEPENDENCY_FIELDS) {
      for (const [name, spec] of Object.entries(manifest?.[field] ?? {})) {
        if (isCommentKey(name) || dependencies.has(name)) continue
        const details = this.resolve(dir, owner, name, this.followCatalog(name, spec))
        dependencies.set(name, { spec, field, ...details })
      }
    }
    return Object.fromEntries(dependencies)
  }

  private followCatalog(name: string, spec: string): string {
    if (!spec.startsWith('catalog:')) return spec
    const catalog = spec.slice('catalog:'.length).trim() || 'default'
    return this.workspace.fromCatalog(catalog, name) ?? spec
  }

  private resolve(
    dir: string,
    owner: string | undefined,
    name: string,
    spec: string,
  ): Omit<Dependency, 'spec' | 'field'> {
    const asked = parseSpec(spec)
    // Berry locks a workspace package under a made-up version.
    const locked = spec.startsWith('workspace:')
      ? undefined
      : this.lockfile?.findDirect({ dir: relativePath(this.workspace.dir, dir), owner, name, spec })
    const isLockEnough = isWithin(locked, asked.range) && locked?.peers !== undefined
    const installed = isLockEnough ? undefined : this.readInstalled(name, dir)
    const used = [locked, installed].find(candidate => isWithin(candidate, asked.range))
    if (!used) return asked

    const { version } = used
    const peers = used.peers ?? (installed?.version === version ? installed?.peers : undefined)
    return peers ? { ...asked, version, peers: keepStrings(peers) } : { ...asked, version }
  }

  private readInstalled(name: string, dir: string): Candidate | undefined {
    const installed = this.findInstalled(name, dir)
    if (!installed) return undefined
    return { version: installed.version, peers: asRecord(installed.manifest.peerDependencies) }
  }
}

/** The version in use, else the lowest that the range allows. Undefined for `*`, a tag or a URL. */
export function guessVersion(dependency: Dependency | undefined): semver.SemVer | undefined {
  const lowest = dependency?.range ? semver.minVersion(dependency.range) : null
  const version = semver.parse(dependency?.version) ?? lowest
  return version && version.version !== '0.0.0' ? version : undefined
}
