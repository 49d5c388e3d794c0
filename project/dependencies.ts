import path from 'node:path'
import semver from 'semver'
import { unlessBroken } from './errors'
import { asRecord, asString, readJsonObject } from './json'
import { DEPENDENCY_FIELDS, type DependencyField, type Manifest } from './manifest'
import type { Lock, Resolved } from './lockfile'
import { listParents, relativePath } from './paths'
import type { Workspace } from './workspace'

function parseSpec(spec: string): Pick<Dependency, 'range' | 'aliasOf'> {
  const alias = /^npm:((?:@[^/]+\/)?[^@]+)(?:@(.*))?$/.exec(spec)
  // Berry also takes `npm:^1.0.0`, which is no alias.
  const isAlias = alias !== null && semver.validRange(spec.slice('npm:'.length)) === null
  const range = isAlias ? (alias[2] ?? '*') : spec.replace(/^(npm|workspace):/, '').replace(/^[~^]?$/, '*')
  return { ...(semver.validRange(range) !== null && { range }), ...(isAlias && { aliasOf: alias[1] }) }
}

/** Reads what the packages of one workspace depend on. */
export class DependencyReader {
  private readonly installedByPath = new Map<string, Resolved | undefined>()

  constructor(
    private readonly workspace: Workspace,
    private readonly lock: Lock | undefined,
  ) {}

  /** `dir` is absolute. A package that stands in several fields is reported for the one that installs it. */
  read(dir: string, manifest: Manifest | undefined): Record<string, Dependency> {
    const dependencies = new Map<string, Dependency>()
    for (const field of DEPENDENCY_FIELDS) {
      for (const [name, spec] of Object.entries(manifest?.[field] ?? {})) {
        if (name.startsWith('//') || dependencies.has(name)) continue
        dependencies.set(name, this.describe(dir, asString(manifest?.name), { name, spec, field }))
      }
    }
    return Object.fromEntries(dependencies)
  }

  private describe(
    dir: string,
    owner: string | undefined,
    { name, spec: written, field }: { name: string, spec: string, field: DependencyField },
  ): Dependency {
    const catalog = /^catalog:(.*)/.exec(written)
    const spec = (catalog && this.workspace.fromCatalog(catalog[1]?.trim() || 'default', name)) ?? written
    const { range, ...alias } = parseSpec(spec)
    const fits = (found: Resolved | undefined): found is Resolved & { version: string } => {
      const version = semver.valid(found?.version)
      return version !== null && (range === undefined || semver.satisfies(version, range, { includePrerelease: true }))
    }
    const dependency: Dependency = { spec: written, field, ...(range !== undefined && { range }), ...alias }

    // Berry locks a workspace package under a made-up version.
    const locked = spec.startsWith('workspace:')
      ? undefined
      : this.lock?.({ dir: relativePath(this.workspace.dir, dir), owner, name, spec })
    const installed = fits(locked) && locked.peers ? undefined : this.installed(dir, name)
    const used = [locked, installed].find(fits)
    if (!used) return dependency
    const peers = used.peers ?? (installed?.version === used.version ? installed.peers : undefined)
    const ranges = Object.entries(peers ?? {}).filter((peer): peer is [string, string] => typeof peer[1] === 'string')
    return { ...dependency, version: used.version, ...(peers && { peers: Object.fromEntries(ranges) }) }
  }

  /** The copy that Node would load from `dir`. */
  private installed(dir: string, name: string): Resolved | undefined {
    for (const parent of [dir, ...listParents(dir)]) {
      const file = path.join(parent, 'node_modules', name, 'package.json')
      if (!this.installedByPath.has(file)) {
        const found = unlessBroken(() => readJsonObject(file))
        this.installedByPath.set(
          file,
          found && { version: asString(found.version), peers: asRecord(found.peerDependencies) },
        )
      }
      const installed = this.installedByPath.get(file)
      if (installed) return installed
    }
    return undefined
  }
}

/** The version in use, else the lowest that the range allows. Undefined for `*`, a tag or a URL. */
export function guessVersion(dependency: Dependency | undefined): semver.SemVer | undefined {
  const version = semver.parse(dependency?.version) ?? (dependency?.range ? semver.minVersion(dependency.range) : null)
  return version && version.version !== '0.0.0' ? version : undefined
}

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
